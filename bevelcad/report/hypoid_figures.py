"""The figures that only hypoid, Formate, internal and asymmetric teeth have."""

from __future__ import annotations

import math
from functools import partial

from bevelcad.blank.cones import Cone
from bevelcad.design import Design
from bevelcad.report.figures import Figure, Figures, angle, length


def side_figures(design: Design) -> Figures:
    """The nominal pressure angles. A hypoid's flanks have the generated ones."""
    drive, coast = design.spec.pressure_angles
    if drive == coast:
        return {}
    return {
        "drive_pressure_angle": Figure(drive, "deg"),
        "coast_pressure_angle": Figure(coast, "deg"),
    }


def hypoid_figures(design: Design) -> Figures:
    size = partial(length, design.spec)
    blank = design.blank
    cones = blank.hypoid
    if not cones:
        return {}
    pinion, wheel = blank.cones
    heel = pinion.outer_cone_distance
    # Square to the root cone.
    whole_depth = (pinion.addendum(heel) + pinion.dedendum(heel)) * math.cos(pinion.dedendum_angle)
    return {
        "hypoid_offset": size(cones.offset),
        "hypoid_method": cones.method,
        "mean_normal_module": Figure(blank.normal_module, "mm"),
        "limit_pressure_angle": angle(cones.limit_pressure_angle),
        "limit_share": blank.limit_share,
        "generated_pressure_angle": list(map(angle, blank.pressure_angles)),
        "offset_angle_in_axial_plane": angle(cones.axial_offset_angle),
        "offset_angle_in_pitch_plane": angle(cones.pitch_offset_angle),
        "offset_angle_in_root_plane": angle(
            cones.facing(wheel.pitch_angle - wheel.dedendum_angle)[0]
        ),
        "offset_angle_in_face_plane": angle(
            cones.facing(wheel.pitch_angle + wheel.addendum_angle)[0]
        ),
        "offset_in_pitch_plane": size(cones.pitch_offset),
        "pinion_whole_depth": size(whole_depth),
    }


def axial_figures(design: Design, cone: Cone) -> Figures:
    size = partial(length, design.spec)
    blank = design.blank
    figures: Figures = {"apex_to_crown": size(cone.tip(1.0)[1] + cone.apex_offset)}
    if cone.is_internal:
        figures["outer_tip_diameter"] = size(2 * cone.tip(1.0)[0])
    if blank.is_formate and cone.name == "wheel":
        figures["generated"] = False
    if blank.hypoid:
        figures |= {
            "face_width": size(cone.face_width),
            "mean_point_to_heel": size(cone.outer_cone_distance - cone.mean_cone_distance),
            "pitch_apex_beyond_crossing_point": size(cone.apex_offset),
            "crossing_point_to_mean_point": size(cone.to_axial(cone.mean_cone_distance, 0.0)[1]),
            "crossing_point_to_crown": size(cone.tip(1.0)[1]),
            "crossing_point_to_front_crown": size(cone.tip(0.0)[1]),
        }
    return figures
