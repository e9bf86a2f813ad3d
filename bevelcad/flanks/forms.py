"""Which surface each of a pair's four flanks gets: its form, machine settings, designed contact and crowning."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable
from typing import NamedTuple

from bevelcad.blank.cones import LEFT, RIGHT, SENSES, Blank, Cone
from bevelcad.errors import SpecError
from bevelcad.flanks.back_cone import back_cone
from bevelcad.flanks.designed_contact import Correction, corrected_wheel, mate_of
from bevelcad.flanks.ease_off import crowned
from bevelcad.flanks.face_cutter import face_cutter
from bevelcad.flanks.machine import is_spread_blade, machine_flank, settings_for
from bevelcad.flanks.normal_vector import normal_line
from bevelcad.flanks.octoid import octoid
from bevelcad.flanks.solve import Unsolved
from bevelcad.flanks.spherical_involute import spherical_involute
from bevelcad.flanks.surface import Surface, mean_azimuth, placed
from bevelcad.spec.schema import Spec

# A flank is known by its member's name and its sense.
FlankKey = tuple[str, int]

_FORMS: dict[str, Callable[[Blank, Cone, int], Surface]] = {
    "spherical-involute": spherical_involute,
    "octoid": octoid,
    "back-cone": back_cone,
    # With nothing prescribed, the normal is the spherical involute's.
    "normal-vector": spherical_involute,
    "face-milled": face_cutter,
    "face-hobbed": face_cutter,
}


class Surfaces(NamedTuple):
    # Spread-blade settings fix the tooth thickness, so the blank may differ from the one asked for.
    blank: Blank
    by_flank: dict[FlankKey, Surface]
    corrections: dict[str, Correction]


def _from_machine(spec: Spec, blank: Blank) -> tuple[Blank, dict[FlankKey, Surface]]:
    surfaces, thickness = dict[FlankKey, Surface](), {}
    for cone in blank.cones:
        settings = {sense: found for sense in SENSES if (found := settings_for(spec, cone, sense))}
        surfaces |= {(cone.name, sense): machine_flank(found, cone, sense) for sense, found in settings.items()}
        try:
            azimuth = {sense: mean_azimuth(surfaces[cone.name, sense], cone) for sense in settings}
        except Unsolved:
            raise SpecError(
                f"{cone.name}.machine: these settings cut no flank at the blank's mean cone distance of "
                f"{spec.show(cone.mean_cone_distance)}. Check their units and signs, and that point_radius is no "
                "diameter",
                f"{cone.name}.machine",
                "no flank",
            ) from None
        if len(settings) == 2 and is_spread_blade(settings[RIGHT], settings[LEFT]):
            thickness[cone.name] = (azimuth[RIGHT] - azimuth[LEFT]) % cone.pitch
    return _with_thickness(spec, blank, thickness) if thickness else blank, surfaces


def _with_thickness(spec: Spec, blank: Blank, fixed: dict[str, float]) -> Blank:
    """A member that the machine leaves free takes the thickness that keeps the backlash."""
    for name in ("thickness_shift", "backlash")[: len(fixed)]:
        if name in spec.given:
            raise SpecError(f"{name} has no effect: spread-blade settings fix the tooth thickness. Remove it", name)
    change = {
        cone.name: (fixed[cone.name] - cone.thickness_angle) * cone.teeth for cone in blank.cones if cone.name in fixed
    }
    cones = {}
    for cone in blank.cones:
        step = change.setdefault(cone.name, -change.get(blank.mate(cone).name, 0.0))
        cones[cone.name] = dataclasses.replace(
            cone,
            thickness_angle=cone.thickness_angle + step / cone.teeth,
            thickness_shift=cone.thickness_shift + step / 4,
        )
    backlash = blank.backlash - sum(change.values()) * blank.module / 2
    if backlash < 0:
        raise SpecError(
            f"wheel.machine and pinion.machine cut teeth that are {spec.show(-backlash, math.ceil)} too thick to "
            "mesh; move the point radii of one cutter further apart",
            "wheel.machine",
        )
    return dataclasses.replace(blank, pinion=cones["pinion"], wheel=cones["wheel"], backlash=backlash)


def flank_surfaces(spec: Spec, blank: Blank) -> Surfaces:
    blank, own = _from_machine(spec, blank)
    if spec.has("normal_vector"):
        line = normal_line(spec, blank)
        own = {("pinion", sense): line.surface(blank.pressure_angle, sense) for sense in SENSES}
    surfaces, corrections = dict[FlankKey, Surface](), {}
    for side, sense in blank.sides.items():
        # A flank that is given outright leads, and its mate is the conjugate.
        leading = [cone for cone in blank.cones if (cone.name, sense) in own] or blank.cones
        pair = {
            c.name: placed(own.get((c.name, sense)) or _FORMS[spec.form](blank, c, sense), c, sense) for c in leading
        }
        if len(leading) == 1:
            mate = blank.mate(leading[0])
            pair[mate.name] = mate_of(pair[leading[0].name], leading[0], mate, sense)
        if spec.has("contact") and ("wheel", sense) not in own:
            pair["wheel"], corrections[side] = corrected_wheel(spec, blank, pair["pinion"], side)
        elif spec.has(f"contact.{side}") or spec.has("contact") and ("wheel", -sense) in own:
            raise SpecError("contact and wheel.machine both define the wheel's flanks; remove one", "contact")
        surfaces |= {(cone.name, sense): crowned(pair[cone.name], blank, cone, spec.crowning) for cone in blank.cones}
    return Surfaces(blank, surfaces, corrections)
