"""A shift and a depth in place of defaults that would give pointed teeth or closed slots."""

from __future__ import annotations

from bevelcad.advice.trials import Changes, Trials, for_sound_teeth, for_sound_tips
from bevelcad.blank.cones import Blank
from bevelcad.spec.schema import Spec

# Of the usual addendum.
_DEPTHS = (1.0, 0.9, 0.8, 0.7, 0.6, 0.5)


def sound_proportions(spec: Spec, blank: Blank) -> Changes | None:
    """Those with sound tips that fail the fewest checks, and of those the deepest."""
    if (
        spec.profile_shift is not None
        or spec.pinion.outside_diameter
        or spec.wheel.outside_diameter
    ):
        return None
    trials = Trials(spec)
    is_depth_free = not (spec.addendum_factor or spec.dedendum_factor)
    best: tuple[int, Changes] | None = None
    for share in _DEPTHS if is_depth_free else _DEPTHS[:1]:
        depth = {"addendum_factor": round(share * blank.addendum_factor, 2)} if share < 1 else {}
        changes = trials.with_shift(depth, for_sound_teeth) or trials.with_shift(
            depth, for_sound_tips
        )
        failing = trials.failing(changes) if changes else None
        if changes and failing is not None:
            # Too low a contact ratio is worse than any undercut.
            count = len(failing) + 2 * ("contact ratio" in failing)
            if best and count > best[0]:
                break
            if not best or count < best[0]:
                best = count, changes
            if not count:
                break
    return best[1] if best else None
