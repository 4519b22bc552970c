"""The grid over net worth, and piecewise cubic interpolation on it.

A table is shaped (function, date, row, retail node). Row 0 is the state of a run, and the other
rows are the wholesale nodes: an insolvent sector's entrants, then nodes that are even in logs.
Functions have kinks at the retail floor and at the net worth with which wholesale banks restart,
so the even nodes begin there and no cubic reaches across either.
"""

from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.interpolation import locate_even
from bankruns.numerics.jit import fused, jit
from bankruns.numerics.stencils import Axis, cubic_stencil, even_axis

Stencil = tuple[int, tuple[float, float, float, float]]  # A first node, and weights from there on.
_FAR_SMOOTHER = 0.25


class Axes(NamedTuple):
    """A grid as compiled code reads it. `entrants` is the lowest wholesale node."""

    entrants: float
    wholesale: Axis
    retail: Axis


def axes_of(wholesale: Floats, retail: Floats) -> Axes:
    """The axes with these logs of net worth as their nodes."""
    even = (even_axis(nodes[0], nodes[-1], nodes.size) for nodes in (wholesale[1:], retail))
    return Axes(float(wholesale[0]), *even)


@fused
def along(axis: Axis, x: float) -> Stencil:
    """The cubic at `x`, or the line if the axis has too few nodes."""
    if axis.size >= 4:
        return cubic_stencil(axis, x)
    cell, up = locate_even(axis.first, axis.first + (axis.size - 1) / axis.density, axis.size, x)
    return cell, (1 - up, up, 0.0, 0.0)


@fused
def rows_at(axes: Axes, n_w: float) -> Stencil:
    """The rows of a table around a log of wholesale net worth."""
    if n_w < axes.wholesale.first:
        up = (n_w - axes.entrants) / (axes.wholesale.first - axes.entrants)
        return 1, (1 - up, up, 0.0, 0.0)
    first, weights = along(axes.wholesale, n_w)
    return first + 2, weights


@fused
def in_row(table: Floats, function: int, date: int, row: int, columns: Stencil) -> float:
    """One function along one row."""
    (first, weights), last = columns, table.shape[3] - 1
    total = 0.0
    for k in range(4):
        total += weights[k] * table[function, date, row, min(first + k, last)]
    return total


@fused
def across_rows(table: Floats, function: int, date: int, rows: Stencil, columns: Stencil) -> float:
    """One function in a state without a run."""
    (first, weights), last = rows, table.shape[2] - 1
    total = 0.0
    for k in range(4):
        total += weights[k] * in_row(table, function, date, min(first + k, last), columns)
    return total


@jit
def _read(axes: Axes, table: Floats, dates: Ints, n_w: Floats, n_r: Floats, found: Floats) -> None:
    for point in range(dates.size):
        date, columns = min(dates[point], table.shape[1] - 1), along(axes.retail, n_r[point])
        for function in range(len(table)):
            if n_w[point] == -np.inf:
                found[function, point] = in_row(table, function, date, 0, columns)
            else:
                rows = rows_at(axes, n_w[point])
                found[function, point] = across_rows(table, function, date, rows, columns)


def read(axes: Axes, table: Floats, dates: Ints | int, n_w: Floats | float, n_r: Floats) -> Floats:
    """A table's functions at logs of net worth, which broadcast; `n_w` is minus infinity in a run.

    The table's last date stands for all later ones.
    """
    when, wholesale, retail = np.broadcast_arrays(dates, n_w, n_r)
    found = np.empty((len(table), when.size))
    _read(axes, table, when.flatten(), wholesale.flatten(), retail.flatten(), found)
    return found.reshape(len(table), *when.shape)


@jit
def _rows_beside_kink(
    axes: Axes, table: Floats, function: int, date: int, n_w: float, columns: Stencil
) -> Stencil:
    """As `rows_at`, but shifted by a row where that is far smoother in one function."""
    axis, (central, weights) = axes.wholesale, rows_at(axes, n_w)
    cell = 2 + (n_w - axis.first) * axis.density
    best, least = central, np.inf
    for first in (central, central - 1, central + 1):
        if 2 <= first <= min(cell, axis.size - 2) and cell <= first + 3:
            bend = 0.0  # The third difference.
            for k, sign in enumerate((1, -3, 3, -1)):
                bend += sign * in_row(table, function, date, first + k, columns)
            if abs(bend) < _FAR_SMOOTHER * least:
                best, least = first, abs(bend)
    if best != central:
        shifted = Axis(axis.first + (best - 2) / axis.density, axis.density, 4)
        weights = cubic_stencil(shifted, n_w)[1]
    return best, weights


@jit
def walk(axes: Axes, table: Floats, start: int, roles: tuple[int, int, int], found: Floats) -> None:
    """Fill each column of `found` with the table's functions at the state that the last leads to.

    `roles` are the functions that give the next two net worths, and wholesale debt. Debt has a
    kink where a cap or the risk of a run sets in, which moves with the date and so has no node.
    """
    n_w, n_r, debt = roles
    for step in range(1, found.shape[1]):
        date = min(start + step, table.shape[1] - 1)
        columns = along(axes.retail, found[n_r, step - 1])
        rows = _rows_beside_kink(axes, table, debt, date, found[n_w, step - 1], columns)
        for function in range(len(table)):
            found[function, step] = across_rows(table, function, date, rows, columns)
