"""Everything that follows from a spec short of a CAD kernel. The library and the FreeCAD workbench
both start here.
"""

from __future__ import annotations

import math
from functools import cached_property

from bevelcad.advice.body import checked_body
from bevelcad.advice.checks import Check, design_checks
from bevelcad.advice.refusals import worded
from bevelcad.analysis.contact import centring_turn
from bevelcad.analysis.interference import check_flank_depths
from bevelcad.analysis.mounting import meshed_frames, rigid
from bevelcad.blank.cones import Array, Cone
from bevelcad.blank.proportions import make_blank
from bevelcad.model.part import Part
from bevelcad.model.patches import fit_flank
from bevelcad.planning import plan_teeth
from bevelcad.spec.schema import Spec
from bevelcad.surfaces.surface import about_z
from bevelcad.teeth.soundness import check_teeth
from bevelcad.teeth.teeth import cut_teeth

COLOURS = {"pinion": (0.85, 0.62, 0.27), "wheel": (0.50, 0.62, 0.74)}


class Design:
    """Every refusal of a spec comes from the constructor."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        blank = make_blank(spec)
        with worded(spec):
            self.teeth = cut_teeth(blank, plan_teeth(spec, blank))
            check_teeth(self.teeth)
            check_flank_depths(self.teeth)
            # Machine settings may have changed the tooth thickness.
            self.blank = self.teeth.blank
            self.parts = {cone.name: self._part(cone) for cone in self.blank.cones}

    def _part(self, cone: Cone) -> Part:
        module = self.blank.module
        body = checked_body(self.spec, cone, module)
        right, left = (
            fit_flank(flank, self.spec.tolerance, module) for flank in self.teeth.sides_of(cone)
        )
        return Part(body, right, left)

    @cached_property
    def checks(self) -> list[Check]:
        return design_checks(self.spec, self.teeth)

    @property
    def warnings(self) -> list[str]:
        return [check.message for check in self.checks if not check.passed]

    @cached_property
    def _centring(self) -> float:
        # Other flanks are made from each other or from one crown gear, and so are centred already.
        independent = self.spec.has("pinion.machine") and self.spec.has("wheel.machine")
        return centring_turn(self.teeth) if independent else 0.0

    def placements(self, roll: float) -> dict[str, Array]:
        """4 x 4 matrices that take the written parts into mesh, with the pinion turned by `roll`
        degrees.
        """
        frames = meshed_frames(self.blank, math.radians(roll), self._centring)
        return {
            name: frame @ rigid(about_z(0.0), (0.0, 0.0, -self.parts[name].body.lift))
            for name, frame in frames.items()
        }
