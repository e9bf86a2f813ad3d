"""The toothed solid: one pitch, patterned, and joined by shared edges to the exact faces of the
body.
"""

from __future__ import annotations

import numpy as np

from bevelcad.blank.cones import Array
from bevelcad.body.body import Body
from bevelcad.model.brep import EXACT, Brep, Support
from bevelcad.model.patches import FittedFlank
from bevelcad.model.pitch import HEEL, STRIPS, TOE, Curve, Pitch
from bevelcad.model.revolved import Rim, in_space, ring_faces, rings
from bevelcad.surfaces.surface import about_z

# The solid lists its faces pitch by pitch, each with its strips and then its two ends; the body's
# come last.
FACES_PER_PITCH = STRIPS + 2


def toothed_solid(body: Body, right: FittedFlank, left: FittedFlank) -> str:
    """BREP text of the gear, without the body's cuts."""
    brep = Brep()
    count = body.cone.teeth
    pitch = Pitch(brep, body, right, left)
    turns = np.array([about_z(index * pitch.angle) for index in range(count)])
    places = [0, *(brep.location(turn) for turn in turns[1:])]
    curves = [*pitch.lengthwise, *pitch.profiles[TOE], *pitch.profiles[HEEL]]
    loosest = 1.3 * max(curve.gap for curve in curves) + 10 * EXACT

    def vertices(points: Array) -> list[list[int]]:
        """By pitch, with the first pitch again at the end."""
        made = [
            [brep.vertex(point, loosest) for point in copy]
            for copy in (points @ turns.transpose(0, 2, 1)).tolist()
        ]
        return [*made, made[0]]

    def edge(curve: Curve, index: int, ends: tuple[int, int], *supports: Support) -> int:
        traces = zip(curve.traces, supports, strict=True)
        return brep.edge(
            curve.curve, curve.length, ends, traces, places[index], 1.2 * curve.gap + 10 * EXACT
        )

    strips = [[Support(surface, place) for surface in pitch.surfaces] for place in places]
    starts = {end: float(pitch.azimuths[0][end]) for end in (TOE, HEEL)}
    corners = {
        end: vertices(np.array([*pitch.corners[:, end], in_space(pitch.rims[end], starts[end])]))
        for end in starts
    }
    lengthwise = [
        edge(
            curve,
            i,
            (corners[TOE][i][j], corners[HEEL][i][j]),
            strips[i - (j == 0)][j - 1],
            strips[i][j],
        )
        for i in range(count)
        for j, curve in enumerate(pitch.lengthwise)
    ]
    surfaces = rings(brep, pitch.section, starts[HEEL], starts[TOE])
    profiles = {}
    end_faces = dict[int, list[int]]()
    rims = {}
    for end, ring in ((TOE, surfaces[-1]), (HEEL, surfaces[0])):
        assert ring is not None
        cone = pitch.cones[end]
        rim = pitch.rims[end]
        at = starts[end]
        points = corners[end]
        ends = [Support(cone.surface, place) for place in places]
        around = [point for copy in points for point in copy[:STRIPS]]
        profiles[end] = [
            edge(
                curve,
                i,
                (around[STRIPS * i + j], around[STRIPS * i + j + 1]),
                strips[i][j],
                ends[i],
            )
            for i in range(count)
            for j, curve in enumerate(pitch.profiles[end])
        ]
        dividers = [
            edge(pitch.dividers[end], i, (points[i][0], points[i][-1]), ends[i - 1], ends[i])
            for i in range(count)
        ]
        circle = brep.circle(*rim, at)
        on_cone = cone.line(rim, rim, at, at + pitch.angle)
        arcs = []
        for i in range(count):
            on_ring = ring.line(rim, rim, at + i * pitch.angle, at + (i + 1) * pitch.angle)
            arc = Curve(circle, pitch.angle, (on_cone, on_ring))
            arcs.append(
                edge(arc, i, (points[i][-1], points[i + 1][-1]), ends[i], Support(ring.surface))
            )
        rims[end] = Rim(at, points[0][-1], arcs)
        end_faces[end] = []
        for i in range(count):
            loop = [
                *profiles[end][STRIPS * i : STRIPS * (i + 1)],
                dividers[(i + 1) % count],
                -arcs[i],
                -dividers[i],
            ]
            loop = loop if end == HEEL else [-part for part in loop[::-1]]
            end_faces[end].append(brep.face(ends[i], [loop], cone.flipped))

    faces = []
    for i in range(count):
        for j, k in enumerate(range(STRIPS * i, STRIPS * (i + 1))):
            loop = [
                profiles[TOE][k],
                lengthwise[(k + 1) % len(lengthwise)],
                -profiles[HEEL][k],
                -lengthwise[k],
            ]
            faces.append(
                brep.face(strips[i][j], [loop], j in pitch.lands and pitch.lands[j].flipped)
            )
        faces += [end_faces[TOE][i], end_faces[HEEL][i]]
    return brep.solid_text(faces + ring_faces(brep, pitch.section, surfaces, rims[HEEL], rims[TOE]))
