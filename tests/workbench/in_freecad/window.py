"""Works the toolbar and the panel's widgets. Only the file dialogs are stood in for."""

import time
from pathlib import Path
from unittest import mock

import FreeCAD
import FreeCADGui
from bevelcad_freecad import commands
from bevelcad_freecad.qt import QtCore, QtGui, QtWidgets
from harness import near, scenario

WINDOW = FreeCADGui.getMainWindow()


def wait(seconds=0.1):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        QtWidgets.QApplication.processEvents()
        QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        time.sleep(0.01)


def wait_for(condition):
    end = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < end, "it never happened"
        wait()


def press(title):
    (action,) = [
        a
        for a in WINDOW.findChild(QtWidgets.QToolBar, "Bevel Gears").actions()
        if a.text() == title
    ]
    FreeCADGui.Command.update()
    wait_for(action.isEnabled)
    action.trigger()
    wait()


def finish(button):
    (box,) = [box for box in WINDOW.findChildren(QtWidgets.QDialogButtonBox) if box.isVisible()]
    box.button(getattr(QtWidgets.QDialogButtonBox, button)).click()
    wait()


def type_into(key, text):
    editor = WINDOW.findChild(QtWidgets.QLineEdit, key)
    editor.selectAll()
    for character in text or "\b":
        code = QtCore.Qt.Key_Backspace if character == "\b" else 0
        QtWidgets.QApplication.sendEvent(
            editor, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, code, QtCore.Qt.NoModifier, character)
        )


def shown(text):
    return any(
        text in label.text() and label.isVisible()
        for label in WINDOW.findChildren(QtWidgets.QLabel)
    )


def fresh(title):
    FreeCADGui.Control.closeDialog()
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    FreeCADGui.activateWorkbench("BevelcadWorkbench")
    press(title)
    return FreeCAD.ActiveDocument


@scenario
def every_button_has_an_icon_and_each_kind_is_made():
    for kind in ("straight", "miter", "spiral"):
        document = fresh(f"{kind.capitalize()} pair")
        finish("Ok")
        assert document.GearPair.ViewObject.isVisible()
        assert (
            document.GearPair.Kind == kind
            and document.Wheel.Shape.isValid()
            and document.Wheel.ViewObject.isVisible()
        )
    actions = WINDOW.findChild(QtWidgets.QToolBar, "Bevel Gears").actions()
    assert len(actions) == 11 and not any(action.icon().pixmap(24).isNull() for action in actions)


@scenario
def the_panel_previews_and_ok_is_one_undo_step():
    document = fresh("Straight pair")
    type_into("module", "3")
    wait_for(lambda: shown("120.000 mm"))
    type_into("face_width", "1 in")
    wait_for(lambda: shown("over a third of the cone distance"))
    type_into("face_width", "")
    type_into("wheel.teeth", "30")
    finish("Ok")
    near(document.GearPair.WheelPitchDiameter, 90)
    assert "face_width" not in document.GearPair.SpecifiedKeys and document.UndoCount == 1
    document.undo()
    assert not document.Objects
    document.redo()
    document.GearPair.Module = 2
    document.recompute()
    near(document.GearPair.WheelPitchDiameter, 60)


@scenario
def cancel_leaves_no_trace():
    document = fresh("Miter pair")
    finish("Cancel")
    assert not document.Objects and document.UndoCount == 0
    press("Miter pair")
    finish("Ok")
    area = document.Pinion.Shape.Area
    document.Pinion.ViewObject.doubleClicked()
    wait()
    type_into("pinion.teeth", "25")
    wait_for(lambda: shown("50.000 mm"))
    finish("Cancel")
    near(document.Pinion.Shape.Area, area)
    assert document.GearPair.PinionTeeth == 20 and document.UndoCount == 1


@scenario
def undo_with_the_panel_open_closes_it():
    document = fresh("Miter pair")
    FreeCADGui.runCommand("Std_Undo")
    wait_for(lambda: not FreeCADGui.Control.activeDialog())
    assert not document.Objects


