"""The surfaces and curves of one tooth pitch.

Going round the gear, a pitch has six strips from toe to heel: fillet, flank, top land, flank,
fillet, root land. Each starts at a lengthwise edge. A piece of the front cone and one of
the back cone close the pitch.
"""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bevelcad.blank.cones import Array
from bevelcad.body.body import Body
from bevelcad.body.outline import Point
from bevelcad.model.brep import Brep
from bevelcad.model.patches import FittedFlank, Patch
from bevelcad.model.revolved import Revolved, in_space
from bevelcad.model.spline import Basis
from bevelcad.surfaces.surface import about_z

STRIPS = 6
TOE, HEEL = 0, -1


@dataclass(frozen=True)
class Curve:
    """The geometry of an edge of the first pitch, which all its copies share."""

    curve: int
    length: float
    # On the surface before it and on the one after, going round the gear; or on its strip and on
    # the end cone.
    traces: tuple[tuple[int, ...], tuple[int, ...]]
    gap: float = 0.0


def _azimuths(points: Array, near: float) -> Array:
    """Continuous along a curve, and within half a turn of `near` at its start."""
    azimuth = np.unwrap(np.arctan2(points[:, 1], points[:, 0]))
    return azimuth - 2 * math.pi * round((azimuth[0] - near) / (2 * math.pi))


def _section_of(point: Array) -> Point:
    return math.hypot(point[0], point[1]), float(point[2])


