"""A whole member as BREP text, for either kernel to read."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from bevelcad.body.body import Body
from bevelcad.body.fit import SLIVER
from bevelcad.body.section import Section, chain
from bevelcad.model.brep import Described
from bevelcad.model.patches import FittedFlank
from bevelcad.model.pitch import Pitch
from bevelcad.model.tools import turned_solid
from bevelcad.model.toothed import toothed_solid

UNDER_TEETH = "under the teeth"


@dataclass(frozen=True)
class Part:
    body: Body
    right: FittedFlank
    left: FittedFlank
    module: float

    @property
    def deviation(self) -> float:
        return max(self.right.deviation, self.left.deviation)

    @cached_property
    def pitch(self) -> Pitch:
        return Pitch(self.body, self.right, self.left)

    @cached_property
    def toothed(self) -> Described:
        """The gear without its cuts."""
        return toothed_solid(self.body, self.pitch)

    @property
    def blank(self) -> Described:
        return turned_solid(self.body.blank, self.body.frame)

    @cached_property
    def between_rims(self) -> Section:
        """The body's section from just under the roots at the heel, where no cut reaches."""
        first, *middle, last = self.body.under_roots()
        length = math.dist(first.start, first.end)
        lip = 0.8 * SLIVER * self.module
        if length < 2 * lip:
            return tuple(middle)
        return first._replace(start=first.at(lip / length)), *middle

    @property
    def core(self) -> Described:
        """The body without teeth or cuts: what a kernel meshes, to be joined to the teeth's
        mesh.
        """
        lines = self.between_rims
        outline = self.body.outline
        corners = [outline.toe[-1].end, outline.heel[-1].end, lines[0].start]
        closing = chain(lines[-1].end, [(UNDER_TEETH, corner) for corner in corners])
        return turned_solid((*lines, *closing), self.body.frame, self.body.broached)
