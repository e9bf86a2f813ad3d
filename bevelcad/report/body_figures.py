"""The dimensions of a member's body."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

from bevelcad.body.body import Body
from bevelcad.report.figures import Figure, Figures, length
from bevelcad.spec.schema import KEYS, Spec

_STATED = (
    "shaft_diameter",
    "shaft_length",
    "d_flat",
    "set_screw",
    "set_screw_position",
    "set_screw_angle",
    "bolt_circle",
    "bolt_count",
    "bolt_diameter",
    "bolt_depth",
    "chamfer",
    "bore_chamfer",
    "recess_depth",
    "web_thickness",
    "front_hub_diameter",
    "tooth_chamfer",
    "bore_fit",
    "hub_fit",
    "shaft_fit",
    "pin_diameter",
)


def as_stated(spec: Spec, key: str, value: Any) -> Any:
    """The value of a spec key, with the key's unit."""
    type = KEYS[key].type
    if type == "length":
        return length(spec, value)
    return Figure(value, "deg") if type == "angle" else value


def _shape_figures(spec: Spec, body: Body) -> Figures:
    """Those of features that most bodies lack."""
    size = partial(length, spec)
    asked = body.asked
    outline = body.outline
    bore = body.bore
    figures = Figures()
    if asked.back != "cone":
        figures["back"] = asked.back
    if outline.back_radius:
        figures["back_radius"] = size(outline.back_radius)
    if asked.front_hub_diameter:
        figures["front_hub_length"] = size(outline.front_face - outline.front_end)
    if asked.set_screw_count > 1:
        figures["set_screw_count"] = asked.set_screw_count
    if asked.bore_shape != "round":
        figures["bore_shape"] = asked.bore_shape
    if bore.shape == "double-d":
        figures["d_flat"] = size(2 * bore.inner_radius)
    if bore.shape in ("hex", "square", "outline"):
        figures["bore_across_corners"] = size(2 * bore.outer_radius)
    if spline := bore.spline:
        figures |= {
            "spline_teeth": spline.teeth,
            "spline_module": Figure(spline.module, "mm"),
            "spline_pressure_angle": Figure(spline.pressure_angle, "deg"),
            "spline_major_diameter": size(spline.major_diameter),
            "spline_minor_diameter": size(spline.minor_diameter),
            "spline_space_width": size(math.pi * spline.module / 2),
        }
    return figures


def body_figures(spec: Spec, body: Body) -> Figures:
    size = partial(length, spec)
    outline = body.outline
    asked = body.asked
    return {
        "crown_to_back": size(outline.mounting_distance - body.cone.tip(1.0)[1]),
        "mounting_distance": size(outline.mounting_distance),
        "overall_length": size(body.rearmost - min(z for _, z in body.blank_section)),
        "bore": size(asked.bore or None),
        "hub_diameter": size(asked.hub_diameter),
        "hub_length": size(
            outline.mounting_distance - outline.shoulder if asked.hub_diameter else None
        ),
        "keyway_width": size(body.keyway and body.keyway.width),
        "keyway_depth": size(body.keyway and body.keyway.depth),
        **{
            name: as_stated(spec, f"pinion.{name}", getattr(asked, name))
            for name in _STATED
            if getattr(asked, name)
        },
        **_shape_figures(spec, body),
    }
