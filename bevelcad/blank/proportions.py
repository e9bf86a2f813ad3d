"""From a spec to the blank: pitch angles, size, depths, taper and thickness."""

from __future__ import annotations

import math
import re

from bevelcad.blank.chevron import Chevron
from bevelcad.blank.cones import LEFT, RIGHT, Blank, Cone
from bevelcad.blank.cutter import Cutter
from bevelcad.blank.cutter_choice import make_cutter
from bevelcad.blank.depths import Frame, make_depths
from bevelcad.blank.size import contradiction, module_and_face
from bevelcad.errors import SpecError
from bevelcad.spec.schema import CUTTER_FORMS, MEMBERS, Spec

Pair = tuple[float, float]
# A shaft angle typed to three decimals may still mean a flat crown wheel.
_CROWN_SLACK = math.radians(0.002)
_BACKLASH_PER_MODULE = 0.04
# In modules: with less, no tooth or no solid is left.
_LEAST_CLEARANCE = 0.01
_LEAST_DEPTH = 0.05
_LEAST_CORE = 0.1
_CONE_KEYS = re.compile(r"^clearance|^\w+\.((face|root|addendum|dedendum)_angle|outside_diameter)")


def _pitch_angles(spec: Spec) -> Pair:
    """Solves sin(pinion's) / sin(wheel's) = z1 / z2, with the shaft angle as their sum."""
    z1 = spec.pinion.teeth
    z2 = spec.wheel.teeth
    shaft = math.radians(spec.shaft_angle)
    pinion = math.atan2(math.sin(shaft), z2 / z1 + math.cos(shaft))
    larger = max(pinion, shaft - pinion)
    if larger > math.pi / 2 + _CROWN_SLACK:
        at_crown_wheel = math.degrees(math.acos(-min(z1, z2) / max(z1, z2)))
        limit = math.floor(1000 * at_crown_wheel + 1e-6) / 1000
        raise SpecError(
            f"shaft_angle = {spec.shaft_angle:g} makes the {MEMBERS[z2 > z1]} an internal gear "
            f"(pitch angle {math.degrees(larger):.2f}), which is not supported. Allowed with "
            f"{z1}/{z2} teeth: up to {limit:.10g}",
            "shaft_angle",
            "internal gear",
        )
    if larger > math.pi / 2 - _CROWN_SLACK:
        smaller = math.asin(min(z1, z2) / max(z1, z2))
        return (smaller, math.pi / 2) if z1 < z2 else (math.pi / 2, smaller)
    return pinion, shaft - pinion


def backlash_of(spec: Spec, module: float, outer_spiral_angle: float) -> float:
    """The outer transverse one."""
    lean = math.cos(math.radians(spec.pressure_angle)) * math.cos(outer_spiral_angle)
    key = "backlash"
    backlash = _BACKLASH_PER_MODULE * module if spec.backlash is None else spec.backlash
    if spec.normal_backlash is not None and spec.backlash is None:
        key = "normal_backlash"
        backlash = spec.normal_backlash / lean
    elif spec.normal_backlash is not None and abs(backlash * lean - spec.normal_backlash) > 0.002:
        reason = f"the first makes the second {spec.show(backlash * lean)}. Remove one"
        raise contradiction(spec, "backlash", "normal_backlash", reason)
    if backlash > module:
        most = module if key == "backlash" else module * lean
        raise SpecError(f"{spec.stated(key)}: allowed: 0 to {spec.show(most, math.floor)}", key)
    return backlash


def duplex_sum(
    spec: Spec, normal_module: float, mean: float, spiral_angle: float, cutter: Cutter | None
) -> float:
    """The sum of the dedendum angles that leaves slots of constant width."""
    reach = 1 - mean * math.sin(spiral_angle) / cutter.radius if cutter else 1.0
    slope = math.tan(math.radians(spec.pressure_angle)) * math.cos(spiral_angle) ** 2
    return math.pi / 2 * normal_module * reach / (mean * slope)


