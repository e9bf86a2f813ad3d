"""OpenCascade's BREP text, written without OpenCascade.

CadQuery and FreeCAD both read this format, so one description of the solid serves both, with its
shared edges and curves on surfaces intact and no sewing.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bevelcad.blank.cones import Array
from bevelcad.model.spline import Basis

# The kernel's own precision, in mm.
EXACT = 1e-7


class Support(NamedTuple):
    """A surface, and the location of one copy of it; 0 leaves it where it is."""

    surface: int
    location: int = 0


def _numbers(*values: ArrayLike) -> str:
    return " ".join(repr(number) for value in values for number in np.ravel(value).tolist())


def _knots(basis: Basis) -> str:
    return " ".join(
        f"{float(knot)!r} {count}"
        for knot, count in zip(basis.breaks, basis.multiplicities, strict=True)
    )


def _frame(origin: ArrayLike, axis: ArrayLike, start: ArrayLike) -> str:
    (a, b, c) = np.ravel(axis).tolist()
    (x, y, z) = np.ravel(start).tolist()
    return _numbers(origin, axis, start, [b * z - c * y, c * x - a * z, a * y - b * x])


class Brep:
    """Every method adds one item and returns its number. A shape's number is negated to use it
    reversed.
    """

    def __init__(self) -> None:
        self._tables: dict[str, list[str]] = {
            name: [] for name in ("Locations", "Curve2ds", "Curves", "Surfaces")
        }
        self._shapes: list[tuple[str, Sequence[int]]] = []

    def _add(self, table: str, text: str) -> int:
        self._tables[table].append(text)
        return len(self._tables[table])

    def _shape(self, text: str, parts: Sequence[int]) -> int:
        self._shapes.append((text, parts))
        return len(self._shapes)

    def location(self, rotation: Array, shift: ArrayLike = (0.0, 0.0, 0.0)) -> int:
        return self._add("Locations", "1\n" + _numbers(np.column_stack([rotation, shift])))

    def line(self, start: Array, end: Array) -> int:
        """In space or in a surface's parameters, by the points' size. Its parameter is the length
        from `start`.
        """
        direction = (end - start) / np.linalg.norm(end - start)
        return self._add(
            "Curves" if len(start) == 3 else "Curve2ds", "1 " + _numbers(start, direction)
        )

    def circle(self, radius: float, z: float, azimuth: float) -> int:
        frame = _frame([0, 0, z], [0, 0, 1], [np.cos(azimuth), np.sin(azimuth), 0])
        return self._add("Curves", f"2 {frame} {float(radius)!r}")

    def spline(self, basis: Basis, poles: Array) -> int:
        text = (
            f"7 0 0 {basis.degree} {len(poles)} {len(basis.breaks)} "
            f"{_numbers(poles)}\n{_knots(basis)}"
        )
        return self._add("Curves" if poles.shape[1] == 3 else "Curve2ds", text)

    def analytic_surface(
        self, origin: ArrayLike, axis: ArrayLike, start: ArrayLike, *sizes: float
    ) -> int:
        """A plane; with a radius, a cylinder; with a radius and a half angle, a cone."""
        return self._add(
            "Surfaces", f"{len(sizes) + 1} {_frame(origin, axis, start)} {_numbers(sizes)}"
        )

    def spline_surface(self, first: Basis, second: Basis, poles: Array) -> int:
        sizes = _numbers(
            [first.degree, second.degree, *poles.shape[:2], len(first.breaks), len(second.breaks)]
        )
        return self._add(
            "Surfaces", f"9 0 0 0 0 {sizes} {_numbers(poles)}\n{_knots(first)}\n{_knots(second)}"
        )

    def vertex(self, point: Iterable[float], tolerance: float = EXACT) -> int:
        x, y, z = point
        return self._shape(f"Ve\n{tolerance:.3e}\n{x:.17g} {y:.17g} {z:.17g}\n0 0\n\n0101101\n", ())

    def edge(
        self,
        curve: int,
        length: float,
        ends: tuple[int, int],
        traces: Iterable[tuple[Sequence[int], Support]] = (),
        location: int = 0,
        tolerance: float = EXACT,
    ) -> int:
        """Parameters run from 0 to `length`. A trace is the edge in a surface's parameters: two
        curves for a seam, the one used forwards first, and none on a plane.
        """
        span = f"0 {length:.17g}\n"
        text = f"Ed\n {tolerance:.3e} 1 1 0\n1  {curve} {location} {span}"
        for curves, support in traces:
            if curves:
                head = f"2  {curves[0]}" if len(curves) == 1 else f"3  {curves[0]} {curves[1]}CN"
                text += f"{head} {support.surface} {support.location} {span}"
        return self._shape(text + "0\n\n0101000\n", (ends[0], -ends[1]))

    def face(self, support: Support, loops: Iterable[Sequence[int]], flipped: bool = False) -> int:
        """Seen from outside, loops keep the face on their left. `flipped` says that the surface's
        normal points in.
        """
        wires = [
            self._shape("Wi\n\n0101100\n", [-edge for edge in loop[::-1]] if flipped else loop)
            for loop in loops
        ]
        face = self._shape(
            f"Fa\n0  {EXACT} {support.surface} {support.location}\n\n0101000\n", wires
        )
        return -face if flipped else face

    def solid_text(self, faces: Sequence[int], location: int = 0) -> str:
        self._shape("So\n\n1100000\n", [self._shape("Sh\n\n0101100\n", faces)])
        # The format counts shapes from the last one.
        top = len(self._shapes) + 1
        shapes = "".join(
            [
                text
                + "".join(
                    [f"+{top - part} 0 " if part > 0 else f"-{top + part} 0 " for part in parts]
                )
                + "*\n"
                for text, parts in self._shapes
            ]
        )
        locations, traces, curves, surfaces = (
            "\n".join([f"{name} {len(items)}", *items]) for name, items in self._tables.items()
        )
        return (
            "DBRep_DrawableShape\n\nCASCADE Topology V1, (c) "
            f"Matra-Datavision\n{locations}\n{traces}\n{curves}\nPolygon3D "
            f"0\nPolygonOnTriangulations 0\n{surfaces}\nTriangulations 0\n\nTShapes "
            f"{top - 1}\n{shapes}\n+1 {location}\n"
        )
