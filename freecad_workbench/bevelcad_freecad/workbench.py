"""What FreeCAD loads at start-up, which must be quick: the rest waits until the workbench is
chosen.
"""

from __future__ import annotations

import sys

import FreeCAD
import FreeCADGui

from bevelcad_freecad import icon


class BevelcadWorkbench(FreeCADGui.Workbench):
    MenuText = "Bevel Gears"
    ToolTip = "Straight, miter and spiral bevel gears"
    Icon = icon("workbench")

    def Initialize(self) -> None:
        from bevelcad_freecad.commands import register_commands

        names = register_commands()
        self.appendToolbar(self.MenuText, names)
        self.appendMenu(self.MenuText, names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    if sys.hexversion < 0x030B0000:
        FreeCAD.Console.PrintError(
            f"bevelcad needs Python 3.11, as in FreeCAD 1.0; this one has {sys.version}\n"
        )
    else:
        FreeCADGui.addWorkbench(BevelcadWorkbench())
