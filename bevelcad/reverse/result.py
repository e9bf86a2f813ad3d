"""What `identify` finds."""

from __future__ import annotations

import dataclasses
import os
import textwrap
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bevelcad.errors import SpecError
from bevelcad.files import write_whole
from bevelcad.spec.parse import parse_spec
from bevelcad.spec.toml_file import spec_text


@dataclass(frozen=True)
class Candidate:
    # Dotted spec keys, as `GearPair` takes them.
    spec: dict[str, Any]
    # Which member of that pair the measured gear is.
    member: str
    description: str
    # Each reading less the candidate's own figure, in the units of the readings and in degrees.
    residuals: dict[str, float]


@dataclass(frozen=True)
class Identified:
    """`candidates` are best first, and empty if nothing fits."""

    candidates: list[Candidate]
    units: str
    # What the readings leave open, and which measurement would settle it.
    undecided: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # Of a model: its axis, apex, cones, hand and bore, as found.
    measured: dict[str, Any] = field(default_factory=dict)

    def as_dict(self) -> dict[str, Any]:
        """What `bevelcad identify --json` prints."""
        return dataclasses.asdict(self)

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the best candidate as a commented spec."""
        if not self.candidates:
            raise SpecError(f"{path} is not written: {' '.join(self.notes)}", cause="nothing fits")
        best = self.candidates[0]
        comments = [
            f"Identified: {best.description}.",
            f"The measured gear is the {best.member}: bevelcad build --member {best.member}",
            f"Residuals, in {self.units} and degrees:",
            *(f"  {name}: {value:+.4f}" for name, value in best.residuals.items()),
            *self.undecided,
            *self.notes,
            "The proportions and the pressure angle must match those of the mate.",
        ]
        head = "".join(f"# {line}\n" for comment in comments for line in textwrap.wrap(comment, 96))
        return write_whole(Path(path), f"{head}\n{spec_text(parse_spec(best.spec).given)}".encode())
