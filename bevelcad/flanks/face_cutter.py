"""Face-milled and face-hobbed flanks: envelopes of the surface that a straight blade sweeps.

Face milling is the case of no blade groups, where the cutter's centre stands still and the sweep is a cone.
"""

from __future__ import annotations

import cmath
import math

import numpy as np

from bevelcad.blank.cones import Array, Blank, Cone
from bevelcad.flanks.envelope import conjugate, from_crown
from bevelcad.flanks.surface import Points, Surface, unit, vector


def face_cutter(blank: Blank, cone: Cone, sense: int) -> Surface:
    assert blank.cutter is not None
    cutter = blank.cutter.blades_for(concave=sense == cone.hand)
    # The sweep is worked out for a right-hand crown gear, which cuts a left-hand member, and then mirrored.
    mirror = -cone.hand
    slope, centre = math.tan(blank.pressure_angle), cutter.centre
    outward = sense * mirror * 1j * cmath.exp(1j * blank.spiral_angle)
    orbit = cutter.blade_groups / (cutter.blade_groups + cutter.crown_teeth)
    # A hobbing cutter cuts all slots at once, so only moving its edges can shift the thickness.
    shift = blank.normal_module * (cone.thickness_shift + cone.profile_shift * slope) if orbit else 0.0

    def sweep(lengthwise: Array, up: Array) -> Points:
        angle = lengthwise / (cutter.radius * math.cos(blank.spiral_angle))
        spin, hub = np.exp(1j * angle), centre * np.exp(1j * orbit * angle)
        arm = (cone.mean_cone_distance - centre - outward * (shift + up * slope)) * spin
        across = -sense * mirror * (orbit * hub + arm)
        lean = slope * (across * np.conj(outward * spin)).real
        point = hub + arm
        return Points(
            vector(point.real, mirror * point.imag, -up), unit(vector(across.real, mirror * across.imag, -lean))
        )

    return conjugate(sweep, from_crown(cone))
