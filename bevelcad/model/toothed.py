"""The toothed solid: one pitch, patterned, and joined by shared edges to the body's exact faces."""

from __future__ import annotations

import numpy as np

from bevelcad.body.body import Body
from bevelcad.model.brep import EXACT, Brep, Described, Support
from bevelcad.model.pitch import (
    HEEL,
    STRIPS,
    TOE,
    Pitch,
)
from bevelcad.model.pitch_curves import Curve, PitchCurves
from bevelcad.model.revolved import Rim, ring_faces, rings
from bevelcad.model.tools import broached
from bevelcad.surfaces.surface import about_z

# A gap is measured at samples, so an edge's tolerance is a little more, and a vertex's more still.
_EDGE_MARGIN = 1.2
_VERTEX_MARGIN = 1.3
# The faces that people build on come first, so that their numbers and their edges' seldom change.
_FIRST_FACES = ("back", "front", "bore", "hub", "shaft")


class _Pattern:
    """The vertices, edges and faces of every pitch."""

    def __init__(self, brep: Brep, curves: PitchCurves) -> None:
        self.brep = brep
        self.curves = curves
        self.count = curves.pitch.cone.teeth
        turns = np.array([about_z(index * curves.angle) for index in range(self.count)])
        self.places = [0, *(brep.location(turn) for turn in turns[1:])]
        gaps = [curve.gap for curve in curves.lengthwise]
        for end in curves.ends:
            gaps += [curve.gap for curve in end.around] + [curve.gap for curve, *_ in end.across]
        loosest = _VERTEX_MARGIN * max(gaps) + 10 * EXACT
        # By end, pitch and edge. Each pitch's list closes with the first vertex of the next.
        self.vertices = []
        for end in curves.ends:
            points = np.array([edge.start for edge in end.edges]) @ turns.transpose(0, 2, 1)
            made = [brep.vertices(copy, loosest) for copy in points]
            self.vertices.append(
                [own + after[:1] for own, after in zip(made, made[1:] + made[:1], strict=True)]
            )
        self.lengthwise = [self._lengthwise(index) for index in range(self.count)]

    def _edge(self, curve: Curve, index: int, ends: tuple[int, int], lags: bool = False) -> int:
        """The copy in one pitch. With `lags`, its first trace is on a face of the pitch before."""
        traces = []
        for trace, pitch in zip(curve.traces, (index - lags, index), strict=True):
            if trace.ring is None:
                traces.append((trace.curve, Support(trace.surface, self.places[pitch])))
            elif trace.curve and trace.poles is not None:
                poles = trace.poles + [trace.ring.sense * index * self.curves.angle, 0.0]
                spline = trace.spline
                moved = self.brep.spline(spline.basis, poles) if spline else self.brep.line(*poles)
                traces.append(((moved,), Support(trace.surface)))
        tolerance = _EDGE_MARGIN * curve.gap + 10 * EXACT
        return self.brep.edge(curve.curve, curve.span, ends, traces, self.places[index], tolerance)

    def _lengthwise(self, index: int) -> list[int]:
        edges = []
        for strip, curve in enumerate(self.curves.lengthwise):
            toe, heel = (
                vertices[index][[edge.strip for edge in end.edges].index(strip)]
                for vertices, end in zip(self.vertices, self.curves.ends, strict=True)
            )
            edges.append(self._edge(curve, index, (toe, heel), lags=strip == 0))
        return edges

    def _face(
        self, name: str, surface: int, index: int, loop: list[int], flipped: bool
    ) -> tuple[str, int]:
        return name, self.brep.face(Support(surface, self.places[index]), [loop], flipped)

    def _end(self, end: int, index: int) -> tuple[list[int], list[tuple[str, int]], list[int]]:
        """One pitch's edges round this end, its tooth's own end faces, and its share of the rim."""
        edges, surfaces, around, across = self.curves.ends[end]
        vertices = self.vertices[end][index]
        made = [
            self._edge(curve, index, (vertices[number], vertices[number + 1]))
            for number, curve in enumerate(around)
        ]
        faces = []
        # Each face cuts the top off the tooth's outline, and leaves an arc in its place.
        outline = [(edge.line, number) for edge, number in zip(edges, made, strict=True)]
        for line, (curve, first, last) in enumerate(across):
            arc = self._edge(curve, index, (vertices[first], vertices[last]))
            on_line = [place for place, (at, _) in enumerate(outline) if at == line]
            top = slice(on_line[0], on_line[-1] + 1)
            loop = [*(edge for _, edge in outline[top]), -arc]
            outline[top] = [(line + 1, arc)]
            loop = loop if end == HEEL else [-edge for edge in loop[::-1]]
            surface = surfaces[line]
            faces.append(
                self._face(surface.line.name, surface.surface, index, loop, surface.flipped)
            )
        return made, faces, [edge for _, edge in outline]

    def faces_and_rims(self) -> tuple[list[tuple[str, int]], list[Rim]]:
        faces = []
        rims = [Rim(vertices[0][0], []) for vertices in self.vertices]
        for index in range(self.count):
            by_strip: list[list[list[int]]] = []
            end_faces = []
            for end in (TOE, HEEL):
                made, own, outline = self._end(end, index)
                end_faces += own
                rims[end].edges.extend(outline)
                by_strip.append([[] for _ in STRIPS])
                for edge, number in zip(self.curves.ends[end].edges, made, strict=True):
                    by_strip[end][edge.strip].append(number)
            borders = [*self.lengthwise[index], self.lengthwise[(index + 1) % self.count][0]]
            for strip, name in enumerate(STRIPS):
                heel = [-edge for edge in by_strip[HEEL][strip][::-1]]
                loop = [*by_strip[TOE][strip], borders[strip + 1], *heel, -borders[strip]]
                flipped = strip in self.curves.lands and self.curves.lands[strip].flipped
                faces.append(self._face(name, self.curves.surfaces[strip], index, loop, flipped))
            faces += end_faces
        return faces, rims


def face_rank(name: str) -> int:
    return _FIRST_FACES.index(name) if name in _FIRST_FACES else len(_FIRST_FACES)


def toothed_solid(body: Body, pitch: Pitch, upright: bool = False) -> Described:
    """The gear without the body's cuts. The body's faces come first, then the teeth's by pitch."""
    brep = Brep(body.frame, upright)
    toe, heel = (edges[0] for edges in pitch.ends)
    section = body.under_roots()
    surfaces = rings(brep, section, heel.azimuth, toe.azimuth)
    assert surfaces[0] and surfaces[-1]
    curves = PitchCurves(brep, pitch, {TOE: surfaces[-1], HEEL: surfaces[0]})
    tooth_faces, rims = _Pattern(brep, curves).faces_and_rims()
    walls, mouths = broached(brep, body.broached)
    body_faces = ring_faces(brep, section, surfaces, rims[HEEL], rims[TOE], mouths)
    heel_ring, *plain, toe_ring = body_faces
    plain.sort(key=lambda face: face_rank(face[0]))
    return brep.solid([*plain, *walls, heel_ring, toe_ring, *tooth_faces])
