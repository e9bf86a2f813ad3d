"""Tips that run into the mate's fillets."""

from __future__ import annotations

import numpy as np

from bevelcad.analysis.gauge import Gauge
from bevelcad.analysis.mounting import Mounting
from bevelcad.blank.cones import SENSES, Cone
from bevelcad.faults import ShortFlank
from bevelcad.teeth.flank import STATIONS
from bevelcad.teeth.teeth import Teeth

# In modules: less is within the error of the flanks.
HARMLESS = 0.001
_ROLL_STEPS = 121


def tip_intrusion(teeth: Teeth, cone: Cone) -> float:
    """How deep the mate's tips sweep into this member's fillets while the flanks touch, in mm."""
    blank = teeth.blank
    play = blank.backlash / (blank.module * cone.teeth)
    deepest = 0.0
    for sense in SENSES:
        gauge = Gauge(teeth, blank.mate(cone).name, sense, Mounting())
        tips = gauge.place(STATIONS[::8], np.ones(1))
        seen = gauge.seen(tips, np.linspace(*gauge.rolls_in_mesh(tips), _ROLL_STEPS))
        face = cone.face_at(seen.distance)
        in_root = (face >= 0) & (face <= 1) & (seen.height < gauge.target.start_height(face))
        if in_root.any():
            fillet = gauge.target.fillet_azimuth(face[in_root], seen.height[in_root])
            gap = sense * (seen.azimuth[in_root] - fillet)
            radius = cone.to_axial(seen.distance, seen.height)[0][in_root]
            deepest = max(deepest, float(((play - gap) * radius).max()))
    return deepest


def check_flank_depths(teeth: Teeth) -> None:
    """Unlike a large fillet, a flank that ends too soon is no choice: a jam is a fault."""
    blank = teeth.blank
    for cone in blank.cones:
        if any(flank.fillet.starts_early for flank in teeth.sides_of(cone)):
            depth = tip_intrusion(teeth, cone)
            # Each side has half the backlash, and the toe less than the heel.
            if depth > max(blank.backlash / 4, HARMLESS * blank.module):
                raise ShortFlank(cone.name, depth)
