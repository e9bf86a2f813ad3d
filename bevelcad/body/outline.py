"""The turned outline of a body: front, back, hub, shaft, bore and chamfers. Points are (radius, z)
from the apex.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from bevelcad.blank.cones import Cone
from bevelcad.spec.schema import MemberSpec

Point = tuple[float, float]
# In modules: the least material between a feature and its neighbour, and the narrowest face.
WALL = 0.5
SLIVER = 0.05
# The front cone runs this far past the roots, or each tooth's end face would finish in two cusps.
_LIP = 0.2


class Clash(Exception):
    """A dimension that does not fit; `key` is its name within the member's table."""

    def __init__(self, key: str, reason: str) -> None:
        super().__init__(reason)
        self.key = key


def require(holds: bool, key: str, reason: str) -> None:
    if not holds:
        raise Clash(key, reason)


@dataclass(frozen=True)
class Outline:
    """`back` runs from the back cone's inner rim to the end face's outer corner; `front` from the
    front face's outer corner to the front cone's inner rim.
    """

    back: tuple[Point, ...]
    front: tuple[Point, ...]
    mounting_distance: float
    # Where the hub starts; the back face if there is none.
    shoulder: float
    shoulder_radius: float

    @property
    def front_face(self) -> float:
        return self.front[0][1]

    @property
    def end_face(self) -> float:
        return self.back[-1][1]

    def bore_line(self, diameter: float, chamfer: float = 0.0) -> tuple[Point, ...]:
        """From the end face to the front face."""
        radius = diameter / 2
        end = self.end_face
        front = self.front_face
        if not chamfer:
            return (radius, end), (radius, front)
        return (
            (radius + chamfer, end),
            (radius, end - chamfer),
            (radius, front + chamfer),
            (radius + chamfer, front),
        )


def _inward(cone: Cone, point: Point, length: float) -> Point:
    """Further down the front or back cone."""
    return point[0] - length * math.cos(cone.pitch_angle), point[1] + length * math.sin(
        cone.pitch_angle
    )


def _whole_depth(cone: Cone, face: float) -> float:
    return math.dist(cone.tip(face), cone.root(face))


def _front(cone: Cone, body: MemberSpec, module: float, clear_radius: float) -> tuple[Point, ...]:
    """`clear_radius` is how far out the front face must stay flat."""
    root = cone.root(0.0)
    sin = math.sin(cone.pitch_angle)
    cos = math.cos(cone.pitch_angle)
    if body.front == "flat":
        return (_inward(cone, root, min(_LIP * module, root[0] / 2)),)
    rim = _whole_depth(cone, 0.0)
    depth = body.recess_depth or rim
    require(depth >= _LIP * module, "recess_depth", "it is no deeper than a flat front")
    longest = min(1.5 * rim, 0.7 * (root[0] - clear_radius) / cos)
    if depth / sin <= longest:
        return (_inward(cone, root, depth / sin),)
    step = _inward(cone, root, longest / 1.5)
    return (step[0], root[1] + depth), step


def _rounded_up(length: float, module: float, unit: float) -> float:
    step = unit * 10 ** math.floor(math.log10(module / unit)) / 2
    return round(math.ceil(length / step - 1e-9) * step, 9)


def _shoulder_and_back(
    cone: Cone, body: MemberSpec, module: float, unit: float, front_face: float
) -> tuple[float, float]:
    """z of the shoulder and of the back face."""
    root = cone.root(1.0)
    sin = math.sin(cone.pitch_angle)
    rim = _whole_depth(cone, 1.0)
    usual = max(root[1] + rim * sin, front_face + rim / 2)
    if not body.hub_diameter:
        extra = 0.0 if body.shaft_diameter else body.chamfer or 0.0
        distance = body.mounting_distance or _rounded_up(usual + 3 * extra, module, unit)
        return distance, distance
    room = (root[0] - body.hub_diameter / 2) / math.cos(cone.pitch_angle)
    if room <= 1.5 * rim and root[1] + room * sin >= front_face + WALL * module:
        usual = root[1] + room * sin
    length = body.hub_length or max(0.4 * body.hub_diameter, 2 * (body.set_screw or 0.0) + module)
    distance = body.mounting_distance or _rounded_up(usual + length, module, unit)
    if body.hub_length:
        return distance - body.hub_length, distance
    # A hub of no stated length takes what the mounting distance leaves.
    return (usual if distance - usual >= WALL * module else (root[1] + distance) / 2), distance


