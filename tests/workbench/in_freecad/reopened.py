"""Imports nothing of the workbench: the document must find it."""

from pathlib import Path

import FreeCAD
from harness import near, scenario


def reopen(path):
    document = FreeCAD.openDocument(str(path))
    pair, body = document.GearPair, document.Body
    assert sorted(pair.SpecifiedKeys) == [
        "backlash",
        "contact.design_point",
        "kind",
        "module",
        "pinion.teeth",
        "wheel.mounting_distance",
        "wheel.teeth",
    ]
    area = body.Shape.Area
    for obj in document.Objects:
        obj.touch()
    document.recompute()
    assert not [obj.Name for obj in document.Objects if "Invalid" in obj.State]
    near(body.Shape.Area / area, 1, 1e-3)
    pair.Module = 2.2
    document.BevelGear.WheelTeeth = 22
    document.recompute()
    near(pair.Backlash, 0.11)
    near(document.BevelGear.WheelPitchDiameter, 33)
    assert (
        body.Shape.Area > 1.05 * area and body.Shape.isValid() and document.Second.Shape.isValid()
    )
    return document


@scenario
def a_saved_document_recomputes():
    reopen(Path("saved.FCStd").absolute())


@scenario
def a_document_of_format_1_recomputes():
    reopen(Path(__file__).with_name("format-1.FCStd"))


@scenario
def missing_keys_are_added_and_a_newer_format_is_refused():
    document = FreeCAD.getDocument("saved")
    document.GearPair.removeProperty("CrowningProfile")
    document.BevelGear.setPropertyStatus("FormatVersion", "-Immutable")
    document.BevelGear.FormatVersion = 99
    document.saveAs(str(Path("other.FCStd").absolute()))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(Path("other.FCStd").absolute()))
    near(document.GearPair.CrowningProfile, 0)
    document.BevelGear.touch()
    document.recompute()
    assert "FormatVersion = 99" in document.BevelGear.Error and document.BevelGear.Shape.isValid()
