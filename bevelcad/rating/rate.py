"""A whole rating of one side: every factor, by the name under which it is reported."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from bevelcad.rating.inputs import Load, Mesh
from bevelcad.rating.load_factors import forces_of, load_factors
from bevelcad.rating.pitting import flank_rating, pitting
from bevelcad.rating.root import bending, critical_section, nominal_load, root_rating
from bevelcad.rating.virtual import virtual_gears

# The permissible torque is sought within this factor of the given one, to six digits.
_RANGE = 1e9
_HALVINGS = 26


class Rating(NamedTuple):
    pair: dict[str, Any]
    gears: tuple[dict[str, Any], ...]


def load_cycles(load: Load, ratio: float) -> float | None:
    """Of a gear with `ratio` times the first one's teeth."""
    return load.life_hours and 60 * load.speed / ratio * load.life_hours


def rate(mesh: Mesh, load: Load) -> Rating:
    virtual = virtual_gears(mesh, load.face_share)
    forces = forces_of(mesh, virtual, load)
    factors = load_factors(mesh, virtual, load, forces)
    flanks = pitting(mesh, virtual, load, forces, factors)
    roots = bending(mesh, virtual)
    unit_stress = nominal_load(mesh, virtual, forces, roots)
    pair: dict[str, Any] = virtual._asdict() | {"middle_line_length": virtual.middle_line_length}
    for part in (forces, factors, flanks, roots):
        pair |= part._asdict()
    gears = []
    for gear, own, speed in zip(mesh.gears, pair.pop("gears"), pair.pop("mean_speed"), strict=True):
        cycles = load_cycles(load, gear.teeth / mesh.gears[0].teeth)
        section = critical_section(mesh, gear)
        figures = {
            "mean_speed": speed,
            "load_cycles": cycles,
            "single_pitch_deviation": gear.pitch_deviation,
        }
        for each in (
            flank_rating(gear, flanks, cycles),
            root_rating(mesh, gear, section, unit_stress, factors, cycles),
            section,
            own,
        ):
            figures |= each._asdict()
        gears.append(figures)
    return Rating(pair, tuple(gears))


def permissible_torque(holds: Callable[[float], bool], torque: float) -> float:
    """By halving, since the load factors change with the load. It lies on the side of `torque` that
    `holds` says.
    """
    low, high = (torque, torque * _RANGE) if holds(torque) else (torque / _RANGE, torque)
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        if holds(middle):
            low = middle
        else:
            high = middle
    return low