def _back_cone(
    cone: Cone, body: MemberSpec, module: float, shoulder: float, clear_radius: float
) -> list[Point]:
    """Down to the shoulder, with a cylindrical step where the cone alone would leave too little of
    it flat.
    """
    root = cone.root(1.0)
    cos = math.cos(cone.pitch_angle)
    reach = (shoulder - root[1]) / math.sin(cone.pitch_angle)
    room = (root[0] - clear_radius) / cos
    if abs(reach - room) < 1e-7 and clear_radius == (body.hub_diameter or 0.0) / 2:
        return [(clear_radius, shoulder)]
    longest = min(1.5 * _whole_depth(cone, 1.0), room - min(SLIVER * module / cos, room / 2))
    if body.chamfer and not (body.hub_diameter or body.shaft_diameter):
        longest = min(longest, reach / 2)
    if reach <= longest:
        return [(root[0] - reach * cos, shoulder)]
    step = _inward(cone, root, longest / 1.5)
    return [step, (step[0], shoulder)]


def _chamfered(points: list[Point], size: float, inner_radius: float, sliver: float) -> list[Point]:
    (radius, start), (_, end) = points[-2:]
    fits = size + sliver <= min(end - start, radius - inner_radius)
    require(fits, "chamfer", "it takes up the whole of a face beside it")
    return [*points[:-1], (radius, end - size), (radius - size, end)]


def make_outline(
    cone: Cone, body: MemberSpec, module: float, unit: float, hollow_radius: float
) -> Outline:
    """`hollow_radius` is how far out the bore, its keyway and its chamfer reach."""
    wall = WALL * module
    sliver = SLIVER * module
    heel = cone.root(1.0)
    hub = (body.hub_diameter or 0.0) / 2
    shaft = (body.shaft_diameter or 0.0) / 2
    bolts = (
        (body.bolt_circle + body.bolt_diameter) / 2
        if body.bolt_circle and body.bolt_diameter
        else 0.0
    )
    for key, radius in (("hub_diameter", hub), ("shaft_diameter", shaft)):
        require(
            radius <= heel[0] - _LIP * module, key, "it stands in the way of the roots at the heel"
        )
    require(
        not hub or not shaft or shaft <= hub - sliver,
        "shaft_diameter",
        "it leaves no shoulder on the hub",
    )
    require(bolts <= heel[0] - 1.2 * wall, "bolt_circle", "the holes break out of the back face")
    through = 0.0 if body.bolt_depth else bolts
    require(
        not through or through <= cone.root(0.0)[0] - wall,
        "bolt_circle",
        "the holes break into the teeth (bolt_depth makes them blind)",
    )

    front = _front(cone, body, module, max(hollow_radius, through))
    shoulder, distance = _shoulder_and_back(cone, body, module, unit, front[0][1])
    key = "hub_length" if body.hub_length else "mounting_distance"
    lip = _LIP if hub else WALL
    require(
        shoulder >= heel[1] + lip * module * math.sin(cone.pitch_angle) - 1e-9,
        key,
        "the back cuts into the teeth",
    )
    require(not hub or distance - shoulder >= sliver, key, "it leaves no hub")
    behind_recess = distance if front[0][0] <= hub - wall else shoulder
    require(
        behind_recess - front[0][1] >= wall,
        "recess_depth" if body.recess_depth else key,
        "the web is too thin",
    )

    clear = max(hub or (shaft or hollow_radius) + sliver, bolts + wall if bolts > hub else 0.0)
    back = _back_cone(cone, body, module, shoulder, clear)
    shoulder_radius = back[-1][0]
    for radius, end in ((hub, distance), (shaft, distance + (body.shaft_length or 0.0))):
        if radius:
            back += [(radius, back[-1][1]), (radius, end)][radius == back[-1][0] :]
    if body.chamfer:
        inner = max(hollow_radius, bolts if not shaft and bolts < back[-1][0] else 0.0)
        back = _chamfered(back, body.chamfer, inner, sliver)
    return Outline(tuple(back), front, distance, shoulder, shoulder_radius)
