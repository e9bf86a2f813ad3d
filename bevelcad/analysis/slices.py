"""Elastic contact along a line that is cut into slices. Each acts as an evenly loaded rectangle."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from bevelcad.blank.cones import Array

# An even load on this share of the Hertz width moves the middle as the elliptic one does.
_EVEN_WIDTH = 0.824
# The widths follow the load, and a slice with none still needs one: this share of the greatest.
_WIDTH_UPDATES = 5
_LEAST_LOAD = 0.02
_MOST_PIVOTS = 60


class Elastic(NamedTuple):
    modulus: float
    poisson_ratio: float

    @property
    def compliance(self) -> float:
        return (1 - self.poisson_ratio**2) / self.modulus


class Slices(NamedTuple):
    """Arrays of shape (n,), in mm."""

    # Which line each lies on, its place along that line, and its length.
    line: Array
    place: Array
    length: Array
    # The unloaded gap along the normal, and how fast the drive closes it.
    gap: Array
    lever: Array
    # The relative one, across the line.
    curvature: Array


class Shared(NamedTuple):
    forces: Array
    # How far the drive has moved, in the unit whose product with the lever is mm.
    travel: float
    pressures: Array


def to_centre_line(body: Elastic, apart: Array, depth: Array) -> Array:
    """How far a half-space moves at that depth, which a tooth's bending must not count again."""
    mean_depth = (depth[:, None] + depth) / 2
    reach = np.hypot(apart, mean_depth)
    return (
        body.compliance
        / math.pi
        * (1 / reach + mean_depth**2 / (2 * (1 - body.poisson_ratio) * reach**3))
    )


def _flattening(slices: Slices, line_load: Array, compliance: float) -> Array:
    """The movement of each slice under a unit force on each, shape (n, n)."""
    half_width = _EVEN_WIDTH * np.sqrt(4 * line_load * compliance / (math.pi * slices.curvature))
    apart = slices.place[:, None] - slices.place

    def potential(x: Array) -> Array:
        return x * np.arcsinh(half_width / np.maximum(np.abs(x), 1e-12)) + half_width * np.arcsinh(
            x / half_width
        )

    over_slice = potential(apart + slices.length / 2) - potential(apart - slices.length / 2)
    return compliance * over_slice / (math.pi * half_width * slices.length)


def _balanced(matrix: Array, slices: Slices, load: float, touching: Array) -> tuple[Array, float]:
    """Solves matrix forces + gap = lever travel where slices touch, with lever . forces = load.

    Slices that pull are let go, and those that overlap are taken in, until none does either.
    """
    for _ in range(_MOST_PIVOTS):
        lever = slices.lever[touching]
        sides = np.column_stack([lever, slices.gap[touching]])
        for_travel, for_gap = np.linalg.solve(matrix[np.ix_(touching, touching)], sides).T
        travel = (load + lever @ for_gap) / (lever @ for_travel)
        forces = np.zeros(len(touching))
        forces[touching] = travel * for_travel - for_gap
        overlap = slices.lever * travel - slices.gap - matrix @ forces
        pulls = forces < 0
        enters = ~touching & (overlap > 1e-12)
        if not (pulls.any() or enters.any()):
            return forces, float(travel)
        touching = touching & ~pulls if pulls.any() else touching | enters
    raise ArithmeticError("the load does not settle on the slices")


def share_load(slices: Slices, compliance: float, structure: Array | float, load: float) -> Shared:
    """`compliance` is the sum of both bodies', and `structure` a matrix to add to the
    flattening.
    """
    same_line = slices.line[:, None] == slices.line
    line_load = np.full(len(slices.gap), load / (slices.lever @ slices.length))
    touching = np.ones(len(slices.gap), dtype=bool)
    for _ in range(_WIDTH_UPDATES + 1):
        matrix = (_flattening(slices, line_load, compliance) + structure) * same_line
        forces, travel = _balanced((matrix + matrix.T) / 2, slices, load, touching)
        touching = forces > 0
        line_load = np.maximum(forces / slices.length, _LEAST_LOAD * (forces / slices.length).max())
    return Shared(
        forces, travel, np.sqrt(forces * slices.curvature / (math.pi * compliance * slices.length))
    )
