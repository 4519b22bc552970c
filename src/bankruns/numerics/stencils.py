"""Local polynomial interpolation on even grids, with no search, division or scratch array.

A stencil is the index of its first node and the weights of the nodes from there on. Stencils
extrapolate for a cell and a half beyond either end, and are held constant from there.
"""

from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit

_REACH = 1.5


class Axis(NamedTuple):
    """An even grid, given by its first node, its nodes per unit length and their number."""

    first: float
    density: float
    size: int


def even_axis(first: float, last: float, size: int) -> Axis:
    """The axis with the nodes of `linspace(first, last, size)`."""
    return Axis(float(first), float((size - 1) / (last - first)), int(size))


def axis_nodes(axis: Axis) -> Floats:
    """The nodes of an axis."""
    return axis.first + np.arange(axis.size) / axis.density


@jit
def _place(axis: Axis, x: float, order: int) -> tuple[int, float]:
    position = min(max((x - axis.first) * axis.density, -_REACH), axis.size - 1 + _REACH)
    first = min(max(int(position) - (order - 1) // 2, 0), axis.size - order)
    return first, position - first


@jit
def quadratic_stencil(axis: Axis, x: float) -> tuple[int, tuple[float, float, float]]:
    """The parabola through three nodes around `x`, of an axis that has at least three."""
    first, t = _place(axis, x, 3)
    return first, (0.5 * (t - 1) * (t - 2), t * (2 - t), 0.5 * t * (t - 1))


@jit
def cubic_stencil(axis: Axis, x: float) -> tuple[int, tuple[float, float, float, float]]:
    """The cubic through four nodes around `x`, of an axis that has at least four.

    Beyond the ends it is the line through the last two nodes, which magnifies errors far less.
    """
    first, t = _place(axis, x, 4)
    if t < 0:
        return first, (1 - t, t, 0.0, 0.0)
    if t > 3:
        return first, (0.0, 0.0, 3 - t, t - 2)
    low, high = t * (t - 1), (t - 2) * (t - 3)
    sixth = 1 / 6
    return first, (
        (1 - t) * high * sixth,
        t * high * 0.5,
        low * (3 - t) * 0.5,
        low * (t - 2) * sixth,
    )


def stencil_matrix(axis: Axis, points: Floats, *, cubic: bool) -> Floats:
    """The weights of all nodes, along a new last axis, in the cubic or parabola at each point."""
    stencil = cubic_stencil if cubic else quadratic_stencil
    matrix = np.zeros((points.size, axis.size))
    for row, point in zip(matrix, points.flat, strict=True):
        first, weights = stencil(axis, point)
        row[first : first + len(weights)] = weights
    return matrix.reshape(*points.shape, axis.size)
