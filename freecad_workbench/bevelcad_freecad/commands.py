"""The toolbar and the menu."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from bevelcad.analysis.contact import analyse_contact
from bevelcad.analysis.mounting import Mounting
from bevelcad.design import Design
from bevelcad.errors import SpecError, explain
from bevelcad.files import file_stem, staged, write_whole
from bevelcad.spec.parse import parse_spec
from bevelcad.spec.toml_file import read_spec_file, spec_text
from bevelcad_freecad import icon, objects, shapes
from bevelcad_freecad.assembly import add_joints, has_assembly_workbench
from bevelcad_freecad.panel import GearPanel
from bevelcad_freecad.parameters import DocumentObject
from bevelcad_freecad.qt import QtCore, QtGui, QtWidgets
from bevelcad_freecad.task import TurnPanel, begin

_STARTS: dict[str, dict[str, Any]] = {
    "straight": {"kind": "straight", "teeth": (20, 40), "module": 2},
    "miter": {"kind": "miter", "teeth": 20, "module": 2},
    "spiral": {"kind": "spiral", "teeth": (16, 40), "module": 2, "contact": {}},
    "hypoid": {
        "teeth": (11, 41),
        "module": 3,
        "kind": "hypoid",
        "hypoid_offset": 18,
        "contact": {},
    },
}
_SPECS = "Gear specs (*.toml)"


def _chosen() -> DocumentObject | None:
    """The selected pair or gear, or else the document's only one."""
    for candidates in (
        FreeCADGui.Selection.getSelection(),
        getattr(FreeCAD.ActiveDocument, "Objects", ()),
    ):
        if owners := {owner.Name: owner for owner in map(objects.owner_of, candidates) if owner}:
            return owners.popitem()[1] if len(owners) == 1 else None
    return None


@contextmanager
def _busy() -> Iterator[None]:
    QtWidgets.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        yield
    finally:
        QtWidgets.QApplication.restoreOverrideCursor()


def _wrote(*paths: Path) -> None:
    FreeCAD.Console.PrintMessage("".join(f"Wrote {path}\n" for path in paths))
    FreeCADGui.getMainWindow().statusBar().showMessage(
        f"Wrote {', '.join(path.name for path in paths)}", 8000
    )


def _agrees_to_replace(paths: list[Path]) -> bool:
    box = QtWidgets.QMessageBox
    names = ", ".join(path.name for path in paths if path.exists())
    return (
        not names
        or box.question(
            FreeCADGui.getMainWindow(), "Bevel Gears", f"Replace {names}?", box.Yes | box.No
        )
        == box.Yes
    )


def _save_as(title: str, name: str, filters: str) -> Path | None:
    chosen, kind = QtWidgets.QFileDialog.getSaveFileName(
        FreeCADGui.getMainWindow(), title, name, filters
    )
    if not chosen or f"*{Path(chosen).suffix.lower()})" in filters:
        return Path(chosen) if chosen else None
    # Some dialogs leave the ending off, and so have not asked about that file.
    path = Path(chosen + (kind or filters).partition("*")[2].partition(")")[0])
    return path if _agrees_to_replace([path]) else None


def _create(add: Callable[[Any], DocumentObject]) -> None:
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    is_first = not document.Objects
    begin("Add bevel gears")
    owner = add(document)
    GearPanel(owner).show()
    if is_first:
        # Look at the teeth: those of a single gear face down.
        tilt = 55 if hasattr(owner, "Roll") else 125
        FreeCADGui.ActiveDocument.ActiveView.setCameraOrientation(FreeCAD.Rotation(-25, 0, tilt).Q)
    FreeCADGui.SendMsgToActiveView("ViewFit")


def _new_pair(kind: str) -> None:
    _create(lambda document: objects.add_pair(document, _STARTS[kind]))


