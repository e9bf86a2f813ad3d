"""Working FreeCAD's window as a user would."""

import time

import FreeCAD
import FreeCADGui
from bevelcad_freecad.qt import QtCore, QtGui, QtWidgets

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


def box_of(key):
    return WINDOW.findChild(QtWidgets.QWidget, key)


def show_tab(title):
    (tabs,) = [
        tabs
        for tabs in WINDOW.findChildren(QtWidgets.QTabWidget)
        if tabs.isVisible() and tabs.tabText(0) == "Pair"
    ]
    tabs.setCurrentIndex([tabs.tabText(index) for index in range(tabs.count())].index(title))


def type_into(key, text):
    box = box_of(key)
    box.setFocus()
    editor = box.findChild(QtWidgets.QLineEdit) or box
    editor.selectAll()
    for character in text or "\b":
        code = QtCore.Qt.Key_Backspace if character == "\b" else 0
        event = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, code, QtCore.Qt.NoModifier, character)
        QtWidgets.QApplication.sendEvent(box, event)


def key_press(key, code):
    event = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, code, QtCore.Qt.NoModifier)
    QtWidgets.QApplication.sendEvent(box_of(key), event)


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
