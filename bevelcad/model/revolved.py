"""Exact planes, cylinders and cones from the lines of an axial section."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from bevelcad.blank.cones import Array
from bevelcad.body.outline import Point
from bevelcad.model.brep import Brep, Support

TURN = 2 * math.pi
_SQUARE = 1e-8


def in_space(point: Point, azimuth: float) -> Array:
    return np.array([point[0] * math.cos(azimuth), point[0] * math.sin(azimuth), point[1]])


class Revolved:
    """What a line of an anticlockwise section sweeps. Its parameters cover one turn on from
    `azimuth`.
    """

    def __init__(self, brep: Brep, start: Point, end: Point, azimuth: float) -> None:
        self.brep = brep
        self.start = start
        self.azimuth = azimuth
        out = end[0] - start[0]
        up = end[1] - start[1]
        self.is_plane = abs(up) < _SQUARE
        self.flipped = out > 0 if self.is_plane else up < 0
        # STEP wants a cone to widen along its axis, so the axis may point down.
        is_cone = not self.is_plane and abs(out) >= _SQUARE
        self.sense = math.copysign(1.0, out * up) if is_cone else 1.0
        self.half_angle = math.atan2(abs(out), abs(up)) if is_cone else 0.0
        sizes = () if self.is_plane else (start[0], self.half_angle)[: 1 + is_cone]
        self.surface = brep.analytic_surface(
            [0, 0, start[1]], [0, 0, self.sense], in_space((1, 0), azimuth), *sizes
        )

    def parameters(self, radius: Any, z: Any, azimuth: Any) -> Array:
        """Shape (..., 2)."""
        sin = math.sin(self.half_angle)
        cos = self.sense * math.cos(self.half_angle)
        around = azimuth - self.azimuth if self.sense > 0 else TURN + self.azimuth - azimuth
        return np.stack(
            [around, (radius - self.start[0]) * sin + (z - self.start[1]) * cos], axis=-1
        )

    def points(self, parameters: Array) -> Array:
        azimuth = self.azimuth + self.sense * parameters[..., 0]
        slant = parameters[..., 1]
        radius = self.start[0] + slant * math.sin(self.half_angle)
        rise = self.sense * slant * math.cos(self.half_angle)
        return np.stack(
            [radius * np.cos(azimuth), radius * np.sin(azimuth), self.start[1] + rise], axis=-1
        )

    def line(
        self, start: Point, end: Point, first_azimuth: float, last_azimuth: float
    ) -> tuple[int, ...]:
        """The trace of an arc about the axis, or of a line in an axial plane."""
        if self.is_plane:
            return ()
        return (
            self.brep.line(
                self.parameters(*start, first_azimuth), self.parameters(*end, last_azimuth)
            ),
        )


@dataclass
class Rim:
    """A circle about the axis as one or more edges, from a vertex at `azimuth`."""

    azimuth: float
    vertex: int
    edges: list[int]


def rings(
    brep: Brep, points: Sequence[Point], first_azimuth: float, last_azimuth: float
) -> list[Revolved | None]:
    """A surface for each line of a section; None on the axis.

    A seam must start where the teeth left a vertex, but past a plane it is free, and lies on +X
    where a keyway removes it.
    """
    lines = list(zip(points, points[1:], strict=False))
    planes = [index for index, (start, end) in enumerate(lines) if abs(start[1] - end[1]) < _SQUARE]
    azimuths = [
        first_azimuth if i < planes[0] else last_azimuth if i > planes[-1] else 0.0
        for i in range(len(lines))
    ]
    return [
        Revolved(brep, start, end, azimuth) if start[0] or end[0] else None
        for (start, end), azimuth in zip(lines, azimuths, strict=True)
    ]


def full_rim(brep: Brep, point: Point, beside: Sequence[Revolved | None]) -> Rim | None:
    if not point[0]:
        return None
    surfaces = [surface for surface in beside if surface]
    azimuth = next((surface.azimuth for surface in surfaces if not surface.is_plane), 0.0)
    vertex = brep.vertex(in_space(point, azimuth))
    traces = [
        (surface.line(point, point, azimuth, azimuth + TURN), Support(surface.surface))
        for surface in surfaces
    ]
    return Rim(
        azimuth, vertex, [brep.edge(brep.circle(*point, azimuth), TURN, (vertex, vertex), traces)]
    )


def ring_faces(
    brep: Brep,
    points: Sequence[Point],
    surfaces: Sequence[Revolved | None],
    first: Rim | None,
    last: Rim | None,
) -> list[int]:
    """The faces that a section sweeps between two rims that already exist."""
    rims = [
        first,
        *(full_rim(brep, points[i], surfaces[i - 1 : i + 1]) for i in range(1, len(surfaces))),
        last,
    ]
    faces = []
    for surface, start, end, before, after in zip(
        surfaces, points, points[1:], rims, rims[1:], strict=False
    ):
        if surface is None:
            continue
        support = Support(surface.surface)
        at = surface.azimuth
        loops = [
            before.edges if before else [],
            [-edge for edge in after.edges[::-1]] if after else [],
        ]
        if before and after and not surface.is_plane:
            sides = surface.line(start, end, at + TURN, at + TURN) + surface.line(
                start, end, at, at
            )
            curve = brep.line(in_space(start, at), in_space(end, at))
            traces = [(sides[::-1] if surface.flipped else sides, support)]
            seam = brep.edge(curve, math.dist(start, end), (before.vertex, after.vertex), traces)
            loops = [[*loops[0], seam, *loops[1], -seam]]
        faces.append(
            brep.face(
                support, filter(None, loops[::-1] if end[0] > start[0] else loops), surface.flipped
            )
        )
    return faces


def turned_solid(
    section: Sequence[Point], rotation: Array | None = None, shift: Sequence[float] = (0, 0, 0)
) -> str:
    """BREP text of a closed, anticlockwise section swept about z."""
    brep = Brep()
    points = [*section, section[0]]
    surfaces = rings(brep, points, 0.0, 0.0)
    rim = full_rim(brep, points[0], [surfaces[-1], surfaces[0]])
    faces = ring_faces(brep, points, surfaces, rim, rim)
    return brep.solid_text(faces, 0 if rotation is None else brep.location(rotation, shift))
