"""The tools that are cut from a turned body. Their faces are named after what they leave."""

from __future__ import annotations

from dataclasses import dataclass

from bevelcad.body.contour import Contour, polygon
from bevelcad.body.section import Section, chain

Vector = tuple[float, float, float]
ALONG_AXIS = (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class Prism:
    """A contour swept along z. The `spared` tools are left standing inside it."""

    # Of each side, and then of the two ends.
    names: tuple[str, ...]
    contour: Contour
    low: float
    high: float
    spared: tuple[Cut, ...] = ()


@dataclass(frozen=True)
class Hole:
    """A solid of revolution about `direction`, whose section is closed along its axis."""

    section: Section
    start: Vector = (0.0, 0.0, 0.0)
    direction: Vector = ALONG_AXIS
    spared: tuple[Cut, ...] = ()


Cut = Prism | Hole


def box(name: str, low: Vector, high: Vector, *spared: Cut) -> Prism:
    (x0, y0, z0), (x1, y1, z1) = low, high
    contour = polygon([complex(x0, y0), complex(x1, y0), complex(x1, y1), complex(x0, y1)])
    names = tuple(f"{name} {side}" for side in ("-y", "+x", "+y", "-x", "-z", "+z"))
    return Prism(names, contour, z0, z1, spared)


def drilled(
    name: str, diameter: float, length: float, start: Vector, direction: Vector = ALONG_AXIS
) -> Hole:
    radius = diameter / 2
    steps = [
        (f"{name} floor", (radius, 0.0)),
        (name, (radius, length)),
        (f"{name} mouth", (0.0, length)),
        ("axis", (0.0, 0.0)),
    ]
    return Hole(chain((0.0, 0.0), steps), start, direction)
