"""The pair's pitch, tip and root cones. Lengths are in mm and angles in radians.

A point of the axial section is given by its cone distance along the pitch cone and its height above
it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from numpy.typing import NDArray

if TYPE_CHECKING:
    from bevelcad.blank.chevron import Chevron
    from bevelcad.blank.cutter import Cutter

Array = NDArray[Any]
RIGHT, LEFT = 1, -1
SENSES = (RIGHT, LEFT)


@dataclass(frozen=True)
class Cone:
    """One member's share of the blank."""

    name: str
    teeth: int
    pitch_angle: float
    mean_cone_distance: float
    face_width: float
    mean_addendum: float
    mean_dedendum: float
    addendum_angle: float
    dedendum_angle: float
    # Angle that a tooth spans about the axis at the mean point, with the backlash taken off.
    thickness_angle: float
    profile_shift: float
    thickness_shift: float
    # RIGHT or LEFT, or 0 for straight teeth. A right-hand tooth's azimuth grows towards the heel.
    hand: int

    @property
    def inner_cone_distance(self) -> float:
        return self.mean_cone_distance - self.face_width / 2

    @property
    def outer_cone_distance(self) -> float:
        return self.mean_cone_distance + self.face_width / 2

    @property
    def pitch(self) -> float:
        """The angle from one tooth to the next."""
        return 2 * math.pi / self.teeth

    def distance_at(self, face: Any) -> Any:
        """Cone distance at a fraction of the face: 0 at the toe, 1 at the heel."""
        return self.inner_cone_distance + face * self.face_width

    def face_at(self, distance: Any) -> Any:
        return (distance - self.inner_cone_distance) / self.face_width

    def addendum(self, distance: Any) -> Any:
        from_mean = distance - self.mean_cone_distance
        return self.mean_addendum + from_mean * math.tan(self.addendum_angle)

    def dedendum(self, distance: Any) -> Any:
        from_mean = distance - self.mean_cone_distance
        return self.mean_dedendum + from_mean * math.tan(self.dedendum_angle)

    def to_axial(self, distance: Any, height: Any) -> tuple[Any, Any]:
        """(radius, z) of a point of the section."""
        sin = math.sin(self.pitch_angle)
        cos = math.cos(self.pitch_angle)
        return distance * sin + height * cos, distance * cos - height * sin

    def from_axial(self, radius: Any, z: Any) -> tuple[Any, Any]:
        """(cone distance, height): the map is a reflection, so it is its own inverse."""
        return self.to_axial(radius, z)

    def tip(self, face: Any) -> tuple[Any, Any]:
        """(radius, z) of the tip cone at a fraction of the face."""
        distance = self.distance_at(face)
        return self.to_axial(distance, self.addendum(distance))

    def root(self, face: Any) -> tuple[Any, Any]:
        """(radius, z) of the root cone at a fraction of the face."""
        distance = self.distance_at(face)
        return self.to_axial(distance, -self.dedendum(distance))

    def flank_name(self, sense: int) -> str:
        """A flank of sense RIGHT faces growing azimuth: it is the right one, seen from the apex
        with the tooth up.
        """
        if self.hand:
            return "concave" if sense == self.hand else "convex"
        return "right" if sense == RIGHT else "left"


@dataclass(frozen=True)
class Blank:
    """Both members' cones. `module` is the outer transverse one, and `normal_module` the mean."""

    pinion: Cone
    wheel: Cone
    module: float
    normal_module: float
    pressure_angle: float
    spiral_angle: float
    backlash: float
    addendum_factor: float
    dedendum_factor: float
    cutter: Cutter | None
    chevron: Chevron | None = None

    @property
    def cones(self) -> tuple[Cone, Cone]:
        return self.pinion, self.wheel

    @property
    def shaft_angle(self) -> float:
        return self.pinion.pitch_angle + self.wheel.pitch_angle

    @property
    def sides(self) -> dict[str, int]:
        """Flanks of one sense run together. On the drive side the pinion's is concave, or the right
        one.
        """
        drive = self.pinion.hand or RIGHT
        return {"drive": drive, "coast": -drive}

    def mate(self, cone: Cone) -> Cone:
        return self.wheel if cone.name == "pinion" else self.pinion

    def spiral_angle_at(self, distance: Any) -> Any:
        trace = self.cutter or self.chevron
        return trace.spiral_angle_at(distance) if trace else 0.0 * distance

    def arm_angle_at(self, distance: Any) -> Any:
        """The spiral angle, but that of a herringbone's arms even where they meet."""
        if self.chevron:
            return self.spiral_angle + 0.0 * distance
        return self.spiral_angle_at(distance)

    def working_depth(self, distance: Any) -> Any:
        return self.pinion.addendum(distance) + self.wheel.addendum(distance)

    def mid_height(self, cone: Cone, distance: Any) -> Any:
        """Height of the middle of the working depth."""
        return (cone.addendum(distance) - self.mate(cone).addendum(distance)) / 2

    def mean_normal_thickness(self, cone: Cone) -> float:
        transverse = cone.thickness_angle * cone.mean_cone_distance * math.sin(cone.pitch_angle)
        return transverse * math.cos(self.spiral_angle)
