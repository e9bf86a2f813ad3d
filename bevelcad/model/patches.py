"""A flank and its fillet as two B-spline patches, refined until they meet the tolerance."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bevelcad.blank.cones import Array
from bevelcad.errors import SpecError
from bevelcad.flanks.flank import Flank
from bevelcad.model.spline import Basis

_MOST_SPANS = 80
# In modules: a looser fit could cross the narrowest land.
_LOOSEST = 1e-3


@dataclass(frozen=True)
class Patch:
    """`points` are the true surface at the bases' samples. Both arrays run over (across, along, xyz)."""

    across: Basis
    along: Basis
    poles: Array
    points: Array

    def reversed(self) -> Patch:
        return Patch(self.across.reversed(), self.along, self.poles[::-1], self.points[::-1])

    @property
    def deviation(self) -> float:
        """Distance between points of equal parameters, which is never less than that between the surfaces."""
        fitted = self.across.at_samples(self.along.at_samples(self.poles, 1))
        return float(np.linalg.norm(fitted - self.points, axis=-1).max())


@dataclass(frozen=True)
class FittedFlank:
    """Both patches run across from their common edge."""

    flank: Patch
    fillet: Patch
    deviation: float


def _misfit(basis: Basis, points: Array, axis: int) -> Array:
    """The greatest error at each sample, from fitting in one direction alone."""
    return np.linalg.norm(basis.at_samples(basis.fit(points, axis), axis) - points, axis=-1).max(axis=1 - axis)


def _sampled(flank: Flank, along: Array, up: Array, down: Array) -> tuple[list[Array], float]:
    grids = [np.swapaxes(grid, 0, 1) for grid in flank.outline(along, up, down)]
    # The two sheets meet only to their own precision, but the patches must share one edge.
    step = grids[0][0] - grids[1][0]
    grids[1] = grids[1] + (1 - down)[:, None, None] * step
    return grids, float(np.linalg.norm(step, axis=-1).max())


def fit_flank(flank: Flank, tolerance: float, module: float) -> FittedFlank:
    # Errors of the two directions may add, and so may those of two flanks in mesh.
    aim = min(tolerance, _LOOSEST * module) / 3
    bases, counts = [Basis()] * 3, [0] * 3
    while True:
        if counts != [len(basis.samples) for basis in bases]:
            counts = [len(basis.samples) for basis in bases]
            grids, step = _sampled(flank, *(basis.samples for basis in bases))
        along, *across = bases
        misfits = [np.maximum(*(_misfit(along, grid, 1) for grid in grids))]
        misfits += [_misfit(basis, grid, 0) for basis, grid in zip(across, grids, strict=True)]
        if max(misfit.max() for misfit in misfits) <= aim or max(len(basis.breaks) for basis in bases) > _MOST_SPANS:
            break
        # A kink spoils its neighbours' spans too, and they mend when it does.
        bases = [
            basis.refined(misfit >= max(aim, misfit.max() / 2)) if misfit.max() > aim else basis
            for basis, misfit in zip(bases, misfits, strict=True)
        ]
        if min(np.diff(basis.breaks).min() for basis in bases) < 1e-5:
            bases = [along, *across]
            break
    patches = [Patch(b, along, b.fit(along.fit(grid, 1)), grid) for b, grid in zip(across, grids, strict=True)]
    deviation = max(patches[0].deviation + flank.sheet.error, patches[1].deviation + flank.fillet.error + step)
    if not deviation <= tolerance:
        raise SpecError(
            f"tolerance = {tolerance:g} mm cannot be met: the {flank.cone.name}'s {flank.name} flank is too uneven, "
            f"and its fit stops at {deviation:.2g} mm. Allow that much, or avoid undercut with a profile shift",
            "tolerance",
            "tolerance not met",
        )
    return FittedFlank(patches[0], patches[1], deviation)
