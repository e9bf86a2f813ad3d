"""Maps of the principal curvatures of each flank."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from bevelcad.analysis.curvature import FlankCurvature
from bevelcad.design import Design
from bevelcad.report.pictures import SMALL, flank_axes, page


def curvature_plot(design: Design, flanks: Sequence[FlankCurvature]) -> Figure:
    spec = design.spec
    figure = page(f"{spec.name}: curvature, red where convex and blue where concave")
    for row, found in zip(figure.subplots(len(flanks), 2), flanks, strict=True):
        cone = getattr(design.blank, found.member)
        for axes, word, values in zip(
            row, ("least", "greatest"), np.moveaxis(found.principal, -1, 0), strict=True
        ):
            title = f"{found.member.capitalize()}, {found.flank} flank: {word} principal curvature"
            x, y = flank_axes(axes, title, spec, cone, found.grid)
            # Curvature grows without bound at a base cone, and would take up the whole scale.
            top = (
                max(float(np.percentile(np.abs(values), 95)), 0.01 / cone.mean_cone_distance)
                * spec.unit
            )
            low, high = np.clip(np.array([values.min(), values.max()]) * spec.unit, -top, top) + [
                -top / 100,
                top / 100,
            ]
            levels = np.linspace(low, high, 17)
            scale = Normalize(-1.2 * top, 1.2 * top)
            filled = axes.contourf(
                x,
                y,
                np.clip(values * spec.unit, low, high),
                levels=levels,
                cmap="RdBu_r",
                norm=scale,
            )
            bar = figure.colorbar(filled, ax=axes, format="%.3g", ticks=levels[::4])
            bar.set_label(f"1/{spec.units}", fontsize=SMALL)
            bar.ax.tick_params(labelsize=SMALL)
    return figure
