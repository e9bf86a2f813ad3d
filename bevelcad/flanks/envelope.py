"""The envelope solver: a surface and a motion give the conjugate surface.

The tool turns about z. The work's axis lies at the shaft angle from z towards +x, and its own frame has y
reversed, so two members that mesh see each other in the same way. A crown gear is a member of pitch angle 90.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from bevelcad.blank.cones import Array, Cone
from bevelcad.flanks.surface import Points, Surface, vector


@dataclass(frozen=True)
class Motion:
    """The work turns by `ratio` times the tool's angle, plus `error` of that angle."""

    shaft_angle: float
    ratio: float
    error: Polynomial | None = None
    work_origin: tuple[float, float, float] = (0.0, 0.0, 0.0)


def from_crown(cone: Cone) -> Motion:
    return Motion(cone.pitch_angle + math.pi / 2, 1 / math.sin(cone.pitch_angle))


def to_crown(cone: Cone) -> Motion:
    return Motion(cone.pitch_angle + math.pi / 2, math.sin(cone.pitch_angle))


def meshing(cone: Cone, mate: Cone, error: Polynomial | None = None) -> Motion:
    return Motion(cone.pitch_angle + mate.pitch_angle, cone.teeth / mate.teeth, error)


def roll_angle(tool: Points, motion: Motion) -> Array:
    """The tool's angle at which each point cuts: where its normal is perpendicular to the relative velocity."""
    (x, y, z), (nx, ny, nz), turn = tool
    sin, cos = math.sin(motion.shaft_angle), math.cos(motion.shaft_angle)
    # A crown wheel and its own crown gear share an axis; their instant axis is then taken in the pitch plane.
    per_sin = 0.0 if abs(sin) < 1e-9 else 1 / sin
    # The condition is a cos + b sin + (1 / ratio + cos) moment = c.
    a, b, c, moment = y * nz - z * ny, x * nz - z * nx, 0.0, (x * ny - y * nx) * per_sin
    if any(motion.work_origin):
        gx, gy, gz = np.cross([sin, 0.0, cos], motion.work_origin) * per_sin
        a, b, c = a - nx * gx - ny * gy, b + ny * gx - nx * gy, nz * gz
    with np.errstate(invalid="ignore"):
        angle = np.arctan2(b, a) + np.arccos((c - (1 / motion.ratio + cos) * moment) / np.hypot(a, b))
    angle = np.where(angle > math.pi, angle - 2 * math.pi, angle)
    if motion.error is not None:
        speed, acceleration = motion.error.deriv(), motion.error.deriv(2)
        for _ in range(12):
            ratio, sine, cosine = motion.ratio + speed(angle - turn), np.sin(angle), np.cos(angle)
            slope = b * cosine - a * sine - acceleration(angle - turn) / ratio**2 * moment
            step = (a * cosine + b * sine + (1 / ratio + cos) * moment - c) / slope
            angle = angle - step
            if not np.any(np.abs(step) > 1e-8):
                break
        angle = np.where((np.abs(step) > 1e-8) | (slope > 0), np.nan, angle)
    return angle - turn


def envelope(tool: Points, motion: Motion) -> Points:
    """The points that `tool` cuts, in the work's frame."""
    roll = roll_angle(tool, motion)
    sine, cosine = np.sin(roll + tool.turn), np.cos(roll + tool.turn)
    sin, cos = math.sin(motion.shaft_angle), math.cos(motion.shaft_angle)

    def carried(v: Array, origin: tuple[float, float, float]) -> Array:
        x, y, z = v[0] * cosine - v[1] * sine - origin[0], v[0] * sine + v[1] * cosine - origin[1], v[2] - origin[2]
        return vector(z * sin - x * cos, -y, x * sin + z * cos)

    turn = motion.ratio * roll + (0.0 if motion.error is None else motion.error(roll))
    return Points(carried(tool.position, motion.work_origin), -carried(tool.normal, (0.0, 0.0, 0.0)), turn)


def conjugate(surface: Surface, motion: Motion) -> Surface:
    """The tool's tip cuts the work's root, so the second parameter changes sign."""
    return lambda lengthwise, up: envelope(surface(lengthwise, -up), motion)
