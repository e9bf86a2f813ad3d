"""Where the two members sit. The pair's frame has the common apex at the origin and the wheel's axis on +Z."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from bevelcad.blank.cones import Array, Blank
from bevelcad.flanks.surface import about_z
from bevelcad.spec.schema import Spec
from bevelcad.spec.values import read_number


@dataclass(frozen=True)
class Mounting:
    """Departures from the nominal position, in mm and degrees.

    Axial errors move a member away from the apex, and the offset moves the pinion along the pair's +Y.
    """

    pinion_axial: float = 0.0
    wheel_axial: float = 0.0
    offset: float = 0.0
    shaft_angle_error: float = 0.0


def read_mounting(spec: Spec, pinion_axial: Any, wheel_axial: Any, offset: Any, shaft_angle_error: Any) -> Mounting:
    """From values as a user gives them, in the spec's units."""
    lengths = {"pinion_axial": pinion_axial, "wheel_axial": wheel_axial, "offset": offset}
    return Mounting(
        **{name: read_number(name, value, "length", spec.unit) for name, value in lengths.items()},
        shaft_angle_error=read_number("shaft_angle_error", shaft_angle_error, "angle"),
    )


def rigid(rotation: Array, shift: tuple[float, float, float] = (0.0, 0.0, 0.0)) -> Array:
    """A 4 x 4 placement."""
    return np.vstack([np.column_stack([rotation, shift]), [0.0, 0.0, 0.0, 1.0]])


def pinion_frame(blank: Blank, mounting: Mounting) -> Array:
    """The unturned pinion as the unturned wheel sees it: its axis leans towards +X, with its first tooth in mesh."""
    angle = blank.shaft_angle + math.radians(mounting.shaft_angle_error)
    sin, cos, out = math.sin(angle), math.cos(angle), mounting.pinion_axial
    rotation = np.array([[-cos, 0.0, sin], [0.0, -1.0, 0.0], [sin, 0.0, cos]])
    return rigid(rotation, (out * sin, mounting.offset, out * cos - mounting.wheel_axial))


def meshed_frames(blank: Blank, roll: float, wheel_turn: float = 0.0) -> dict[str, Array]:
    """Both members in mesh, with the pinion turned by `roll` radians."""
    wheel = wheel_turn - roll * blank.pinion.teeth / blank.wheel.teeth - blank.wheel.pitch / 2
    return {"pinion": pinion_frame(blank, Mounting()) @ rigid(about_z(roll)), "wheel": rigid(about_z(wheel))}
