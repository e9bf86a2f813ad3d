"""`bevelcad curvature`"""

from __future__ import annotations

from typing import Any

from bevelcad.cli.spec_options import AsJson, PlotFile, SpecFile, design_from, takes_spec_keys
from bevelcad.cli.terminal import print_table, tell
from bevelcad.report.figures import as_json, rows
from bevelcad.spec.schema import MEMBERS


@takes_spec_keys
def curvature(
    changes: dict[str, Any], spec: SpecFile = None, json: AsJson = False, plot: PlotFile = None
) -> None:
    """Find the flanks' convexity, curvature and largest ball mill."""
    from bevelcad.analysis.curvature import analyse_curvature
    from bevelcad.report.analyses import curvature_figures

    design = design_from(spec, changes)
    flanks = [analyse_curvature(flank) for flank in design.teeth.flanks.values()]
    figures = curvature_figures(design.spec, flanks)
    if plot:
        from bevelcad.report.curvature_plot import curvature_plot
        from bevelcad.report.pictures import write_picture

        tell("wrote", str(write_picture(curvature_plot(design, flanks), plot)))
    if json:
        print(as_json(figures), end="")
    else:
        for member in MEMBERS:
            heads = [f"{name.capitalize()} flank" for name in figures[member]]
            print_table([member.capitalize(), *heads], rows(*figures[member].values()))
    tell("warning", *design.warnings)
