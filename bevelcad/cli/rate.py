"""`bevelcad rate` and `bevelcad size`"""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import Annotated, Any

import typer

from bevelcad.cli.spec_options import AsJson, SpecFile, design_from, takes_spec_keys
from bevelcad.cli.terminal import print_table, tell
from bevelcad.errors import SpecError
from bevelcad.report.figures import as_json
from bevelcad.spec.load_keys import MATERIAL_NAMES
from bevelcad.spec.parse import flatten


def _flag(metavar: str, help: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False)


_Torque = Annotated[
    str | None, _flag("N_M", "The pinion's; a unit may be named, as '40 lbf ft'.", "--torque")
]
_Power = Annotated[str | None, _flag("KW", "In place of the torque; or as '2 hp'.", "--power")]
_Speed = Annotated[str | None, _flag("RPM", "The pinion's.", "--speed")]
_Material = Annotated[
    str | None, _flag("NAME", f"Of both: {', '.join(MATERIAL_NAMES)}.", "--material")
]


def _load(
    torque: str | None, power: str | None, speed: str | None, material: str | None
) -> dict[str, Any]:
    return flatten(
        {"load.torque": torque, "load.power": power, "load.speed": speed, "both.material": material}
    )


@takes_spec_keys
def rate(
    changes: dict[str, Any],
    spec: SpecFile = None,
    json: AsJson = False,
    torque: _Torque = None,
    power: _Power = None,
    speed: _Speed = None,
    material: _Material = None,
) -> None:
    """Tell whether a pair holds its load, by ISO 10300."""
    from bevelcad.report.rating import rating_figures, rating_tables

    design = design_from(spec, _load(torque, power, speed, material) | changes)
    figures = rating_figures(design)
    if json:
        print(as_json(figures), end="")
    else:
        print(textwrap.fill(figures["verdict"], 80), end="\n\n")
        for table in rating_tables(figures):
            print_table(*table)
        print(textwrap.fill(" ".join(figures["limits"]), 80))
    tell("warning", *design.warnings, *figures["warnings"])


def _summary(pair: Any) -> dict[str, Any]:
    rating = pair.rate()
    report = pair.report()
    return {
        "spec": pair.spec,
        "ratio": report["pair"]["ratio"],
        "face_width": report["pair"]["face_width"],
        "outside_diameter": max(report[name]["outside_diameter"] for name in ("pinion", "wheel")),
        **{name: rating[name] for name in ("contact_safety", "root_safety", "permissible_torque")},
    }


def _print_sizes(found: list[dict[str, Any]]) -> None:
    size_key = "module" if "module" in found[0]["spec"] else "diametral_pitch"
    heads = [
        "Teeth",
        "Module" if size_key == "module" else "DP",
        "Ratio",
        "Face",
        "Diameter",
        "Pitting",
        "Breakage",
        "Most N m",
    ]
    lines = [
        [
            f"{each['spec']['pinion.teeth']}/{each['spec']['wheel.teeth']}",
            f"{each['spec'][size_key]:g}",
            *(f"{each[name]:.4g}" for name in ("ratio", "face_width", "outside_diameter")),
            *(
                f"{each[name]:.2f}" if each[name] else "-"
                for name in ("contact_safety", "root_safety")
            ),
            f"{each['permissible_torque']:.4g}",
        ]
        for each in found
    ]
    print_table(heads, lines)


@takes_spec_keys
def size(
    changes: dict[str, Any],
    ratio: Annotated[
        str | None, _flag("NUMBER", "The pinion's speed over the wheel's.", "--ratio")
    ] = None,
    torque: _Torque = None,
    power: _Power = None,
    speed: _Speed = None,
    material: _Material = None,
    ratio_tolerance: Annotated[
        str, typer.Option(metavar="PERCENT", help="How far the ratio may be off.")
    ] = "3",
    max_diameter: Annotated[
        str | None, _flag("LENGTH", "Of the larger gear.", "--max-diameter")
    ] = None,
    least_contact_safety: Annotated[
        str | None, _flag("NUMBER", "Against pitting; by default 1.", "--least-contact-safety")
    ] = None,
    least_root_safety: Annotated[
        str | None,
        _flag(
            "NUMBER", "Against breakage; by default 1.3, or 1.5 if straight.", "--least-root-safety"
        ),
    ] = None,
    output: Annotated[
        Path | None, _flag("FILE", "Write the first as a spec.", "--output", "-o")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that exists.")] = False,
    json: AsJson = False,
) -> None:
    """List the smallest standard pairs that hold a load."""
    from bevelcad import sizing

    if output and output.exists() and not force:
        raise SpecError(f"{output} exists; name another file with -o, or replace it with --force")
    least = flatten(
        {
            "load.least_contact_safety": least_contact_safety,
            "load.least_root_safety": least_root_safety,
        }
    )
    keys = _load(torque, power, speed, material) | least | changes
    pairs = sizing.size(ratio, ratio_tolerance=ratio_tolerance, max_diameter=max_diameter, **keys)
    found = [_summary(pair) for pair in pairs]
    rating = pairs[0].rate()
    if output:
        tell("wrote", str(pairs[0].save(output)))
    if json:
        print(
            as_json(
                {"candidates": found} | {name: rating[name] for name in ("assumptions", "limits")}
            ),
            end="",
        )
    else:
        _print_sizes(found)
        print_table(
            ["Taken by default for the first"], [[line] for line in rating["assumptions"]], False
        )
        print(textwrap.fill(" ".join(rating["limits"]), 80))
    tell("warning", *rating["warnings"])
