"""One spec key as a row of the task panel."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from bevelcad.spec.rules import applies
from bevelcad.spec.schema import KEYS
from bevelcad.spec.values import allowed_values, read_value
from bevelcad_freecad import parameters
from bevelcad_freecad.parameters import LIST_TYPES, DocumentObject
from bevelcad_freecad.qt import QtWidgets


class Field:
    """An empty field leaves its key to the default, which it shows in grey."""

    def __init__(self, key: str, form: Any, edited: Callable[[Field], None]) -> None:
        self.key = key
        self._definition = KEYS[key]
        self.label = QtWidgets.QLabel(key.rpartition(".")[2].replace("_", " ").capitalize())
        self.unit = QtWidgets.QLabel()
        if self._definition.type == "choice":
            self.editor = QtWidgets.QComboBox()
            self.editor.addItems(list(self._definition.choices))
            signal = self.editor.activated
        elif self._definition.type == "flag":
            self.editor = QtWidgets.QCheckBox()
            signal = self.editor.clicked
        else:
            self.editor = QtWidgets.QLineEdit()
            signal = self.editor.textEdited
        signal.connect(lambda *_: edited(self))
        self.editor.setObjectName(key)
        row = form.rowCount()
        for column, widget in enumerate((self.label, self.editor, self.unit)):
            form.addWidget(widget, row, column)

    def refresh(
        self, obj: DocumentObject, specified: list[str], form: str, formula: str | None
    ) -> None:
        type = self._definition.type
        value = parameters.get(obj, self.key)
        unit = parameters.unit_of(obj)
        self.unit.setText(
            {"length": obj.Units, "lengths": obj.Units, "module": "mm", "angle": "°"}.get(type, "")
        )
        tip = (
            f"Set by the expression {formula}"
            if formula
            else f"Allowed: {allowed_values(self._definition, unit)}"
        )
        for widget in (self.label, self.editor, self.unit):
            widget.setVisible(applies(self.key, form))
            widget.setToolTip(f"{self._definition.help}\n{tip}")
        self.editor.setEnabled(not formula)
        if type == "choice":
            self.editor.setCurrentIndex(self._definition.choices.index(value))
        elif type == "flag":
            self.editor.setChecked(value)
        else:
            text = (
                value
                if isinstance(value, str)
                else f"{value / (unit if type == 'length' else 1):.7g}"
            )
            self.editor.setPlaceholderText(text if value and self.key not in specified else "")
            # What the user is typing stays as typed.
            if not (self.editor.hasFocus() and self.editor.isModified()):
                self.editor.setText(text if self.key in specified else "")

    def store(self, obj: DocumentObject) -> None:
        """Raises SpecError for text that is no value of this key."""
        type = self._definition.type
        if type in ("choice", "flag"):
            value = self.editor.currentText() if type == "choice" else self.editor.isChecked()
        elif text := self.editor.text().strip():
            checked = read_value(self.key, text, parameters.unit_of(obj))
            value = text if type in LIST_TYPES else checked
        else:
            return parameters.unspecify(obj, self.key)
        parameters.put(obj, self.key, value)
        parameters.specify(obj, self.key)
