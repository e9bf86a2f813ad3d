"""Works the toolbar and the panel's widgets. Only the file dialogs are stood in for."""

from pathlib import Path
from unittest import mock

import FreeCAD
import FreeCADGui
from bevelcad_freecad import commands
from bevelcad_freecad.parameters import PROPERTIES
from bevelcad_freecad.qt import QtCore, QtWidgets
from harness import near, scenario
from widgets import (
    WINDOW,
    box_of,
    finish,
    fresh,
    key_press,
    press,
    show_tab,
    shown,
    type_into,
    wait,
    wait_for,
)


@scenario
def every_button_has_an_icon_and_each_kind_is_made():
    for kind in ("straight", "hypoid"):
        document = fresh(f"{kind.capitalize()} pair")
        finish("Ok")
        assert document.GearPair.ViewObject.isVisible()
        assert (
            document.GearPair.Kind == kind
            and document.Wheel.Shape.isValid()
            and document.Wheel.ViewObject.isVisible()
        )
    actions = WINDOW.findChild(QtWidgets.QToolBar, "Bevel Gears").actions()
    assert len(actions) == 15 and not any(action.icon().pixmap(24).isNull() for action in actions)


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
def the_panel_rates_a_load_and_sizes_the_pair_for_it():
    document = fresh("Straight pair")
    show_tab("Load")
    wait_for(lambda: shown("Torque, N m"))
    type_into("load.torque", "60")
    wait_for(lambda: shown("safety against pitting is 0."))
    WINDOW.findChild(QtWidgets.QPushButton, "BevelcadSize").click()
    wait_for(lambda: shown("All design checks pass"))
    finish("Ok")
    pair = document.GearPair
    assert pair.ContactSafety >= 1 and abs(pair.WheelTeeth / pair.PinionTeeth - 2) < 0.061


@scenario
def numbers_are_quantity_boxes_with_a_way_back_to_the_default():
    document = fresh("Straight pair")
    pair = document.GearPair
    box = box_of("face_width")
    assert box.metaObject().className() == "Gui::QuantitySpinBox" and box.font().italic()
    usual = pair.FaceWidth.Value
    near(box.property("rawValue"), usual, 0.01)
    box.setFocus()
    box_of("module").setFocus()
    wait(0.6)
    assert "face_width" not in pair.SpecifiedKeys
    key_press("wheel.teeth", QtCore.Qt.Key_Up)
    wait_for(lambda: pair.WheelTeeth == 41)
    key_press("pressure_angle", QtCore.Qt.Key_Up)
    wait_for(lambda: pair.PressureAngle.Value == 20.5)
    type_into("face_width", "0.9 cm")
    show_tab("More")
    type_into("profile_shift", "0.125")
    wait_for(lambda: pair.FaceWidth.Value == 9 and pair.ProfileShift == 0.125)
    show_tab("Pair")
    assert not box.font().italic()
    box_of("face_width default").click()
    wait_for(lambda: "face_width" not in pair.SpecifiedKeys)
    assert box.font().italic() and box.property("rawValue") > usual
    finish("Ok")
    assert set(pair.SpecifiedKeys) == {
        "kind",
        "pinion.teeth",
        "wheel.teeth",
        "module",
        "pressure_angle",
        "profile_shift",
    }


@scenario
def each_key_is_on_a_tab_that_shows_its_value_of_the_moment():
    document = fresh("Miter pair")
    type_into("module", "3")
    wait_for(lambda: shown("60.000 mm"))
    given = document.GearPair.SpecifiedKeys
    for title in ("Pinion", "Wheel", "Load", "Contact", "More", "Pinion"):
        show_tab(title)
    assert all(len(WINDOW.findChildren(QtWidgets.QWidget, key)) == 1 for key in PROPERTIES)
    near(box_of("wheel.outer_pitch_diameter").property("rawValue"), 60)
    type_into("pinion.bore", "12")
    finish("Ok")
    near(document.GearPair.PinionBore, 12)
    # A box shows its default rounded, and must not write that back.
    assert set(document.GearPair.SpecifiedKeys) == {*given, "pinion.bore"}


@scenario
def the_expression_button_drives_a_key():
    document = fresh("Straight pair")
    type_into("face_width", "=")
    wait()
    (dialog,) = [
        w for w in QtWidgets.QApplication.allWidgets() if w.objectName() == "DlgExpressionInput"
    ]
    dialog.findChild(QtWidgets.QLineEdit, "expression").setText("Module * 4")
    wait()
    dialog.accept()
    wait_for(lambda: document.GearPair.FaceWidth.Value == 8)
    type_into("module", "2.5")
    finish("Ok")
    near(document.GearPair.FaceWidth, 10)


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
        ("module", "-3", "allowed: 0.1 to 100 mm"),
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
def a_bad_value_in_the_property_editor_prints_its_message():
    document = fresh("Miter pair")
    finish("Ok")
    document.GearPair.PinionBore = 77
    document.recompute()
    assert "Invalid" in document.GearPair.State


@scenario
def an_expression_locks_its_field():
    document = fresh("Straight pair")
    finish("Ok")
    document.GearPair.setExpression("WheelTeeth", "PinionTeeth + 7")
    document.GearPair.ViewObject.doubleClicked()
    wait()
    box = box_of("wheel.teeth")
    assert box.findChild(QtWidgets.QLineEdit).isReadOnly() or not box.isEnabled()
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


@scenario
def a_selected_shape_is_identified():
    document = fresh("Miter pair")
    type_into("pinion.teeth", "13")
    finish("Ok")
    copy = document.addObject("Part::Feature", "Imported")
    copy.Shape = document.Wheel.Shape
    FreeCADGui.Selection.addSelection(copy)
    press("Identify gear")
    finish("Ok")
    assert (document.BevelGear.PinionTeeth, document.BevelGear.Module.Value) == (13, 2)
