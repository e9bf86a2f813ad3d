"""One side of a tooth, of any form: the one thing that solids, grids, contact and curvature see."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from bevelcad.blank.cones import Array, Cone
from bevelcad.flanks.generate import Sheet
from bevelcad.flanks.series import derivative, evaluate, nodes, summed, terms
from bevelcad.flanks.solve import crossing
from bevelcad.flanks.surface import cartesian

STATIONS = np.linspace(0.0, 1.0, 65)
_RELIEVED_SHARE = 0.2
_STEP = 1e-5


@dataclass(frozen=True)
class Flank:
    """`along` runs from toe (0) to heel (1), `up` from the fillet (0) to the tip (1).

    `across` is a sheet's own smooth parameter, which ignores undercut. Arguments broadcast; points have shape (..., 3).
    """

    cone: Cone
    sense: int
    sheet: Sheet
    fillet: Sheet
    tip_relief: float = 0.0

    @property
    def name(self) -> str:
        return self.cone.flank_name(self.sense)

    def junction(self, along: Any) -> tuple[Array, Array]:
        """`across` on the flank and on the fillet where they meet: both 0, unless the fillet undercuts the flank."""
        along = np.asarray(along, dtype=float)
        on_flank, on_fillet = np.zeros(along.shape), np.zeros(along.shape)
        cut = evaluate(derivative(self.sheet.height.curves(along)), 0.0) < 0
        if cut.any():
            on_flank[cut], on_fillet[cut] = self._undercut_junction(along[cut])
        return on_flank, on_fillet

    def _undercut_junction(self, along: Array) -> tuple[Array, Array]:
        height, azimuth = self.sheet.height.curves(along), self.sheet.azimuth.curves(along)
        root_height, root_azimuth = self.fillet.height.curves(along), self.fillet.azimuth.curves(along)
        zero, one, slope, fine = 0 * along, 0 * along + 1, derivative(height), 1e-9 * self.cone.mean_dedendum
        # The envelope first runs down to a cusp on the base cone; only the branch beyond it is the flank.
        cusp = crossing(lambda v: evaluate(slope, v), zero, one, fine)
        top = crossing(lambda v: evaluate(height, v) - evaluate(height, 0.0), cusp, one, fine)

        def level_with(across: Array) -> Array:
            level = evaluate(height, across)
            return crossing(lambda w: evaluate(root_height, w) - level, zero, one, fine)

        def overhang(across: Array) -> Array:
            return (evaluate(azimuth, across) - evaluate(root_azimuth, level_with(across))) * self.cone.tip(1)[0]

        across = crossing(overhang, cusp, top, 10 * fine)
        return across, level_with(across)

    @cached_property
    def station_junctions(self) -> tuple[Array, Array]:
        return self.junction(STATIONS)

    @cached_property
    def _start_heights(self) -> Array:
        return self.sheet.height(STATIONS, self.station_junctions[0])

    def start_height(self, along: Any) -> Array:
        """Height at which the flank leaves the fillet."""
        return np.interp(along, STATIONS, self._start_heights)

    @cached_property
    def undercut(self) -> Array:
        """Which of `STATIONS` are undercut."""
        return evaluate(derivative(self.sheet.height.curves(STATIONS)), 0.0) < 0

    @cached_property
    def _start_speed(self) -> float:
        """How fast the height grows with `up` at the fillet. One value for the whole face keeps `up` smooth where an
        undercut sets in."""
        height, start = self.sheet.height.curves(STATIONS), self.station_junctions[0]
        natural = evaluate(derivative(height), start) * (1 - start) / (evaluate(height, 1.0) - self._start_heights)
        # Beside the base cone a sheet's parameter stalls. Keeping some speed there keeps the fitted face regular.
        return float(natural.min() + 0.15 * np.exp(-((natural.min() / 0.2) ** 2)))

    def across_at(self, along: Any, up: Any, start: Array | None = None) -> Array:
        start = self.junction(along)[0] if start is None else start
        return self._climb(along, start, lambda low, span: up * (self._start_speed + (1 - self._start_speed) * up))

    def across_for(self, along: Any, height: Any) -> Array:
        """Where the flank has a given height; its start, for one below that."""
        start = np.interp(along, STATIONS, self.station_junctions[0]) if self.undercut.any() else 0.0
        return self._climb(along, start, lambda low, span: np.clip((height - low) / span, 0.0, 1.05))

    def _climb(self, along: Any, start: Any, share_of: Callable[[Array, Array], Array]) -> Array:
        """Where the flank has risen by a share of its span of heights."""
        curves = self.sheet.height.curves(along)
        slopes = derivative(curves)

        def height_and_slope(across: Any) -> tuple[Array, Array]:
            table = terms(across, len(curves))
            return summed(curves, table), summed(slopes, table)

        low, slope = height_and_slope(start)
        span = curves.sum(axis=0) - low
        share = share_of(low, span)
        across = start + (1 - start) * _undo_parabola(share, slope * (1 - start) / span)
        for _ in range(4):
            found, slope = height_and_slope(across)
            step = (found - low - share * span) / np.maximum(slope, 1e-4 * span)
            across = np.maximum(across - step, start)
            if np.abs(step).max() < 1e-5:
                break
        return across

    @cached_property
    def _tip_lever(self) -> Array:
        """Polynomial in `along`: normal distance for each radian of turn at the tip."""
        bare, along = Flank(self.cone, self.sense, self.sheet, self.fillet), nodes(7)
        return np.polyfit(along, bare.lever(along, 1.0), 4)

    def _azimuth(self, along: Any, across: Any, height: Array) -> Array:
        azimuth = self.sheet.azimuth(along, across)
        if not self.tip_relief:
            return azimuth
        distance = self.cone.distance_at(along)
        tip = self.cone.addendum(distance)
        into = np.maximum(1 - (tip - height) / (_RELIEVED_SHARE * (tip + self.cone.dedendum(distance))), 0.0)
        return azimuth - self.sense * self.tip_relief * into**2 / np.polyval(self._tip_lever, along)

    def section(self, along: Any, across: Any) -> tuple[Array, Array]:
        """(height, azimuth)."""
        height = self.sheet.height(along, across)
        return height, self._azimuth(along, across, height)

    def azimuth(self, along: Any, height: Any) -> Array:
        return self._azimuth(along, self.across_for(along, height), height)

    def fillet_azimuth(self, along: Array, height: Array) -> Array:
        curves = self.fillet.height.curves(along)
        start = np.interp(along, STATIONS, self.station_junctions[1]) + 0 * height
        across = crossing(lambda w: evaluate(curves, w) - height, start, np.ones(1), 1e-8 * self.cone.mean_dedendum)
        return self.fillet.azimuth(along, across)

    def point_at(self, along: Any, across: Any) -> Array:
        return cartesian(self.cone, self.cone.distance_at(along), *self.section(along, across))

    def fillet_point_at(self, along: Any, across: Any) -> Array:
        height, azimuth = self.fillet.height(along, across), self.fillet.azimuth(along, across)
        return cartesian(self.cone, self.cone.distance_at(along), height, azimuth)

    def normal_at(self, along: Any, across: Any) -> Array:
        lengthwise = self.point_at(along + _STEP, across) - self.point_at(along - _STEP, across)
        upward = self.point_at(along, across + _STEP) - self.point_at(along, across - _STEP)
        normal = self.sense * np.cross(lengthwise, upward)
        return normal / np.linalg.norm(normal, axis=-1, keepdims=True)

    def lever(self, along: Any, across: Any) -> Array:
        """How far the flank moves along its normal for each radian that the member turns."""
        return np.abs(np.cross(self.point_at(along, across), self.normal_at(along, across))[..., 2])

    def outline(self, along: Array, up: Array, down: Array) -> tuple[Array, Array]:
        """Point grids of the flank and the fillet, from their junction `up` to the tip and `down` to the root."""
        on_flank, on_fillet = self.junction(along)
        along, on_flank, on_fillet = along[:, None], on_flank[:, None], on_fillet[:, None]
        flank = self.point_at(along, self.across_at(along, up, on_flank))
        return flank, self.fillet_point_at(along, on_fillet + (1 - on_fillet) * down)


def _undo_parabola(value: Any, slope: Array) -> Array:
    """The x at which slope x + (1 - slope) x^2 has `value`."""
    slope = np.clip(slope, 1e-9, 1.8)
    return 2 * value / (slope + np.sqrt(np.maximum(slope**2 + 4 * (1 - slope) * value, 0.0)))
