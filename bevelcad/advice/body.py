"""A body whose features collide, refused with the dimension that would fit."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable

from bevelcad.blank.cones import Cone
from bevelcad.body.body import Body, make_body
from bevelcad.body.outline import Clash
from bevelcad.errors import SpecError
from bevelcad.spec.schema import KEYS, MemberSpec, Spec


def _nearest_fitting(
    value: float, trials: list[float], fits: Callable[[float], bool], whole: bool
) -> float | None:
    good = next(filter(fits, sorted(trials, key=lambda trial: abs(trial - value))), None)
    if good is not None and not whole:
        for _ in range(40):
            middle = (good + value) / 2
            good, value = (middle, value) if fits(middle) else (good, middle)
    return good


def _refusal(spec: Spec, cone: Cone, asked: MemberSpec, module: float, clash: Clash) -> SpecError:
    """Look for the nearest value that suits the whole body or, failing that, at least this
    dimension.
    """
    key = f"{cone.name}.{clash.key}"
    value = getattr(asked, clash.key)
    type = KEYS[key].type

    def clash_at(trial: float) -> str | None:
        try:
            make_body(spec, cone, dataclasses.replace(asked, **{clash.key: trial}), module)  # type: ignore[arg-type]
        except Clash as other:
            return other.key
        except SpecError:
            return clash.key
        return None

    lengths = [cone.outer_cone_distance * 1.015**power for power in range(-450, 100)]
    trials: list[float] = {"count": [*range(1, 201)], "angle": [*range(360)]}.get(type, lengths)
    start = value or 0.0
    found = _nearest_fitting(start, trials, lambda trial: clash_at(trial) is None, type != "length")
    if found is None:
        found = _nearest_fitting(
            start, trials, lambda trial: clash_at(trial) != clash.key, type != "length"
        )

    def show(number: float, rounding: Callable[[float], float] = round) -> str:
        return spec.show(number, rounding) if type == "length" else f"{number:g}"

    if found is None:
        remedy = "No value fits with the other dimensions; remove the feature, or use a larger gear"
    elif type == "angle":
        remedy = f"{found:g} fits"
    else:
        remedy = (
            f"Allowed: up to {show(found, math.floor)}"
            if found < start
            else f"Allowed: {show(found, math.ceil)} or more"
        )
    stated = "left to its default" if value is None else f"= {show(value)}"
    return SpecError(f"{key} {stated}: {clash}. {remedy}", key, "body")


def checked_body(spec: Spec, cone: Cone, module: float) -> Body:
    asked = getattr(spec, cone.name)
    try:
        return make_body(spec, cone, asked, module)
    except Clash as clash:
        raise _refusal(spec, cone, asked, module, clash) from None
