"""`bevelcad identify`"""

from __future__ import annotations

import json as json_text
from pathlib import Path
from typing import Annotated, Any

import typer

from bevelcad.cli.spec_options import AsJson
from bevelcad.cli.terminal import print_table, tell
from bevelcad.errors import SpecError


def _reading(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help, show_default=False)


def identify(
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="STEP or STL of one gear.")
    ] = None,
    teeth: Annotated[str | None, _reading("N", "Of the gear in hand.")] = None,
    mate_teeth: Annotated[str | None, _reading("N", "Of the gear that it runs with.")] = None,
    outside_diameter: Annotated[
        str | None, _reading("LENGTH", "Over the tips at the heel.")
    ] = None,
    mate_outside_diameter: Annotated[str | None, _reading("LENGTH", "The mate's.")] = None,
    face_width: Annotated[str | None, _reading("LENGTH", "Along a tooth.")] = None,
    whole_depth: Annotated[str | None, _reading("LENGTH", "Of a tooth at the heel.")] = None,
    face_angle: Annotated[str | None, _reading("ANGLE", "Of the tips to the axis.")] = None,
    root_angle: Annotated[str | None, _reading("ANGLE", "Of the roots to the axis.")] = None,
    chordal_thickness: Annotated[
        str | None, _reading("LENGTH", "At the heel's pitch circle.")
    ] = None,
    top_land: Annotated[str | None, _reading("LENGTH", "Width of a tip at the heel.")] = None,
    shaft_angle: Annotated[
        str | None, _reading("ANGLE", "Between the shafts; by default 90.")
    ] = None,
    spiral_angle: Annotated[str | None, _reading("ANGLE", "At mid-face; 0 if straight.")] = None,
    units: Annotated[
        str, typer.Option(metavar="UNITS", help="mm or inch, where none is named.")
    ] = "mm",
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write the best as a spec."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that exists.")] = False,
    json: AsJson = False,
) -> None:
    """Find the design of an existing gear, from readings or from its model."""
    arguments = dict(locals())
    from bevelcad import identifying
    from bevelcad.report.figures import rows
    from bevelcad.reverse.readings import NAMES

    if output and output.exists() and not force:
        raise SpecError(f"{output} exists; name another file with -o, or replace it with --force")
    if teeth and "," in teeth and not mate_teeth:
        arguments["teeth"], _, arguments["mate_teeth"] = teeth.partition(",")
    found = identifying.identify(file, units=units, **{name: arguments[name] for name in NAMES})
    if json:
        print(json_text.dumps(found.as_dict(), indent=2))
    else:
        if found.measured:
            print_table(["The model", ""], rows(found.measured))
        for rank, candidate in enumerate(found.candidates, 1):
            print(f"{rank}. {candidate.description}; this gear is the {candidate.member}")
            print(
                "   residuals:",
                ", ".join(f"{name} {value:+.4f}" for name, value in candidate.residuals.items()),
            )
        print(*found.undecided, *found.notes, sep="\n")
    if output:
        tell("wrote", str(found.save(output)))
