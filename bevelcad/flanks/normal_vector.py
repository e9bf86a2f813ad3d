"""A pinion flank designed by its normal line.

From the pitch cone's point at azimuth `roll`, the flank lies a length l along the normal. With R the cone distance,

    dl/droll = R sin(pitch angle) cos(beta)        dl/dR = sin(beta) sin(tilt - pitch angle)

so whichever of l, beta and tilt is prescribed, l is found first and the normal follows from its slopes.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from bevelcad.blank.cones import Array, Blank, Cone
from bevelcad.errors import SpecError
from bevelcad.flanks.envelope import envelope, meshing
from bevelcad.flanks.series import Series, basis, nodes
from bevelcad.flanks.surface import Points, Surface, in_section
from bevelcad.spec.schema import NormalVectorSpec, Spec

_NODES = (28, 14)
_TILT_TERMS = (16, 7)
_TILT_PRECISION = 1e-5


@dataclass(frozen=True)
class _Domain:
    """Rolls from -reach to reach, and cone distances from near to far, as the unit square."""

    cone: Cone
    reach: float
    near: float
    far: float

    def grid(self) -> tuple[Array, Array]:
        roll = self.reach * (2 * nodes(_NODES[0])[:, None] - 1)
        distance = self.near + (self.far - self.near) * nodes(_NODES[1])
        return roll + 0 * distance, distance + 0 * roll

    def square(self, roll: Any, distance: Any) -> tuple[Array, Array]:
        return (roll / self.reach + 1) / 2, (distance - self.near) / (self.far - self.near)


@dataclass(frozen=True)
class NormalLine:
    domain: _Domain
    length: Series

    @cached_property
    def _slopes(self) -> tuple[Series, Series]:
        return self.length.slope(0), self.length.slope(1)

    def points(self, roll: Array, distance: Array, sense: int) -> Points:
        domain, cone = self.domain, self.domain.cone
        at = domain.square(roll, distance)
        cos_beta = self._slopes[0](*at) / (2 * domain.reach * distance * math.sin(cone.pitch_angle))
        rise = self._slopes[1](*at) / (domain.far - domain.near)
        with np.errstate(invalid="ignore"):
            up = np.where(np.abs(roll) <= domain.reach, np.sqrt(1 - cos_beta**2 - rise**2), np.nan)
        normal = in_section(cone, -rise, sense * cos_beta, up)
        return Points(
            in_section(cone, distance + 0 * roll, 0.0, 0.0) + self.length(*at) * normal, normal, -sense * roll
        )

    def surface(self, pressure_angle: float, sense: int) -> Surface:
        cone = self.domain.cone
        climb = math.sin(cone.pitch_angle) * math.sin(2 * pressure_angle) / 2

        def result(lengthwise: Array, up: Array) -> Points:
            distance = cone.mean_cone_distance + lengthwise
            return self.points(up / (distance * climb), distance, sense)

        return result


def _sampled(name: str, function: Callable[..., Any], *arguments: Array) -> Array:
    """The user's function need not take arrays, and may have no value far from the tooth."""

    def value(*at: float) -> float:
        try:
            return float(function(*at))
        except (ValueError, ArithmeticError):
            return math.nan
        except TypeError as error:
            raise SpecError(f"normal_vector.{name} cannot be called as documented: {error}", "normal_vector") from error

    with np.errstate(all="ignore"):
        return np.vectorize(value)(*arguments)


def _length_from_beta(beta: Array, domain: _Domain) -> Array:
    """Without the starting length."""
    roll, distance = domain.grid()
    rate = Series.through(distance * math.sin(domain.cone.pitch_angle) * np.cos(beta))
    total = Series(chebyshev.chebint(rate.coefficients, scl=domain.reach, axis=0))
    return total(*domain.square(roll, distance))


def _length_from_tilt(tilt: Array, start: Array, domain: _Domain, pressure_angle: float) -> Array:
    """Least squares on the differential equation, with l = start + roll R g.

    Where the tilt equals the pitch angle at zero roll, the equation leaves a family of flanks. A faint preference
    for a g that does not depend on R picks the one nearest to a cone through the apex.
    """
    from scipy.optimize import least_squares

    roll, distance = (values.reshape(-1, 1) for values in domain.grid())
    u, v = domain.square(roll[:, 0], distance[:, 0])
    sin_pitch, lean = math.sin(domain.cone.pitch_angle), np.sin(tilt - domain.cone.pitch_angle).ravel()

    def terms(du: int, dv: int) -> Array:
        parts = [
            basis(x, count - order) @ chebyshev.chebder(np.eye(count), order, scl=2)
            for x, count, order in zip((u, v), _TILT_TERMS, (du, dv), strict=True)
        ]
        return (parts[0][:, :, None] * parts[1][:, None, :]).reshape(len(u), -1)

    g, g_distance = terms(0, 0), distance * terms(0, 1) / (domain.far - domain.near)
    cos_beta, rise = (g + roll * terms(1, 0) / (2 * domain.reach)) / sin_pitch, roll * (g + g_distance)
    start_rise = Series.through(start).slope(1)(u, v) / (domain.far - domain.near)

    def sin_beta(c: Array) -> Array:
        return np.sqrt(np.maximum(1 - (cos_beta @ c) ** 2, 1e-6))

    def residuals(c: Array) -> Array:
        return np.concatenate([start_rise + rise @ c - lean * sin_beta(c), 1e-6 * g_distance @ c])

    def jacobian(c: Array) -> Array:
        return np.vstack([rise + (lean * (cos_beta @ c) / sin_beta(c))[:, None] * cos_beta, 1e-6 * g_distance])

    first = np.eye(g.shape[1])[0] * sin_pitch * math.cos(pressure_angle)
    best = least_squares(residuals, first, jacobian, method="lm", xtol=1e-14, ftol=1e-14, gtol=1e-14, max_nfev=60).x
    solved = np.abs(residuals(best)[: len(u)]) < _TILT_PRECISION
    return np.where(solved, (roll * distance * g) @ best, np.nan).reshape(tilt.shape)


