"""All that the cutting of teeth needs besides the blank, as plain numbers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from bevelcad.forms.machine import Settings
from bevelcad.forms.normal_vector import Prescription
from bevelcad.teeth.designed_contact import ContactAim
from bevelcad.teeth.ease_off import Crowning

# A flank is known by its member's name and its sense.
FlankKey = tuple[str, int]


@dataclass(frozen=True)
class ToothPlan:
    form: str
    # The greatest distance of a fitted face from the true one, in mm.
    tolerance: float
    # The tool's edge radius in modules; None asks for the largest usual one that fits.
    fillet_factor: float | None
    # In mm, for each member that states its own.
    edge_radii: Mapping[str, float]
    crowning: Crowning
    machine: Mapping[FlankKey, Settings]
    prescription: Prescription | None
    # By side: "drive" or "coast".
    contact: Mapping[str, ContactAim]
