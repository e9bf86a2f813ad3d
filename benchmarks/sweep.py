"""Random designs must each be refused with a cause, or give sound files of a pair that rolls."""

from __future__ import annotations

import argparse
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import bevelcad
from benchmarks import inspection
from benchmarks.designs import design

_ROLLS = 6


def inspect(spec: dict[str, Any]) -> None:
    """Raises SpecError for a refusal, and anything else for a fault."""
    # Finer than the backlash, so that the chords cannot overlap where the teeth do not.
    pair = bevelcad.GearPair(spec, mesh_tolerance=0.004 * spec["module"])
    pair.report()
    members = (pair.pinion, pair.wheel)
    meshes = []
    with tempfile.TemporaryDirectory() as folder:
        pair.export(folder, "step,stl")
        for member in members:
            solid = inspection.read_solid(Path(folder, f"gear_{member.name}.step"))
            assert not inspection.crosses_itself(solid, member.teeth), (
                f"the {member.name} crosses itself"
            )
            meshes.append(inspection.read_mesh(Path(folder, f"gear_{member.name}.stl")))
    rolls = [360 / pair.pinion.teeth * step / _ROLLS for step in range(_ROLLS)]
    placements = [(pair.pinion.placement(roll), pair.wheel.placement(roll)) for roll in rolls]
    inside = inspection.overlap(meshes, (pair.pinion.teeth, pair.wheel.teeth), placements)
    assert not inside, f"the members overlap at {inside} points"


def outcome(seed: int, number: int) -> tuple[str, str]:
    """ "sound", "refused: CAUSE" or "FAULT", and the message."""
    spec, is_ordinary = design(seed, number)
    try:
        inspect(spec)
    except bevelcad.SpecError as error:
        return "FAULT" if is_ordinary else f"refused: {error.cause}", f"{error} {spec}"
    except Exception as error:
        return "FAULT", f"{error!r} {spec}"
    return "sound, ordinary" if is_ordinary else "sound", ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0, help="number of the first design")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    counts = Counter[str]()
    numbers = range(options.first, options.first + options.count)
    with ProcessPoolExecutor(options.jobs) as pool:
        for number, (result, message) in zip(
            numbers, pool.map(partial(outcome, options.seed), numbers), strict=True
        ):
            counts[result] += 1
            print(number, result, message, file=sys.stderr, flush=True)
    for result, count in counts.most_common():
        print(f"{count:5} {result}")
    sys.exit(bool(counts["FAULT"]))


if __name__ == "__main__":
    main()
