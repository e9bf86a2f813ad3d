"""How the pair meshes at the mean point: contact ratios and the directions of the tooth forces."""

from __future__ import annotations

import math

import numpy as np

from bevelcad.blank.cones import Cone
from bevelcad.teeth.flank import Flank
from bevelcad.teeth.teeth import Teeth


def profile_contact_ratio(teeth: Teeth) -> float:
    """Of the mean virtual gears, less what undercut or a fillet takes from the path; the worse
    side's.
    """
    blank = teeth.blank
    mean = blank.pinion.mean_cone_distance
    angle = math.atan(math.tan(blank.pressure_angle) / math.cos(blank.spiral_angle))

    def path_to(cone: Cone, height: float) -> float:
        radius = mean * math.tan(cone.pitch_angle)
        rise = height * (2 * radius + height)
        at_pitch = radius * math.sin(angle)
        # This form of the usual difference of roots still holds for a crown wheel's endless radius.
        return max(rise / (math.sqrt(max(at_pitch**2 + rise, 0.0)) + at_pitch), -at_pitch)

    def path(sense: int) -> float:
        starts = {
            cone: float(teeth.flanks[cone.name, sense].start_height(0.5)) for cone in blank.cones
        }
        return sum(
            min(path_to(cone, cone.mean_addendum), -path_to(mate, starts[mate]))
            for cone, mate in (blank.cones, blank.cones[::-1])
        )

    base_pitch = math.pi * blank.normal_module / math.cos(blank.spiral_angle) * math.cos(angle)
    return max(min(map(path, blank.sides.values())), 0.0) / base_pitch


def face_contact_ratio(teeth: Teeth) -> float:
    blank = teeth.blank
    # The two halves of a herringbone come into mesh together.
    width = blank.pinion.face_width / (2 if blank.chevron else 1)
    return width * math.sin(blank.spiral_angle) / (math.pi * blank.normal_module)


def force_shares(flank: Flank) -> tuple[float, float]:
    """Axial force away from the apex and radial force away from the mate, over the tangential
    force.
    """
    face = np.array(0.5)
    profile = flank.profile_for(face, 0.0)
    (x, y, _) = flank.point_at(face, profile)
    (nx, ny, nz) = flank.normal_at(face, profile)
    moment = abs(x * ny - y * nx)
    return float(-nz * math.hypot(x, y) / moment), float((x * nx + y * ny) / moment)
