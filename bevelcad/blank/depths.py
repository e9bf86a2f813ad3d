"""Addenda, dedenda and their taper, from a system of proportions or from a drawing's figures."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from bevelcad.blank.size import contradiction
from bevelcad.errors import SpecError
from bevelcad.spec.schema import KEYS, MEMBERS, SIZE_KEYS, Spec

Pair = tuple[float, float]
# A tilted root line may taper this much more than the standard one.
_STEEPEST_TILT = 1.3
# Figures from one drawing differ by no more than its rounding: two minutes, and this many modules.
_SAME_ANGLE = math.radians(2 / 60)
_SAME_LENGTH = 0.005


class Frame(NamedTuple):
    """What the depths are laid out on: the pitch cones, or for a hypoid pair the wheel's."""

    pitch_angles: Pair
    module: float
    normal_module: float
    inner: float
    mean: float
    outer: float
    # The sum of the dedendum angles that leaves slots of constant width.
    duplex_sum: float
    # A hypoid pinion has cones of its own; this gives its outside diameter.
    pinion_diameter: Callable[[Depths], float] | None = None


class Factors(NamedTuple):
    addendum: float
    dedendum: float
    # The pinion's.
    shift: float


class Depths(NamedTuple):
    """Each pair is (pinion, wheel); the lengths are at the mean point."""

    factors: Factors
    addenda: Pair
    dedenda: Pair
    addendum_angles: Pair
    dedendum_angles: Pair


def _pair(values: Any) -> Pair:
    return float(values[0]), float(values[1])


def _stated_in(spec: Spec, frame: Frame) -> Pair:
    """The module that the factors multiply, and the cone distance at which they hold."""
    if spec.proportions == "iso23509":
        return frame.normal_module, frame.mean
    if is_parallel_depth(spec):
        return frame.module * frame.inner / frame.outer, frame.inner
    return frame.module, frame.outer


def is_parallel_depth(spec: Spec) -> bool:
    """Such teeth are as deep all along as their small end's module makes them."""
    return bool(spec.inner_module) and spec.taper == "uniform" and spec.proportions != "iso23509"


def usual_factors(spec: Spec, angles: Pair) -> Factors:
    if spec.proportions != "gleason" and spec.kind != "hypoid":
        return Factors(1.0, 1.25, 0.0)
    is_spiral = spec.kind in ("spiral", "hypoid") or spec.form == "herringbone"
    addendum = 0.85 if is_spiral else 1.0
    # The shift of a pinion that runs with a rack.
    share = 0.39 if is_spiral else 0.46
    virtual = [
        math.cos(angle) / member.teeth for angle, member in zip(angles, spec.members, strict=True)
    ]
    # The long addendum goes to the member with fewer teeth, whichever the user calls the pinion.
    shift = math.copysign(
        share * (1 - max(min(virtual), 0.0) / max(virtual)), virtual[0] - virtual[1]
    )
    if spec.proportions != "gleason":
        return Factors(1.0, 1.25, shift)
    return Factors(addendum, addendum + 0.188, shift)


def _factors(spec: Spec, frame: Frame, addendum: float | None, shift: float | None) -> Factors:
    usual = usual_factors(spec, frame.pitch_angles)
    addendum = addendum or usual.addendum
    clearance = round(usual.dedendum - usual.addendum, 9)
    if spec.clearance:
        clearance = spec.clearance / _stated_in(spec, frame)[0]
    return Factors(
        addendum,
        spec.dedendum_factor or addendum + clearance,
        usual.shift if shift is None else shift,
    )


def _tapered(spec: Spec, frame: Frame, factors: Factors) -> Depths:
    unit, stated_at = _stated_in(spec, frame)
    shifts = np.array([factors.shift, -factors.shift])
    addenda = unit * (factors.addendum + shifts)
    dedenda = unit * (factors.dedendum - shifts)
    root_slopes = dedenda / stated_at
    # Unless the tips run to the apex, they run parallel to the mate's roots.
    tip_slopes = addenda / stated_at if spec.taper == "apex" else root_slopes[::-1]
    if not is_parallel_depth(spec):
        # Other tapers tilt these lines about mid-face, as the cutting machine does.
        addenda = addenda - (stated_at - frame.mean) * tip_slopes
        dedenda = root_slopes * frame.mean
    root_angles = np.arctan(root_slopes)
    if spec.taper not in ("apex", "standard"):
        tilted = min(frame.duplex_sum, _STEEPEST_TILT * root_angles.sum())
        total = {"uniform": 0.0, "duplex": frame.duplex_sum, "tilted-root": tilted}[spec.taper]
        root_angles = total * addenda[::-1] / addenda.sum()
    tip_angles = np.arctan(tip_slopes) if spec.taper == "apex" else root_angles[::-1]
    return Depths(factors, *map(_pair, (addenda, dedenda, tip_angles, root_angles)))


