"""Whether a body's features fit beside each other."""

from __future__ import annotations

import math
from typing import NamedTuple

# All in modules. A thinner wall than the usual one is weak, and earns a warning.
WALL = 0.5
# The narrowest face that a feature may leave of its neighbour.
SLIVER = 0.05
# Less than this is within the error of the fitted faces, and so no wall at all.
LEAST_WALL = 0.005


class Clash(Exception):
    """A dimension that does not fit; `key` is its name within the member's table."""

    def __init__(self, key: str, reason: str) -> None:
        super().__init__(reason)
        self.key = key


def require(holds: bool, key: str, reason: str) -> None:
    if not holds:
        raise Clash(key, reason)


class ThinWall(NamedTuple):
    key: str
    place: str
    thickness: float


class Walls:
    """Refuses a wall that is gone, and notes one that is thin."""

    def __init__(self, module: float) -> None:
        self.module = module
        self.thin: list[ThinWall] = []

    def check(self, thickness: float, key: str, place: str, least: float = LEAST_WALL) -> None:
        require(thickness >= least * self.module, key, f"it leaves no wall {place}")
        if thickness < WALL * self.module * (1 - 1e-9):
            self.thin.append(ThinWall(key, place, thickness))


def rounded_up(length: float, module: float, unit: float) -> float:
    """To a figure that a drawing would carry: half a millimetre for modules from 1 to 10."""
    step = unit * 10 ** math.floor(math.log10(module / unit)) / 2
    return round(math.ceil(length / step - 1e-9) * step, 9)
