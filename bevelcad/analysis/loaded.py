"""Tooth contact under load. Shafts, bearings and housing are taken as rigid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bevelcad.analysis.bending import Bending
from bevelcad.analysis.gauge import Gauge
from bevelcad.analysis.rolling import Rolled, by_row
from bevelcad.analysis.slices import Elastic, Slices, share_load, to_centre_line
from bevelcad.blank.cones import Array
from bevelcad.teeth.designed_contact import ARCSECONDS
from bevelcad.teeth.teeth import Teeth

_SLICES = 40
_PHASES = 24
_SEARCH_STEPS = 22
# In modules: no sound load closes a wider gap.
_WIDEST_GAP = 0.03
# In `profile`, for the gap's curvature.
_STENCIL = 0.01
# In modules: a slice nearer to a tip is on its edge.
_ON_TIP = 0.005
# The pressure on this many slices beside an edge depends on their size, and so is no figure.
_BESIDE_EDGE = 2
# Of the greatest force: less on an edge is no edge contact.
_TRACE = 0.02
# Over the module: no flanks are as flat as this, though a stencil over an edge may say so.
_FLATTEST = 1e-3


@dataclass(frozen=True)
class LoadedContact:
    """One side under a torque. Rolls are the pinion's, in degrees."""

    # In N/mm², clear of the edges; None if only edges bear.
    peak_pressure: float | None
    edge_contact: bool
    loaded_edges: tuple[str, ...]
    transmission_error_arcsec: float
    transmission_error_um: float
    # The mean number of pairs that bear, and the most of the torque that one carries.
    contact_ratio: float
    greatest_share: float
    # Normal force over face width and approach, in N/(mm µm).
    mesh_stiffness: float
    stiffness_range: tuple[float, float]
    contact_from_toe_to_heel: tuple[float, float]
    # Rows of (roll, value): the wheel's lead in arcseconds and the stiffness over one pitch, and
    # one
    # pair's share of the torque over its whole mesh.
    error_curve: Array
    stiffness_curve: Array
    load_sharing: Array
    # For each roll of `load_sharing` and each slice: its cone distance and height on the wheel, its
    # force in N, its lever about the pinion in mm, and its pressure, which is NaN on or beside an
    # edge.
    places: Array
    forces: Array
    levers: Array
    pressures: Array


class _Valley(NamedTuple):
    """The line of least gap on each pair. Arrays run over (pair, phase, slice)."""

    slices: Slices
    on_pinion: tuple[Array, Array]
    on_wheel: tuple[Array, Array]
    edges: dict[str, Array]


def _valley(gauge: Gauge, roll: Array, zero: float, module: float) -> _Valley:
    probe = gauge.probe
    wheel = gauge.target.cone
    face = (np.arange(_SLICES) + 0.5) / _SLICES + 0 * roll
    profile, gap = by_row(gauge, roll, face[0, 0], _SEARCH_STEPS)
    place = gauge.place(face, profile)
    seen = gauge.seen(place, roll)
    lever = probe.lever(face, profile) * wheel.teeth / probe.cone.teeth
    tangent = np.gradient(probe.point_at(face, profile), axis=-2)
    length = np.linalg.norm(tangent, axis=-1)

    # Three points up the profile, on the flank's side of a tip.
    at_wheel_tip = wheel.addendum(seen.distance) - seen.height < _ON_TIP * module
    middle = np.minimum(profile + _STENCIL * at_wheel_tip, 1 - _STENCIL)
    stencil = middle + _STENCIL * np.array([-1.0, 0.0, 1.0])[:, None, None, None]
    steps = np.diff(probe.point_at(face, stencil), axis=0)
    spans = np.linalg.norm(steps, axis=-1)
    slopes = np.diff(gauge.bare_gap(gauge.place(face, stencil), roll), axis=0) * lever / spans
    cos = (steps[1] * tangent).sum(axis=-1) / (spans[1] * length)
    curvature = np.diff(slopes, axis=0)[0] / spans.mean(axis=0) / (1 - cos**2)

    # The faces of a hypoid pair end at different slices.
    on_wheel = wheel.face_at(seen.distance)
    edges = {
        "toe": np.minimum(face, on_wheel) < 1 / _SLICES,
        "heel": np.maximum(face, on_wheel) > 1 - 1 / _SLICES,
        "pinion's tip": probe.cone.addendum(place.distance) - place.height < _ON_TIP * module,
        "wheel's tip": at_wheel_tip,
    }
    slices = Slices(
        line=np.arange(len(roll))[:, None, None] + 0 * face,
        place=np.cumsum(length, axis=-1) - length / 2,
        length=length,
        gap=(gap - zero) * lever,
        lever=lever,
        curvature=np.maximum(curvature, _FLATTEST / module),
    )
    return _Valley(slices, place[:2], seen[:2], edges)


