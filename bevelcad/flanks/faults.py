"""Faults of a generated tooth that leave no solid, each with its place and remedy."""

from __future__ import annotations

import math

import numpy as np

from bevelcad.blank.cones import Array, Cone
from bevelcad.errors import SpecError
from bevelcad.flanks.flank import STATIONS, Flank
from bevelcad.spec.schema import Spec

# In modules: a narrower land would be a sliver that CAD systems drop.
LEAST_LAND = 0.01
_SHARES = np.linspace(0.0, 1.0, 25)


def _where(along: float) -> str:
    return f"{along:.0%} of the face from the toe"


def _blame(spec: Spec, cone: Cone) -> tuple[str, str]:
    """The key most likely to have spoilt a flank, and what to do about it."""
    plain = "use more teeth, a greater pressure_angle, or a smaller face_width"
    if spec.curved:
        plain += " or spiral_angle, or a larger cutter.radius"
    if spec.has("contact") and cone.name == "wheel":
        return (
            "contact",
            f"Ask [contact] for a smaller transmission_error or order, or a longer ellipse_length; or {plain}",
        )
    for table in (f"{cone.name}.machine", "pinion.machine", "wheel.machine", "normal_vector", "crowning"):
        if spec.has(table):
            return table, f"Check the values in [{table}]; or {plain}"
    return f"{cone.name}.teeth", f"With {cone.name}.teeth = {cone.teeth} the tooth is too deep for its cone: {plain}"


def _fault(spec: Spec, cone: Cone, what: str, along: float, cause: str) -> SpecError:
    key, remedy = _blame(spec, cone)
    return SpecError(f"the {cone.name}'s {what}, at {_where(along)}. {remedy}", key, cause)


def no_flank(spec: Spec, cone: Cone, sense: int, place: str, along: float) -> SpecError:
    return _fault(
        spec, cone, f"{cone.flank_name(sense)} flank cannot be generated out to its {place}", along, "no flank"
    )


def flank_too_short(spec: Spec, cone: Cone, depth: float) -> SpecError:
    key, remedy = _blame(spec, cone)
    what = f"the {cone.name}'s flank ends too far above its root, so the mate's tips would run {spec.show(depth)}"
    return SpecError(f"{what} into the fillet. {remedy}", key, "flank too short")


def slot_closes(spec: Spec, cone: Cone, along: float, fitting_factor: float) -> SpecError:
    if spec.fillet_factor and fitting_factor > 0.01:
        return SpecError(
            f"fillet_factor = {spec.fillet_factor:g}: the {cone.name}'s fillets overlap at {_where(along)}. "
            f"Allowed: 0 to {math.floor(fitting_factor * 100) / 100:g}",
            "fillet_factor",
            "fillets overlap",
        )
    return SpecError(
        f"the {cone.name}'s tooth spaces close above the root at {_where(along)}, so the tool would be pointed "
        f"(pressure_angle = {spec.pressure_angle:g}, taper = {spec.taper!r}). Lower pressure_angle, dedendum_factor, "
        "face_width or the size of thickness_shift",
        "pressure_angle",
        "slot closes",
    )


def _profiles(flank: Flank) -> tuple[Array, Array]:
    """Heights and azimuths from root to tip at each station, with the junction twice."""
    along, (on_flank, on_fillet) = STATIONS[:, None], (start[:, None] for start in flank.station_junctions)
    down = on_fillet + (1 - on_fillet) * _SHARES[::-1]
    height, azimuth = flank.section(along, on_flank + (1 - on_flank) * _SHARES)
    return np.hstack([flank.fillet.height(along, down), height]), np.hstack(
        [flank.fillet.azimuth(along, down), azimuth]
    )


def check_flank(spec: Spec, flank: Flank, module: float) -> None:
    cone, (height, azimuth), middle = flank.cone, _profiles(flank), len(_SHARES)
    step = np.abs(azimuth[:, middle] - azimuth[:, middle - 1]) * cone.root(STATIONS)[0]
    for faulty, what, cause in (
        (
            height[:, -1] - height[:, middle] < 0.02 * module,
            "flank is wholly cut away by its fillet",
            "undercut too deep",
        ),
        (
            height[:, middle] - height[:, 0] < 0.005 * module,
            "fillet shrinks to nothing (raise fillet_factor)",
            "no fillet",
        ),
        (np.diff(height).min(axis=1) < -1e-4 * module, "flank folds over", "flank folds over"),
        (step > spec.tolerance / 4, "flank folds over beside the fillet", "flank folds over"),
    ):
        if faulty.any():
            raise _fault(spec, cone, f"{flank.name} {what}", float(STATIONS[faulty.argmax()]), cause)


def check_tooth(spec: Spec, right: Flank, left: Flank, module: float) -> None:
    """At every height, both the tooth and the space must have some width."""
    cone = right.cone
    for along, height, ahead, other, behind in zip(STATIONS, *_profiles(right), *_profiles(left), strict=True):
        thickness = ahead - np.interp(height, other, behind)
        least = LEAST_LAND * module / 2 / cone.to_axial(cone.distance_at(along), height)[0]
        if np.any(thickness < least):
            raise _fault(spec, cone, "undercut cuts through the tooth", along, "undercut too deep")
        if np.any(thickness > cone.pitch):
            raise slot_closes(spec, cone, along, 0.0)
