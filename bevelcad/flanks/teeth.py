"""The finished teeth of a pair, refused with the cause where they cannot exist."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bevelcad.blank.cones import LEFT, RIGHT, SENSES, Array, Blank, Cone
from bevelcad.blank.proportions import make_blank
from bevelcad.errors import SpecError
from bevelcad.flanks.designed_contact import Correction
from bevelcad.flanks.ease_off import tip_relief
from bevelcad.flanks.faults import LEAST_LAND, check_flank, check_tooth, no_flank, slot_closes
from bevelcad.flanks.flank import STATIONS, Flank
from bevelcad.flanks.forms import FlankKey, Surfaces, flank_surfaces
from bevelcad.flanks.generate import NoFlank, generate
from bevelcad.flanks.solve import Unsolved
from bevelcad.flanks.surface import Surface
from bevelcad.spec.parse import in_spec_units, parse_spec
from bevelcad.spec.schema import Spec

# In modules.
_LARGEST_EDGE, _SMALLEST_EDGE, _USUAL_LAND = 0.3, 0.02, 0.03


@dataclass(frozen=True)
class Teeth:
    spec: Spec
    blank: Blank
    surfaces: dict[FlankKey, Surface]
    flanks: dict[FlankKey, Flank]
    corrections: dict[str, Correction]
    edge_radius: float

    def sides_of(self, cone: Cone) -> tuple[Flank, Flank]:
        return self.flanks[cone.name, RIGHT], self.flanks[cone.name, LEFT]

    def _normal_width(self, cone: Cone, angle: Array, radius: Array) -> Array:
        return angle * radius * np.cos(self.blank.spiral_angle_at(cone.distance_at(STATIONS)))

    def top_land(self, cone: Cone) -> Array:
        """Normal width at each of `STATIONS`."""
        right, left = (flank.section(STATIONS, 1.0)[1] for flank in self.sides_of(cone))
        return self._normal_width(cone, right - left, cone.tip(STATIONS)[0])

    def root_land(self, cone: Cone) -> Array:
        """Normal width between the fillets at each of `STATIONS`."""
        right, left = (flank.fillet.azimuth(STATIONS, 1.0) for flank in self.sides_of(cone))
        return self._normal_width(cone, cone.pitch + left - right, cone.root(STATIONS)[0])

    def slot_width(self, cone: Cone) -> Array:
        """The tool's point width: the root land with the corners that the rounded edges take off."""
        return self.root_land(cone) + self.edge_radius * corner_width(self.blank)

    def is_undercut(self, cone: Cone) -> bool:
        return any(flank.undercut.any() for flank in self.sides_of(cone))


def corner_width(blank: Blank) -> float:
    """Width that two edges of unit radius take from the tool's tip."""
    return 2 * math.tan(math.pi / 4 - blank.pressure_angle / 2)


def _largest_edge(blank: Blank) -> float:
    """An edge that fits the tool's tip, and whose fillet stays below the mate's tips."""
    distance, radius = blank.pinion.distance_at(STATIONS), _LARGEST_EDGE * blank.module
    for cone in blank.cones:
        space = (cone.pitch - cone.thickness_angle) * distance * math.sin(cone.pitch_angle)
        tip = space * np.cos(blank.spiral_angle_at(distance)) - 2 * cone.dedendum(distance) * math.tan(
            blank.pressure_angle
        )
        clearance = cone.dedendum(distance) - blank.mate(cone).addendum(distance)
        fitting = (tip.min() - _USUAL_LAND * blank.module) / corner_width(blank)
        radius = min(radius, fitting, clearance.min() / (1 - math.sin(blank.pressure_angle)))
    return max(math.floor(1000 * radius / blank.module + 1e-9) / 1000, _SMALLEST_EDGE) * blank.module


