"""Next quarter's functions, and the default thresholds and bank equity that they imply."""

from math import inf, log, nan
from typing import NamedTuple, cast

import numpy as np
from numpy import uint64

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import lerp, locate_even
from bankruns.papers.gkp2020._solver.grid import Grid

# The last axis of a table of functions. VALUE is psi max(m, zeta), as psi itself is very convex.
PAYOFF, LOG_CONSUMPTION, INFLATION, OUTPUT, VALUE = range(5)
COLUMNS = 5  # A table of unknowns has as many.
# The first nodes of m: no banks, and entrants alone. numba would compile anew for each plain int.
RUN_NODE, ENTRY_NODE = cast(list[int], np.arange(2))

_LOWEST_XI, _HIGHEST_XI = 0.2, 1.5  # Stand for never and always in the search for a threshold.

Cell = tuple[int, float]


class Axis(NamedTuple):
    """An even axis of the dense grid."""

    lowest: float
    highest: float
    nodes: int


class Future(NamedTuple):
    """Next quarter's functions, flattened in the order log K, xi, m and function.

    `payoff` repeats the first of them, packed closely for the scans along m.
    """

    log_capital: Axis
    xi: Axis
    m: Floats
    functions: Floats
    payoff: Floats


class Place(NamedTuple):
    """The four lines of nodes along m that surround a point: where each starts, and its weight."""

    starts: tuple[int, int, int, int]
    weights: tuple[float, float, float, float]


class BalanceSheet(NamedTuple):
    """What a quarter hands on, as in `Allocation`."""

    stock: float
    bank_share: float
    debt: float
    entry: float


def future_on(grid: Grid, functions: Floats) -> Future:
    """Functions at the nodes of `grid`, carried to its dense grid."""
    capital, xi = (Axis(float(axis[0]), float(axis[-1]), axis.size) for axis in grid.dense()[:2])
    dense = grid.densify(functions)
    return Future(capital, xi, grid.m, dense.ravel(), dense[..., PAYOFF].ravel())


@borrowing
def place(future: Future, log_capital: float, xi: float) -> Place:
    """Where a point lies on the first two axes of the dense grid."""
    across, up, size = future.log_capital, future.xi, future.m.size
    i, u = locate_even(across.lowest, across.highest, across.nodes, log_capital)
    j, v = locate_even(up.lowest, up.highest, up.nodes, xi)
    low, high = (i * up.nodes + j) * size, ((i + 1) * up.nodes + j) * size
    weights = (1 - u) * (1 - v), (1 - u) * v, u * (1 - v), u * v
    return Place((low, low + size, high, high + size), weights)


@borrowing
def _layer(table: Floats, at: Place, node: int, column: int, width: int) -> float:
    """One column of a flat table, interpolated in log K and xi at one node of m."""
    (a, b, c, d), w, shift = at.starts, at.weights, node * width + column
    # An unsigned index is not tested for wrapping round.
    low = w[0] * table[uint64(a * width + shift)] + w[1] * table[uint64(b * width + shift)]
    high = w[2] * table[uint64(c * width + shift)] + w[3] * table[uint64(d * width + shift)]
    return float(low + high)


@borrowing
def read(table: Floats, at: Place, cell: Cell, column: int) -> float:
    """One column of a flat table of functions or of unknowns, at a point."""
    node, weight = cell
    below = _layer(table, at, node, column, COLUMNS)
    return lerp(below, _layer(table, at, node + 1, column, COLUMNS), weight)


@borrowing
def _surplus(
    sigma: float, future: Future, sheet: BalanceSheet, xi: float, at: Place, node: int
) -> float:
    """What surviving bankers keep in (2.30), at the prices that hold at one node of m."""
    payoff = _layer(future.payoff, at, node, 0, 1)
    return sigma * xi * sheet.bank_share * payoff - sigma * sheet.debt


