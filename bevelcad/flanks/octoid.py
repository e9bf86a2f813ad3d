"""The octoid: what a bevel planer cuts, a crown gear with plane flanks through the apex."""

from __future__ import annotations

import math

from bevelcad.blank.cones import Array, Blank, Cone
from bevelcad.flanks.envelope import conjugate, from_crown
from bevelcad.flanks.surface import Points, Surface, vector


def octoid(blank: Blank, cone: Cone, sense: int) -> Surface:
    sin, cos = math.sin(blank.pressure_angle), math.cos(blank.pressure_angle)

    def plane(lengthwise: Array, up: Array) -> Points:
        position = vector(cone.mean_cone_distance + lengthwise, -sense * up * sin / cos, -up)
        return Points(position, vector(0 * position[0], sense * cos, -sin))

    return conjugate(plane, from_crown(cone))