def _polynomial(design: NormalVectorSpec, default: float, roll: Array, offset: Array) -> Array:
    first = design.beta if isinstance(design.beta, tuple) else (default,)
    terms = [(i, j, c) for (i, j), c in zip([(0, 0), (1, 0), (0, 1), (1, 1)], first, strict=False)]
    return np.sum([c * offset**i * roll**j for i, j, c in [*terms, *(design.higher_order or ())]], axis=0)


def _lengths(spec: Spec, domain: _Domain) -> Array:
    design, (roll, distance) = spec.normal_vector, domain.grid()
    cos_pitch = math.cos(domain.cone.pitch_angle)
    axial = distance * cos_pitch
    if design.length:
        return _sampled("length", design.length, roll, axial)
    start = _sampled("start_length", design.start_length, axial) if design.start_length else 0 * axial
    if design.tilt:
        tilt = np.radians(_sampled("tilt", design.tilt, roll, axial))
        if not np.isfinite(tilt + start).all():
            return tilt + start
        return start + _length_from_tilt(tilt, start, domain, math.radians(spec.pressure_angle))
    if callable(design.beta):
        beta = _sampled("beta", design.beta, roll, axial)
    else:
        beta = _polynomial(design, spec.pressure_angle, roll, axial - domain.cone.mean_cone_distance * cos_pitch)
    return start + _length_from_beta(np.radians(beta), domain) if np.isfinite(beta).all() else beta


def _refusal(spec: Spec, fault: str, roll: float, distance: float) -> SpecError:
    name = next((name for name in ("length", "tilt") if getattr(spec.normal_vector, name)), "beta")
    value = spec.normal_vector.beta or (spec.pressure_angle,)
    stated = f" = {list(value)}" if name == "beta" and isinstance(value, tuple) else ""
    return SpecError(
        f"normal_vector.{name}{stated}: {fault} at roll {roll:.3f} rad, cone distance {spec.show(distance)}. "
        "Prescribe a gentler change or a greater pressure angle, or use more teeth",
        f"normal_vector.{name}",
        "prescription fails",
    )


def _check_reach(spec: Spec, blank: Blank, line: NormalLine) -> None:
    """Roll out from the pitch cone to each member's tip; the flank must exist and keep rising all the way."""
    pinion, wheel = blank.cones
    for distance in pinion.distance_at(np.array([0.5, 0.0, 1.0])):
        for cone, direction in ((pinion, 1), (wheel, -1)):
            roll = direction * np.linspace(0, line.domain.reach, 1500)
            points = line.points(roll, distance + 0 * roll, 1)
            x, height = (points if cone is pinion else envelope(points, meshing(pinion, wheel))).section(cone)
            rising = np.diff(height - cone.addendum(x)) > 0
            last = int(np.argmin(rising)) if not rising.all() else len(rising)
            if not height[last] >= cone.addendum(x[last]):
                # A flank also turns back just before it ends, so look a little further.
                ends = ~np.isfinite(height[last : last + 2]).all() or last == len(rising)
                fault = f"the {cone.name}'s flank folds over" if not ends else "no flank exists"
                raise _refusal(spec, fault, roll[last], distance)


def normal_line(spec: Spec, blank: Blank) -> NormalLine:
    cone = blank.pinion
    if math.cos(cone.pitch_angle) < 1e-6:
        raise SpecError('form = "normal-vector" cannot start from a flat pinion; swap the two tooth counts', "form")
    depth = max(c.dedendum(r) / r for c in blank.cones for r in (cone.inner_cone_distance, cone.outer_cone_distance))
    reach = 3 * depth / (math.sin(cone.pitch_angle) * math.sin(2 * blank.pressure_angle))
    # A prescription may break down beyond the tooth, so draw the domain in until it is smooth.
    for share in (1.0, 0.8, 0.65, 0.5):
        domain = _Domain(cone, share * reach, 0.9 * cone.inner_cone_distance, 1.25 * cone.outer_cone_distance)
        lengths = _lengths(spec, domain)
        line = NormalLine(domain, Series.through(lengths))
        if line.length.tails().max() < 1e-6 * blank.module:
            _check_reach(spec, blank, line)
            return line
    roll, distance = domain.grid()
    if np.isfinite(lengths).all():
        worst, fault = np.abs(np.diff(lengths, 4, axis=0)).argmax() + 2 * _NODES[1], "it is not smooth"
    else:
        worst, fault = np.where(np.isfinite(lengths), np.inf, np.abs(roll)).argmin(), "no flank exists"
    raise _refusal(spec, fault, roll.flat[worst], distance.flat[worst])
