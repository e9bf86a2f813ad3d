"""What is cut from a turned body: keyway, D-flat, set screw hole and bolt holes."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

import numpy as np

from bevelcad.blank.cones import Cone
from bevelcad.body.keyways import Keyway
from bevelcad.body.outline import SLIVER, WALL, Outline, Point, require
from bevelcad.spec.schema import MemberSpec

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Box:
    """`spared` is left standing inside it."""

    low: Vector
    high: Vector
    spared: Cut | None = None


@dataclass(frozen=True)
class Hole:
    """A solid of revolution, whose section runs from the axis and back to it; `spared` is left
    standing inside.
    """

    section: tuple[Point, ...]
    start: Vector = (0.0, 0.0, 0.0)
    direction: Vector = (0.0, 0.0, 1.0)
    spared: Box | None = None


Cut = Box | Hole


def _drilled(
    diameter: float, length: float, start: Vector, direction: Vector = (0.0, 0.0, 1.0)
) -> Hole:
    return Hole(
        ((0.0, 0.0), (diameter / 2, 0.0), (diameter / 2, length), (0.0, length)), start, direction
    )


def keyway_cuts(body: MemberSpec, outline: Outline, keyway: Keyway, module: float) -> list[Cut]:
    half = keyway.width / 2
    end = outline.end_face + module
    if body.bore:
        return [
            Box(
                (0.0, -half, outline.front_face - module), (body.bore / 2 + keyway.depth, half, end)
            )
        ]
    radius = (body.shaft_diameter or 0.0) / 2
    length = body.shaft_length or 0.0
    floor = radius - keyway.depth
    centre = outline.end_face - 0.85 * length + half
    has_sides = floor <= math.sqrt(radius**2 - half**2) - SLIVER * module
    require(
        has_sides and keyway.depth <= 0.9 * radius,
        "keyway_depth",
        "the keyseat has no sides, or nears the axis",
    )
    require(
        0.85 * length >= keyway.width + (body.chamfer or 0.0),
        "shaft_length",
        "it is too short for the keyseat",
    )
    # Open at the shaft's end, and round at the other as an end mill leaves it. One tool keeps the
    # floor one face.
    round_end = _drilled(
        keyway.width, 5 * radius, (floor - 2 * radius, 0.0, centre), (1.0, 0.0, 0.0)
    )
    corners = Box(
        (floor - radius, -2 * half, centre - 3 * half),
        (floor + 2 * radius, 2 * half, centre),
        round_end,
    )
    return [Box((floor, -half, centre - 2 * half), (floor + radius, half, end), corners)]


def d_bore(body: MemberSpec, outline: Outline, module: float) -> Hole:
    bore = body.bore or 0.0
    across = body.d_flat or 0.0
    require(
        0.6 * bore <= across <= 0.99 * bore,
        "d_flat",
        "the flat must lie between the bore's axis and its wall",
    )
    line = outline.bore_line(bore, body.bore_chamfer or 0.0)[::-1]
    mouth = line[0][0]
    front = outline.front_face - module
    end = outline.end_face + module
    spared = Box(
        (across - bore / 2, -2 * mouth, front - module), (2 * mouth, 2 * mouth, end + module)
    )
    inner = line[1:-1] and line
    return Hole(((0.0, front), (mouth, front), *inner, (mouth, end), (0.0, end)), spared=spared)


def set_screw_angle(body: MemberSpec, keyway: Keyway | None) -> float:
    return (90.0 if keyway else 0.0) if body.set_screw_angle is None else body.set_screw_angle


def set_screw_position(body: MemberSpec, outline: Outline) -> float:
    return body.set_screw_position or (outline.mounting_distance - outline.shoulder) / 2


def set_screw_hole(
    body: MemberSpec, outline: Outline, keyway: Keyway | None, module: float
) -> Hole:
    diameter = body.set_screw or 0.0
    z = outline.mounting_distance - set_screw_position(body, outline)
    require(
        diameter <= 0.9 * (body.bore or 0.0),
        "set_screw",
        "the hole is nearly as wide as the bore, or wider",
    )
    low = max(outline.shoulder + SLIVER * module, outline.front_face + WALL * module)
    high = outline.mounting_distance - max(
        WALL * module, SLIVER * module + max(body.chamfer or 0, body.bore_chamfer or 0)
    )
    key = "set_screw_position" if body.set_screw_position and diameter < high - low else "set_screw"
    require(low <= z - diameter / 2 and z + diameter / 2 <= high, key, "the hole runs off the hub")
    angle = math.radians(set_screw_angle(body, keyway))
    return _drilled(
        diameter,
        (body.hub_diameter or 0.0) / 2 + module,
        (0, 0, z),
        (math.cos(angle), math.sin(angle), 0),
    )


def _to_strip(point: complex, length: float, width: float) -> float:
    """Distance to a strip that runs out from the axis along +X."""
    return math.hypot(
        max(-point.real, point.real - length, 0.0), max(abs(point.imag) - width / 2, 0.0)
    )


def _under_front(cone: Cone, outline: Outline, inner: float, outer: float, bottom: float) -> float:
    """The least material between a blind hole and the front face or the roots."""
    corners = np.array([(0.0, outline.front_face), *outline.front, cone.root(0.0), cone.root(1.0)])
    radius, z = np.linspace(corners[:-1], corners[1:], 200).reshape(-1, 2).T
    return float(
        np.hypot(np.clip(radius, inner, outer) - radius, np.maximum(bottom - z, 0.0)).min()
    )


def bolt_holes(
    cone: Cone, body: MemberSpec, outline: Outline, keyway: Keyway | None, module: float
) -> list[Cut]:
    circle = (body.bolt_circle or 0.0) / 2
    diameter = body.bolt_diameter or 0.0
    count = body.bolt_count or 0
    wall = WALL * module
    sliver = SLIVER * module
    inner = circle - diameter / 2
    outer = circle + diameter / 2
    hub = (body.hub_diameter or 0.0) / 2
    bore = (body.bore or 0.0) / 2
    core = max(
        bore + wall,
        bore + (body.bore_chamfer or 0.0) + sliver,
        (body.shaft_diameter or 0.0) / 2 + sliver,
    )
    require(inner >= core, "bolt_circle", "the holes are too near the bore, the shaft or the axis")
    require(
        not hub or outer <= hub - wall or inner >= hub + sliver,
        "bolt_circle",
        "the holes break the hub's side",
    )
    require(
        count == 1 or 2 * circle * math.sin(math.pi / count) >= diameter + wall,
        "bolt_count",
        "the holes are too close",
    )
    face = outline.mounting_distance if outer < hub else outline.shoulder
    bottom = face - body.bolt_depth if body.bolt_depth else outline.front_face - module
    if body.bolt_depth:
        thick = _under_front(cone, outline, inner, outer, bottom) >= wall
        require(thick, "bolt_depth", "the holes come too near the roots or the front face")
    # Beside a keyway the holes straddle +X.
    centres = [
        cmath.rect(circle, 2 * math.pi * (index + bool(keyway) / 2) / count)
        for index in range(count)
    ]
    if keyway and bore:
        nearest = min(_to_strip(centre, bore + keyway.depth, keyway.width) for centre in centres)
        require(nearest >= diameter / 2 + wall, "bolt_circle", "a hole is too near the keyway")
    if body.set_screw and outer < hub:
        back = cmath.rect(1.0, -math.radians(set_screw_angle(body, keyway)))
        nearest = min(_to_strip(centre * back, hub, body.set_screw) for centre in centres)
        short = face - set_screw_position(body, outline) + body.set_screw / 2 + wall <= bottom
        require(
            short or nearest >= diameter / 2 + wall, "set_screw_angle", "the hole meets a bolt hole"
        )
    return [
        _drilled(diameter, face + module - bottom, (centre.real, centre.imag, bottom))
        for centre in centres
    ]
