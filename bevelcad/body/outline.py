"""The turned outline of a body, from the tips of the teeth to the axis at the back and the
front.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from bevelcad.blank.cones import Cone
from bevelcad.body.section import Line, Point, Section, backwards, chain

# In modules: the front cone runs this far past the roots, or each tooth's end would be two cusps.
LIP = 0.2


def inward(cone: Cone, point: Point, length: float) -> Point:
    """Further down the front or back cone."""
    radius = point[0] - length * math.cos(cone.pitch_angle)
    return radius, point[1] + length * math.sin(cone.pitch_angle)


def room_inward(cone: Cone, point: Point, radius: float) -> float:
    """How far down that cone a point lies from a radius. In a cup the cone runs outwards."""
    return math.inf if cone.is_internal else (point[0] - radius) / math.cos(cone.pitch_angle)


def whole_depth(cone: Cone, face: float) -> float:
    return math.dist(cone.tip(face), cone.root(face))


def over_root(cone: Cone, point: Point) -> float:
    """The height of a point over the root cone."""
    distance, height = cone.from_axial(*point)
    return height + cone.dedendum(distance)


def over_tip(cone: Cone, point: Point) -> float:
    distance, height = cone.from_axial(*point)
    return height - cone.addendum(distance)


def through_teeth(cone: Cone, side: Section) -> Section:
    """The lines that end the teeth, of which the last stops at the root cone."""
    count = next(i for i, line in enumerate(side) if over_root(cone, line.end) < 0)
    last = side[count]
    root = last.at(last.share_where(lambda point: over_root(cone, point)))
    return (*side[:count], last._replace(end=root))


@dataclass(frozen=True)
class Outline:
    """Each side runs from a corner of the tips to the axis, as if there were no bore."""

    cone: Cone
    back: Section
    front: Section
    mounting_distance: float
    # Where the hub starts; the back face if there is none.
    shoulder: float
    front_face: float
    back_radius: float | None = None

    @property
    def end_face(self) -> float:
        """z of the end of the shaft, or else of the back."""
        return self.back[-1].end[1]

    @property
    def front_end(self) -> float:
        """z of the end of the front hub, or else of the front face."""
        return self.front[-1].end[1]

    @cached_property
    def heel(self) -> Section:
        return through_teeth(self.cone, self.back)

    @cached_property
    def toe(self) -> Section:
        return through_teeth(self.cone, self.front)

    def line(self, name: str) -> Line | None:
        return next((line for line in (*self.back, *self.front) if line.name == name), None)

    def back_at(self, radius: float) -> float:
        """z of the back at a radius."""
        spanning = (line for line in self.back[::-1] if line.end[0] <= radius < line.start[0])
        return next(spanning).at_radius(radius)[1]

    def bore_lines(self, radius: float, chamfer: float = 0.0) -> Section:
        """From the back to the front."""
        mouth = radius + chamfer
        back = self.back[-1].at_radius(mouth) if mouth else self.back[-1].end
        steps = [
            ("back bore chamfer", (radius, back[1] - chamfer)),
            ("bore", (radius, self.front_end + chamfer)),
            ("front bore chamfer", (mouth, self.front_end)),
        ]
        return chain(back, steps)

    def around(self, radius: float, chamfer: float = 0.0) -> Section:
        """Anticlockwise from the tips at the heel, through a round bore, to the tips at the toe."""
        bore = self.bore_lines(radius, chamfer)
        back = (*self.back[:-1], self.back[-1]._replace(end=bore[0].start))
        front = (*self.front[:-1], self.front[-1]._replace(end=bore[-1].end))
        return (*back, *bore, *backwards(front))