def _new_gear() -> None:
    view: Any = getattr(FreeCADGui.ActiveDocument, "ActiveView", None)
    body = view.getActiveObject("pdbody") if hasattr(view, "getActiveObject") else None
    _create(lambda document: objects.add_gear(body or document, "pinion", _STARTS["straight"]))


def _open_spec() -> None:
    if name := QtWidgets.QFileDialog.getOpenFileName(
        FreeCADGui.getMainWindow(), "Open a spec", "", _SPECS
    )[0]:
        values = read_spec_file(Path(name))
        parse_spec(values)
        _create(lambda document: objects.add_pair(document, values))


def _selected_shape() -> DocumentObject | None:
    selected = FreeCADGui.Selection.getSelection()
    return next((obj for obj in selected if hasattr(obj, "Shape") or hasattr(obj, "Mesh")), None)


def _identify() -> None:
    from bevelcad.reverse.from_model import from_model

    obj: DocumentObject = _selected_shape()
    with _busy():
        found = from_model(shapes.triangles_of(getattr(obj, "Mesh", None) or obj.Shape), {}, "mm")
    if not found.candidates:
        raise SpecError(" ".join(found.notes))
    best = found.candidates[0]
    deviation = best.residuals["flank_deviation"]
    summary = f"{best.description}. It is the {best.member}, with flanks within {deviation:.3f} mm."
    FreeCAD.Console.PrintMessage(
        "\n".join([f"Identified: {summary}", *found.undecided, *found.notes, ""])
    )
    FreeCADGui.getMainWindow().statusBar().showMessage(summary, 20_000)
    _create(lambda document: objects.add_gear(document, best.member, best.spec))


def _design() -> Design:
    return objects.design_of(_chosen())


def _save_spec() -> None:
    spec = _design().spec
    if path := _save_as("Save the spec", f"{file_stem(spec.name)}.toml", _SPECS):
        _wrote(write_whole(path, spec_text(spec.given).encode()))


def _export(format: str) -> None:
    design = _design()
    members = [obj.Member for obj in objects.members_of(_chosen())]
    folder = QtWidgets.QFileDialog.getExistingDirectory(
        FreeCADGui.getMainWindow(), f"Folder for the {format.upper()} files"
    )
    if folder and _agrees_to_replace(
        list(shapes.export_paths(design, members, format, Path(folder)).values())
    ):
        with _busy():
            _wrote(*shapes.export(design, members, format, Path(folder)))


def _drawings() -> None:
    from bevelcad.report.drawing.page import make_drawing
    from bevelcad.report.drawing.plotting import drawing_bytes

    design = _design()
    folder = QtWidgets.QFileDialog.getExistingDirectory(
        FreeCADGui.getMainWindow(), "Folder for the drawings"
    )
    members = [obj.Member for obj in objects.members_of(_chosen())]
    paths = {
        name: Path(folder, f"{file_stem(design.spec.name)}_{name}_drawing.pdf") for name in members
    }
    if folder and _agrees_to_replace(list(paths.values())):
        with _busy(), staged() as staging:
            for name, path in paths.items():
                staging.path_for(path).write_bytes(drawing_bytes(make_drawing(design, name), "pdf"))
        _wrote(*paths.values())


def _data_sheet() -> None:
    from bevelcad.report.sheet import write_sheet

    design = _design()
    if path := _save_as(
        "Data sheet", f"{file_stem(design.spec.name)}_sheet.pdf", "PDF (*.pdf);;Web page (*.html)"
    ):
        with _busy():
            _wrote(write_sheet(design, path))


def _contact() -> None:
    from bevelcad.report.contact_plot import contact_plot
    from bevelcad.report.pictures import picture_bytes

    design = _design()
    picture = QtGui.QPixmap()
    with _busy():
        picture.loadFromData(
            picture_bytes(
                contact_plot(design, analyse_contact(design.teeth, Mounting())), "png", 90
            )
        )
    window = QtWidgets.QDialog(
        FreeCADGui.getMainWindow(), windowTitle="Tooth contact", objectName="BevelcadContact"
    )
    window.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    area = QtWidgets.QScrollArea()
    area.setWidget(QtWidgets.QLabel(pixmap=picture))
    QtWidgets.QVBoxLayout(window).addWidget(area)
    window.resize(
        picture.width() + 50, min(picture.height() + 30, FreeCADGui.getMainWindow().height())
    )
    window.show()


