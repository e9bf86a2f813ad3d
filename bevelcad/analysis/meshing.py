"""How the pair meshes at the mean point: contact ratios and the directions of the tooth forces."""

from __future__ import annotations

import math

import numpy as np

from bevelcad.blank.cones import Blank, Cone
from bevelcad.teeth.flank import Flank
from bevelcad.teeth.teeth import Teeth


def virtual_spiral_angle(blank: Blank) -> float:
    return (blank.pinion.spiral_angle + blank.wheel.spiral_angle) / 2


def effective_pressure_angle(blank: Blank, sense: int) -> float:
    """A hypoid flank meshes as if its angle were measured from the limit pressure angle."""
    limit = blank.hypoid.limit_pressure_angle if blank.hypoid else 0.0
    return blank.pressure_angle_of(sense) - sense * blank.sides["drive"] * limit


def _path_to(cone: Cone, height: float, angle: float) -> float:
    """Along the virtual gear's line of action, from the pitch point to a height."""
    radius = cone.mean_cone_distance * math.tan(cone.pitch_angle)
    rise = height * (2 * radius + height)
    at_pitch = radius * math.sin(angle)
    if at_pitch**2 + rise < 0:
        return -at_pitch
    # This form of the usual difference of roots still holds for a crown wheel's endless radius.
    return rise / (math.copysign(math.sqrt(at_pitch**2 + rise), radius) + at_pitch)


def profile_contact_ratio(teeth: Teeth) -> float:
    """Of the mean virtual gears, less what undercut or a fillet takes from the path; the worse
    side's.
    """
    blank = teeth.blank
    cos_spiral = math.cos(virtual_spiral_angle(blank))

    def ratio(sense: int) -> float:
        angle = math.atan(math.tan(effective_pressure_angle(blank, sense)) / cos_spiral)
        path = 0.0
        for cone, mate in (blank.cones, blank.cones[::-1]):
            start = teeth.flanks[mate.name, sense].start_height(
                mate.face_at(mate.mean_cone_distance)
            )
            path += min(
                _path_to(cone, cone.mean_addendum, angle), -_path_to(mate, float(start), angle)
            )
        return max(path, 0.0) / (math.pi * blank.normal_module / cos_spiral * math.cos(angle))

    return min(map(ratio, blank.sides.values()))


def face_contact_ratio(teeth: Teeth) -> float:
    blank = teeth.blank
    # The two halves of a herringbone come into mesh together.
    width = blank.wheel.face_width / (2 if blank.chevron else 1)
    width /= math.cos((blank.pinion.spiral_angle - blank.wheel.spiral_angle) / 2)
    return width * math.sin(virtual_spiral_angle(blank)) / (math.pi * blank.normal_module)


def force_shares(flank: Flank) -> tuple[float, float]:
    """Axial force away from the apex and radial force away from the mate, over the tangential
    force.
    """
    face = np.array(flank.cone.face_at(flank.cone.mean_cone_distance))
    profile = flank.profile_for(face, 0.0)
    (x, y, _) = flank.point_at(face, profile)
    (nx, ny, nz) = flank.normal_at(face, profile)
    moment = abs(x * ny - y * nx)
    return float(-nz * math.hypot(x, y) / moment), float((x * nx + y * ny) / moment)
