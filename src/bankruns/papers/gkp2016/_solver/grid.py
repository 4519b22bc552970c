"""The grid over net worth, and piecewise linear interpolation on it."""

from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016.parameters import Economy

# A table is shaped (function, date, row, retail node). Row 0 is the state of a run, and the other
# rows are the wholesale nodes. Tables of values hold Q, C and the logs of both franchise values.
# The first two are close to linear in net worth, and the others in its log, and are read so.
_IN_LEVELS = 2


class Grid(NamedTuple):
    """Logs of wholesale and of retail net worth."""

    wholesale: Floats
    retail: Floats


def nodes(grid: Grid) -> tuple[Floats, Floats]:
    """Both net worths at each entry of a table, flattened."""
    rows = np.append(0.0, np.exp(grid.wholesale))
    return np.repeat(rows, grid.retail.size), np.tile(np.exp(grid.retail), rows.size)


def _cells(axis: Floats, x: Floats, functions: int) -> tuple[Ints, Floats]:
    """The cell of each point, and the weight of its upper node for each function."""
    low = np.searchsorted(axis[1:-1], x)
    offset, width = x - axis[low], np.diff(axis)[low]
    in_levels, in_logs = np.expm1(offset) / np.expm1(width), offset / width
    return low, np.array([in_levels if k < _IN_LEVELS else in_logs for k in range(functions)])


def _along_retail(table: Floats, entry: Ints, weight: Floats) -> Floats:
    flat = table.reshape(len(table), -1)
    low = flat.take(entry, axis=1)
    result: Floats = low + weight * (flat.take(entry + 1, axis=1) - low)
    return result


def read_calm(grid: Grid, table: Floats, date: int, n_w: Floats, n_r: Floats) -> Floats:
    """A table's functions in a state without a run, at the given logs of net worth."""
    i, up = _cells(grid.wholesale, n_w, len(table))
    j, across = _cells(grid.retail, n_r, len(table))
    entry = (date * table.shape[2] + i + 1) * grid.retail.size + j
    low = _along_retail(table, entry, across)
    return low + up * (_along_retail(table, entry + grid.retail.size, across) - low)


def read_run(grid: Grid, table: Floats, date: Ints | int, n_r: Floats) -> Floats:
    """A table's functions in a run, at the given log of retail net worth."""
    j, across = _cells(grid.retail, n_r, len(table))
    return _along_retail(table, date * table.shape[2] * grid.retail.size + j, across)


def prospect(z: Floats | float, values: Floats) -> eq.Prospect:
    """Next quarter, from what was read off a table of values."""
    return eq.Prospect(z, values[0], values[1], np.exp(values[2]), np.exp(values[3]))


def run_prospect(e: Economy, z: Floats | float, values: Floats) -> eq.Prospect:
    """Next quarter if there is a run, as agents expect it."""
    return prospect(z, values)._replace(q=values[0] - e.run_pessimism)
