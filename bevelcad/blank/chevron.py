"""The V-shaped tooth trace of a herringbone pair, on its crown gear."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

# The point is rounded over about this share of the face on each side: a mill can follow that, and
# the flank stays one smooth face.
_ROUNDING = 0.1
_erf = np.vectorize(math.erf, otypes=[float])


@dataclass(frozen=True)
class Chevron:
    """Each arm is a logarithmic spiral, so that its spiral angle is the same all along."""

    mean_cone_distance: float
    face_width: float
    spiral_angle: float

    @property
    def _rounding(self) -> float:
        return _ROUNDING * self.face_width / self.mean_cone_distance

    def _from_point(self, distance: Any) -> Any:
        return np.log(distance / self.mean_cone_distance) / self._rounding

    def slope_at(self, distance: Any) -> Any:
        """tan(spiral angle), which is cone distance x d(azimuth) / d(cone distance)."""
        return math.tan(self.spiral_angle) * _erf(self._from_point(distance))

    def spiral_angle_at(self, distance: Any) -> Any:
        """Negative on the toe half."""
        return np.arctan(self.slope_at(distance))

    def azimuth_at(self, distance: Any) -> Any:
        """Of a right-hand trace, from its point: the integral of the slope."""
        x = self._from_point(distance)
        rise = x * _erf(x) + (np.exp(-(x**2)) - 1) / math.sqrt(math.pi)
        return math.tan(self.spiral_angle) * self._rounding * rise
