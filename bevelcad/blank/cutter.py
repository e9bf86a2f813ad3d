"""The face cutter, and the tooth trace that it leaves on the crown gear."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

# Nearer to 90 degrees the trace turns back before the rolling cut has cleared the end of the tooth.
STEEPEST_TRACE = 68.0


@dataclass(frozen=True)
class Cutter:
    """A face-milling cutter has no blade groups: it does not roll round the crown gear's axis."""

    radius: float
    inner_radius: float
    outer_radius: float
    blade_groups: int
    crown_teeth: float
    mean_cone_distance: float
    normal_module: float
    spiral_angle: float

    def blades_for(self, concave: bool) -> Cutter:
        """The cutter as the blades of one flank see it."""
        return dataclasses.replace(self, radius=self.outer_radius if concave else self.inner_radius)

    @property
    def lead_angle(self) -> float:
        return math.asin(self.blade_groups * self.normal_module / (2 * self.radius))

    @property
    def centre(self) -> complex:
        """In the crown gear's plane, for a right-hand trace through the mean point on the real
        axis.
        """
        angle = self.spiral_angle - self.lead_angle
        return self.mean_cone_distance + self.radius * complex(-math.sin(angle), math.cos(angle))

    @property
    def machine_distance(self) -> float:
        return abs(self.centre)

    @property
    def base_radius(self) -> float:
        return self.machine_distance / (1 + self.blade_groups / self.crown_teeth)

    def spiral_angle_at(self, distance: Any) -> Any:
        """NaN where the cutter does not reach."""
        # Of the angle at the apex between the trace's point and the cutter's centre.
        squares = distance**2 + self.machine_distance**2 - self.radius**2
        cosine = squares / (2 * distance * self.machine_distance)
        with np.errstate(invalid="ignore"):
            sine = np.sqrt(1 - cosine**2)
            return np.arctan2(distance - self.base_radius * cosine, self.base_radius * sine)

    def reaches(self, face_width: float) -> bool:
        if self.blade_groups * self.normal_module >= 2 * self.radius:
            return False
        angles = self.spiral_angle_at(self.mean_cone_distance + np.array([-0.5, 0.5]) * face_width)
        return bool(np.all(np.abs(angles) <= math.radians(STEEPEST_TRACE)))
