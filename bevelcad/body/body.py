"""A member's body: its turned outline, and what is cut from it."""

from __future__ import annotations

import math
from dataclasses import dataclass

from bevelcad.blank.cones import Cone
from bevelcad.body import features
from bevelcad.body.keyways import STANDARDS, Keyway, standard_keyway
from bevelcad.body.outline import SLIVER, WALL, Outline, Point, make_outline, require
from bevelcad.errors import SpecError
from bevelcad.spec.schema import MemberSpec, Spec


@dataclass(frozen=True)
class Body:
    """In the frame of the pitch apex; the written part lies `lift` further along z."""

    cone: Cone
    asked: MemberSpec
    outline: Outline
    keyway: Keyway | None
    cuts: tuple[features.Cut, ...]
    lift: float

    def _around(self, bore: float, chamfer: float) -> tuple[Point, ...]:
        return (*self.outline.back, *self.outline.bore_line(bore, chamfer), *self.outline.front)

    @property
    def section(self) -> tuple[Point, ...]:
        """Anticlockwise from the back cone's inner rim to the front cone's. A D-shaped bore is one
        of `cuts`.
        """
        asked = self.asked
        return (
            self._around(0.0, 0.0)
            if asked.d_flat
            else self._around(asked.bore or 0.0, asked.bore_chamfer or 0.0)
        )

    @property
    def blank_section(self) -> tuple[Point, ...]:
        """The closed outline that the lathe leaves. Inside a D-shaped bore that is the largest
        round hole.
        """
        asked = self.asked
        inside = (
            self._around(2 * asked.d_flat - asked.bore, 0.0)
            if asked.d_flat and asked.bore
            else self.section
        )
        return (self.cone.tip(0.0), self.cone.tip(1.0), *inside)


def _keyway(spec: Spec, name: str, asked: MemberSpec) -> Keyway | None:
    if not (asked.keyway or asked.keyway_width or asked.keyway_depth):
        return None
    diameter = asked.bore or asked.shaft_diameter or 0.0
    usual = standard_keyway(diameter, spec.units, in_shaft=not asked.bore) or Keyway(0.0, 0.0)
    keyway = Keyway(asked.keyway_width or usual.width, asked.keyway_depth or usual.depth)
    if not all(keyway):
        raise SpecError(
            f"{name}.keyway: no standard size for a diameter of {spec.show(diameter)}; "
            f"{STANDARDS[spec.units]}. Give {name}.keyway_width and {name}.keyway_depth",
            f"{name}.keyway",
            "no standard keyway",
        )
    require(
        keyway.width <= 0.7 * diameter,
        "keyway_width",
        "it is too wide for the diameter that it is cut in",
    )
    return keyway


def _hollow_radius(cone: Cone, asked: MemberSpec, keyway: Keyway | None, module: float) -> float:
    """How far out the bore reaches with its keyway and chamfer, which must leave a wall."""
    if not asked.bore:
        return 0.0
    radius = asked.bore / 2
    wall = WALL * module
    toe = cone.root(0.0)[0]
    hub = (asked.hub_diameter or math.inf) / 2
    corner = math.hypot(radius + keyway.depth, keyway.width / 2) if keyway else radius
    mouth = radius + (asked.bore_chamfer or 0.0)
    for key, reach, what in (
        ("bore", radius, "it"),
        ("keyway_depth" if asked.keyway_depth else "bore", corner, "the keyway"),
    ):
        fault = "breaks into" if reach >= toe else "leaves too thin a wall under"
        require(reach <= toe - wall, key, f"{what} {fault} the roots at the toe")
        require(reach <= hub - wall, key, f"{what} leaves too thin a wall in the hub")
    require(
        mouth <= min(toe - 0.6 * wall, hub - SLIVER * module),
        "bore_chamfer",
        "it takes up a whole end face",
    )
    return max(corner, mouth)


def make_body(spec: Spec, cone: Cone, asked: MemberSpec, module: float) -> Body:
    """Raises `Clash` where features collide."""
    keyway = _keyway(spec, cone.name, asked)
    outline = make_outline(
        cone, asked, module, spec.unit, _hollow_radius(cone, asked, keyway, module)
    )
    length = outline.end_face - outline.front_face
    require(
        2 * (asked.bore_chamfer or 0.0) <= length - SLIVER * module,
        "bore_chamfer",
        "it leaves no bore",
    )
    cuts: list[features.Cut] = []
    if keyway:
        cuts += features.keyway_cuts(asked, outline, keyway, module)
    if asked.d_flat:
        cuts.append(features.d_bore(asked, outline, module))
    if asked.set_screw:
        cuts.append(features.set_screw_hole(asked, outline, keyway, module))
    if asked.bolt_circle:
        cuts += features.bolt_holes(cone, asked, outline, keyway, module)
    return Body(
        cone,
        asked,
        outline,
        keyway,
        tuple(cuts),
        -outline.mounting_distance if spec.origin != "apex" else 0.0,
    )