def _check_depths(spec: Spec, blank: Blank) -> None:
    for cone in blank.cones:
        for place, face in (("heel", 1), ("toe", 0)):
            distance = cone.distance_at(face)
            clearance = cone.dedendum(distance) - blank.mate(cone).addendum(distance)
            if clearance < _LEAST_CLEARANCE * blank.module * face:
                for key in filter(_CONE_KEYS.search, spec.given):
                    raise SpecError(
                        f"{spec.stated(key)}: at the {place} the {blank.mate(cone).name}'s tips "
                        f"reach the {cone.name}'s roots. Check the angles and diameters of both, "
                        "or raise the clearance",
                        key,
                        "no clearance",
                    )
                raise SpecError(
                    f"dedendum_factor = {blank.dedendum_factor:g} leaves no clearance under the "
                    f"mate's tips: it must exceed addendum_factor = {blank.addendum_factor:g}, "
                    "usually by 0.2",
                    "dedendum_factor",
                    "no clearance",
                )
            has_depth = blank.working_depth(distance) >= _LEAST_DEPTH * blank.module
            has_core = cone.root(face)[0] >= _LEAST_CORE * blank.module
            if not (has_depth and has_core):
                raise SpecError(
                    f"face_width = {spec.show(cone.face_width)} with taper = {spec.taper!r}: at "
                    f"the {place} the {cone.name} has no tooth depth or no core left. Use a "
                    "narrower face, another taper or more teeth",
                    "face_width",
                    "face reaches the apex",
                )
        if cone.mean_addendum <= 0:
            raise SpecError(
                f"profile_shift = {blank.pinion.profile_shift:g} leaves the {cone.name} no "
                "addendum at mid-face; keep it well within plus or minus addendum_factor = "
                f"{blank.addendum_factor:g}",
                "profile_shift",
                "no addendum",
            )


def make_blank(spec: Spec) -> Blank:
    angles = _pitch_angles(spec)
    crown_teeth = spec.pinion.teeth / math.sin(angles[0])
    module, face = module_and_face(spec, crown_teeth)
    outer = module * crown_teeth / 2
    mean = outer - face / 2
    alpha = math.radians(spec.pressure_angle)
    beta = math.radians(spec.spiral_angle)
    normal_module = module * mean / outer * math.cos(beta)
    has_cutter = spec.form in CUTTER_FORMS
    cutter = make_cutter(spec, crown_teeth, mean, normal_module, face) if has_cutter else None
    backlash = backlash_of(spec, module, cutter.spiral_angle_at(outer) if cutter else beta)
    duplex = duplex_sum(spec, normal_module, mean, beta, cutter)
    depths = make_depths(
        spec, Frame(angles, module, normal_module, outer - face, mean, outer, duplex)
    )

    def cone(index: int, sign: int) -> Cone:
        teeth = spec.members[index].teeth
        shift = sign * depths.factors.shift
        widening = sign * (spec.thickness_shift or 0.0)
        thickness = math.pi / 2 + 2 * (widening + shift * math.tan(alpha)) - backlash / module / 2
        return Cone(
            name=MEMBERS[index],
            teeth=teeth,
            pitch_angle=angles[index],
            mean_cone_distance=mean,
            face_width=face,
            mean_addendum=depths.addenda[index],
            mean_dedendum=depths.dedenda[index],
            addendum_angle=depths.addendum_angles[index],
            dedendum_angle=depths.dedendum_angles[index],
            thickness_angle=2 * thickness / teeth,
            profile_shift=shift,
            thickness_shift=widening,
            hand=sign * (LEFT if spec.hand == "left" else RIGHT) if spec.curved else 0,
        )

    blank = Blank(
        pinion=cone(0, 1),
        wheel=cone(1, -1),
        module=module,
        normal_module=normal_module,
        pressure_angle=alpha,
        spiral_angle=beta,
        backlash=backlash,
        addendum_factor=depths.factors.addendum,
        dedendum_factor=depths.factors.dedendum,
        cutter=cutter,
        chevron=Chevron(mean, face, beta) if spec.form == "herringbone" else None,
    )
    _check_depths(spec, blank)
    return blank
