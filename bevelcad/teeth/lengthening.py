"""Teeth that run on past the heel, to end on a flat or a spherical back."""

from __future__ import annotations

import dataclasses

from bevelcad.blank.cones import Cone
from bevelcad.faults import CannotLengthen, Fault, SlotCloses
from bevelcad.surfaces.surface import Surface
from bevelcad.teeth.flank import Flank
from bevelcad.teeth.soundness import check_member
from bevelcad.teeth.teeth import Teeth, cut_flanks

# Of the face width: the patches reach a little further than the back that trims them.
_MARGIN = 0.01


def _from_middle(surface: Surface, moved: float) -> Surface:
    return lambda lengthwise, up: surface(lengthwise + moved, up)


def lengthened(teeth: Teeth, cone: Cone, face: float) -> tuple[Flank, Flank]:
    """The right and left flank out to `face`, over 1. They are the same surfaces, cut further."""
    width = (face + _MARGIN) * cone.face_width
    middle = cone.inner_cone_distance + width / 2
    longer = dataclasses.replace(
        cone,
        face_width=width,
        mean_cone_distance=middle,
        mean_addendum=cone.addendum(middle),
        mean_dedendum=cone.dedendum(middle),
    )
    # A surface's parameters start from the middle of the face.
    moved = middle - cone.mean_cone_distance
    surfaces = {key: _from_middle(surface, moved) for key, surface in teeth.surfaces.items()}
    try:
        flanks = cut_flanks(teeth.plan, teeth.blank, longer, surfaces, teeth.edge_radius)
        longer_teeth = dataclasses.replace(teeth, flanks=flanks)
        check_member(longer_teeth, longer)
    except Fault as fault:
        fitting_factor = fault.fitting_factor if isinstance(fault, SlotCloses) else 0.0
        raise CannotLengthen(cone.name, width - cone.face_width, fitting_factor) from None
    return longer_teeth.sides_of(longer)
