"""Design checks. A pair that fails one can still be made, so each is a warning with a remedy."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bevelcad.analysis.gauge import Gauge
from bevelcad.analysis.meshing import face_contact_ratio, profile_contact_ratio
from bevelcad.analysis.mounting import Mounting
from bevelcad.blank.cones import SENSES, Cone
from bevelcad.flanks.faults import flank_too_short
from bevelcad.flanks.flank import STATIONS
from bevelcad.flanks.machine import settings_for
from bevelcad.flanks.teeth import Teeth, shift_that_mends

_LEAST_RATIO = 1.2
# In local normal modules, and in modules.
_THIN_LAND, _INTERFERENCE, _OTHER_ROOT = 0.25, 0.001, 0.1


class Check(NamedTuple):
    name: str
    passed: bool
    message: str


def _shift_advice(shift: float | None, otherwise: str) -> str:
    return f"No profile shift avoids that; {otherwise}" if shift is None else f"profile_shift = {shift:g} avoids that"


def _undercut(teeth: Teeth, cone: Cone) -> tuple[bool, str]:
    if not teeth.is_undercut(cone):
        return True, f"the {cone.name} is not undercut"
    places = STATIONS[np.any([flank.undercut for flank in teeth.sides_of(cone)], axis=0)]
    shift = shift_that_mends(teeth, 1 if cone.name == "pinion" else -1, lambda trial: not trial.is_undercut(cone))
    return False, (
        f"the {cone.name} is undercut from {places[0]:.0%} to {places[-1]:.0%} of the face from the toe. "
        + _shift_advice(shift, "use more teeth, a greater pressure_angle or a smaller addendum_factor")
    )


def _top_land(teeth: Teeth, cone: Cone) -> tuple[bool, str]:
    distance = cone.distance_at(STATIONS)
    module = teeth.blank.module * distance / cone.outer_cone_distance * np.cos(teeth.blank.spiral_angle_at(distance))
    land = teeth.top_land(cone)
    worst = (land / module).argmin()
    found = f"{teeth.spec.show(land[worst])}, or {land[worst] / module[worst]:.2f} normal modules"
    if land[worst] >= _THIN_LAND * module[worst]:
        return True, f"the {cone.name}'s top land is {found}"
    sign = 1 if cone.name == "pinion" else -1
    return False, (
        f"the {cone.name}'s top land is thin at {STATIONS[worst]:.0%} of the face from the toe: {found}, where "
        f"{_THIN_LAND:g} is usual. {'Lower' if sign > 0 else 'Raise'} profile_shift, "
        f"{'raise' if sign > 0 else 'lower'} thickness_shift, or lower addendum_factor or pressure_angle"
    )


def tip_intrusion(teeth: Teeth, cone: Cone) -> float:
    """How deep the mate's tips sweep into this member's fillets while the flanks touch, in mm."""
    blank, depths = teeth.blank, [0.0]
    for sense in SENSES:
        gauge = Gauge(teeth, blank.mate(cone).name, sense, Mounting())
        tips = gauge.place(STATIONS[::8], np.ones(1))
        seen = gauge.seen(tips, np.linspace(*gauge.rolls_in_mesh(tips), 121))
        along = cone.along_at(seen.distance)
        low = (along >= 0) & (along <= 1) & (seen.height < gauge.target.start_height(along))
        if low.any():
            gap = sense * (seen.azimuth[low] - gauge.target.fillet_azimuth(along[low], seen.height[low]))
            play = blank.backlash / (blank.module * cone.teeth)
            depths.append(float(((play - gap) * cone.to_axial(seen.distance, seen.height)[0][low]).max()))
    return max(depths)


def _interference(teeth: Teeth, cone: Cone) -> tuple[bool, str]:
    depth, mate = tip_intrusion(teeth, cone), teeth.blank.mate(cone).name
    if depth <= _INTERFERENCE * teeth.blank.module:
        return True, f"the {mate}'s tips clear the {cone.name}'s fillets"
    return False, (
        f"the {mate}'s tips run {teeth.spec.show(depth)} into the {cone.name}'s fillets. Lower fillet_factor, "
        "raise dedendum_factor, or add crowning.tip_relief"
    )


def refuse_short_flanks(teeth: Teeth) -> None:
    """Unlike a large fillet, a flank that ends too soon is no choice of the user's, so a jam from it is an error."""
    blank = teeth.blank
    for cone in blank.cones:
        if any(flank.fillet.starts_early for flank in teeth.sides_of(cone)):
            depth = tip_intrusion(teeth, cone)
            # Each side has half the backlash, and the toe less than the heel.
            if depth > max(blank.backlash / 4, _INTERFERENCE * blank.module):
                raise flank_too_short(teeth.spec, cone, depth)


