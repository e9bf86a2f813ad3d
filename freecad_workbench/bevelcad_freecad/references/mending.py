"""Describing references before a gear changes, and renumbering them as each shape follows."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import FreeCAD

from bevelcad_freecad import results
from bevelcad_freecad.parameters import DocumentObject
from bevelcad_freecad.references.catalogue import Catalogue
from bevelcad_freecad.references.elements import Description, Elements
from bevelcad_freecad.references.links import GONE, Link, all_links, links_in, renumber
from bevelcad_freecad.references.projected import Marks, Projection, outline_length


class Waiting(NamedTuple):
    """A reference whose target has not followed the gear yet, or whose element is gone."""

    # The holder's document, if it is not the gear's; its name, the property and the position.
    link: Sequence[Any]
    target: Sequence[str]
    number: int
    description: Sequence[Any]
    # Of a drawing's view, before the change.
    outline_length: float | None


def add_properties(gear: DocumentObject) -> None:
    """Being properties, both are saved with the shape, and undone with it."""
    for name in ("NamedSurfaces", "WaitingReferences"):
        results.add_result(gear, "String", name, "Base", "Keeps references on their faces")
        gear.setPropertyStatus(name, "Hidden")


def _address(gear: DocumentObject, obj: DocumentObject) -> list[str]:
    return ["" if obj.Document is gear.Document else obj.Document.Name, obj.Name]


def _key(gear: DocumentObject, link: Link) -> list[Any]:
    return [*_address(gear, link.holder), link.property, link.position]


def _is_view(obj: DocumentObject) -> bool:
    return obj.isDerivedFrom("TechDraw::DrawViewPart")


def _elements_of(target: DocumentObject, catalogue: Catalogue) -> Any:
    """Those of a shape or of a drawing's view; None if the gear is not in it."""
    if _is_view(target):
        sources = [obj for obj in (*target.Source, *target.XSource) if hasattr(obj, "Shape")]
        for source in sources:
            if elements := _elements_of(source, catalogue):
                return Projection(
                    target, elements, [obj.Shape for obj in sources if obj is not source]
                )
        return None
    if not hasattr(target, "Shape") or target.Shape.isNull():
        return None
    faces = target.Shape.Faces
    names = catalogue.names_in(faces)
    return names and Elements(target.Shape, faces, names)


def _waiting(gear: DocumentObject) -> list[Waiting]:
    return [Waiting(*entry) for entry in json.loads(gear.WaitingReferences or "[]")]


def _store(gear: DocumentObject, waiting: list[Waiting]) -> None:
    text = json.dumps(waiting) if waiting else ""
    if text != gear.WaitingReferences:
        results.set_result(gear, "WaitingReferences", text)


def _described(gear: DocumentObject, new: Catalogue) -> list[Waiting]:
    """Every reference to the gear's present shape, or to one made from it."""
    dependants = {obj.FullName for obj in (gear, *gear.InListRecursive)}
    links = [link for link in all_links() if link.target.FullName in dependants]
    if not links or gear.Shape.isNull():
        return []
    if gear.NamedSurfaces:
        catalogue = Catalogue.read(gear.NamedSurfaces)
    else:
        catalogue = new.guessed_for(own_faces(gear))
    earlier = _waiting(gear)
    elements = {}
    waiting = []
    for link in links:
        key = _key(gear, link)
        target = link.target
        length = outline_length(target) if _is_view(target) else None
        # One that is still waiting was described by an older shape, and that holds.
        kept = [entry for entry in earlier if (entry.link, entry.number) == (key, link.number)]
        if kept:
            waiting.append(kept[0]._replace(outline_length=length))
            continue
        if target.FullName not in elements:
            elements[target.FullName] = _elements_of(target, catalogue)
        known = elements[target.FullName]
        if description := known and known.describe(link.kind, link.number):
            waiting.append(Waiting(key, _address(gear, target), link.number, description, length))
    return waiting


def own_faces(gear: DocumentObject) -> list[Any]:
    """The faces of the gear's shape, in its own frame."""
    shape = gear.Shape.copy(False)
    shape.Placement = FreeCAD.Placement()
    return shape.Faces


def _live_link(gear: DocumentObject, entry: Waiting) -> Link | None:
    document_name, name, property, position = entry.link
    document = FreeCAD.listDocuments().get(document_name) if document_name else gear.Document
    holder = document and document.getObject(name)
    if not holder or property not in holder.PropertiesList:
        return None
    return next((link for link in links_in(holder, property) if link.position == position), None)


def _follow(gear: DocumentObject, target: DocumentObject) -> list[DocumentObject]:
    """Renumbers the references to a target that has been recomputed, and gives their holders."""
    length = outline_length(target) if _is_view(target) else None
    waiting = _waiting(gear)
    due = [entry for entry in waiting if entry.target == _address(gear, target)]
    due = [entry for entry in due if length is None or length not in (0, entry.outline_length)]
    elements = due and _elements_of(target, Catalogue.read(gear.NamedSurfaces))
    if not elements:
        return []
    numbers: dict[tuple[DocumentObject, str], dict[int, int]] = defaultdict(dict)
    for entry in due:
        waiting.remove(entry)
        link = _live_link(gear, entry)
        # The user may have chosen another element since this one was lost.
        if link is None or entry.number == GONE != link.number:
            continue
        description = (Description if length is None else Marks)(*entry.description)
        number = elements.find(description)
        if number is None:
            number = GONE
            waiting.append(entry._replace(number=GONE, outline_length=length))
            FreeCAD.Console.PrintWarning(
                f"{link.holder.Label}: {gear.Label} no longer has {description}\n"
            )
        numbers[link.holder, link.property][link.position] = number
    _store(gear, waiting)
    for (holder, name), positions in numbers.items():
        renumber(holder, name, positions)
    return [holder for holder, _ in numbers]


@contextmanager
def references_kept(gear: DocumentObject, catalogue: Catalogue) -> Iterator[None]:
    """Give the gear its new shape inside this. `catalogue` names that shape's surfaces."""
    waiting = _described(gear, catalogue)
    yield
    results.set_result(gear, "NamedSurfaces", catalogue.text())
    _store(gear, waiting)
    _follow(gear, gear)


class _Observer:
    """FreeCAD tells of each object that it has recomputed before it starts on the next."""

    def slotRecomputedObject(self, obj: DocumentObject) -> None:
        is_dimension = obj.isDerivedFrom("TechDraw::DrawViewDimension") and obj.References2D
        target = obj.References2D[0][0] if is_dimension else obj
        if "Invalid" in target.State:
            return
        for gear in target.OutListRecursive:
            if getattr(gear, "WaitingReferences", ""):
                for holder in _follow(gear, target):
                    if is_dimension:
                        holder.recompute()


FreeCAD.addDocumentObserver(_Observer())
