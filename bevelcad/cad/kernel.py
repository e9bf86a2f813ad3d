"""Solids in OpenCascade. Only OCP is imported: CadQuery on top of it takes three times as long to load."""

from __future__ import annotations

import io
from typing import Any

from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepTools import BRepTools
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS_Compound, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape, TopTools_ListOfShape

from bevelcad.errors import BuildError
from bevelcad.model.part import UNCUT, Part, blank_solid, invalid
from bevelcad.model.toothed import FACES_PER_PITCH

Shape = Any


def read_brep(text: str) -> Shape:
    shape = TopoDS_Shape()
    BRepTools.Read_s(shape, io.BytesIO(text.encode()), BRep_Builder())
    return shape


def parts_of(shape: Shape, kind: Any = TopAbs_FACE) -> list[Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(index + 1) for index in range(found.Extent())]


def compound(shapes: list[Shape]) -> Shape:
    result, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(result)
    for shape in shapes:
        builder.Add(result, shape)
    return result


def _cut(shape: Shape, tools: list[Shape]) -> Shape:
    lists = TopTools_ListOfShape(), TopTools_ListOfShape()
    lists[0].Append(shape)
    for tool in tools:
        lists[1].Append(tool)
    operation = BRepAlgoAPI_Cut()
    operation.SetArguments(lists[0])
    operation.SetTools(lists[1])
    # Proving that no solid is inside out would cost more than the cut.
    operation.SetCheckInverted(False)
    operation.SetUseOBB(True)
    operation.Build()
    solids = parts_of(operation.Shape(), TopAbs_SOLID) if operation.IsDone() else []
    if len(solids) != 1:
        raise BuildError(UNCUT)
    return solids[0]


def checked(shape: Shape, name: str) -> Shape:
    if not BRepCheck_Analyzer(shape).IsValid():
        raise invalid(name)
    return shape


def blank_of(part: Part) -> Shape:
    return checked(read_brep(blank_solid(part.body)), f"{part.body.cone.name}'s blank")


class GearSolid:
    """A member's solid, and which of its faces are the body's."""

    def __init__(self, part: Part) -> None:
        self.shape = read_brep(part.toothed)
        faces, count = parts_of(self.shape), part.body.cone.teeth * FACES_PER_PITCH
        pitch_faces, self.body_faces = faces[:count], faces[count:]
        if part.body.cuts:
            self.shape = part.with_cuts(self.shape, read_brep, _cut)
            known = TopTools_IndexedMapOfShape()
            for face in pitch_faces:
                known.Add(face)
            self.body_faces = [face for face in parts_of(self.shape) if not known.Contains(face)]
        # The other pitches are copies of the first.
        checked(compound(pitch_faces[:FACES_PER_PITCH] + self.body_faces), part.body.cone.name)
