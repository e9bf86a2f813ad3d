"""A member's solid in any CAD kernel: the library's OCP, or FreeCAD's `Part`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from bevelcad.body.body import Body
from bevelcad.body.cuts import Cut
from bevelcad.errors import BuildError
from bevelcad.model.brep import Described
from bevelcad.model.part import UNDER_TEETH, Part
from bevelcad.model.pitch import STRIPS
from bevelcad.model.tools import tool_solid

Shape = Any
_SEAM_TURNS = (0.0, 0.3, -0.7, 2.0)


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
    # Whether a ring is closed, and lies true along the edges that it shares with some faces.
    joins: Callable[[Shape, list[Shape]], bool]
    # Whether any cylinders among the faces cut through each other.
    cross: Callable[[list[Shape]], bool]


def invalid(name: str) -> BuildError:
    return BuildError(
        f"the {name} did not come out as a valid solid; please report this with the spec"
    )


def _with_cuts(
    shape: Shape, cuts: Sequence[Cut], body: Body, kernel: Kernel, seam_turn: float = 0.0
) -> Shape:
    if not cuts:
        return shape
    tools = [
        _with_cuts(
            kernel.read(tool_solid(cut, body.frame, seam_turn).text), cut.spared, body, kernel
        )
        for cut in cuts
    ]
    solids = kernel.cut(shape, tools)
    if len(solids) != 1:
        raise BuildError("the body's features could not be cut; change one of their sizes a little")
    return solids[0]


def _cut_body(shape: Shape, body: Body, kernel: Kernel) -> Shape:
    """Where a radial hole grazes the flanks of a spline, a kernel can miss a bit of their crossing
    and still call the solid valid. With the hole's seam elsewhere it takes another path.
    """
    if not (body.broached and body.radial_holes):
        return _with_cuts(shape, body.cuts, body, kernel)
    for seam_turn in _SEAM_TURNS:
        result = _with_cuts(shape, body.cuts, body, kernel, seam_turn)
        if not kernel.cross(kernel.without(kernel.faces(result), kernel.faces(shape))):
            return result
    raise BuildError(
        "the holes could not be cut through the bore; change their size or angle a little"
    )


def second_pitch(face_names: Sequence[str]) -> int:
    """Where the faces of the body and of the first pitch end."""
    return face_names.index(STRIPS[0], face_names.index(STRIPS[0]) + 1)


def unchecked_solid(part: Part, kernel: Kernel) -> Shape:
    return _cut_body(kernel.read(part.toothed.text), part.body, kernel)


def make_solid(part: Part, kernel: Kernel, toothed: Described | None = None) -> Shape:
    """The finished gear. The cuts stay clear of the teeth.

    The other pitches are copies of the first, and need no check of their own. Nor do their edges on
    the two rings, unless a cut has changed those.
    """
    body = part.body
    text, names = toothed or part.toothed
    shape = kernel.read(text)
    faces = kernel.faces(shape)
    first = names.index(STRIPS[0])
    rings = faces[first - 2 : first]
    pitch = faces[first : second_pitch(names)]
    own = faces[: first - 2] + pitch
    if body.cuts:
        shape = _cut_body(shape, body, kernel)
        own = kernel.without(kernel.faces(shape), rings + faces[second_pitch(names) :])
    if not (kernel.are_valid(own) and all(kernel.joins(ring, pitch) for ring in rings)):
        raise invalid(body.cone.name)
    return shape


def body_faces(part: Part, kernel: Kernel) -> list[Shape]:
    """The finished body's faces between `part.between_rims`, for a kernel to mesh."""
    text, names = part.core
    shape = kernel.read(text)
    named = zip(names, kernel.faces(shape), strict=True)
    closing = [face for name, face in named if name == UNDER_TEETH]
    return kernel.without(kernel.faces(_cut_body(shape, part.body, kernel)), closing)
