"""Every spec key, once: its type, range and meaning. Files, flags, tables and FreeCAD all derive
from this.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

MM_PER_INCH = 25.4
STRAIGHT_FORMS = ("spherical-involute", "octoid", "back-cone", "normal-vector")
CUTTER_FORMS = ("face-milled", "face-hobbed")
CURVED_FORMS = (*CUTTER_FORMS, "herringbone")
SIZE_KEYS = (
    "module",
    "diametral_pitch",
    "normal_module",
    "circular_pitch",
    "inner_module",
    "wheel.outer_pitch_diameter",
    "pinion.outer_pitch_diameter",
)
MEMBERS = ("pinion", "wheel")
_FAR = 100_000.0


@dataclass(frozen=True)
class Key:
    """`type` is one of length, module, angle, number, count, flag, choice, text, lengths, numbers,
    terms, points, fit, function.

    Limits of lengths are in mm. `forms` lists the tooth forms that use the key; empty means all.
    """

    type: str
    help: str
    low: float = -_FAR
    high: float = _FAR
    choices: tuple[str, ...] = ()
    forms: tuple[str, ...] = ()
    default: Any = None


def key(
    type: str,
    help: str,
    low: float = -_FAR,
    high: float = _FAR,
    *,
    default: Any = None,
    **more: Any,
) -> Any:
    return field(
        default=default, metadata={"key": Key(type, help, low, high, default=default, **more)}
    )


def size(help: str) -> Any:
    return key("length", help, 0.001)


def choice(
    help: str, *choices: str, default: str | None = None, forms: tuple[str, ...] = ()
) -> Any:
    return key("choice", help, choices=choices, default=default, forms=forms)


def section(kind: type, forms: tuple[str, ...] = ()) -> Any:
    return field(default_factory=kind, metadata={"section": kind, "forms": forms})


@dataclass(frozen=True)
class CutterSpec:
    radius: float | None = size(
        "Cutter radius; by default a usual size near the mean cone distance"
    )
    inner_radius: float | None = size(
        "Radius of the blades that cut convex flanks; smaller gives lengthwise crowning"
    )
    outer_radius: float | None = size(
        "Radius of the blades that cut concave flanks; larger gives lengthwise crowning"
    )
    blade_groups: int = key(
        "count", "Number of blade groups", 1, 30, default=5, forms=("face-hobbed",)
    )


@dataclass(frozen=True)
class CradleSpec:
    point_radius: float | None = size("Radius of the blade's tip")
    blade_angle: float | None = key("angle", "Angle of the blade's edge to the cutter axis", 1, 45)
    radial_setting: float | None = size("Distance from the cradle axis to the cutter axis")
    cradle_angle: float | None = key(
        "angle", "Angle of the cutter centre on the cradle; its sign is the hand", -180, 180
    )
    machine_root_angle: float | None = key(
        "angle", "Angle of the work axis to the plane of the blade tips", 0.5, 89.9
    )
    ratio_of_roll: float | None = key(
        "number", "Turns of the work for one turn of the cradle", 0.5, 100
    )
    blank_offset: float | None = key(
        "length", "Offset of the work axis from the cradle axis; default 0"
    )
    centre_to_back: float | None = key("length", "Shift of the work along its own axis; default 0")
    sliding_base: float | None = key("length", "Shift of the work along the cradle axis; default 0")
    modified_roll_c: float | None = key(
        "number", "C in: work angle = ratio of roll (c - C c^2 - D c^3)", -2, 2
    )
    modified_roll_d: float | None = key(
        "number", "D in: work angle = ratio of roll (c - C c^2 - D c^3)", -5, 5
    )


@dataclass(frozen=True)
class MachineSpec(CradleSpec):
    concave: CradleSpec = section(CradleSpec)
    convex: CradleSpec = section(CradleSpec)


@dataclass(frozen=True)
class MemberSpec:
    teeth: int = key("count", "Number of teeth", 5, 1000)
    outer_pitch_diameter: float | None = size("Pitch diameter at the heel, as the size of the pair")
    outside_diameter: float | None = size("Diameter of the tips at the heel; it sets the addendum")
    face_angle: float | None = key("angle", "Angle of the tip cone to the axis", 0.5, 179)
    root_angle: float | None = key("angle", "Angle of the root cone to the axis", 0, 179)
    addendum_angle: float | None = key("angle", "Angle of the tip cone to the pitch cone", -10, 30)
    dedendum_angle: float | None = key("angle", "Angle of the root cone to the pitch cone", -10, 30)
    bore: float | None = key(
        "length", "Bore diameter, or across the flats of a hex or square; 0 for none", 0
    )
    bore_shape: str = choice(
        "Section of the bore", "round", "hex", "square", "double-d", default="round"
    )
    bore_fit: str | None = key(
        "fit", "ISO 286 fit of the bore, for the drawing; also as bore = '20H7'"
    )
    hub_fit: str | None = key("fit", "ISO 286 fit of the hub, for the drawing")
    shaft_fit: str | None = key("fit", "ISO 286 fit of the shaft, for the drawing")
    mounting_distance: float | None = size("Distance from the pitch apex to the back face")
    hub_diameter: float | None = size("Diameter of a hub that ends at the back face")
    hub_length: float | None = size("Length of the hub")
    back: str = choice(
        "Shape of the body behind the teeth; flat is for printing",
        "cone",
        "flat",
        "spherical",
        default="cone",
    )
    back_radius: float | None = size("Radius of a spherical back, about the apex")
    web_thickness: float | None = size(
        "Relieves a large gear between hub and rim to this thickness"
    )
    front_hub_diameter: float | None = size("Diameter of a hub on the toothed side")
    front_hub_length: float | None = size("Length of that hub from the front face")
    front: str = choice("Shape of the body inside the toe", "flat", "recessed", default="flat")
    recess_depth: float | None = size("Axial depth of a recessed front, from the roots at the toe")
    chamfer: float | None = key(
        "length", "45 degree chamfer on the end of the hub or shaft, or else the back face", 0
    )
    bore_chamfer: float | None = key("length", "45 degree chamfer on both ends of the bore", 0)
    tooth_chamfer: float | None = key("length", "Chamfer on the tips' corners at toe and heel", 0)
    keyway: bool | None = key(
        "flag", "Cut a keyway: DIN 6885 in a mm spec, ANSI B17.1 in an inch spec"
    )
    keyway_width: float | None = size("Keyway width, in place of the standard's")
    keyway_depth: float | None = size("Keyway depth on its centre line, in place of the standard's")
    d_flat: float | None = size("Distance from a flat in the bore to the opposite wall")
    spline_teeth: int | None = key(
        "count", "Number of teeth of an involute spline in the bore", 6, 100
    )
    spline_module: float | None = key("module", "Module of that spline, mm", 0.1, 20)
    spline_pressure_angle: float = key(
        "angle", "Pressure angle of that spline", 20, 45, default=30.0
    )
    bore_outline: tuple[tuple[float, ...], ...] | None = key(
        "points", "Any other section of the bore, as its corners: [[x, y], ...]"
    )
    set_screw: float | None = size(
        "Diameter of a plain radial hole, through the hub if there is one"
    )
    set_screw_count: int = key("count", "Number of those holes", 1, 12, default=1)
    pin_diameter: float | None = size("Diameter of a hole for a pin, right through")
    set_screw_position: float | None = size(
        "Distance from the back face to the hole; by default mid-hub"
    )
    set_screw_angle: float | None = key(
        "angle", "Azimuth of the hole; 90 beside a keyway, else 0", -360, 360
    )
    bolt_circle: float | None = size("Diameter of the circle of bolt holes")
    bolt_count: int | None = key("count", "Number of bolt holes", 1, 200)
    bolt_diameter: float | None = size("Diameter of each bolt hole")
    bolt_depth: float | None = size(
        "Depth of blind bolt holes from the back face; by default they go through"
    )
    shaft_diameter: float | None = size("Diameter of a shaft in one piece with the gear")
    shaft_length: float | None = size("Length of that shaft from the back face")
    machine: MachineSpec = section(MachineSpec, forms=("face-milled",))

    @property
    def has_bore(self) -> bool:
        return bool(self.bore or self.spline_teeth or self.bore_outline)


@dataclass(frozen=True)
class CrowningSpec:
    lengthwise: float = key("length", "Gap that the pair gains at toe and heel", 0, default=0.0)
    profile: float = key(
        "length", "Gap that the pair gains at both ends of the working depth", 0, default=0.0
    )
    tip_relief: float = key(
        "length", "Depth removed at each tip, fading over a fifth of the depth", 0, default=0.0
    )
    member: str = choice(
        "Which member is modified; both share the crowning", "both", *MEMBERS, default="both"
    )


@dataclass(frozen=True)
class ContactSideSpec:
    path_angle: float | None = key(
        "angle", "Angle of the contact path to the pitch line; 45 if spiral, else 90", -90, 90
    )
    ellipse_length: float | None = size(
        "Full length of the contact ellipse; by default 0.3 face widths"
    )
    transmission_error: float | None = key(
        "number", "Lag of the wheel where teeth hand over, in arcseconds", 0, 3600
    )
    order: int | None = key("count", "Power of the error curve: 2 (default), 4 or 6", 2, 6)
    error_polynomial: tuple[float, ...] | None = key(
        "numbers",
        "The error curve itself, in radians: coefficients of the pinion angle's powers 2, 3, 4, "
        "...",
    )
    design_point: tuple[float, ...] | None = key(
        "lengths", "[towards the heel, towards the tip] from the middle of the wheel's flank"
    )


@dataclass(frozen=True)
class ContactSpec(ContactSideSpec):
    drive: ContactSideSpec = section(ContactSideSpec)
    coast: ContactSideSpec = section(ContactSideSpec)


@dataclass(frozen=True)
class NormalVectorSpec:
    beta: tuple[float, ...] | Callable[..., Any] | None = key(
        "numbers", "Direction angle a0 + a1 u + a2 roll + a3 u roll: degrees, per mm and per radian"
    )
    higher_order: tuple[tuple[float, ...], ...] | None = key(
        "terms", "Further terms of beta, each [power of u, power of roll, coefficient]"
    )
    length: Callable[..., Any] | None = key(
        "function", "Length of the normal in mm, as f(roll, axial)"
    )
    tilt: Callable[..., Any] | None = key(
        "function", "The normal's second angle, lambda, in degrees, as f(roll, axial)"
    )
    start_length: Callable[..., Any] | None = key(
        "function", "Length of the normal at zero roll, as f(axial)"
    )


@dataclass(frozen=True)
class DrawingSpec:
    part_number: str | None = key("text", "For the title block; by default the name")
    revision: str | None = key("text", "For the title block")
    author: str | None = key("text", "For the title block")
    material: str | None = key("text", "As the shop should read it, such as 16MnCr5, case-hardened")
    paper: str = choice("Size of the page", "a3", "a4", default="a3")
    projection: str | None = choice(
        "first-angle, or third-angle in an inch spec", "first-angle", "third-angle"
    )


@dataclass(frozen=True)
class Spec:
    """A checked spec. Values are in mm and degrees; None leaves a value to its default."""

    name: str = key("text", "Stem of the file names, and name of the STEP products", default="gear")
    kind: str = choice("Kind of pair", "straight", "miter", "zerol", "spiral", default="straight")
    form: str = choice(
        "Tooth form; spherical-involute or face-milled by default", *STRAIGHT_FORMS, *CURVED_FORMS
    )
    units: str = choice(
        "Unit of every length in the spec and the report but a module", "mm", "inch", default="mm"
    )
    module: float | None = key("module", "Outer transverse module, mm", 0.1, 100)
    diametral_pitch: float | None = key(
        "number", "Outer transverse diametral pitch, teeth per inch", 0.254, 254
    )
    normal_module: float | None = key("module", "Mean normal module, mm", 0.1, 100)
    circular_pitch: float | None = key("length", "Outer transverse circular pitch", 0.3, 320)
    inner_module: float | None = key(
        "module", "Transverse module at the toe, mm, as parallel-depth gears are sized", 0.1, 100
    )
    shaft_angle: float = key("angle", "Angle between the two axes", 5, 175, default=90.0)
    pressure_angle: float = key("angle", "Normal pressure angle", 10, 45, default=20.0)
    spiral_angle: float = key(
        "angle",
        "Mean spiral angle, or that of a herringbone's heel half; 35, or 0 for zerol",
        0,
        60,
        forms=CURVED_FORMS,
    )
    hand: str = choice(
        "The pinion's hand; the wheel takes the other",
        "left",
        "right",
        default="left",
        forms=CURVED_FORMS,
    )
    face_width: float | None = size(
        "Face width; by default the lesser of 0.3 cone distances and 10 modules"
    )
    backlash: float | None = key(
        "length", "Outer transverse backlash of the pair; by default 0.04 modules", 0
    )
    normal_backlash: float | None = key(
        "length", "Backlash along the flanks' normal at the heel", 0
    )
    clearance: float | None = size(
        "Gap between the tips and the mate's roots, where the depths are stated"
    )
    proportions: str = choice(
        "System of depths; gleason, or iso23509 if face-hobbed", "gleason", "standard", "iso23509"
    )
    addendum_factor: float | None = key("number", "Addendum over module, before the shift", 0.3, 2)
    dedendum_factor: float | None = key(
        "number", "Dedendum over module, before the shift", 0.3, 2.5
    )
    profile_shift: float | None = key(
        "number", "The pinion's profile shift; the wheel takes the opposite", -1, 1
    )
    thickness_shift: float | None = key(
        "number", "The pinion's thickness shift; the wheel takes the opposite", -0.5, 0.5
    )
    taper: str = choice(
        "How depth changes along the face", "apex", "standard", "duplex", "tilted-root", "uniform"
    )
    fillet_factor: float | None = key(
        "number", "Tool edge radius over module; the largest up to 0.3 that fits", 0, 0.6
    )
    accuracy_grade: int = key(
        "count", "ISO 17485 grade, for the drawing and the rating; lower is finer", 2, 11, default=8
    )
    origin: str = choice(
        "What lies at z = 0; print also turns the teeth up",
        "apex",
        "back-face",
        "print",
        default="apex",
    )
    tolerance: float = key(
        "length", "Greatest distance of a fitted face from the true one", 1e-5, 0.1, default=0.001
    )
    mesh_tolerance: float = key(
        "length", "Greatest chord error in STL and 3MF files", 5e-4, 5, default=0.01
    )
    pinion: MemberSpec = section(MemberSpec)
    wheel: MemberSpec = section(MemberSpec)
    cutter: CutterSpec = section(CutterSpec, forms=CUTTER_FORMS)
    crowning: CrowningSpec = section(CrowningSpec)
    contact: ContactSpec = section(ContactSpec)
    normal_vector: NormalVectorSpec = section(NormalVectorSpec, forms=("normal-vector",))
    drawing: DrawingSpec = section(DrawingSpec)
    # What the user set, by dotted key, with lengths in mm.
    given: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    @property
    def curved(self) -> bool:
        return self.form in CURVED_FORMS

    @property
    def members(self) -> tuple[MemberSpec, MemberSpec]:
        return self.pinion, self.wheel

    @property
    def unit(self) -> float:
        """Millimetres in one of the spec's units."""
        return MM_PER_INCH if self.units == "inch" else 1.0

    def value(self, key: str) -> Any:
        """By dotted key."""
        return reduce(getattr, key.split("."), self)

    def stated(self, key: str, value: Any = None) -> str:
        """`key = value` for a message, with the spec's own value by default."""
        value = self.value(key) if value is None else value
        if isinstance(value, str):
            return f'{key} = "{value}"'
        return f"{key} = {self.show(value) if KEYS[key].type == 'length' else format(value, 'g')}"

    def has(self, section: str) -> bool:
        return any(name.startswith(section + ".") for name in self.given)

    def show(self, millimetres: float, rounding: Callable[[float], float] = round) -> str:
        """A length for a message. Pass floor or ceil for a limit, so that the figure shown is
        itself allowed.
        """
        scale = 10_000 if self.units == "inch" else 1000
        number = rounding(millimetres / self.unit * scale) / scale
        return f"{number:.10g} {'in' if self.units == 'inch' else 'mm'}"


def _walk(kind: type, prefix: str, forms: tuple[str, ...]) -> Iterator[tuple[str, Key]]:
    for item in dataclasses.fields(kind):
        if "section" in item.metadata:
            yield from _walk(
                item.metadata["section"], f"{prefix}{item.name}.", item.metadata["forms"] or forms
            )
        elif "key" in item.metadata:
            yield (
                prefix + item.name,
                dataclasses.replace(
                    item.metadata["key"], forms=item.metadata["key"].forms or forms
                ),
            )


KEYS: dict[str, Key] = dict(_walk(Spec, "", ()))
# What a user may write: `both.bore` stands for `pinion.bore` and `wheel.bore`.
WRITTEN_KEYS = KEYS | {
    name.replace("pinion", "both", 1): definition
    for name, definition in KEYS.items()
    if name.startswith("pinion.") and name.count(".") == 1
}
