"""The kernel-free model as `Part` shapes, and those as files."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import FreeCAD
import numpy as np
import Part

from bevelcad.design import Design
from bevelcad.errors import BuildError
from bevelcad.files import file_stem, staged
from bevelcad.formats.mesh_files import MESH_WRITERS
from bevelcad.formats.step_names import name_products
from bevelcad.model.mesh import Mesh
from bevelcad.model.solid import Kernel, Shape, make_solid
from bevelcad.model.tooth_mesh import chord_limit, gear_mesh


def _read(text: str) -> Shape:
    shape = Part.Shape()
    shape.importBrepFromString(text, False)
    return shape


def only_solid(shape: Shape, otherwise: str) -> Shape:
    if len(solids := shape.Solids) != 1:
        raise BuildError(otherwise)
    return solids[0]


def _without(faces: list[Shape], others: list[Shape]) -> list[Shape]:
    by_hash: dict[int, list[Shape]] = {}
    for face in others:
        by_hash.setdefault(face.hashCode(), []).append(face)
    return [face for face in faces if not any(map(face.isSame, by_hash.get(face.hashCode(), ())))]


_KERNEL = Kernel(
    read=_read,
    cut=lambda shape, tools: shape.cut(tools).Solids,
    faces=lambda shape: shape.Faces,
    without=_without,
    are_valid=lambda faces: Part.makeCompound(faces).isValid(),
)


def solid_of(design: Design, member: str) -> Shape:
    return make_solid(design.parts[member], _KERNEL).shape


def _write_step(solid: Shape, name: str, path: Path) -> None:
    """In millimetres and with curves on faces, whatever the user's export preferences say."""
    unit = Part.exportUnits()["write.step.unit"]
    curves = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Part/General").GetInt(
        "WriteSurfaceCurveMode", 0
    )
    try:
        Part.setStaticValue("write.step.unit", "MM")
        Part.setStaticValue("write.surfacecurve.mode", 1)
        solid.exportStep(str(path))
    finally:
        Part.setStaticValue("write.step.unit", unit)
        Part.setStaticValue("write.surfacecurve.mode", curves)
    name_products(path, True, [name])


def export_paths(
    design: Design, members: Iterable[str], format: str, directory: Path
) -> dict[str, Path]:
    return {
        member: directory / f"{file_stem(design.spec.name)}_{member}.{format}" for member in members
    }


def export(design: Design, members: Iterable[str], format: str, directory: Path) -> list[Path]:
    """The files of `bevelcad build`: each member in its own frame."""
    with staged() as staging:
        for member, path in export_paths(design, members, format, directory).items():
            part = design.parts[member]
            name = f"{design.spec.name}_{member}"
            solid, body = make_solid(part, _KERNEL)
            if format == "step":
                _write_step(solid, name, staging.path_for(path))
            else:
                limit = chord_limit(design.spec.mesh_tolerance, design.blank.module)
                points, triangles = Part.makeCompound(body).tessellate(limit / 2)
                mesh = gear_mesh(
                    design.teeth,
                    part.body,
                    limit,
                    Mesh(np.array(points), np.array(triangles, np.int64)),
                )
                MESH_WRITERS[format](mesh, name, staging.path_for(path))
    return list(staging.moves)
