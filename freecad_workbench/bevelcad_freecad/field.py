"""One spec key as a row of the task panel."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import FreeCADGui

from bevelcad.spec.rules import applies
from bevelcad.spec.schema import KEYS
from bevelcad.spec.units import OWN_UNITS, UNITS
from bevelcad.spec.values import allowed_values, read_number, read_value
from bevelcad_freecad import parameters
from bevelcad_freecad.parameters import LIST_TYPES, PROPERTIES, DocumentObject
from bevelcad_freecad.qt import QtCore, QtWidgets

# FreeCAD's widget for each type of number, its unit, and one step of its arrows.
_BOXES = {
    "length": ("Gui::QuantitySpinBox", "mm", 0.5),
    "module": ("Gui::QuantitySpinBox", "mm", 0.25),
    "angle": ("Gui::QuantitySpinBox", "deg", 0.5),
    "number": ("Gui::DoubleSpinBox", None, 0.01),
    "count": ("Gui::IntSpinBox", None, 1),
}
_BOXES = dict.fromkeys(UNITS, ("Gui::DoubleSpinBox", None, 1)) | _BOXES
# Wider than any key's range, so that the spec names a bad value where a box would clip it.
_FAR = 1_000_000
_DECIMALS = 4


def _label_of(key: str) -> str:
    """It names the unit where the box shows none."""
    words = key.rpartition(".")[2].replace("_", " ").capitalize()
    type = KEYS[key].type
    if type in OWN_UNITS and not _BOXES[type][1]:
        return f"{words}, {OWN_UNITS[type]}"
    return words


class Field:
    """A key that the user has not set shows its default in italics; a button returns to that."""

    def __init__(
        self, key: str, obj: DocumentObject, grid: Any, edited: Callable[[Field], None]
    ) -> None:
        self.key = key
        self._obj = obj
        self._definition = KEYS[key]
        self._edited = edited
        self._is_refreshing = False
        self._wants_default = False
        self.label = QtWidgets.QLabel(_label_of(key))
        self._binding = None
        self._cell = QtWidgets.QWidget()
        editor, changed = self._make_editor()
        editor.setObjectName(key)
        changed.connect(lambda chosen=None: self._changed(chosen))
        layout = QtWidgets.QHBoxLayout(self._cell)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(editor)
        self.reset = QtWidgets.QToolButton(autoRaise=True, toolTip="Return to the default")
        self.reset.setObjectName(f"{key} default")
        self.reset.setIcon(self.reset.style().standardIcon(QtWidgets.QStyle.SP_LineEditClearButton))
        self.reset.setFocusPolicy(QtCore.Qt.NoFocus)
        self.reset.clicked.connect(self._to_default)
        row = grid.rowCount()
        for column, widget in enumerate((self.label, self._cell, self.reset)):
            grid.addWidget(widget, row, column)

    @property
    def editor(self) -> Any:
        """Found anew each time: PySide drops its handle on a widget that FreeCAD made."""
        return self._cell.layout().itemAt(0).widget()

    def _make_editor(self) -> tuple[Any, Any]:
        """The widget, and its signal of a change."""
        type = self._definition.type
        if type == "choice":
            choices = QtWidgets.QComboBox(minimumContentsLength=8)
            # One long choice would make the whole tab wider than the dock.
            choices.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
            choices.addItems(list(self._definition.choices))
            return choices, choices.activated
        if type == "flag":
            tick = QtWidgets.QCheckBox()
            return tick, tick.clicked
        if type not in _BOXES:
            line = QtWidgets.QLineEdit()
            return line, line.textEdited
        widget, unit, step = _BOXES[type]
        box = FreeCADGui.UiLoader().createWidget(widget)
        settings = {
            "unit": unit,
            "minimum": -_FAR,
            "maximum": _FAR,
            "singleStep": step,
            "decimals": _DECIMALS,
        }
        for name, value in settings.items():
            if value is not None and box.metaObject().indexOfProperty(name) >= 0:
                box.setProperty(
                    name, value if type == "count" or name in ("unit", "decimals") else float(value)
                )
        # The binding gives the box its expression button, and must live as long as the box.
        # FreeCAD 0.20 has none for plain numbers.
        with suppress(TypeError):
            self._binding = FreeCADGui.ExpressionBinding(box)
        if self._binding:
            self._binding.bind(self._obj, PROPERTIES[self.key])
        signal = QtCore.SIGNAL("valueChanged(int)" if type == "count" else "valueChanged(double)")
        QtCore.QObject.connect(box, signal, self._stepped)
        return box, box.findChild(QtWidgets.QLineEdit).textEdited

    def _changed(self, chosen: Any) -> None:
        # A box puts its old text back when it loses the focus, so note now that it was emptied.
        self._wants_default = chosen == ""
        self._edited(self)

    def _stepped(self, value: float) -> None:
        if not self._is_refreshing and value != parameters.get(self._obj, self.key):
            self._changed(value)

    def _to_default(self) -> None:
        self._wants_default = True
        self._edited(self)

    @property
    def _number_property(self) -> str:
        return "rawValue" if _BOXES[self._definition.type][1] else "value"

    def refresh(self, specified: list[str], form: str, formula: str | None) -> None:
        allowed = allowed_values(self._definition, parameters.unit_of(self._obj))
        is_default = self.key not in specified
        tip = f"Set by the expression {formula}" if formula else f"Allowed: {allowed}"
        for widget in (self.label, self.editor):
            widget.setVisible(applies(self.key, form))
            widget.setToolTip(
                f"{self._definition.help}\n{tip}" + "\nThis is the default" * is_default
            )
            font = widget.font()
            font.setItalic(is_default)
            widget.setFont(font)
        self._cell.setVisible(applies(self.key, form))
        can_reset = not (is_default or formula or parameters.is_required(self._obj, self.key))
        self.reset.setVisible(can_reset and applies(self.key, form))
        self._is_refreshing = True
        try:
            self._show(parameters.get(self._obj, self.key), is_default, formula)
        finally:
            self._is_refreshing = False

    def _show(self, value: Any, is_default: bool, formula: str | None) -> None:
        type = self._definition.type
        self.editor.setEnabled(bool(self._binding) or not formula)
        if type in _BOXES:
            # What the user is typing stays as typed.
            if self.editor.property(self._number_property) != value or not self.editor.hasFocus():
                self.editor.setProperty(self._number_property, value)
            return
        if type == "choice":
            self.editor.setCurrentIndex(self._definition.choices.index(value))
        elif type == "flag":
            self.editor.setChecked(value)
        else:
            self.editor.setPlaceholderText(value if is_default else "")
            if not (self.editor.hasFocus() and self.editor.isModified()):
                self.editor.setText("" if is_default else value)

    def _value(self) -> Any:
        """None for the default. Raises SpecError for what is no value of this key."""
        type = self._definition.type
        if self._wants_default:
            return None
        if type == "choice":
            return self.editor.currentText()
        if type == "flag":
            return self.editor.isChecked()
        text = self.editor.text().strip()
        if not text:
            return None
        if type not in _BOXES:
            checked = read_value(self.key, text, parameters.unit_of(self._obj))
            return text if type in LIST_TYPES else checked
        if not self.editor.hasAcceptableInput():
            # FreeCAD 0.20 reads a number without its unit, but does not call that acceptable.
            read_number(self.key, text)
        return self.editor.property(self._number_property)

    def store(self) -> None:
        if self.key in parameters.driven_keys(self._obj):
            return
        value = self._value()
        if value is None:
            parameters.unspecify(self._obj, self.key)
        else:
            parameters.put(self._obj, self.key, value)
            parameters.specify(self._obj, self.key)
