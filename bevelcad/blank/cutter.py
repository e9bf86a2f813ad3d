"""The face cutter, and the tooth trace that it leaves on the crown gear."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from bevelcad.errors import SpecError
from bevelcad.spec.schema import MM_PER_INCH, Spec

_USUAL_RADII = [inches * MM_PER_INCH / 2 for inches in (0.5, 1.1, 1.5, 2, 2.75, 3.5, 4.5, 6, 7.5, 9, 12, 16, 18)]
_USUAL_RADII += [250.0, 320.0, 400.0, 500.0]
# Nearer to 90 degrees the trace turns back before the rolling cut has cleared the end of the tooth.
_STEEPEST_TRACE = 68.0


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
        """In the crown gear's plane, for a right-hand trace through the mean point on the real axis."""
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
        cosine = (distance**2 + self.machine_distance**2 - self.radius**2) / (2 * distance * self.machine_distance)
        with np.errstate(invalid="ignore"):
            return np.arctan2(distance - self.base_radius * cosine, self.base_radius * np.sqrt(1 - cosine**2))

    def reaches(self, face_width: float) -> bool:
        if self.blade_groups * self.normal_module >= 2 * self.radius:
            return False
        angles = self.spiral_angle_at(self.mean_cone_distance + np.array([-0.5, 0.5]) * face_width)
        return bool(np.all(np.abs(angles) <= math.radians(_STEEPEST_TRACE)))


def _usual_radius(mean_cone_distance: float) -> float:
    radius = min(_USUAL_RADII, key=lambda usual: abs(math.log(usual / mean_cone_distance)))
    return radius if 0.85 < radius / mean_cone_distance < 1.2 else float(f"{mean_cone_distance:.2g}")


def _out_of_reach(spec: Spec, key: str, cutter: Cutter, face_width: float) -> SpecError:
    radii = cutter.mean_cone_distance * np.geomspace(0.02, 100, 1200)
    fitting = [radius for radius in radii if dataclasses.replace(cutter, radius=radius).reaches(face_width)]
    if not fitting:
        remedy = "No radius does; lower face_width or spiral_angle"
    elif fitting[-1] == radii[-1]:
        remedy = f"Allowed: {spec.show(fitting[0], math.ceil)} or more"
    else:
        remedy = f"Allowed: {spec.show(fitting[0], math.ceil)} to {spec.show(fitting[-1], math.floor)}"
    return SpecError(
        f"{key} = {spec.show(cutter.radius)}: the cutter cannot reach across the face (with a spiral angle "
        f"under {_STEEPEST_TRACE:g} degrees). {remedy}",
        key,
        "cutter reach",
    )


def make_cutter(
    spec: Spec, crown_teeth: float, mean_distance: float, normal_module: float, face_width: float
) -> Cutter:
    asked = spec.cutter
    blades = [radius for radius in (asked.inner_radius, asked.outer_radius) if radius]
    radius = asked.radius or (sum(blades) / len(blades) if blades else _usual_radius(mean_distance))
    cutter = Cutter(
        radius=radius,
        inner_radius=asked.inner_radius or radius,
        outer_radius=asked.outer_radius or radius,
        blade_groups=asked.blade_groups if spec.form == "face-hobbed" else 0,
        crown_teeth=crown_teeth,
        mean_cone_distance=mean_distance,
        normal_module=normal_module,
        spiral_angle=math.radians(spec.spiral_angle),
    )
    for name in ("inner_radius", "outer_radius", "radius"):
        blade = dataclasses.replace(cutter, radius=getattr(cutter, name))
        if (name == "radius" or getattr(asked, name)) and not blade.reaches(face_width):
            raise _out_of_reach(spec, f"cutter.{name}", blade, face_width)
    if not cutter.inner_radius <= radius <= cutter.outer_radius:
        raise SpecError(
            f"cutter.inner_radius = {spec.show(cutter.inner_radius)}, radius = {spec.show(radius)} and outer_radius = "
            f"{spec.show(cutter.outer_radius)} must rise in that order, or the teeth would bear on toe and heel",
            "cutter.inner_radius",
        )
    return cutter