def given_angle(
    spec: Spec, name: str, pitch_angle: float, is_tip: bool
) -> tuple[str, float] | None:
    """The key that gives a member's addendum or dedendum angle, and that angle."""
    direct = f"{name}.{'addendum' if is_tip else 'dedendum'}_angle"
    of_cone = f"{name}.{'face' if is_tip else 'root'}_angle"
    found = {}
    if spec.value(direct) is not None:
        found[direct] = math.radians(spec.value(direct))
    if spec.value(of_cone) is not None:
        found[of_cone] = (1 if is_tip else -1) * (math.radians(spec.value(of_cone)) - pitch_angle)
        limits = KEYS[direct]
        if not limits.low <= math.degrees(found[of_cone]) <= limits.high:
            bounds = sorted(
                math.degrees(pitch_angle) + (1 if is_tip else -1) * x
                for x in (limits.low, limits.high)
            )
            raise SpecError(
                f"{spec.stated(of_cone)}: the pitch angle is {math.degrees(pitch_angle):.3f}. "
                f"Allowed: {max(bounds[0], 0):.1f} to {bounds[1]:.1f} degrees",
                of_cone,
            )
    if len(found) == 2 and abs(found[direct] - found[of_cone]) > _SAME_ANGLE:
        raise contradiction(
            spec, direct, of_cone, f"the pitch angle is {math.degrees(pitch_angle):.3f}. Remove one"
        )
    for key, angle in found.items():
        if spec.taper == "uniform" and abs(angle) > _SAME_ANGLE:
            raise contradiction(
                spec, key, "taper", "uniform teeth have tips and roots parallel to the pitch cone"
            )
    return next(iter(found.items()), None)


def _with_given_angles(spec: Spec, frame: Frame, depths: Depths) -> Depths:
    """Each given cone turns about the place where the depths are stated."""
    stated_at = _stated_in(spec, frame)[1]
    given = {
        (index, is_tip): None
        if frame.pinion_diameter and not index
        else given_angle(spec, name, frame.pitch_angles[index], is_tip)
        for index, name in enumerate(MEMBERS)
        for is_tip in (True, False)
    }
    heights = {True: list(depths.addenda), False: list(depths.dedenda)}
    angles = {True: list(depths.addendum_angles), False: list(depths.dedendum_angles)}
    for (index, is_tip), own in given.items():
        facing = given[1 - index, not is_tip]
        # The mate's cone keeps the clearance even, unless its own runs to the apex.
        follows = facing and (spec.taper != "apex" or "dendum" in facing[0])
        if source := own or (facing if follows else None):
            change = math.tan(angles[is_tip][index]) - math.tan(source[1])
            heights[is_tip][index] += (stated_at - frame.mean) * change
            angles[is_tip][index] = source[1]
    return Depths(depths.factors, *map(_pair, (*heights.values(), *angles.values())))


def _laid_out(spec: Spec, frame: Frame, addendum: float | None, shift: float | None) -> Depths:
    return _with_given_angles(
        spec, frame, _tapered(spec, frame, _factors(spec, frame, addendum, shift))
    )


def _outside_diameter(frame: Frame, depths: Depths, index: int) -> float:
    if frame.pinion_diameter and not index:
        return frame.pinion_diameter(depths)
    addendum = depths.addenda[index] + (frame.outer - frame.mean) * math.tan(
        depths.addendum_angles[index]
    )
    angle = frame.pitch_angles[index]
    return 2 * (frame.outer * math.sin(angle) + addendum * math.cos(angle))


def _to_diameters(spec: Spec, frame: Frame) -> Depths:
    """Solves for the shift, and then the addendum factor, that give the asked outside diameters."""
    asked = {
        index: member.outside_diameter
        for index, member in enumerate(spec.members)
        if member.outside_diameter
    }
    keys = [f"{MEMBERS[index]}.outside_diameter" for index in asked]
    start = _factors(spec, frame, spec.addendum_factor, spec.profile_shift)
    values = {"profile_shift": start.shift, "addendum_factor": start.addendum}
    # A crown wheel's diameter says nothing of its addendum.
    telling = [index for index in asked if abs(math.cos(frame.pitch_angles[index])) > 1e-6]
    free = [key for key in values if spec.value(key) is None][: len(telling)]

    def misses(**changes: float) -> np.ndarray:
        trial = values | changes
        depths = _laid_out(spec, frame, trial["addendum_factor"], trial["profile_shift"])
        return np.array(
            [_outside_diameter(frame, depths, index) - wanted for index, wanted in asked.items()]
        )

    for _ in range(4 if free else 0):
        now = misses()
        slopes = np.column_stack(
            [(misses(**{key: values[key] + 1e-4}) - now) / 1e-4 for key in free]
        )
        for key, step in zip(free, np.linalg.lstsq(slopes, -now, rcond=None)[0], strict=True):
            values[key] = float(np.clip(values[key] + step, KEYS[key].low, KEYS[key].high))
    left = misses()
    worst = int(np.abs(left).argmax())
    if abs(left[worst]) > 2 * _SAME_LENGTH * frame.module:
        fixed = [key for key in values if spec.value(key) is not None]
        others = [*fixed, *(key for key in SIZE_KEYS if spec.value(key))]
        nearest = spec.show(list(asked.values())[worst] + left[worst])
        raise contradiction(
            spec, keys[worst], others[0], f"the nearest that they allow is {nearest}"
        )
    return _laid_out(spec, frame, values["addendum_factor"], values["profile_shift"])


def make_depths(spec: Spec, frame: Frame) -> Depths:
    if spec.pinion.outside_diameter or spec.wheel.outside_diameter:
        depths = _to_diameters(spec, frame)
    else:
        depths = _laid_out(spec, frame, spec.addendum_factor, spec.profile_shift)
    unit = _stated_in(spec, frame)[0]
    clearance = unit * (depths.factors.dedendum - depths.factors.addendum)
    if spec.clearance and abs(clearance - spec.clearance) > _SAME_LENGTH * unit:
        raise contradiction(
            spec, "clearance", "dedendum_factor", f"that leaves {spec.show(clearance)}. Remove one"
        )
    return depths
