"""A flank and its root fillet, cut from any surface by the crown gear that is conjugate to it.

The tool's rounded edge is a ball that rolls between that crown gear's flank and its tip cone.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bevelcad.blank.cones import Array, Blank, Cone
from bevelcad.flanks.envelope import envelope, from_crown, to_crown
from bevelcad.flanks.series import Series, nodes
from bevelcad.flanks.solve import Unsolved, newton
from bevelcad.flanks.surface import Points, Surface, dot, locate, unit, vector

_NODE_COUNTS = (11, 16, 24, 36, 54)
# In modules. A tool flank that ends before it is deep enough is carried on straight by the least of these.
_EXTENSIONS = (0.0, 0.2, 0.4, 0.6, 0.9)


class Sheet(NamedTuple):
    """Height and azimuth over (along the face, across the sheet), and how far they may be from the true surface."""

    height: Series
    azimuth: Series
    error: float
    # Of a fillet: whether it starts early, because the flank ends before it is deep enough.
    starts_early: bool = False


class NoFlank(ArithmeticError):
    def __init__(self, place: str, along: float) -> None:
        super().__init__(place)
        self.place, self.along = place, along


def _tool_edge(tool: Points, cone: Cone, radius: float, extension: float, across: Array) -> tuple[Points, Array]:
    """The edge that leaves the flank at `tool`, and by how much it misses the root."""
    sin, cos = math.sin(cone.dedendum_angle), math.cos(cone.dedendum_angle)
    centre = end = tool.position - radius * tool.normal
    for _ in range(3 if extension else 1):
        distance = np.hypot(end[0], end[1])
        rootward = vector(-sin * end[0] / distance, -sin * end[1] / distance, -cos)
        alignment = dot(rootward, tool.normal)
        tangent = unit(rootward - alignment * tool.normal)
        reach = extension * distance / cone.outer_cone_distance
        end = centre + reach * tangent
    miss = (cone.dedendum(np.hypot(end[0], end[1])) + end[2]) * cos - radius
    # Most of a fillet's length comes from the first degrees of the edge, so those get more of the parameter.
    share, sweep = across * (0.6 + 0.4 * across), np.arccos(alignment)
    normal = np.cos(share * sweep) * tool.normal + np.sin(share * sweep) * tangent
    position = centre + radius * normal
    if extension:
        position = position + reach * share * (2 - share) * tangent
        normal = unit((radius + 1e-3 * extension) * sweep * normal + 2 * reach * (1 - share) * tool.normal)
    return Points(position, normal, tool.turn), miss


def _converged(sample: Callable[[Array, Array], Points], cone: Cone, place: str, precision: float) -> Sheet:
    """Raise the number of nodes in each direction until the series has nothing more to add."""
    level = np.zeros(2, dtype=int)
    while True:
        along, across = nodes(_NODE_COUNTS[level[0]])[:, None], nodes(_NODE_COUNTS[level[1]])[None, :]
        try:
            points = sample(along, across)
        except Unsolved as error:
            raise NoFlank(place, float(along[np.argwhere(error.failed)[0, 0], 0])) from None
        height, azimuth = Series.through(points.section(cone)[1]), Series.through(points.azimuth)
        tails = height.tails() + azimuth.tails() * points.radius.max()
        if tails.max() <= precision:
            return Sheet(height, azimuth, float(tails.sum()))
        level += ~(tails <= precision)
        if level.max() == len(_NODE_COUNTS):
            raise NoFlank(place, float(np.abs(height.curves(along[:, 0])[-1]).argmax() / (len(along) - 1)))


def generate(surface: Surface, blank: Blank, cone: Cone, edge_radius: float, precision: float) -> tuple[Sheet, Sheet]:
    """The flank, from where the tool's edge takes over up to the tip, and the fillet, from there down to the root.

    On an undercut tooth the two overlap, and `Flank` trims them.
    """
    for extension in _EXTENSIONS:
        try:
            return _generate(surface, blank, cone, edge_radius, extension * blank.module, precision)
        except NoFlank as error:
            if error.place != "root" or extension == _EXTENSIONS[-1]:
                raise
    raise AssertionError("the last extension returns or raises")


def _generate(
    surface: Surface, blank: Blank, cone: Cone, edge_radius: float, extension: float, precision: float
) -> tuple[Sheet, Sheet]:
    scale, inward, outward = cone.mean_addendum + cone.mean_dedendum, to_crown(cone), from_crown(cone)

    def cut_by_edge(lengthwise: Array, up: Array, across: Array) -> tuple[Points, Array]:
        edge, miss = _tool_edge(envelope(surface(lengthwise, up), inward), cone, edge_radius, extension, across)
        return envelope(edge, outward), miss

    def on_edge(along: Array, across: Array) -> tuple[Array, Array]:
        distance = cone.distance_at(along) + 0 * across

        def residuals(lengthwise: Array, up: Array) -> tuple[Array, Array]:
            points, miss = cut_by_edge(lengthwise, up, across)
            return points.section(cone)[0] - distance, miss

        depth = cone.dedendum(distance) - edge_radius * (1 - math.sin(blank.pressure_angle)) - extension
        return newton(residuals, distance - cone.mean_cone_distance, -depth, scale)

    def fillet(along: Array, across: Array) -> Points:
        return cut_by_edge(*on_edge(along, across), across)[0]

    def flank(along: Array, across: Array) -> Points:
        distance = cone.distance_at(along)
        low, high = on_edge(along, np.zeros((1, 1))), locate(surface, cone, distance, cone.addendum(distance))
        start, level = (a + (b - a) * across for a, b in zip(low, high, strict=True))

        def residuals(lengthwise: Array, up: Array) -> tuple[Array, Array]:
            return surface(lengthwise, up).section(cone)[0] - distance, up - level

        return surface(*newton(residuals, start, level, scale))

    root = _converged(fillet, cone, "root", precision)
    return _converged(flank, cone, "tip", precision), root._replace(starts_early=extension > 0)
