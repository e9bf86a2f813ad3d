"""Contact pattern and path, ease-off and transmission error, for both sides."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bevelcad.analysis.contact import Contact, FlankContact, SideContact
from bevelcad.blank.cones import Cone
from bevelcad.design import Design
from bevelcad.report.pictures import SMALL, flank_axes, page, style
from bevelcad.spec.schema import Spec
from bevelcad.teeth.designed_contact import MARKING_THICKNESS

_ELLIPSES = 7
# Under these the plots would only magnify rounding: in arcseconds, and in micrometres.
_LEAST_ERROR = 0.5
_LEAST_EASE_OFF = 1.0


def _pattern(axes: Axes, spec: Spec, cone: Cone, side: SideContact) -> None:
    found: FlankContact = getattr(side, cone.name)
    x, y = flank_axes(
        axes,
        f"{side.side.capitalize()} side: {cone.name}, {found.flank} flank",
        spec,
        cone,
        found.grid,
    )
    axes.contourf(x, y, found.gap, levels=[-np.inf, MARKING_THICKNESS], colors=["#f2c29b"])
    if side.line_contact:
        return
    turn = np.linspace(0, 2 * np.pi, 61)
    for index in np.linspace(0, len(found.path) - 1, _ELLIPSES).astype(int):
        ellipse = (
            found.path[index]
            + np.column_stack([np.cos(turn), np.sin(turn)]) @ found.ellipses[index]
        )
        face = cone.face_at(ellipse[:, 0])
        ellipse[(face < 0) | (face > 1) | (ellipse[:, 1] > cone.addendum(ellipse[:, 0]))] = np.nan
        axes.plot(*ellipse.T / spec.unit, color="#b5532a", linewidth=0.5)
    axes.plot(*found.path.T / spec.unit, color="#1f3b73", linestyle="", marker=".", markersize=2.5)


def _ease_off(figure: Figure, axes: Axes, spec: Spec, cone: Cone, side: SideContact) -> None:
    x, y = flank_axes(axes, "Ease-off, on the wheel's flank", spec, cone, side.wheel.grid)
    depth = np.ma.masked_invalid(np.maximum(1000 * side.wheel.ease_off, 0.0))
    top = max(float(depth.filled(0.0).max()), _LEAST_EASE_OFF)
    filled = axes.contourf(x, y, depth, levels=np.linspace(0, top, 13), cmap="viridis")
    bar = figure.colorbar(
        filled, ax=axes, location="bottom", format="%.3g", aspect=40, ticks=np.linspace(0, top, 5)
    )
    bar.set_label("distance from the conjugate flank, µm", fontsize=SMALL)
    bar.ax.tick_params(labelsize=SMALL)


def _error_curves(axes: Axes, side: SideContact, pitch: float) -> None:
    angle, error = side.tooth_error_curve.T
    middle = np.ptp(top := angle[error > error.max() - 0.01]) / 2 + top.min()
    for shift in (-pitch, 0.0, pitch):
        axes.plot(angle - middle + shift, error, color="grey", linewidth=0.7)
    phase, envelope = side.error_curve.T
    angles = np.linspace(-1.5 * pitch, 1.5 * pitch, 601)
    axes.plot(
        angles,
        np.interp((angles + middle) % pitch, phase, envelope),
        color="#1f3b73",
        linewidth=1.6,
    )
    depth = max(2.5 * side.transmission_error_arcsec, _LEAST_ERROR)
    axes.set(xlim=(angles[0], angles[-1]), ylim=(-depth, depth / 8))
    title = (
        f"Transmission error: {side.transmission_error_arcsec:.2f}″, "
        f"{side.transmission_error_um:.2f} µm"
    )
    style(axes, title, "angle of the pinion, degrees", "lead of the wheel, arcseconds")


def contact_plot(design: Design, contact: Contact) -> Figure:
    figure = page(f"{design.spec.name}: tooth contact")
    blank = design.blank
    for column, side in zip(figure.subplots(4, 2).T, contact.sides, strict=True):
        for axes, cone in zip(column, blank.cones, strict=False):
            _pattern(axes, design.spec, cone, side)
        _ease_off(figure, column[2], design.spec, blank.wheel, side)
        _error_curves(column[3], side, 360 / blank.pinion.teeth)
    return figure
