"""The kernel-free model as `Part` shapes, and those as files."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import FreeCAD
import numpy as np
import Part

from bevelcad.errors import BuildError
from bevelcad.files import file_stem, staged
from bevelcad.model import part as model
from bevelcad.model.design import Design
from bevelcad.model.mesh import Mesh
from bevelcad.model.mesh_files import MESH_WRITERS
from bevelcad.model.step_names import name_products
from bevelcad.model.tooth_mesh import chord_limit, gear_mesh
from bevelcad.model.toothed import FACES_PER_PITCH

Shape = Any


def _read(text: str) -> Shape:
    shape = Part.Shape()
    shape.importBrepFromString(text, False)
    return shape


def only_solid(shape: Shape, otherwise: str) -> Shape:
    if len(solids := shape.Solids) != 1:
        raise BuildError(otherwise)
    return solids[0]


def _solid_and_body(part: model.Part) -> tuple[Shape, list[Shape]]:
    solid = _read(part.toothed)
    faces, count = solid.Faces, part.body.cone.teeth * FACES_PER_PITCH
    pitches, body = faces[:count], faces[count:]
    if part.body.cuts:
        solid = part.with_cuts(solid, _read, lambda shape, tools: only_solid(shape.cut(tools), model.UNCUT))
        known: dict[int, list[Shape]] = {}
        for face in pitches:
            known.setdefault(face.hashCode(), []).append(face)
        body = [face for face in solid.Faces if not any(map(face.isSame, known.get(face.hashCode(), ())))]
    # The other pitches are copies of the first.
    if not Part.makeCompound(pitches[:FACES_PER_PITCH] + body).isValid():
        raise model.invalid(part.body.cone.name)
    return solid, body


def solid_of(design: Design, member: str) -> Shape:
    return _solid_and_body(design.parts[member])[0]


def _write_step(solid: Shape, name: str, path: Path) -> None:
    """In millimetres and with curves on faces, whatever the user's export preferences say."""
    unit = Part.exportUnits()["write.step.unit"]
    curves = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Part/General").GetInt("WriteSurfaceCurveMode", 0)
    try:
        Part.setStaticValue("write.step.unit", "MM")
        Part.setStaticValue("write.surfacecurve.mode", 1)
        solid.exportStep(str(path))
    finally:
        Part.setStaticValue("write.step.unit", unit)
        Part.setStaticValue("write.surfacecurve.mode", curves)
    name_products(path, True, [name])


def export_paths(design: Design, members: Iterable[str], format: str, directory: Path) -> dict[str, Path]:
    return {member: directory / f"{file_stem(design.spec.name)}_{member}.{format}" for member in members}


def export(design: Design, members: Iterable[str], format: str, directory: Path) -> list[Path]:
    """The files of `bevelcad build`: each member in its own frame."""
    with staged() as staging:
        for member, path in export_paths(design, members, format, directory).items():
            part, name = design.parts[member], f"{design.spec.name}_{member}"
            solid, body = _solid_and_body(part)
            if format == "step":
                _write_step(solid, name, staging.path_for(path))
            else:
                limit = chord_limit(design.spec.mesh_tolerance, design.blank.module)
                points, triangles = Part.makeCompound(body).tessellate(limit / 2)
                mesh = gear_mesh(design.teeth, part.body, limit, Mesh(np.array(points), np.array(triangles, np.int64)))
                MESH_WRITERS[format](mesh, name, staging.path_for(path))
    return list(staging.moves)