def _contact_ratio(teeth: Teeth) -> tuple[bool, str]:
    ratio = profile_contact_ratio(teeth) + face_contact_ratio(teeth)
    if ratio >= _LEAST_RATIO:
        return True, f"the total contact ratio is {ratio:.2f}"
    return False, (
        f"the total contact ratio is {ratio:.2f}, under {_LEAST_RATIO:g}. Use more teeth, a smaller pressure_angle, "
        "a greater addendum_factor, or spiral teeth"
    )


def _face_width(teeth: Teeth) -> tuple[bool, str]:
    cone, show = teeth.blank.pinion, teeth.spec.show
    widest = min(cone.outer_cone_distance / 3, 10 * teeth.blank.module)
    if cone.face_width <= widest * (1 + 1e-9):
        return True, f"the face is {cone.face_width / cone.outer_cone_distance:.2f} cone distances wide"
    return False, (
        f"face_width = {show(cone.face_width)} is over a third of the cone distance or 10 modules, so the toe is weak "
        f"and carries little. Use {show(widest, math.floor)} or less"
    )


def _machine_roots(teeth: Teeth, cone: Cone) -> Iterator[Check]:
    for sense in SENSES:
        if settings := settings_for(teeth.spec, cone, sense):
            ends = (cone.inner_cone_distance, cone.outer_cone_distance)
            apart = max(abs(settings.root_depth(cone, end) - cone.dedendum(end)) for end in ends)
            name, agrees = f"{cone.name} {cone.flank_name(sense)}", apart <= _OTHER_ROOT * teeth.blank.module
            found = f"the {name} blade tips cut a root up to {teeth.spec.show(apart)} from the blank's"
            remedy = ". The solid has the blank's; set dedendum_factor, profile_shift and taper to match"
            yield Check(f"{name} machine root", agrees, found if agrees else found + remedy)


def design_checks(teeth: Teeth) -> list[Check]:
    checks = [Check("contact ratio", *_contact_ratio(teeth)), Check("face width", *_face_width(teeth))]
    for cone in teeth.blank.cones:
        for name, check in (("undercut", _undercut), ("top land", _top_land), ("interference", _interference)):
            checks.append(Check(f"{cone.name} {name}", *check(teeth, cone)))
        checks += _machine_roots(teeth, cone)
    return checks


def design_notes(teeth: Teeth) -> list[str]:
    spec, cutter, notes = teeth.spec, teeth.blank.cutter, []
    if spec.form == "normal-vector" and not spec.has("normal_vector"):
        notes.append("no normal is prescribed, so the flank is the spherical involute. Set normal_vector.beta")
    crowned = spec.crowning.lengthwise or cutter and cutter.inner_radius != cutter.outer_radius
    if not (crowned or spec.has("contact") or spec.has("pinion.machine") and spec.has("wheel.machine")):
        notes.append(
            "this pair has no designed contact: its teeth bear from toe to heel, and on their edges as soon as the "
            "mounting is slightly off. Add a [contact] table or crowning.lengthwise"
        )
    return notes
