"""Design checks. A pair that fails one can still be made, so each is a warning with a remedy."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bevelcad.advice.shift import shift_advice, shift_that_mends
from bevelcad.analysis.interference import HARMLESS, tip_intrusion
from bevelcad.analysis.meshing import face_contact_ratio, profile_contact_ratio
from bevelcad.blank.cones import SENSES, Cone
from bevelcad.spec.schema import Spec
from bevelcad.teeth.flank import STATIONS
from bevelcad.teeth.teeth import Teeth

_LEAST_RATIO = 1.2
# In local normal modules: a thinner tip hardens right through, and chips.
_THIN_LAND = 0.25
# In modules: a machine's root further from the blank's is another design.
_OTHER_ROOT = 0.1


class Check(NamedTuple):
    name: str
    passed: bool
    message: str


def _undercut(spec: Spec, teeth: Teeth, cone: Cone) -> tuple[bool, str]:
    if not teeth.is_undercut(cone):
        return True, f"the {cone.name} is not undercut"
    places = STATIONS[np.any([flank.undercut for flank in teeth.sides_of(cone)], axis=0)]
    direction = 1 if cone.name == "pinion" else -1
    start = teeth.blank.pinion.profile_shift
    shift = shift_that_mends(spec, start, direction, lambda trial: not trial.is_undercut(cone))
    return False, (
        f"the {cone.name} is undercut from {places[0]:.0%} to {places[-1]:.0%} of the face from "
        "the toe. "
        + shift_advice(
            shift, "use more teeth, a greater pressure_angle or a smaller addendum_factor"
        )
    )


def _top_land(spec: Spec, teeth: Teeth, cone: Cone) -> tuple[bool, str]:
    distance = cone.distance_at(STATIONS)
    transverse_module = teeth.blank.module * distance / cone.outer_cone_distance
    module = transverse_module * np.cos(teeth.blank.spiral_angle_at(distance))
    land = teeth.top_land(cone)
    worst = (land / module).argmin()
    found = f"{spec.show(land[worst])}, or {land[worst] / module[worst]:.2f} normal modules"
    if land[worst] >= _THIN_LAND * module[worst]:
        return True, f"the {cone.name}'s top land is {found}"
    sign = 1 if cone.name == "pinion" else -1
    return False, (
        f"the {cone.name}'s top land is thin at {STATIONS[worst]:.0%} of the face from the toe: "
        f"{found}, where {_THIN_LAND:g} is usual. {'Lower' if sign > 0 else 'Raise'} "
        f"profile_shift, {'raise' if sign > 0 else 'lower'} thickness_shift, or lower "
        "addendum_factor or pressure_angle"
    )


def _interference(spec: Spec, teeth: Teeth, cone: Cone) -> tuple[bool, str]:
    depth = tip_intrusion(teeth, cone)
    mate = teeth.blank.mate(cone).name
    if depth <= HARMLESS * teeth.blank.module:
        return True, f"the {mate}'s tips clear the {cone.name}'s fillets"
    return False, (
        f"the {mate}'s tips run {spec.show(depth)} into the {cone.name}'s fillets. Lower "
        "fillet_factor, raise dedendum_factor, or add crowning.tip_relief"
    )


def _contact_ratio(teeth: Teeth) -> tuple[bool, str]:
    ratio = profile_contact_ratio(teeth) + face_contact_ratio(teeth)
    if ratio >= _LEAST_RATIO:
        return True, f"the total contact ratio is {ratio:.2f}"
    return False, (
        f"the total contact ratio is {ratio:.2f}, under {_LEAST_RATIO:g}. Use more teeth, a "
        "smaller pressure_angle, a greater addendum_factor, or spiral teeth"
    )


def _face_width(spec: Spec, teeth: Teeth) -> tuple[bool, str]:
    cone = teeth.blank.pinion
    show = spec.show
    widest = min(cone.outer_cone_distance / 3, 10 * teeth.blank.module)
    if cone.face_width <= widest * (1 + 1e-9):
        return (
            True,
            f"the face is {cone.face_width / cone.outer_cone_distance:.2f} cone distances wide",
        )
    return False, (
        f"face_width = {show(cone.face_width)} is over a third of the cone distance or 10 modules, "
        f"so the toe is weak and carries little. Use {show(widest, math.floor)} or less"
    )


def _machine_roots(spec: Spec, teeth: Teeth, cone: Cone) -> Iterator[Check]:
    for sense in SENSES:
        if settings := teeth.plan.machine.get((cone.name, sense)):
            ends = (cone.inner_cone_distance, cone.outer_cone_distance)
            apart = max(abs(settings.root_depth(cone, end) - cone.dedendum(end)) for end in ends)
            name = f"{cone.name} {cone.flank_name(sense)}"
            agrees = apart <= _OTHER_ROOT * teeth.blank.module
            found = f"the {name} blade tips cut a root up to {spec.show(apart)} from the blank's"
            remedy = (
                ". The solid has the blank's; set dedendum_factor, profile_shift and taper to match"
            )
            yield Check(f"{name} machine root", agrees, found if agrees else found + remedy)


def design_checks(spec: Spec, teeth: Teeth) -> list[Check]:
    checks = [
        Check("contact ratio", *_contact_ratio(teeth)),
        Check("face width", *_face_width(spec, teeth)),
    ]
    for cone in teeth.blank.cones:
        for name, check in (
            ("undercut", _undercut),
            ("top land", _top_land),
            ("interference", _interference),
        ):
            checks.append(Check(f"{cone.name} {name}", *check(spec, teeth, cone)))
        checks += _machine_roots(spec, teeth, cone)
    return checks


def design_notes(spec: Spec, teeth: Teeth) -> list[str]:
    cutter = teeth.blank.cutter
    notes = []
    if spec.form == "normal-vector" and not spec.has("normal_vector"):
        notes.append(
            "no normal is prescribed, so the flank is the spherical involute. Set "
            "normal_vector.beta"
        )
    crowned = spec.crowning.lengthwise or cutter and cutter.inner_radius != cutter.outer_radius
    both_by_machine = spec.has("pinion.machine") and spec.has("wheel.machine")
    if not (crowned or spec.has("contact") or both_by_machine):
        notes.append(
            "this pair has no designed contact: its teeth bear from toe to heel, and on their "
            "edges as soon as the mounting is slightly off. Add a [contact] table or "
            "crowning.lengthwise"
        )
    return notes
