"""Reading and rewriting the references that FreeCAD's properties hold."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

import FreeCAD

from bevelcad_freecad.parameters import DocumentObject

# A path through links and groups, perhaps a mapped name, a mark if it is missing, and the number.
_ELEMENT = re.compile(r"((?:[^.;]+\.)*)(?:;[^.]*\.)?\??(Face|Edge|Vertex)(\d+)")
# No shape has an element of this number, so a feature that refers to it fails.
GONE = 999_999
_FILLET_EDGES = "Part::PropertyFilletEdges"


class Link(NamedTuple):
    """One element that one property of the `holder` refers to."""

    holder: DocumentObject
    property: str
    position: int
    # The object in whose shape the element is.
    target: DocumentObject
    kind: str
    number: int


def _groups(holder: DocumentObject, name: str) -> list[tuple[DocumentObject, list[str]]]:
    """The property's value as (object, elements) pairs."""
    value = getattr(holder, name)
    if holder.getTypeIdOfProperty(name) == _FILLET_EDGES:
        return [(holder.Base, [f"Edge{edge[0]}" for edge in value])] if holder.Base else []
    pairs = value if isinstance(value, list) else [value]
    return [
        (pair[0], [pair[1]] if isinstance(pair[1], str) else list(pair[1]))
        if isinstance(pair, tuple)
        else (pair, [])
        for pair in pairs
    ]


def links_in(holder: DocumentObject, name: str) -> Iterator[Link]:
    entries = [(obj, element) for obj, elements in _groups(holder, name) for element in elements]
    for position, (obj, element) in enumerate(entries):
        if match := _ELEMENT.fullmatch(element):
            path, kind, number = match.groups()
            if target := obj.getSubObject(path, 1) if path else obj:
                yield Link(holder, name, position, target.getLinkedObject(True), kind, int(number))


def all_links() -> Iterator[Link]:
    """Of every open document. A joint's links are hidden, so no list of dependants has them."""
    for document in FreeCAD.listDocuments().values():
        for holder in document.Objects:
            for name in holder.PropertiesList:
                type = holder.getTypeIdOfProperty(name)
                if "LinkSub" in type or type == _FILLET_EDGES:
                    yield from links_in(holder, name)


def _saved_links(links: list[tuple[DocumentObject, str]]) -> bytes:
    items = "".join(f'<Link obj="{obj.Name}" sub="{element}"/>' for obj, element in links)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        text = f'<Content><LinkSubList count="{len(links)}">{items}</LinkSubList></Content>'
        archive.writestr("Persistence.xml", text)
    return content.getvalue()


def _replace_externals(sketch: DocumentObject, externals: list[tuple[DocumentObject, str]]) -> None:
    """From 1.0 on, a sketch's links are read-only, and each is tied to its geometry by name."""
    if any(element.endswith(str(GONE)) for _, element in externals):
        # The sketch would refuse a missing element, so it gets the list as if from a file.
        sketch.restorePropertyContent("ExternalGeometry", _saved_links(externals))
        return
    constraints = sketch.Constraints
    expressions = sketch.ExpressionEngine
    sketch.deleteAllConstraints()
    # The first two are the sketch's own axes.
    for index in reversed(range(len(sketch.ExternalGeo) - 2)):
        sketch.delExternal(index)
    sketch.restorePropertyContent("ExternalGeometry", _saved_links([]))
    for obj, element in externals:
        sketch.addExternal(obj.Name, element)
    sketch.Constraints = constraints
    for path, formula in expressions:
        sketch.setExpression(path, formula)


def renumber(holder: DocumentObject, name: str, numbers: dict[int, int]) -> None:
    """Gives new numbers to the elements at some positions of a property."""
    value = getattr(holder, name)
    if holder.getTypeIdOfProperty(name) == _FILLET_EDGES:
        edges = [(numbers.get(index, edge[0]), *edge[1:]) for index, edge in enumerate(value)]
        if edges != value:
            setattr(holder, name, edges)
        return
    groups = _groups(holder, name)
    position = 0
    mended: list[Any] = []
    for obj, elements in groups:
        renamed = []
        for element in elements:
            match = _ELEMENT.fullmatch(element)
            if match and position in numbers:
                renamed.append(f"{match[1]}{match[2]}{numbers[position]}")
            else:
                renamed.append(element)
            position += 1
        mended.append((obj, renamed))
    if mended == groups:
        return
    if name == "ExternalGeometry" and hasattr(holder, "ExternalGeo"):
        _replace_externals(holder, [(obj, each) for obj, names in mended for each in names])
    else:
        setattr(holder, name, mended if isinstance(value, list) else mended[0])
