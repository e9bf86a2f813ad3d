"""A whole member as BREP text and cuts, for either kernel to read."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from bevelcad.body.body import Body
from bevelcad.body.features import Box, Cut, Hole
from bevelcad.errors import BuildError
from bevelcad.model.brep import Brep, Support
from bevelcad.model.patches import FittedFlank
from bevelcad.model.revolved import turned_solid
from bevelcad.model.toothed import toothed_solid

Shape = TypeVar("Shape")


def invalid(name: str) -> BuildError:
    return BuildError(
        f"the {name} did not come out as a valid solid; please report this with the spec"
    )


def _box(box: Box, lift: float) -> str:
    brep = Brep()
    points = {
        corner: np.where(corner, box.high, box.low) + [0.0, 0.0, lift]
        for corner in itertools.product((0, 1), repeat=3)
    }
    vertices = {corner: brep.vertex(point) for corner, point in points.items()}
    edges = {}
    for a, b in itertools.combinations(points, 2):
        if math.dist(a, b) == 1:
            line = brep.line(points[a], points[b])
            edges[a, b] = brep.edge(
                line, math.dist(points[a], points[b]), (vertices[a], vertices[b])
            )
            edges[b, a] = -edges[a, b]
    faces = []
    axes = np.eye(3)
    for axis, side in itertools.product(range(3), (0, 1)):
        square = [
            tuple(np.roll([side, *corner], axis).tolist())
            for corner in ((0, 0), (1, 0), (1, 1), (0, 1))
        ]
        square = square if side else square[::-1]
        plane = brep.analytic_surface(
            points[square[0]], (2 * side - 1) * axes[axis], axes[axis - 1]
        )
        faces.append(
            brep.face(
                Support(plane), [[edges[square[index - 1], square[index]] for index in range(4)]]
            )
        )
    return brep.solid_text(faces)


def _hole(hole: Hole, lift: float) -> str:
    axis = np.array(hole.direction, dtype=float)
    # A radial hole's seam lies along z, clear of the keyway's sides.
    start = np.array([1.0, 0.0, 0.0] if axis[2] else [0.0, 0.0, 1.0])
    shift = (hole.start[0], hole.start[1], hole.start[2] + lift)
    return turned_solid(hole.section, np.column_stack([start, np.cross(axis, start), axis]), shift)


@dataclass(frozen=True)
class Part:
    body: Body
    right: FittedFlank
    left: FittedFlank

    @property
    def deviation(self) -> float:
        return max(self.right.deviation, self.left.deviation)

    @cached_property
    def toothed(self) -> str:
        return toothed_solid(self.body, self.right, self.left)

    def with_cuts(
        self, shape: Shape, read: Callable[[str], Shape], cut: Callable[[Shape, list[Shape]], Shape]
    ) -> Shape:
        """`shape` less the body's features, by a kernel's own reader and boolean. They stay clear
        of the teeth.
        """

        def tool(feature: Cut) -> Shape:
            lift = self.body.lift
            whole = read(_box(feature, lift) if isinstance(feature, Box) else _hole(feature, lift))
            return cut(whole, [tool(feature.spared)]) if feature.spared else whole

        return (
            cut(shape, [tool(feature) for feature in self.body.cuts]) if self.body.cuts else shape
        )


def blank_solid(body: Body) -> str:
    return turned_solid([(radius, z + body.lift) for radius, z in body.blank_section])
