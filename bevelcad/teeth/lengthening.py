"""Teeth that run on past the heel, to end on a flat or a spherical back."""

from __future__ import annotations

import dataclasses

from bevelcad.blank.cones import Cone
from bevelcad.faults import CannotLengthen, Fault, SlotCloses
from bevelcad.teeth.flank import Flank
from bevelcad.teeth.soundness import check_member
from bevelcad.teeth.teeth import Teeth, cut_flanks

# Of the face width: the patches reach a little further than the back that trims them.
_MARGIN = 0.01


def lengthened(teeth: Teeth, cone: Cone, face: float) -> tuple[Flank, Flank]:
    """The right and left flank out to `face`, over 1. They are the same surfaces, cut further."""
    added = (face + _MARGIN - 1) * cone.face_width
    longer = dataclasses.replace(
        cone, face_width=cone.face_width + added, face_shift=cone.face_shift + added / 2
    )
    try:
        flanks = cut_flanks(
            teeth.plan, teeth.blank, longer, teeth.surfaces, teeth.edge_radii[cone.name]
        )
        longer_teeth = dataclasses.replace(teeth, flanks=flanks)
        check_member(longer_teeth, longer)
    except Fault as fault:
        fitting_factor = fault.fitting_factor if isinstance(fault, SlotCloses) else 0.0
        raise CannotLengthen(cone.name, added, fitting_factor) from None
    return longer_teeth.sides_of(longer)
