"""Everything that follows from a spec short of a CAD kernel. The library and the FreeCAD workbench both start here."""

from __future__ import annotations

import math
from functools import cached_property

from bevelcad.analysis.checks import Check, design_checks, refuse_short_flanks
from bevelcad.analysis.contact import centring_turn
from bevelcad.analysis.mounting import meshed_frames, rigid
from bevelcad.blank.body import make_body
from bevelcad.blank.cones import Array
from bevelcad.flanks.surface import about_z
from bevelcad.flanks.teeth import cut_teeth
from bevelcad.model.part import Part
from bevelcad.model.patches import fit_flank
from bevelcad.spec.schema import Spec

COLOURS = {"pinion": (0.85, 0.62, 0.27), "wheel": (0.50, 0.62, 0.74)}


class Design:
    """Every refusal of a spec comes from the constructor."""

    def __init__(self, spec: Spec) -> None:
        self.spec, self.teeth = spec, cut_teeth(spec)
        refuse_short_flanks(self.teeth)
        self.blank = self.teeth.blank
        self.parts: dict[str, Part] = {}
        for cone in self.blank.cones:
            body = make_body(spec, cone, self.blank.module)
            fitted = (fit_flank(flank, spec.tolerance, self.blank.module) for flank in self.teeth.sides_of(cone))
            self.parts[cone.name] = Part(body, *fitted)

    @cached_property
    def checks(self) -> list[Check]:
        return design_checks(self.teeth)

    @property
    def warnings(self) -> list[str]:
        return [check.message for check in self.checks if not check.passed]

    @cached_property
    def _centring(self) -> float:
        # Other flanks are made from each other or from one crown gear, and so are centred already.
        independent = self.spec.has("pinion.machine") and self.spec.has("wheel.machine")
        return centring_turn(self.teeth) if independent else 0.0

    def placements(self, roll: float) -> dict[str, Array]:
        """4 x 4 matrices that take the written parts into mesh, with the pinion turned by `roll` degrees."""
        frames = meshed_frames(self.blank, math.radians(roll), self._centring)
        return {
            name: frame @ rigid(about_z(0.0), (0.0, 0.0, -self.parts[name].body.lift)) for name, frame in frames.items()
        }
