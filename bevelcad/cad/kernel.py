"""Solids in OpenCascade. Only OCP is imported: CadQuery on top of it takes three times as long to
load.
"""

from __future__ import annotations

import io
from typing import Any

from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check, BRepAlgoAPI_Cut
from OCP.BRepCheck import BRepCheck_Analyzer, BRepCheck_Edge, BRepCheck_NoError, BRepCheck_Wire
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_Cylinder
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_SOLID, TopAbs_WIRE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape, TopTools_ListOfShape

from bevelcad.model.part import Part
from bevelcad.model.solid import Kernel, Shape, invalid, make_solid, unchecked_solid

_as_edge, _as_wire, as_face = (
    getattr(TopoDS, f"{name}_s", None) or getattr(TopoDS, name) for name in ("Edge", "Wire", "Face")
)


def read_brep(text: str) -> Shape:
    shape = TopoDS_Shape()
    BRepTools.Read_s(shape, io.BytesIO(text.encode()), BRep_Builder())
    return shape


def parts_of(shape: Shape, kind: Any = TopAbs_FACE) -> list[Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(index + 1) for index in range(found.Extent())]


def compound(shapes: list[Shape]) -> Shape:
    result = TopoDS_Compound()
    builder = BRep_Builder()
    builder.MakeCompound(result)
    for shape in shapes:
        builder.Add(result, shape)
    return result


def _cut(shape: Shape, tools: list[Shape]) -> list[Shape]:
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
    return parts_of(operation.Shape(), TopAbs_SOLID) if operation.IsDone() else []


def checked(shape: Shape, name: str) -> Shape:
    if not BRepCheck_Analyzer(shape).IsValid():
        raise invalid(name)
    return shape


def blank_of(part: Part) -> Shape:
    return checked(read_brep(part.blank.text), f"{part.body.cone.name}'s blank")


def _without(faces: list[Shape], others: list[Shape]) -> list[Shape]:
    known = TopTools_IndexedMapOfShape()
    for face in others:
        known.Add(face)
    return [face for face in faces if not known.Contains(face)]


def _are_valid(faces: list[Shape]) -> bool:
    return BRepCheck_Analyzer(compound(faces)).IsValid()


def _joins(ring: Shape, faces: list[Shape]) -> bool:
    """The whole check of a ring takes as long as that of all the teeth."""
    on_ring = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(ring, TopAbs_EDGE, on_ring)
    statuses = [BRepCheck_Wire(_as_wire(wire)).Closed() for wire in parts_of(ring, TopAbs_WIRE)]
    for edge in filter(on_ring.Contains, parts_of(compound(faces), TopAbs_EDGE)):
        check = BRepCheck_Edge(_as_edge(edge))
        check.InContext(ring)
        statuses += check.StatusOnShape(ring)
    return all(status == BRepCheck_NoError for status in statuses)


def _cross(faces: list[Shape]) -> bool:
    cylinders = [
        face for face in faces if BRepAdaptor_Surface(as_face(face)).GetType() == GeomAbs_Cylinder
    ]
    return not BRepAlgoAPI_Check(compound(cylinders), False, True).IsValid()


KERNEL = Kernel(read_brep, _cut, parts_of, _without, _are_valid, _joins, _cross)


def wholly_checked_solid(part: Part) -> Shape:
    return checked(unchecked_solid(part, KERNEL), part.body.cone.name)


def solid_of(part: Part) -> Shape:
    return make_solid(part, KERNEL)
