"""Curvature correction: the wheel as the pinion's envelope under a prescribed error, eased off about a path."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from bevelcad.blank.cones import Array, Blank, Cone
from bevelcad.errors import SpecError
from bevelcad.flanks.ease_off import eased
from bevelcad.flanks.envelope import conjugate, meshing, roll_angle
from bevelcad.flanks.surface import Surface, cartesian, locate, turned
from bevelcad.spec.schema import Spec

MARKING_THICKNESS = 0.00635
ARCSECONDS = 180 * 3600 / math.pi
# The default lag, in modules on the wheel's pitch circle.
_LAG = 0.001
_LEAST_CROSSING = 0.1


@dataclass(frozen=True)
class Correction:
    """What was done to one of the wheel's flanks. X and Y run from the flank's middle to heel and tip, in mm."""

    path_angle: float
    ellipse_length: float
    # Radians of the wheel, by powers of the pinion's angle from 0 up.
    error_coefficients: tuple[float, ...]
    curvature_along_contact_line: float
    curvature_across_path: float
    # On the flank, in degrees.
    path_to_contact_line_angle: float
    # Of 1, X, Y, X^2, Y^2 and XY.
    ease_off_coefficients: tuple[float, ...]


def mate_of(surface: Surface, cone: Cone, mate: Cone, sense: int, error: Polynomial | None = None) -> Surface:
    """The conjugate of a placed surface, itself placed."""
    turn = sense * (mate.thickness_angle + cone.thickness_angle * cone.teeth / mate.teeth) / 2
    return turned(conjugate(surface, meshing(cone, mate, error)), turn)


def _asked(spec: Spec, side: str, name: str, default: Any) -> Any:
    return spec.given.get(f"contact.{side}.{name}", spec.given.get(f"contact.{name}", default))


def _error_curve(spec: Spec, blank: Blank, side: str) -> Polynomial:
    own = {name for name in ("order", "transmission_error") if f"contact.{side}.{name}" in spec.given}
    if not own and (coefficients := _asked(spec, side, "error_polynomial", None)):
        return Polynomial([0.0, 0.0, *coefficients])
    order = _asked(spec, side, "order", 2)
    # A higher power falls off faster past the hand-over, and would leave no flank at the ends of the mesh.
    usual = 2 * _LAG / blank.wheel.teeth * ARCSECONDS / 3 ** (order - 2)
    lag = _asked(spec, side, "transmission_error", usual) / ARCSECONDS
    return Polynomial([0.0] * order + [-lag / (blank.pinion.pitch / 2) ** order])


def _design_point(spec: Spec, blank: Blank, side: str) -> tuple[float, float]:
    x, y = _asked(spec, side, "design_point", (0.0, 0.0))
    reach = blank.wheel.face_width / 2, blank.working_depth(blank.wheel.mean_cone_distance) / 2
    if abs(x) > reach[0] or abs(y) > reach[1]:
        raise SpecError(
            f"contact.design_point = [{spec.show(x)}, {spec.show(y)}] is off the {side} flank. Allowed: within "
            f"{spec.show(reach[0], math.floor)} and {spec.show(reach[1], math.floor)} of the middle",
            "contact.design_point",
        )
    return x, y


def corrected_wheel(spec: Spec, blank: Blank, pinion: Surface, side: str) -> tuple[Surface, Correction]:
    wheel, sense = blank.wheel, blank.sides[side]
    x0, y0 = _design_point(spec, blank, side)
    distance = wheel.mean_cone_distance + x0
    height = blank.mid_height(wheel, wheel.mean_cone_distance) + y0

    # The design point and a neighbour in each parameter give the contact line, along which the roll is constant.
    nominal = mate_of(pinion, blank.pinion, wheel, sense)
    probe = 1e-5 * blank.module * np.eye(3)[1:]
    lengthwise, up = np.array(locate(nominal, wheel, distance, height))[:, None] + probe
    roll = roll_angle(pinion(lengthwise, -up), meshing(blank.pinion, wheel))
    points = nominal(lengthwise, up)
    section, space = np.array(points.section(wheel)).T, cartesian(wheel, *points.section(wheel), points.azimuth)
    to_section, to_space = section[1:] - section[0], space[1:] - space[0]
    line = np.array([roll[0] - roll[2], roll[1] - roll[0]])
    line /= np.linalg.norm(line @ to_space)

    # A positive path angle leans against the contact lines, which slope opposite ways on the two sides.
    path_angle = _asked(spec, side, "path_angle", 45.0 if spec.spiral_angle >= 15 else 90.0)
    lean = sense * wheel.hand or 1
    a, b = lean * math.sin(math.radians(path_angle)), math.cos(math.radians(path_angle))
    path = np.array([b, -a]) @ np.linalg.inv(to_section) @ to_space
    crossing = abs(line @ to_section @ [a, b])
    if crossing < _LEAST_CROSSING:
        slope = -lean * math.degrees(math.atan(np.divide(*(line @ to_section)[::-1])))
        raise SpecError(
            f"contact.path_angle = {path_angle:g} runs along the {side} side's contact lines, at {slope + 0.0:.0f} "
            "degrees. Choose an angle at least 10 degrees from that",
            "contact.path_angle",
        )
    length = _asked(spec, side, "ellipse_length", 0.3 * wheel.face_width)
    along_line = 8 * MARKING_THICKNESS / length**2
    across_path = along_line / crossing**2

    def depth(x: Array, y: Array) -> Array:
        return across_path / 2 * (a * (x - distance) + b * (y - height)) ** 2

    curve = _error_curve(spec, blank, side)
    error = sense * curve(Polynomial([-sense * roll[0], sense]))
    c = -a * x0 - b * y0
    correction = Correction(
        path_angle=path_angle,
        ellipse_length=length,
        error_coefficients=tuple(map(float, curve.coef)),
        curvature_along_contact_line=along_line,
        curvature_across_path=float(across_path),
        path_to_contact_line_angle=math.degrees(math.acos(abs(line @ to_space @ path) / np.linalg.norm(path))),
        ease_off_coefficients=tuple(
            float(across_path / 2 * term) + 0.0 for term in (c * c, 2 * a * c, 2 * b * c, a * a, b * b, 2 * a * b)
        ),
    )
    return eased(mate_of(pinion, blank.pinion, wheel, sense, error), wheel, depth), correction