@borrowing
def _break_even(sigma: float, future: Future, sheet: BalanceSheet, node: int, xi: float) -> float:
    """The xi' at which banks just hold the equity of `node`; the search starts at `xi`."""
    if sheet.debt <= 0:
        return _LOWEST_XI
    needed = max(future.m[node] - sheet.entry, 0.0)
    low, high, last_xi, last_gap = _LOWEST_XI, _HIGHEST_XI, nan, nan
    for iteration in range(200):
        at = place(future, log(xi * sheet.stock), xi)
        gap = _surplus(sigma, future, sheet, xi, at, node) - needed
        # The secant method, with a bisection whenever it leaves the bracket.
        low, high = (low, xi) if gap > 0 else (xi, high)
        slope = (gap - last_gap) / (xi - last_xi) if iteration else 1.3 * sheet.bank_share
        last_xi, last_gap, xi = xi, gap, xi - gap / slope
        if not low <= xi <= high:
            xi = (low + high) / 2
        if abs(xi - last_xi) < 1e-10:
            return xi
    return nan


@borrowing
def _insolvency(
    sigma: float, at_entry: bool, future: Future, sheet: BalanceSheet, xi: float
) -> float:
    """The lowest xi' at which banks can hold the equity of some node, (2.36).

    Each round lowers xi' to where the node with the most to spare breaks even.
    """
    node, size = ENTRY_NODE, future.m.size
    for attempt in range(size):
        at, best, most = place(future, log(xi * sheet.stock), xi), node, -inf
        for other in range(ENTRY_NODE, ENTRY_NODE + 1 if at_entry else size):
            needed = max(future.m[uint64(other)] - sheet.entry, 0.0)
            spare = _surplus(sigma, future, sheet, xi, at, other) - needed
            if spare > most:
                best, most = other, spare
        if attempt and best == node:
            break
        node, xi = best, _break_even(sigma, future, sheet, best, xi)
    return xi


@borrowing
def thresholds(
    sigma: float, at_entry: bool, future: Future, sheet: BalanceSheet
) -> tuple[float, float]:
    """The xi' below which banks are insolvent (2.36), and below which a run is possible (2.39)."""
    run = _break_even(sigma, future, sheet, RUN_NODE, 1.0)
    # Far above one, extrapolated prices fall so fast that the search would lose its way.
    insolvency = _insolvency(sigma, at_entry, future, sheet, min(run, 1.0))
    return insolvency, insolvency if run < insolvency else run


@borrowing
def run_threshold(sigma: float, at_entry: bool, future: Future, sheet: BalanceSheet) -> float:
    """The second of `thresholds`, which needs the first only if a run raises prices."""
    run = _break_even(sigma, future, sheet, RUN_NODE, 1.0)
    at = place(future, log(run * sheet.stock), run)
    if _surplus(sigma, future, sheet, run, at, ENTRY_NODE) >= 0:
        return run
    return thresholds(sigma, at_entry, future, sheet)[1]


@borrowing
def equity(
    sigma: float, future: Future, sheet: BalanceSheet, xi: float, at: Place, top: int
) -> Cell:
    """The highest m' that solves (2.30) at the prices that m' itself brings, as a cell of `m`.

    The equation is linear between nodes, so a scan down from the node `top` finds it exactly.
    Equity stops at the last node, and at the entrants' if there is no root.
    """
    above = 0.0
    for node in range(top, RUN_NODE, -1):
        gap = _surplus(sigma, future, sheet, xi, at, node) + sheet.entry - future.m[uint64(node)]
        if gap >= 0:
            return (node - 1, 1.0) if node == top else (node, gap / (gap - above))
        above = gap
    return ENTRY_NODE, 0.0


@borrowing
def arrival(
    sigma: float, at_entry: bool, future: Future, sheet: BalanceSheet, xi: float, run: bool
) -> tuple[float, Place, Cell]:
    """Bank equity m' once capital quality turns out to be `xi` (A.107), and where that lies."""
    m, at = future.m, place(future, log(xi * sheet.stock), xi)
    if run:
        node, weight = RUN_NODE, 0.0
    elif at_entry and xi < _break_even(sigma, future, sheet, ENTRY_NODE, 1.0):
        node, weight = ENTRY_NODE, 0.0
    else:
        node, weight = equity(sigma, future, sheet, xi, at, m.size - 1)
    return lerp(m[node], m[node + 1], weight), at, (node, weight)
