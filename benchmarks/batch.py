"""A table of mixed pairs with one worker and with two."""

from __future__ import annotations

import random
import tempfile
from pathlib import Path

from benchmarks.timing import BEVELCAD, print_row, timed

_KINDS = ("straight,", "spiral,", "straight,octoid", "zerol,", "spiral,face-hobbed")


def _table(count: int) -> str:
    rng = random.Random(1)
    lines = ["name,kind,form,module,pinion.teeth,wheel.teeth,wheel.bore"]
    for row in range(count):
        module = rng.choice([1, 1.5, 2, 3, 4])
        pinion = rng.randint(16, 24)
        lines.append(
            f"pair{row},{_KINDS[row % 5]},{module},{pinion},{rng.randint(pinion, 48)},{6 * module}"
        )
    return "\n".join(lines)


def main() -> None:
    print_row("Rows", "Workers", "Wall s", "Peak MB of the largest process")
    for count, jobs in ((20, 2), (200, 2), (200, 1)):
        with tempfile.TemporaryDirectory() as folder:
            (table := Path(folder, "table.csv")).write_text(_table(count))
            run = timed(*BEVELCAD, "batch", table, "-o", Path(folder, "out"), "-j", jobs)
        print_row(count, jobs, run.wall, round(run.peak_mb))


if __name__ == "__main__":
    main()
