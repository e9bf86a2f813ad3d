"""The dimensioned axial section of a pair. It is laid out in points, so that labels keep their room
at any scale.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bevelcad.blank.cones import Array
from bevelcad.body.body import Body
from bevelcad.body.section import backwards, corners
from bevelcad.design import COLOURS, Design
from bevelcad.report.dimensions import outline_figures
from bevelcad.report.figures import Figures, length
from bevelcad.report.pictures import SMALL
from bevelcad.spec.schema import Spec

# Between one dimension line and the next, in points.
_LANE = 15.0
_THIN: dict[str, Any] = {"color": "black", "linewidth": 0.4}


@dataclass(frozen=True)
class _View:
    """One member on the page. A positive radius is on the side away from the mesh."""

    axes: Axes
    body: Body
    # Rows: the page's directions of the radius and of the axis.
    frame: Array
    scale: float

    def at(self, radius: float, z: float) -> Array:
        return self.scale * np.array([radius, z]) @ self.frame

    def label(self, text: str, place: Array, direction: Array) -> None:
        rotation = 90 - (90 - math.degrees(math.atan2(direction[1], direction[0])) + 1e-6) % 180
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}
        self.axes.text(
            place[0],
            place[1],
            text,
            size=SMALL,
            rotation=rotation,
            rotation_mode="anchor",
            ha="center",
            va="center",
            bbox=backing,
        )

    def dimension(self, text: str, ends: list[Array], outward: Array, lane: float) -> None:
        """The line lies where the distance along `outward` is `lane`, with its label beyond it."""
        feet = np.array([end + (lane - end @ outward) * outward for end in ends])
        for end, foot in zip(ends, feet, strict=True):
            self.axes.plot(*np.array([end, foot + 2 * outward]).T, **_THIN)
        arrow = {"arrowstyle": "<|-|>", "shrinkA": 0, "shrinkB": 0, "mutation_scale": 5} | _THIN
        self.axes.annotate("", tuple(feet[0]), tuple(feet[1]), arrowprops=arrow)
        self.label(text, feet.mean(axis=0) + 0.42 * _LANE * outward, feet[1] - feet[0])


def _draw_member(view: _View) -> None:
    body = view.body
    cone = view.body.cone
    axes = view.axes
    ends = (*backwards(body.outline.toe), body.blank[0], *body.outline.heel)
    tooth = [*corners(ends), ends[-1].end]
    under_roots = body.under_roots(body.blank[1:])
    solid = [*corners(under_roots), under_roots[-1].end]
    for side in (1, -1):
        core, teeth = (
            np.array([view.at(side * r, z) for r, z in shape]) for shape in (solid, tooth)
        )
        axes.fill(
            *core.T,
            facecolor=(*COLOURS[cone.name], 0.45),
            edgecolor="black",
            linewidth=0.7,
            hatch="///" if cone.name == "pinion" else "\\\\\\",
        )
        axes.fill(*teeth.T, facecolor=(*COLOURS[cone.name], 0.45), edgecolor="black", linewidth=0.7)
        radius, z = cone.to_axial(cone.outer_cone_distance, 0.0)
        axes.plot(*np.array([view.at(0, 0), view.at(side * radius, z)]).T, linestyle="-.", **_THIN)
    bore = [line for line in body.blank if "bore" in line.name]
    for reach, z in (bore[0].start, bore[-1].end):
        axes.plot(
            *np.array([view.at(-reach, z), view.at(reach, z)]).T, color="black", linewidth=0.7
        )
    axes.plot(
        *np.array([view.at(0, 0), view.at(0, body.outline.end_face) + 5 * view.frame[1]]).T,
        linestyle="-.",
        **_THIN,
    )


def _dimension_member(view: _View, figures: Figures, spec: Spec) -> None:
    body = view.body
    cone = view.body.cone
    (radial, axial) = view.frame
    crown = max(body.blank_section)
    back = body.outline.mounting_distance
    end = body.outline.end_face

    def number(name: str) -> str:
        return str(figures[name]).split()[0]

    figures = figures | {"face_width": length(spec, cone.face_width)}
    levels = {
        "bore": end,
        "shaft_diameter": end,
        "hub_diameter": back,
        "outside_diameter": crown[1],
    }
    for lane, name in enumerate(filter(figures.get, levels), 1):
        ends = [
            view.at(side * figures[name].value * spec.unit / 2, levels[name]) for side in (1, -1)
        ]
        view.dimension(f"Ø{number(name)}", ends, axial, view.scale * end + (lane - 0.3) * _LANE)
    corner = view.at(max((r for r, z in body.blank_section if z == back), default=0.0), back)
    for lane, (name, start) in enumerate(
        (("crown_to_back", view.at(*cone.tip(1.0))), ("mounting_distance", view.at(0, 0))), 1
    ):
        view.dimension(
            number(name), [start, corner], radial, view.scale * crown[0] + (lane + 0.3) * _LANE
        )
    pitch_line = view.at(*cone.to_axial(0.55 * cone.inner_cone_distance, 0.0))
    view.label(number("pitch_angle"), pitch_line, pitch_line)
    if cone.name == "wheel":
        outward = np.array(cone.to_axial(0.0, 1.0)) @ view.frame
        tips = [view.at(*cone.tip(end)) for end in (0.0, 1.0)]
        view.dimension(number("face_width"), tips, outward, tips[1] @ outward + 0.5 * _LANE)


def draw_section(axes: Axes, design: Design) -> None:
    sin = math.sin(design.blank.shaft_angle)
    cos = math.cos(design.blank.shaft_angle)
    frames = {"pinion": np.array([[cos, sin], [sin, -cos]]), "wheel": -np.eye(2)}
    box = np.array(axes.bbox.size) * 72 / axes.figure.dpi

    def extent(scale: float) -> Array:
        corners = [np.zeros(2)]
        for name, frame in frames.items():
            body = design.parts[name].body
            radius = scale * body.cone.tip(1.0)[0]
            end = scale * body.outline.end_face + 3.6 * _LANE
            corners += [
                np.array(at) @ frame
                for at in ((radius + 3.3 * _LANE, 0), (radius + 3.3 * _LANE, end), (-radius, end))
            ]
        return np.array([np.min(corners, axis=0), np.max(corners, axis=0)])

    scale = box.max() / design.blank.wheel.outer_cone_distance
    while (np.ptp(extent(scale), axis=0) > box).any():
        scale *= 0.98
    low = extent(scale).mean(axis=0) - box / 2
    axes.set(xlim=(low[0], low[0] + box[0]), ylim=(low[1], low[1] + box[1]))
    axes.set_axis_off()
    axes.set_title(
        f"Axial section, {design.spec.units}; shaft angle {design.spec.shaft_angle:g}°", fontsize=9
    )
    for cone in design.blank.cones:
        view = _View(axes, design.parts[cone.name].body, frames[cone.name], scale)
        _draw_member(view)
        _dimension_member(view, outline_figures(design, cone), design.spec)