@scenario
def a_bad_value_is_shown_and_blocks_ok():
    document = fresh("Straight pair")
    for key, text, message in (
        ("module", "abc", "expected a finite number"),
        ("face_width", "99", "reaches the apex"),
    ):
        type_into("module", "2")
        type_into(key, text)
        finish("Ok")
        assert (
            FreeCADGui.Control.activeDialog() and shown(message) and document.Wheel.Shape.isValid()
        )
    type_into("face_width", "10")
    finish("Ok")
    assert not FreeCADGui.Control.activeDialog()


@scenario
def an_expression_locks_its_field():
    document = fresh("Straight pair")
    finish("Ok")
    document.GearPair.setExpression("WheelTeeth", "PinionTeeth + 7")
    document.GearPair.ViewObject.doubleClicked()
    wait()
    assert not WINDOW.findChild(QtWidgets.QLineEdit, "wheel.teeth").isEnabled()
    type_into("pinion.teeth", "18")
    finish("Ok")
    near(document.GearPair.WheelPitchDiameter, 50)


@scenario
def a_single_gear_goes_into_the_active_body():
    document = fresh("Single gear")
    finish("Ok")
    assert [obj.TypeId for obj in document.Objects] == ["Part::FeaturePython"]
    body = document.addObject("PartDesign::Body", "Body")
    FreeCADGui.ActiveDocument.ActiveView.setActiveObject("pdbody", body)
    press("Single gear")
    finish("Ok")
    near(body.Shape.Area, document.BevelGear.Shape.Area)


@scenario
def the_pair_turns_and_shows_its_contact():
    document = fresh("Spiral pair")
    finish("Ok")
    press("Turn in mesh")
    (run,) = [
        button for button in WINDOW.findChildren(QtWidgets.QPushButton) if button.text() == "Run"
    ]
    run.click()
    wait_for(lambda: document.GearPair.Roll.Value > 2)
    finish("Ok")
    assert document.Wheel.Placement.Rotation.Angle and document.UndoCount == 2
    press("Tooth contact")
    dialog = WINDOW.findChild(QtWidgets.QDialog, "BevelcadContact")
    assert dialog.findChild(QtWidgets.QLabel).pixmap().width() > 500
    dialog.close()


@scenario
def files_are_written_and_read():
    document = fresh("Miter pair")
    finish("Ok")
    with mock.patch.object(commands.QtWidgets, "QFileDialog") as dialog:
        dialog.getExistingDirectory.return_value = "window"
        for title, name in (
            ("Save spec...", "spec"),
            ("Data sheet...", "sheet.pdf"),
            ("Export STEP...", ""),
            ("Export STL...", ""),
        ):
            dialog.getSaveFileName.return_value = f"window/{name}", ""
            press(title)
        dialog.getOpenFileName.return_value = "window/spec.toml", ""
        press("Open spec...")
        finish("Ok")
        near(document.Pinion001.Shape.Area, document.Pinion.Shape.Area)
        Path("bad.toml").write_text("modul = 3")
        dialog.getOpenFileName.return_value = "bad.toml", ""
        press("Open spec...")
    (box,) = WINDOW.findChildren(QtWidgets.QMessageBox)
    assert "Did you mean 'module'" in box.text()
    box.close()
    return sorted(path.name for path in Path("window").iterdir())


@scenario
def a_saved_pair_reopens_and_is_deleted_whole():
    document = fresh("Miter pair")
    finish("Ok")
    document.saveAs(path := str(Path("window.FCStd").absolute()))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(path)
    assert [child.Name for child in document.GearPair.ViewObject.claimChildren()] == [
        "Pinion",
        "Wheel",
    ]
    assert document.GearPair.ViewObject.Proxy.onDelete(document.GearPair.ViewObject, [])
    assert [obj.Name for obj in document.Objects] == ["GearPair"]
