"""Smooth functions of two variables as Chebyshev series, exact to rounding and quick to evaluate."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from bevelcad.blank.cones import Array


def nodes(count: int) -> Array:
    """From 0 to 1, closer together at both ends."""
    return (1 - np.cos(np.linspace(0, np.pi, count))) / 2


def basis(x: Any, count: int) -> Array:
    """Shape x.shape + (count,)."""
    return chebyshev.chebvander(2 * x - 1, count - 1).reshape(*np.shape(x), count)


@cache
def _interpolator(count: int) -> Array:
    return np.linalg.inv(basis(nodes(count), count))


def evaluate(curves: Array, x: Any) -> Array:
    """`curves` holds coefficients on its first axis; the other axes broadcast with `x`."""
    return chebyshev.chebval(2 * x - 1, curves, tensor=False)


def derivative(curves: Array) -> Array:
    return chebyshev.chebder(curves, scl=2)


@dataclass(frozen=True)
class Series:
    """A function on the unit square."""

    coefficients: Array

    @classmethod
    def through(cls, values: Array) -> Series:
        """From its values on the grid of `nodes`."""
        return cls(_interpolator(values.shape[0]) @ values @ _interpolator(values.shape[1]).T)

    def curves(self, u: Any) -> Array:
        """The series in the second variable at each `u`, for `evaluate`."""
        return np.tensordot(self.coefficients, basis(u, len(self.coefficients)), (0, -1))

    def __call__(self, u: Any, v: Any) -> Array:
        return evaluate(self.curves(u), v)

    def slope(self, axis: int) -> Series:
        return Series(chebyshev.chebder(self.coefficients, scl=2, axis=axis))

    def tails(self) -> Array:
        """Size of the last terms in each variable, which bounds what the series leaves out."""
        size = np.abs(self.coefficients)
        return np.array([size[-1].sum() + size[-2].sum() / 4, size[:, -1].sum() + size[:, -2].sum() / 4])
