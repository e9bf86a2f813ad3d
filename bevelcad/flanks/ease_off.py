"""Taking material off a flank along its normal.

The eased surface goes through the same generation as any other, so its fillet meets it with no step.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from bevelcad.blank.cones import Array, Blank, Cone
from bevelcad.flanks.surface import Points, Surface, dot, unit, vector
from bevelcad.spec.schema import CrowningSpec

# Depth to remove, as a smooth function of (cone distance, height).
EaseOff = Callable[[Array, Array], Array]
_STEP = 1e-3


def eased(surface: Surface, cone: Cone, depth: EaseOff) -> Surface:
    def result(lengthwise: Array, up: Array) -> Points:
        points = surface(lengthwise, up)
        position, normal, turn = points
        x, y = points.section(cone)
        radial, axial = cone.to_axial(
            (depth(x + _STEP, y) - depth(x - _STEP, y)) / (2 * _STEP),
            (depth(x, y + _STEP) - depth(x, y - _STEP)) / (2 * _STEP),
        )
        radial = radial / np.hypot(position[0], position[1])
        gradient = vector(radial * position[0], radial * position[1], axial)
        return Points(position - depth(x, y) * normal, unit(normal + gradient - dot(gradient, normal) * normal), turn)

    return result


def crowned(surface: Surface, blank: Blank, cone: Cone, crowning: CrowningSpec) -> Surface:
    share = {"both": 0.5, cone.name: 1.0}.get(crowning.member, 0.0)
    if not share * (crowning.lengthwise + crowning.profile):
        return surface

    def depth(distance: Array, height: Array) -> Array:
        lengthwise = 2 * (distance - cone.mean_cone_distance) / cone.face_width
        profile = 2 * (height - blank.mid_height(cone, distance)) / blank.working_depth(distance)
        return share * (crowning.lengthwise * lengthwise**2 + crowning.profile * profile**2)

    return eased(surface, cone, depth)


def tip_relief(cone: Cone, crowning: CrowningSpec) -> float:
    return crowning.tip_relief if crowning.member in ("both", cone.name) else 0.0