class Pitch:
    def __init__(self, brep: Brep, body: Body, right: FittedFlank, left: FittedFlank) -> None:
        self.brep = brep
        self.angle = body.cone.pitch
        lift = np.array([0.0, 0.0, body.lift])
        self.patches = {
            strip: dataclasses.replace(patch, poles=patch.poles + lift, points=patch.points + lift)
            for strip, patch in (
                (0, left.fillet.reversed()),
                (1, left.flank),
                (3, right.flank.reversed()),
                (4, right.fillet),
            )
        }
        # Each lengthwise edge as (patch, row), and the azimuth of its true points.
        rows = [
            (self.patches[strip], row)
            for strip, row in ((0, 0), (1, 0), (1, -1), (3, 0), (4, 0), (4, -1))
        ]
        self.corners = np.array([patch.poles[row][[TOE, HEEL]] for patch, row in rows])
        self.azimuths: list[Array] = []
        for patch, row in rows:
            self.azimuths.append(
                _azimuths(patch.points[row], self.azimuths[-1][0] if self.azimuths else 0.0)
            )
        self.azimuths.append(self.azimuths[0] + self.angle)

        def lifted(point: Point) -> Point:
            return point[0], point[1] + body.lift

        cone = body.cone
        self.section = [lifted(point) for point in body.section]
        self.rims = {TOE: self.section[-1], HEEL: self.section[0]}
        self.lands = {
            strip: Revolved(
                brep,
                lifted(line(0.0)),
                lifted(line(1.0)),
                self._before(self.azimuths[strip : strip + 2]),
            )
            for strip, line in ((2, cone.tip), (5, cone.root))
        }
        margin = {
            end: self._before([azimuths[[end]] for azimuths in self.azimuths])
            for end in (TOE, HEEL)
        }
        self.cones = {
            TOE: Revolved(brep, self.rims[TOE], lifted(cone.tip(0.0)), margin[TOE]),
            HEEL: Revolved(brep, lifted(cone.tip(1.0)), self.rims[HEEL], margin[HEEL]),
        }
        self.surfaces = [
            self.lands[strip].surface if strip in self.lands else self._surface(self.patches[strip])
            for strip in range(STRIPS)
        ]
        square = np.array([[[0.0, 0.0], [0.0, 1.0]], [[1.0, 0.0], [1.0, 1.0]]])
        self._starts, self._stops = ((brep.line(*side),) for side in square)
        self._ends = {end: (brep.line(*square[:, end]),) for end in (TOE, HEEL)}
        self.lengthwise = [self._lengthwise(strip, *row) for strip, row in enumerate(rows)]
        self.profiles = {
            end: [self._profile(strip, end) for strip in range(STRIPS)] for end in (TOE, HEEL)
        }
        self.dividers = {end: self._divider(end) for end in (TOE, HEEL)}

    @staticmethod
    def _before(azimuths: Sequence[Array]) -> float:
        """Where a surface's parameters should start to have these azimuths in their middle."""
        return (
            min(part.min() for part in azimuths) + max(part.max() for part in azimuths)
        ) / 2 - math.pi

    def _surface(self, patch: Patch) -> int:
        return self.brep.spline_surface(patch.profile, patch.face, patch.poles)

    def _on_cone(
        self, surface: Revolved, basis: Basis, poles: Array, points: Array, azimuths: Array
    ) -> tuple[tuple[int, ...], float]:
        """A fitted edge's trace on an exact surface, and the greatest gap between the two."""
        fitted = basis.at_samples(poles)
        if surface.is_plane:
            return (), float(np.abs(fitted[:, 2] - surface.start[1]).max())
        trace = basis.fit(
            surface.parameters(np.hypot(points[:, 0], points[:, 1]), points[:, 2], azimuths)
        )
        between = np.linspace(basis.breaks[:-1], basis.breaks[1:], 41).ravel()
        values = basis.values(between)
        turn = about_z(
            round((azimuths[0] - math.atan2(points[0, 1], points[0, 0])) / self.angle) * self.angle
        )
        gap = np.linalg.norm(surface.points(values @ trace) - values @ poles @ turn.T, axis=1).max()
        return (self.brep.spline(basis, trace),), float(gap)

    def _lengthwise(self, strip: int, patch: Patch, row: int) -> Curve:
        traces: list[tuple[int, ...]] = [self._stops, self._starts]
        gap = 0.0
        # The first lengthwise edge also ends the root land of the pitch before, which sees it one
        # pitch
        # further round.
        for side, (land, edge) in enumerate(
            (((strip - 1) % STRIPS, strip or STRIPS), (strip, strip))
        ):
            if land in self.lands:
                poles = patch.poles[row]
                points = patch.points[row]
                traces[side], gap = self._on_cone(
                    self.lands[land], patch.face, poles, points, self.azimuths[edge]
                )
        return Curve(
            self.brep.spline(patch.face, patch.poles[row]), 1.0, (traces[0], traces[1]), gap
        )

    def _profile(self, strip: int, end: int) -> Curve:
        first = self.azimuths[strip][end]
        last = self.azimuths[strip + 1][end]
        cone = self.cones[end]
        if strip in self.lands:
            point = _section_of(self.corners[strip, end])
            traces = (
                self.lands[strip].line(point, point, first, last),
                cone.line(point, point, first, last),
            )
            gap = math.dist(point, _section_of(self.corners[(strip + 1) % STRIPS, end]))
            return Curve(
                self.brep.circle(*point, first), last - first, traces, gap + self._corner_error(end)
            )
        patch = self.patches[strip]
        poles = patch.poles[:, end]
        points = patch.points[:, end]
        trace, gap = self._on_cone(cone, patch.profile, poles, points, _azimuths(points, first))
        return Curve(self.brep.spline(patch.profile, poles), 1.0, (self._ends[end], trace), gap)

    def _corner_error(self, end: int) -> float:
        """How far the generated corners lie from the exact lands, which they meet only to the
        solver's precision.
        """
        errors = [0.0]
        for strip, land in self.lands.items():
            point = _section_of(self.corners[strip, end])
            near = _section_of(land.points(land.parameters(*point, 0.0)))
            errors.append(
                abs(point[1] - land.start[1]) if land.is_plane else math.dist(point, near)
            )
        return max(errors)

    def _divider(self, end: int) -> Curve:
        """The line from the first lengthwise edge's end to the rim."""
        at = self.azimuths[0][end]
        root = _section_of(self.corners[0, end])
        rim = self.rims[end]
        cone = self.cones[end]
        traces = (
            cone.line(root, rim, at + self.angle, at + self.angle),
            cone.line(root, rim, at, at),
        )
        return Curve(
            self.brep.line(in_space(root, at), in_space(rim, at)), math.dist(root, rim), traces
        )