def _turn() -> None:
    begin("Turn bevel gears")
    TurnPanel(_chosen()).show()


def _assemble() -> None:
    pair = _chosen()
    assembly = FreeCADGui.ActiveDocument.ActiveView.getActiveObject("part")
    is_open = assembly and assembly.isDerivedFrom("Assembly::AssemblyObject")
    begin("Assemble bevel gears")
    assembly = add_joints(pair, assembly if is_open else None)
    assembly.Document.recompute()
    FreeCAD.closeActiveTransaction()
    if not is_open:
        # Parts can be dragged only in the active assembly.
        FreeCADGui.ActiveDocument.setEdit(assembly)


@dataclass
class _Command:
    picture: str
    title: str
    help: str
    action: Callable[[], None]
    needs: Callable[[], object] = _chosen

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon(self.picture), "MenuText": self.title, "ToolTip": self.help}

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and bool(self.needs())

    def Activated(self) -> None:
        try:
            self.action()
        except Exception as error:
            FreeCAD.closeActiveTransaction(True)
            kind = (
                QtWidgets.QMessageBox.Warning
                if isinstance(error, SpecError)
                else QtWidgets.QMessageBox.Critical
            )
            box = QtWidgets.QMessageBox(
                kind, "Bevel Gears", explain(error), parent=FreeCADGui.getMainWindow()
            )
            box.setTextFormat(QtCore.Qt.PlainText)
            box.open()


def _always() -> bool:
    return True


def register_commands() -> list[str]:
    commands = [
        *(
            _Command(
                k,
                f"{k.capitalize()} pair",
                f"Add a meshed {k} pair",
                partial(_new_pair, k),
                _always,
            )
            for k in _STARTS
        ),
        _Command(
            "member",
            "Single gear",
            "Add one member, to the active Body if there is one",
            _new_gear,
            _always,
        ),
        _Command(
            "turn",
            "Turn in mesh",
            "Turn the selected pair",
            _turn,
            lambda: hasattr(_chosen(), "Roll"),
        ),
        _Command(
            "joints",
            "Assemble",
            "Joint the pair in an assembly, so that dragging one gear turns the other",
            _assemble,
            lambda: has_assembly_workbench() and hasattr(_chosen(), "Roll"),
        ),
        _Command(
            "contact",
            "Tooth contact",
            "Show contact pattern, ease-off and transmission error",
            _contact,
        ),
        _Command(
            "identify",
            "Identify gear",
            "Find the design of the selected shape or mesh, and add that gear",
            _identify,
            _selected_shape,
        ),
        _Command("open", "Open spec...", "Add the pair of a TOML spec", _open_spec, _always),
        _Command("save", "Save spec...", "Save the selected gears as a TOML spec", _save_spec),
        _Command(
            "step",
            "Export STEP...",
            "Write each member as STEP, in its own frame",
            partial(_export, "step"),
        ),
        _Command(
            "stl",
            "Export STL...",
            "Write each member as STL, in its own frame",
            partial(_export, "stl"),
        ),
        _Command(
            "drawing",
            "Part drawings...",
            "Write a drawing of each member for the shop, as PDF",
            _drawings,
        ),
        _Command(
            "sheet", "Data sheet...", "Write the drawing and gear data as PDF or HTML", _data_sheet
        ),
    ]
    names = [f"Bevelcad_{command.picture.capitalize()}" for command in commands]
    for name, command in zip(names, commands, strict=True):
        FreeCADGui.addCommand(name, command)
    return names
