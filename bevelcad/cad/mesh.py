"""Closed triangle meshes, and the STL and 3MF files that hold them."""

from __future__ import annotations

import re
import zipfile
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from bevelcad.blank.cones import Array
from bevelcad.cad.kernel import GearSolid, Shape, compound
from bevelcad.errors import BuildError
from bevelcad.flanks.surface import about_z
from bevelcad.model.toothed import FACES_PER_PITCH

# The kernel's deflection is only an estimate, and edges and faces each use it up.
_SAFETY = 0.4
_LARGEST_TURN = 0.4
_WELD = 1e-6
_as_face = getattr(TopoDS, "Face_s", None) or TopoDS.Face


class Mesh(NamedTuple):
    """Vertices (n, 3) in mm, and triangles (m, 3) that run anticlockwise seen from outside."""

    vertices: Array
    triangles: Array

    @property
    def is_closed(self) -> bool:
        """Whether every edge is used once in each direction."""
        start, end = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        forward, backward = np.sort(start * len(self.vertices) + end), np.sort(end * len(self.vertices) + start)
        return bool(len(forward) and np.array_equal(forward, backward) and np.diff(forward).all())


def _joined(meshes: list[Mesh]) -> Mesh:
    offsets = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    triangles = [mesh.triangles + offset for mesh, offset in zip(meshes, offsets, strict=False)]
    return Mesh(np.vstack([mesh.vertices for mesh in meshes]), np.vstack(triangles))


def _welded(mesh: Mesh) -> Mesh:
    cells = np.round(mesh.vertices / _WELD).astype(np.int64)
    order = np.lexsort(cells.T)
    is_new = np.concatenate([[True], np.diff(cells[order], axis=0).any(axis=1)])
    index = np.empty(len(order), dtype=np.int64)
    index[order] = np.cumsum(is_new) - 1
    triangles = index[mesh.triangles]
    return Mesh(mesh.vertices[order[is_new]], triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)])


def _face_mesh(face: Shape) -> Mesh:
    location = TopLoc_Location()
    found = BRep_Tool.Triangulation_s(_as_face(face), location)
    if found is None:
        return Mesh(np.empty((0, 3)), np.empty((0, 3), dtype=np.int64))
    move = location.Transformation()
    matrix = np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
    vertices = np.array([found.Node(index + 1).Coord() for index in range(found.NbNodes())])
    triangles = np.array([found.Triangle(index + 1).Get() for index in range(found.NbTriangles())], dtype=np.int64) - 1
    order = -1 if face.Orientation() == TopAbs_REVERSED else 1
    return Mesh(vertices @ matrix[:, :3].T + matrix[:, 3], triangles[:, ::order])


def _meshed(groups: list[list[Shape]], beside: list[Shape], tolerance: float) -> list[Mesh]:
    """A mesh for each group of faces. Those `beside` only help to divide the edges that they share with them."""
    shape = compound([*(face for group in groups for face in group), *beside])
    BRepMesh_IncrementalMesh(shape, _SAFETY * tolerance, False, _LARGEST_TURN, False)
    try:
        return [_joined([_face_mesh(face) for face in group]) for group in groups]
    finally:
        BRepTools.Clean_s(shape)


def mesh_of(solid: GearSolid, tolerance: float) -> Mesh:
    """One pitch is meshed and patterned; should its copies not close up, every face is meshed."""
    faces, count = solid.pitch_faces, FACES_PER_PITCH
    pitch, body = _meshed([faces[:count], solid.body_faces], faces[count : 2 * count] + faces[-count:], tolerance)
    turns = (about_z(2 * np.pi * index / solid.teeth) for index in range(solid.teeth))
    mesh = _welded(_joined([body, *(Mesh(pitch.vertices @ turn.T, pitch.triangles) for turn in turns)]))
    if not mesh.is_closed:
        mesh = _welded(*_meshed([faces + solid.body_faces], [], tolerance))
    if not mesh.is_closed:
        raise BuildError(f"the {solid.name}'s mesh has holes at mesh_tolerance = {tolerance:g} mm; try a finer one")
    return mesh


def write_stl(mesh: Mesh, name: str, path: Path) -> None:
    corners = mesh.vertices[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), dtype=[("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    facets["corners"] = corners
    # A header that began with "solid" would pass for a text STL.
    header = f"bevelcad, mm: {name}".encode("ascii", "replace")[:80].ljust(80)
    path.write_bytes(header + len(facets).to_bytes(4, "little") + facets.tobytes())


_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_3MF = "http://schemas.microsoft.com/3dmanufacturing"
_MODEL_PART = "3D/3dmodel.model"


def write_3mf(mesh: Mesh, name: str, path: Path) -> None:
    vertices = '<vertex x="%.6f" y="%.6f" z="%.6f"/>' * len(mesh.vertices) % tuple(mesh.vertices.ravel().tolist())
    triangles = '<triangle v1="%d" v2="%d" v3="%d"/>' * len(mesh.triangles) % tuple(mesh.triangles.ravel().tolist())
    label = quoteattr(re.sub("[\x00-\x1f\ufffe\uffff]", " ", name))
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>',
        "_rels/.rels": f'<Relationships xmlns="{_PACKAGE}/relationships">'
        f'<Relationship Target="/{_MODEL_PART}" Id="model" Type="{_3MF}/2013/01/3dmodel"/></Relationships>',
        _MODEL_PART: f'<model unit="millimeter" xmlns="{_3MF}/core/2015/02"><resources>'
        f'<object id="1" type="model" name={label}><mesh><vertices>{vertices}</vertices>'
        f'<triangles>{triangles}</triangles></mesh></object></resources><build><item objectid="1"/></build></model>',
    }
    with zipfile.ZipFile(path, "w") as package:
        for part, text in parts.items():
            package.writestr(zipfile.ZipInfo(part), _XML + text, zipfile.ZIP_DEFLATED, 3)
