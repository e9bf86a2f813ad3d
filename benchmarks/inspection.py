"""Checks on written files that use none of bevelcad's own geometry."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import cadquery
import numpy as np
import trimesh
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check
from OCP.TopAbs import TopAbs_VERTEX
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedMapOfShape

Array = NDArray[Any]
# The two faces that join all the teeth take most of the crossing test's time on a large gear.
_MOST_TEETH_WITH_RINGS = 40


def read_solid(path: Path) -> cadquery.Solid:
    solids = cadquery.importers.importStep(str(path)).solids().vals()
    assert len(solids) == 1, f"{path.name} holds {len(solids)} solids"
    assert solids[0].isValid(), f"{path.name} is not a valid solid"
    return solids[0]


def _corners(face: cadquery.Face) -> Array:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(face.wrapped, TopAbs_VERTEX, found)
    return np.array(
        [
            BRep_Tool.Pnt_s(TopoDS.Vertex(found.FindKey(i + 1))).Coord()
            for i in range(found.Extent())
        ]
    )


def crosses_itself(solid: cadquery.Solid, teeth: int) -> bool:
    """The kernel's test, on two neighbouring pitches and every face that is not repeated with the
    teeth.
    """
    # Copies of a face have their corners on the same circles.
    copies: dict[tuple[Any, ...], list[tuple[float, cadquery.Face]]] = {}
    for face in solid.Faces():
        corners = _corners(face)
        if teeth > _MOST_TEETH_WITH_RINGS and len(corners) >= 4 * teeth:
            continue
        flat = corners[:, 0] + 1j * corners[:, 1]
        circles = sorted(
            (round(abs(point), 3), round(z, 3))
            for point, z in zip(flat, corners[:, 2], strict=True)
        )
        copies.setdefault(tuple(circles), []).append(
            (abs(np.angle(flat.mean() * np.exp(-0.01j))), face)
        )
    chosen = []
    for faces in copies.values():
        faces.sort(key=lambda entry: entry[0])
        chosen += [
            face
            for _, face in (faces[: 2 * len(faces) // teeth] if len(faces) % teeth == 0 else faces)
        ]
    return not BRepAlgoAPI_Check(
        cadquery.Compound.makeCompound(chosen).wrapped, False, True
    ).IsValid()


def read_mesh(path: Path) -> trimesh.Trimesh:
    mesh = trimesh.load_mesh(path)
    assert mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0, (
        f"{path.name} is not closed"
    )
    return mesh


def _inside(points: Array, triangles: Array) -> Array:
    """By the parity of the triangles above each point."""
    low = triangles.min(axis=1)
    high = triangles.max(axis=1)
    near = (points[:, None, 0] >= low[:, 0]) & (points[:, None, 0] <= high[:, 0])
    point, triangle = np.nonzero(
        near & (points[:, None, 1] >= low[:, 1]) & (points[:, None, 1] <= high[:, 1])
    )
    corners = triangles[triangle] - points[point, None]
    a = np.roll(corners, 1, axis=1)
    b = np.roll(corners, -1, axis=1)
    weights = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
    within = (weights > 0).all(axis=1) | (weights < 0).all(axis=1)
    above = (weights * corners[..., 2]).sum(axis=1) * weights.sum(axis=1) > 0
    return np.bincount(point[within & above], minlength=len(points)) % 2 == 1


def points_inside(
    probe: trimesh.Trimesh, target: trimesh.Trimesh, teeth: tuple[int, int], moves: list[Array]
) -> int:
    """How many points of `probe` enter `target`. Each of `moves` takes the first into the frame of
    the second.
    """
    pitches = [2 * math.pi / count for count in teeth]
    points = np.vstack([probe.vertices, probe.triangles_center])
    # All teeth are alike, so one pitch of the probe is copied round, and everything is folded into
    # one of the target.
    points = points[np.abs(np.arctan2(points[:, 1], points[:, 0])) <= pitches[0] / 2]
    points = points[:: len(points) // 4000 + 1]
    turned = (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * pitches[0] * np.arange(teeth[0]))[
        :, None
    ]
    points = np.column_stack(
        [turned.real.ravel(), turned.imag.ravel(), np.tile(points[:, 2], teeth[0])]
    )
    moved = np.vstack([points @ move[:3, :3].T + move[:3, 3] for move in moves])
    radius = np.hypot(*moved.T[:2])
    reach = np.hypot(*target.vertices.T[:2]).max()
    near = (
        (radius < reach) & (moved[:, 2] > target.bounds[0, 2]) & (moved[:, 2] < target.bounds[1, 2])
    )
    moved = moved[near]
    radius = radius[near]
    # A ray in the plane of a seam would run along the edges of triangles, and miscount them.
    azimuth = np.arctan2(moved[:, 1], moved[:, 0]) % pitches[1] + 1e-7
    folded = np.column_stack([radius * np.cos(azimuth), radius * np.sin(azimuth), moved[:, 2]])
    triangles = np.asarray(target.triangles)
    count = 0
    low = triangles.min(axis=1)
    high = triangles.max(axis=1)
    for ring in (
        np.array_split(folded[np.argsort(radius)], len(folded) // 1000 + 1) if len(folded) else ()
    ):
        overlaps = (high >= ring.min(axis=0)) & (low <= ring.max(axis=0))
        count += int(_inside(ring, triangles[overlaps[:, :2].all(axis=1)]).sum())
    return count


def overlap(
    meshes: list[trimesh.Trimesh], teeth: tuple[int, int], placements: list[tuple[Array, Array]]
) -> int:
    """How many points of either member lie in the other, over all the pair's placements."""
    moves = [np.linalg.inv(wheel) @ pinion for pinion, wheel in placements]
    back = [np.linalg.inv(move) for move in moves]
    return points_inside(meshes[0], meshes[1], teeth, moves) + points_inside(
        meshes[1], meshes[0], teeth[::-1], back
    )
