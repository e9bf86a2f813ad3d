"""From a spec to the blank: pitch angles, size, depths, taper and thickness."""

from __future__ import annotations

import math

from bevelcad.blank.chevron import Chevron
from bevelcad.blank.cones import LEFT, RIGHT, Blank, Cone
from bevelcad.blank.cutter_choice import make_cutter
from bevelcad.errors import SpecError
from bevelcad.spec.schema import CUTTER_FORMS, MEMBERS, MM_PER_INCH, Spec

Pair = tuple[float, float]
# A shaft angle typed to three decimals may still mean a flat crown wheel.
_CROWN_SLACK = math.radians(0.002)
_BACKLASH_PER_MODULE = 0.04
# In modules: with less, no tooth or no solid is left.
_LEAST_CLEARANCE = 0.01
_LEAST_DEPTH = 0.05
_LEAST_CORE = 0.1
_LEAST_FACE = 0.1
# The usual face is the lesser of these shares of the cone distance and of the module.
_FACE_PER_CONE_DISTANCE = 0.3
_FACE_PER_MODULE = 10.0
# A tilted root line may taper this much more than the standard one.
_STEEPEST_TILT = 1.3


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


def _module_and_face(spec: Spec, crown_teeth: float) -> Pair:
    """The outer transverse module and the face width, each of which may depend on the other."""
    face_per_module = min(_FACE_PER_CONE_DISTANCE / 2 * crown_teeth, _FACE_PER_MODULE)
    if spec.normal_module:
        mean_module = spec.normal_module / math.cos(math.radians(spec.spiral_angle))
        if spec.face_width:
            module = mean_module + spec.face_width / crown_teeth
        else:
            module = mean_module / (1 - face_per_module / crown_teeth)
    else:
        module = spec.module or MM_PER_INCH / (spec.diametral_pitch or math.nan)
    face = spec.face_width or face_per_module * module
    outer = module * crown_teeth / 2
    if face >= outer:
        raise SpecError(
            f"face_width = {spec.show(face)} reaches the apex: it must be less than the cone "
            f"distance of {spec.show(outer)}, and is usually at most "
            f"{spec.show(_FACE_PER_CONE_DISTANCE * outer, math.floor)}",
            "face_width",
            "face reaches the apex",
        )
    if face < _LEAST_FACE * module:
        raise SpecError(
            f"face_width = {spec.show(face)}: allowed: "
            f"{spec.show(_LEAST_FACE * module, math.ceil)} or "
            "more",
            "face_width",
        )
    return module, face


def _factors(spec: Spec, angles: Pair) -> tuple[float, float, float]:
    """Addendum factor, dedendum factor and the pinion's profile shift."""
    addendum = 1.0
    clearance = 0.25
    shift = 0.0
    if spec.proportions == "gleason":
        is_spiral = spec.kind == "spiral" or spec.form == "herringbone"
        addendum = 0.85 if is_spiral else 1.0
        clearance = 0.188
        # The shift of a pinion that runs with a rack.
        share = 0.39 if is_spiral else 0.46
        virtual = [
            math.cos(angle) / member.teeth
            for angle, member in zip(angles, spec.members, strict=True)
        ]
        # The long addendum goes to the member with fewer teeth, whichever the user calls the
        # pinion.
        shift = math.copysign(share * (1 - min(virtual) / max(virtual)), virtual[0] - virtual[1])
    addendum = spec.addendum_factor or addendum
    return (
        addendum,
        spec.dedendum_factor or addendum + clearance,
        shift if spec.profile_shift is None else spec.profile_shift,
    )


def _dedendum_angles(taper: str, natural: Pair, duplex_sum: float, addenda: Pair) -> Pair:
    """`natural` angles run to the apex, and a `duplex_sum` gives slots of constant width."""
    if taper in ("apex", "standard"):
        return natural
    total = {
        "uniform": 0.0,
        "duplex": duplex_sum,
        "tilted-root": min(duplex_sum, _STEEPEST_TILT * sum(natural)),
    }[taper]
    return total * addenda[1] / sum(addenda), total * addenda[0] / sum(addenda)


def _check_depths(spec: Spec, blank: Blank) -> None:
    for cone in blank.cones:
        for place, face in (("heel", 1), ("toe", 0)):
            distance = cone.distance_at(face)
            clearance = cone.dedendum(distance) - blank.mate(cone).addendum(distance)
            if clearance < _LEAST_CLEARANCE * blank.module * face:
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
    module, face = _module_and_face(spec, crown_teeth)
    outer = module * crown_teeth / 2
    mean = outer - face / 2
    alpha = math.radians(spec.pressure_angle)
    beta = math.radians(spec.spiral_angle)
    normal_module = module * mean / outer * math.cos(beta)
    has_cutter = spec.form in CUTTER_FORMS
    cutter = make_cutter(spec, crown_teeth, mean, normal_module, face) if has_cutter else None
    chevron = Chevron(mean, face, beta) if spec.form == "herringbone" else None
    backlash = _BACKLASH_PER_MODULE * module if spec.backlash is None else spec.backlash
    if backlash > module:
        raise SpecError(
            f"backlash = {spec.show(backlash)}: allowed: 0 to {spec.show(module, math.floor)}",
            "backlash",
        )

    addendum, dedendum, shift = _factors(spec, angles)
    is_iso = spec.proportions == "iso23509"
    unit = normal_module if is_iso else module
    stated_at = mean if is_iso else outer
    # Each member's (addendum, dedendum), where its system of proportions states them.
    stated = [(unit * (addendum + x), unit * (dedendum - x)) for x in (shift, -shift)]
    slopes = [depths[1] / stated_at for depths in stated]
    tip_slopes = (
        [depths[0] / stated_at for depths in stated] if spec.taper == "apex" else slopes[::-1]
    )
    # Other tapers tilt these lines about mid-face, as the cutting machine does.
    addenda = [
        depths[0] - (stated_at - mean) * slope
        for depths, slope in zip(stated, tip_slopes, strict=True)
    ]
    reach = 1 - mean * math.sin(beta) / cutter.radius if cutter else 1.0
    duplex_sum = math.pi / 2 * module * reach / (outer * math.tan(alpha) * math.cos(beta))
    natural = (math.atan(slopes[0]), math.atan(slopes[1]))
    root_angles = _dedendum_angles(spec.taper, natural, duplex_sum, (addenda[0], addenda[1]))

    def cone(index: int, sign: int) -> Cone:
        teeth = spec.members[index].teeth
        widening = sign * (spec.thickness_shift or 0.0)
        gain = 2 * (widening + sign * shift * math.tan(alpha))
        thickness = math.pi / 2 + gain - backlash / module / 2
        # Unless the tips run to the apex, they run parallel to the mate's roots.
        tip_angle = math.atan(tip_slopes[index]) if spec.taper == "apex" else root_angles[1 - index]
        return Cone(
            name=MEMBERS[index],
            teeth=teeth,
            pitch_angle=angles[index],
            mean_cone_distance=mean,
            face_width=face,
            mean_addendum=addenda[index],
            mean_dedendum=slopes[index] * mean,
            addendum_angle=tip_angle,
            dedendum_angle=root_angles[index],
            thickness_angle=2 * thickness / teeth,
            profile_shift=sign * shift,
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
        addendum_factor=addendum,
        dedendum_factor=dedendum,
        cutter=cutter,
        chevron=chevron,
    )
    _check_depths(spec, blank)
    return blank
