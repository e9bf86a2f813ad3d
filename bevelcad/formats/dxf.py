"""The turned blank's axial section, for the lathe."""

from __future__ import annotations

from pathlib import Path

from ezdxf.filemanagement import new
from ezdxf.units import MM

from bevelcad.body.body import Body


def write_section(body: Body, path: Path) -> None:
    """The drawing's X is the part's Z, and its Y the radius."""
    drawing = new("R2010", setup=["linetypes"], units=MM)
    drawing.layers.add("SECTION")
    drawing.layers.add("AXIS", color=1, linetype="CENTER")
    points = [(z + body.lift, radius) for radius, z in body.blank_section]
    start = min(points)[0]
    end = max(points)[0]
    space = drawing.modelspace()
    overhang = (end - start) / 10
    space.add_lwpolyline(points, close=True, dxfattribs={"layer": "SECTION"})
    space.add_line((start - overhang, 0), (end + overhang, 0), dxfattribs={"layer": "AXIS"})
    drawing.saveas(path)
