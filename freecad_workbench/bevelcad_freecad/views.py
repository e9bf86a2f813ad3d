"""How the objects look in the tree and the 3D view. Saved documents hold this module's and the class's name."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from bevelcad.model.design import COLOURS
from bevelcad_freecad import icon
from bevelcad_freecad.objects import Pair, Stateless, members_of, owner_of
from bevelcad_freecad.parameters import DocumentObject


class View(Stateless):
    def attach(self, view: Any) -> None:
        self._object = view.Object

    def _children(self) -> list[DocumentObject]:
        obj = getattr(self, "_object", None)
        return members_of(obj) if obj and isinstance(obj.Proxy, Pair) else []

    def getIcon(self) -> str:
        return icon("straight" if isinstance(self._object.Proxy, Pair) else "member")

    def isShow(self) -> bool:
        # A pair draws nothing itself, and would otherwise always look hidden.
        return self._object.ViewObject.Visibility

    def claimChildren(self) -> list[DocumentObject]:
        return self._children()

    def onChanged(self, view: Any, name: str) -> None:
        if name == "Visibility" and not view.Object.Document.Restoring:
            for child in self._children():
                child.Visibility = view.Visibility

    def onDelete(self, view: Any, parts: Any) -> bool:
        for child in self._children():
            # One that a Body or a boolean stands on stays, with its last shape.
            if not child.InList:
                child.Document.removeObject(child.Name)
        return True

    def doubleClicked(self, view: Any) -> bool:
        from bevelcad_freecad.panel import GearPanel
        from bevelcad_freecad.task import begin

        if (owner := owner_of(view.Object)) and not FreeCADGui.Control.activeDialog():
            begin("Edit bevel gears")
            GearPanel(owner).show()
        return True


def attach_view(obj: DocumentObject) -> None:
    obj.ViewObject.Proxy = View()
    if hasattr(obj, "Member"):
        obj.ViewObject.ShapeColor = COLOURS[obj.Member]
        # The default is too coarse to show a flank.
        obj.ViewObject.Deviation, obj.ViewObject.LineWidth = 0.1, 1
