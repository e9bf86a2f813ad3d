"""Rows that spreadsheets have beside their data: units under the header, and totals."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from bevelcad.batch.rows import Row
from bevelcad.errors import SpecError
from bevelcad.spec.schema import WRITTEN_KEYS
from bevelcad.spec.units import UNITS
from bevelcad.spec.values import read_number

_UNIT_WORDS = {word for units in UNITS.values() for word in units} | {
    "",
    "-",
    "–",
    "1/in",
    "tpi",
    "pcs",
    "unit",
    "units",
}
_TOTAL = re.compile(
    r"\b(sub|grand ?)?(totals?|totale|totaal|sum|summe|summa|suma|somme|soma|gesamt)\b"
    r"|итого|合计|合計|[σ∑]",
    re.IGNORECASE,
)
# Without a word that says so, this many rows and columns must add up: 1 + 1 = 2 is also a series.
_NO_COINCIDENCE = 3


def _number(key: str, value: Any) -> float | None:
    type = WRITTEN_KEYS[key].type if key in WRITTEN_KEYS else "count"
    with suppress(SpecError):
        return read_number(key, value, type) if type in UNITS else None
    return None


def holds_units(row: Row) -> bool:
    cells = [value for key, value in row.values.items() if key not in ("name", "units")]
    return bool(cells) and all(str(cell).strip("()[] ").lower() in _UNIT_WORDS for cell in cells)


def sums(row: Row, above: Sequence[Row]) -> bool:
    numbers = {key: _number(key, value) for key, value in row.values.items()}
    stated = {key: number for key, number in numbers.items() if number is not None}
    for key, number in stated.items():
        # Stopping as soon as the sum is too great keeps a long table quick.
        total = 0.0
        for other in above:
            total += _number(key, other.values.get(key, 0)) or 0.0
            if total > abs(number) * 1.001:
                return False
        if not math.isclose(total, number, rel_tol=1e-3):
            return False
    labels = " ".join(map(str, [*row.values.values(), *row.carried.values()]))
    lacks_name = (
        "name" not in row.values
        and len(above) > 1
        and all("name" in other.values for other in above)
    )
    is_plain = min(len(above), len(stated)) >= _NO_COINCIDENCE
    return bool(stated and above and (_TOTAL.search(labels) or lacks_name or is_plain))
