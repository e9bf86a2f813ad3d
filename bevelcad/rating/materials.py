"""Endurance limits and material factors: ISO 6336-5 at quality MQ, and VDI 2736-2 for plastics."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

# A life curve is (cycles, factor) at its static end and at its knee. It falls on to this.
_END_OF_LIFE = (1e10, 0.85)
Curve = tuple[tuple[float, float], tuple[float, float]]
_PITTING: Curve = ((1e5, 1.6), (5e7, 1.0))
_BRITTLE_PITTING: Curve = ((1e5, 1.3), (2e6, 1.0))
_HARD_ROOT: Curve = ((1e3, 2.5), (3e6, 1.0))
_SOFT_ROOT: Curve = ((1e4, 2.5), (3e6, 1.0))
_BRITTLE_ROOT: Curve = ((1e3, 1.6), (3e6, 1.0))
# The root's surface factor is a - b (Rz + 1)^c.
_STEEL = (1.674, 0.529, 0.1)
_MILD = (5.306, 4.203, 0.01)
_BRITTLE = (4.299, 3.259, 0.005)
# For each group, the size factor is a - b mn, and at least c.
_SIZE = {"hard": (1.05, 0.01, 0.8), "soft": (1.03, 0.006, 0.85), "grey": (1.075, 0.015, 0.7)}
# Rockwell C against Vickers, for steel.
_HRC = (20, 25, 30, 35, 40, 45, 50, 55, 58, 60, 62, 65, 68)
_HV = (238, 266, 302, 345, 392, 446, 513, 595, 653, 697, 746, 832, 940)
_HV_PER_HB = 1.05


class Material(NamedTuple):
    # "hard", "soft", "grey" or "plastic".
    group: str
    scale: str = ""
    # The least, the usual and the greatest.
    hardness: tuple[float, float, float] = (0, 0, 0)
    # Each limit is slope x hardness + constant.
    contact: tuple[float, float] = (0, 0)
    root: tuple[float, float] = (0, 0)
    slip_layer: float = 0.0
    surface: tuple[float, float, float] = _STEEL
    pitting_life: Curve = _PITTING
    root_life: Curve = _SOFT_ROOT
    elastic_modulus: float = 206_000.0
    poisson_ratio: float = 0.3
    # In kg/m³.
    density: float = 7860.0

    @property
    def is_plastic(self) -> bool:
        return self.group == "plastic"

    def limits(self, hardness: float) -> tuple[float, float]:
        """For contact and root. More than the greatest hardness gains nothing."""
        held = min(hardness, self.hardness[2])
        return self.contact[0] * held + self.contact[1], self.root[0] * held + self.root[1]

    def running_in(self, deviation: float, contact_limit: float, speed: float) -> float:
        """How much of a pitch deviation wears away."""
        if self.group == "hard":
            return min(0.075 * deviation, 3.0)
        counted = min(deviation, 40 if speed > 10 else 80 if speed > 5 else math.inf)
        return counted * (0.275 if self.group == "grey" else min(160 / contact_limit, 1.0))

    def size_factor(self, normal_module: float) -> float:
        start, slope, least = _SIZE[self.group]
        return min(max(start - slope * normal_module, least), 1.0)

    def surface_factor(self, roughness: float) -> float:
        start, slope, power = self.surface
        return start - slope * (max(roughness, 1.0) + 1) ** power


_NITRIDED = (0.1005, _BRITTLE, _BRITTLE_PITTING, _BRITTLE_ROOT)
MATERIALS = {
    "case-hardened": Material(
        "hard", "HV", (660, 700, 800), (0, 1500), (0, 425), 0.003, root_life=_HARD_ROOT
    ),
    "induction-hardened": Material(
        "hard", "HV", (500, 520, 570), (0.541, 882), (0.138, 290), 0.003, root_life=_HARD_ROOT
    ),
    "nitrided": Material("hard", "HV", (650, 700, 900), (0, 1250), (0, 420), *_NITRIDED),
    "nitrided-through-hardened": Material(
        "hard", "HV", (450, 500, 650), (0, 998), (0, 363), *_NITRIDED
    ),
    "through-hardened": Material("soft", "HV", (200, 250, 360), (1.313, 373), (0.425, 187), 0.0194),
    "carbon-steel": Material("soft", "HV", (135, 170, 210), (0.925, 360), (0.240, 163), 0.0194),
    "structural-steel": Material(
        "soft", "HB", (110, 130, 210), (1, 190), (0.455, 69), 0.0833, _MILD
    ),
    "nodular-iron": Material(
        "soft",
        "HB",
        (175, 200, 300),
        (1.434, 211),
        (0.350, 119),
        0.0281,
        elastic_modulus=173_000,
        density=7100,
    ),
    "grey-iron": Material(
        "grey",
        "HB",
        (150, 180, 240),
        (1.033, 132),
        (0.256, 8),
        0.3124,
        _BRITTLE,
        _BRITTLE_PITTING,
        _BRITTLE_ROOT,
        118_000,
        density=7200,
    ),
    "pom": Material("plastic", elastic_modulus=3200, poisson_ratio=0.4, density=1410),
    "pa66": Material("plastic", elastic_modulus=1850, poisson_ratio=0.4, density=1140),
}


def converted(hardness: float, scale: str, wanted: str) -> float:
    """Between HRC, HV and HB, to within a few per cent."""
    if scale == wanted:
        return hardness
    vickers = (
        float(np.interp(hardness, _HRC, _HV))
        if scale == "HRC"
        else hardness * (_HV_PER_HB if scale == "HB" else 1)
    )
    return vickers / (_HV_PER_HB if wanted == "HB" else 1)


def life_factor(curve: Curve, cycles: float | None) -> float:
    """Straight lines on logarithmic axes. With no life stated, the endurance limit itself."""
    if cycles is None:
        return 1.0
    counts, factors = np.log([*curve, _END_OF_LIFE]).T
    return math.exp(np.interp(math.log(cycles), counts, factors))


def plastic_limits(name: str, temperature: float, cycles: float) -> tuple[float | None, float]:
    """For contact and root, at a tooth temperature in °C. None is published for POM's flanks."""
    # The fits start here.
    cycles = max(cycles, 1e5)
    if name == "pom":
        return None, 26 - 0.0025 * temperature**2 + 400 * cycles**-0.2
    contact = 36 - 0.0012 * temperature**2 + (1000 - 0.025 * temperature**2) * cycles**-0.21
    return contact, 30 - 0.22 * temperature + (4600 - 900 * temperature**0.3) * cycles ** (-1 / 3)