def _cut(spec: Spec, surfaces: Surfaces, edge_radius: float) -> Teeth:
    blank, flanks = surfaces.blank, {}
    precision = min(spec.tolerance / 50, 2e-6 * blank.module)
    for cone in blank.cones:
        for sense in SENSES:
            try:
                sheets = generate(surfaces.by_flank[cone.name, sense], blank, cone, edge_radius, precision)
            except NoFlank as error:
                raise no_flank(spec, cone, sense, error.place, error.along) from None
            flanks[cone.name, sense] = Flank(cone, sense, *sheets, tip_relief(cone, spec.crowning))
    return Teeth(spec, blank, surfaces.by_flank, flanks, surfaces.corrections, edge_radius)


def _cut_to_fit(spec: Spec) -> Teeth:
    """Teeth that may still be pointed."""
    blank = make_blank(spec)
    try:
        surfaces = flank_surfaces(spec, blank)
    except Unsolved:
        raise no_flank(spec, blank.wheel, RIGHT, "middle", 0.5) from None
    blank, asked = surfaces.blank, spec.fillet_factor
    radius = _largest_edge(blank) if asked is None else asked * blank.module
    for _ in range(4):
        teeth = _cut(spec, surfaces, radius)
        land = min(teeth.root_land(cone).min() for cone in blank.cones)
        if asked is not None or land >= LEAST_LAND * blank.module or radius <= _SMALLEST_EDGE * blank.module:
            break
        radius = max(radius - (_USUAL_LAND * blank.module - land) / corner_width(blank), _SMALLEST_EDGE * blank.module)
    return teeth


def _check(teeth: Teeth) -> None:
    for cone in teeth.blank.cones:
        land = teeth.root_land(cone)
        if land.min() < LEAST_LAND * teeth.blank.module:
            fitting = teeth.edge_radius - (2 * LEAST_LAND * teeth.blank.module - land.min()) / corner_width(teeth.blank)
            raise slot_closes(teeth.spec, cone, float(STATIONS[land.argmin()]), fitting / teeth.blank.module)
        for flank in teeth.sides_of(cone):
            check_flank(teeth.spec, flank, teeth.blank.module)
        check_tooth(teeth.spec, *teeth.sides_of(cone), teeth.blank.module)


def _pointed(teeth: Teeth) -> Cone | None:
    return next((c for c in teeth.blank.cones if teeth.top_land(c).min() < LEAST_LAND * teeth.blank.module), None)


def shift_that_mends(teeth: Teeth, direction: int, is_mended: Callable[[Teeth], bool]) -> float | None:
    """The nearest profile shift in one direction that gives sound teeth without the fault, found by cutting them."""

    def trial(hundredths: int) -> Teeth | None:
        try:
            return _cut_to_fit(parse_spec(in_spec_units(teeth.spec.given) | {"profile_shift": hundredths / 100}))
        except SpecError:
            return None

    faulty, step = round(100 * teeth.blank.pinion.profile_shift), 16 * direction
    best: Teeth | None = None
    # Stride out until the fault is gone or the teeth are, then halve the stride.
    while step:
        found = trial(faulty + step)
        if found is not None and not is_mended(found):
            faulty += step
        else:
            best, step = found or best, int(step / 2)
    if best is None or _pointed(best):
        return None
    try:
        _check(best)
    except SpecError:
        return None
    return best.blank.pinion.profile_shift


def cut_teeth(spec: Spec) -> Teeth:
    teeth = _cut_to_fit(spec)
    if cone := _pointed(teeth):
        least, land = 0.05 * teeth.blank.module, teeth.top_land(cone)
        shift = shift_that_mends(teeth, -1 if cone.name == "pinion" else 1, lambda t: t.top_land(cone).min() > least)
        remedy = "No profile shift avoids that; lower pressure_angle, addendum_factor, face_width or any crowning"
        raise SpecError(
            f"the {cone.name}'s teeth are pointed: with pressure_angle = {spec.pressure_angle:g} and profile_shift = "
            f"{teeth.blank.pinion.profile_shift + 0.0:.3g} the top land is {spec.show(land.min())} at "
            f"{STATIONS[land.argmin()]:.0%} of the face from the toe. "
            + (remedy if shift is None else f"profile_shift = {shift:g} avoids that"),
            "pressure_angle" if shift is None else "profile_shift",
            "pointed tooth",
        )
    _check(teeth)
    return teeth
