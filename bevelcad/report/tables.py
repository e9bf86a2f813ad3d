"""The report as tables of text, for the terminal and the data sheet alike."""

from __future__ import annotations

from typing import NamedTuple

from bevelcad.report.figures import Figures, rows

# Kept here, where a batch can check its options without loading matplotlib.
SHEETS = ("html", "pdf")


class Table(NamedTuple):
    heads: list[str]
    rows: list[list[str]]
    # Whether the columns after the first hold figures, and so line up on the right.
    numbers: bool = True


def report_tables(figures: Figures) -> list[Table]:
    members = figures["pinion"], figures["wheel"]
    sizes = (
        {name: value for name, value in member.items() if name != "forces"} for member in members
    )
    tables = [
        Table(
            ["Pair", ""],
            rows({name: figures[name] for name in ("name", "kind", "form")} | figures["pair"]),
        ),
        Table(["Gear data", "Pinion", "Wheel"], rows(*sizes)),
        Table(
            ["Forces over the tangential one, by the pinion's turn", "Pinion", "Wheel"],
            rows(*(m["forces"] for m in members)),
        ),
    ]
    if figures["cutter"]:
        tables.append(Table(["Cutter", ""], rows(figures["cutter"])))
    if sides := figures["designed_contact"]:
        tables.append(
            Table(
                ["Designed contact", *(f"{side.capitalize()} side" for side in sides)],
                rows(*sides.values()),
            )
        )
    checks = [
        [c["name"].capitalize(), "ok" if c["passed"] else "WARNING", c["message"]]
        for c in figures["checks"]
    ]
    return [*tables, Table(["Checks", "", ""], checks, False)]
