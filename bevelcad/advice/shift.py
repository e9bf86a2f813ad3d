"""The profile shift that mends a fault, found by cutting the teeth again."""

from __future__ import annotations

from collections.abc import Callable

from bevelcad.blank.proportions import make_blank
from bevelcad.errors import SpecError
from bevelcad.faults import Fault
from bevelcad.planning import plan_teeth
from bevelcad.spec.parse import in_spec_units, parse_spec
from bevelcad.spec.schema import Spec
from bevelcad.teeth.soundness import check_teeth
from bevelcad.teeth.teeth import Teeth, cut_teeth

# In hundredths of a module.
_FIRST_STRIDE = 16


def _cut_with(spec: Spec, shift: float) -> Teeth | None:
    try:
        trial = parse_spec(in_spec_units(spec.given) | {"profile_shift": shift})
        blank = make_blank(trial)
        return cut_teeth(blank, plan_teeth(trial, blank))
    except (SpecError, Fault):
        return None


def shift_that_mends(
    spec: Spec, start: float, direction: int, is_mended: Callable[[Teeth], bool]
) -> float | None:
    """The shift nearest to `start`, in one direction, that gives sound and mended teeth."""
    faulty = round(100 * start)
    stride = _FIRST_STRIDE * direction
    best: Teeth | None = None
    # Stride out until the fault is gone or the teeth are, then halve the stride.
    while stride:
        found = _cut_with(spec, (faulty + stride) / 100)
        if found is not None and not is_mended(found):
            faulty += stride
        else:
            best = found or best
            stride = int(stride / 2)
    if best is None:
        return None
    try:
        check_teeth(best)
    except Fault:
        return None
    return best.blank.pinion.profile_shift


def shift_advice(shift: float | None, otherwise: str) -> str:
    if shift is None:
        return f"No profile shift avoids that; {otherwise}"
    return f"profile_shift = {shift:g} avoids that"
