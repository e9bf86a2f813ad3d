"""The FreeCAD workbench. Macros use `add_pair` and `add_gear` from `bevelcad_freecad.objects`."""

from pathlib import Path


def icon(name: str) -> str:
    return str(Path(__file__).parent / "icons" / f"{name}.svg")
