"""Root finders that work on whole grids at once; scipy's solve one problem a call."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from bevelcad.blank.cones import Array

_MOST_STEPS = 40


class Unsolved(ArithmeticError):
    """`failed` marks the grid points that have no solution."""

    def __init__(self, failed: Array) -> None:
        super().__init__("no solution")
        self.failed = failed


def newton(
    residuals: Callable[[Array, Array], tuple[Array, Array]], first: Array, second: Array, scale: float
) -> tuple[Array, Array]:
    """Solve two equations in two unknowns. All are lengths, and `scale` is the size of a bold step."""
    now = np.array(np.broadcast_arrays(first, second), dtype=float)
    # Where a surface ends, back off towards the last point that lay on it; at first, towards the pitch line.
    safe = np.array([now[0], 0 * now[1]])
    step = 1e-6 * scale
    probes = (np.eye(3)[1:] * step).reshape((2, 3) + (1,) * (now.ndim - 1))
    with np.errstate(all="ignore"):
        for _ in range(_MOST_STEPS):
            f, g = residuals(now[0] + probes[0], now[1] + probes[1])
            a, b, c, d = f[1] - f[0], f[2] - f[0], g[1] - g[0], g[2] - g[0]
            move = np.array([b * g[0] - d * f[0], c * f[0] - a * g[0]]) * (step / (a * d - b * c))
            size = np.abs(move).max(axis=0)
            # The last step is taken unchecked: its error is of the order of its square.
            if np.all(size < 3e-6 * scale):
                return now[0] + move[0], now[1] + move[1]
            found = np.isfinite(size)
            safe = np.where(found, now, safe)
            now = np.where(found, now + move / np.maximum(1.0, size / scale), (now + safe) / 2)
    raise Unsolved(~(size < 3e-6 * scale))


def crossing(function: Callable[[Array], Array], low: Array, high: Array, precision: float) -> Array:
    """Where `function` is within `precision` of zero between the bounds, or else the bound where it is nearest."""
    a, b = (np.array(bound, dtype=float) for bound in np.broadcast_arrays(low, high))
    fa, fb = function(a), function(b)
    swap = np.abs(fa) < np.abs(fb)
    a, b, fa, fb = np.where(swap, b, a), np.where(swap, a, b), np.where(swap, fb, fa), np.where(swap, fa, fb)
    with np.errstate(all="ignore"):
        for _ in range(_MOST_STEPS):
            busy = (fa * fb < 0) & (np.abs(fb) > precision)
            if not busy.any():
                break
            # False position, with Anderson and Bjorck's weight on the end that stays.
            x = np.where(busy, b - fb * (b - a) / (fb - fa), b)
            fx = function(x)
            weight = 1 - fx / fb
            passed = fx * fb < 0
            a, fa = np.where(passed, b, a), np.where(passed, fb, fa * np.where(weight > 0.1, weight, 0.5))
            b, fb = x, fx
    return b
