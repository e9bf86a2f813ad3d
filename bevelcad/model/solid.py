"""A member's solid in any CAD kernel: the library's OCP, or FreeCAD's `Part`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from bevelcad.errors import BuildError
from bevelcad.model.part import Part, invalid
from bevelcad.model.toothed import FACES_PER_PITCH

Shape = Any


class Kernel(NamedTuple):
    """The little that is needed of a kernel."""

    # From BREP text.
    read: Callable[[str], Shape]
    # The solids that are left of a shape once the tools are taken from it.
    cut: Callable[[Shape, list[Shape]], list[Shape]]
    faces: Callable[[Shape], list[Shape]]
    # Those faces of the first list that are not in the second.
    without: Callable[[list[Shape], list[Shape]], list[Shape]]
    are_valid: Callable[[list[Shape]], bool]


class Solid(NamedTuple):
    shape: Shape
    body_faces: list[Shape]


def make_solid(part: Part, kernel: Kernel) -> Solid:
    def cut(shape: Shape, tools: list[Shape]) -> Shape:
        solids = kernel.cut(shape, tools)
        if len(solids) != 1:
            raise BuildError(
                "the body's features could not be cut; change one of their sizes a little"
            )
        return solids[0]

    shape = kernel.read(part.toothed)
    tooth_faces = kernel.faces(shape)[: part.body.cone.teeth * FACES_PER_PITCH]
    shape = part.with_cuts(shape, kernel.read, cut)
    body_faces = kernel.without(kernel.faces(shape), tooth_faces)
    # The other pitches are copies of the first.
    if not kernel.are_valid(tooth_faces[:FACES_PER_PITCH] + body_faces):
        raise invalid(part.body.cone.name)
    return Solid(shape, body_faces)