def _beside(edge: Array) -> Array:
    for _ in range(_BESIDE_EDGE):
        padded = np.pad(edge, [(0, 0), (0, 0), (1, 1)])
        edge = edge | padded[..., 2:] | padded[..., :-2]
    return edge


def loaded_contact(
    teeth: Teeth, gauge: Gauge, rolled: Rolled, torque: float, bodies: Sequence[Elastic]
) -> LoadedContact:
    """`gauge` measures from the pinion, whose torque is in N m. `bodies` are pinion and wheel."""
    blank = teeth.blank
    ratio = blank.wheel.teeth / blank.pinion.teeth
    # The unloaded error has a corner where the teeth hand over, which even steps would miss.
    peaks = rolled.phase[[rolled.envelope.argmin(), rolled.envelope.argmax()]]
    phase = np.unique([*np.linspace(0, blank.pinion.pitch, _PHASES + 1), *peaks])
    zero = float(rolled.envelope.min())
    near = (rolled.touch.gap - rolled.envelope).min(axis=1) * blank.wheel.tip(1.0)[
        0
    ] < 3 * _WIDEST_GAP * blank.module
    roll = rolled.roll[near, :1] + phase
    valley = _valley(gauge, roll[..., None], zero, blank.module)
    bendings = [Bending(teeth, cone, body) for cone, body in zip(blank.cones, bodies, strict=True)]
    compliance = sum(body.compliance for body in bodies)
    forces = np.zeros(valley.slices.gap.shape)
    pressures = np.zeros(forces.shape)
    lag = np.zeros(len(phase))
    unloaded = (valley.slices.gap / valley.slices.lever).min(axis=(0, 2))
    for step in range(len(phase)):
        opening = valley.slices.gap[:, step] - unloaded[step] * valley.slices.lever[:, step]
        kept = opening < _WIDEST_GAP * blank.module
        slices = Slices(*(values[:, step][kept] for values in valley.slices))
        apart = slices.place[:, None] - slices.place
        structure = np.zeros(apart.shape)
        for bending, body, places in zip(
            bendings, bodies, (valley.on_pinion, valley.on_wheel), strict=True
        ):
            matrix, depth = bending.at(*(values[:, step][kept] for values in places))
            structure += matrix - to_centre_line(body, apart, depth)
        forces[:, step][kept], lag[step], pressures[:, step][kept] = share_load(
            slices, compliance, structure, 1000 * torque * ratio
        )

    def mean(values: Array) -> float:
        return float((values[1:] + values[:-1]) / 2 @ np.diff(phase) / phase[-1])

    def by_roll(values: Array) -> Array:
        """One pair's whole mesh, from all the pairs' one pitch."""
        return values[:, :-1].reshape(-1, *values.shape[2:])

    bears = forces > _TRACE * forces.max()
    loaded_edges = tuple(name for name, edge in valley.edges.items() if (edge & bears).any())
    pressures[
        _beside(np.any(list(valley.edges.values()), axis=0) & (forces > 0)) & (forces > 0)
    ] = np.nan
    shares = (forces * valley.slices.lever).sum(axis=-1) / (1000 * torque * ratio)
    normal_force = forces.sum(axis=(0, 2))
    approach = (lag - unloaded) * 1000 * torque * ratio / normal_force
    stiffness = normal_force / (blank.wheel.face_width * 1000 * approach)
    ends = (np.flatnonzero(forces.any(axis=(0, 1)))[[0, -1]] + [0, 1]) / _SLICES
    return LoadedContact(
        peak_pressure=float(np.nan_to_num(pressures).max()) or None,
        edge_contact=bool(loaded_edges),
        loaded_edges=loaded_edges,
        transmission_error_arcsec=float(np.ptp(lag)) * ARCSECONDS,
        transmission_error_um=1000 * float(np.ptp(lag)) * blank.module * blank.wheel.teeth / 2,
        contact_ratio=mean((shares > 0).sum(axis=0)),
        greatest_share=float(shares.max()),
        mesh_stiffness=mean(stiffness),
        stiffness_range=(float(stiffness.min()), float(stiffness.max())),
        contact_from_toe_to_heel=(float(ends[0]), float(ends[1])),
        error_curve=np.column_stack([np.degrees(phase), -lag * ARCSECONDS]),
        stiffness_curve=np.column_stack([np.degrees(phase), stiffness]),
        load_sharing=np.column_stack([np.degrees(by_roll(roll)), by_roll(shares)]),
        places=by_roll(np.stack(valley.on_wheel, axis=-1)),
        forces=by_roll(forces),
        levers=by_roll(valley.slices.lever / ratio),
        pressures=by_roll(pressures),
    )
