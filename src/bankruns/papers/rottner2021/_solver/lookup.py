"""The solution's functions between the nodes.

A table here has the nodes of sigma, A and S on its middle axes, and on its last whatever is wanted
at one point together, as a few neighbouring entries cost little more than one.
"""

from typing import Any, NamedTuple

import numpy as np

from bankruns.numerics._machine.vectors import aligned, weighted_runs
from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import locate
from bankruns.numerics.jit import fused, jit
from bankruns.numerics.stencils import cubic_stencil, quadratic_stencil
from bankruns.papers.rottner2021._solver.grid import FUNCTION, Functions, Grid
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.records import Solution

_TOGETHER = 8  # Functions: all but bank value, which no quarter of a path needs.
WINDOW = 12  # Nodes of net worth. On the default grid, the highest window has most quarters.


class Place(NamedTuple):
    """A point in sigma, A and S: the number of the first node around it, and their weights."""

    start: int
    volatility: tuple[float, float, float, float]
    productivity: tuple[float, float, float]
    capital: tuple[float, float, float]


def interpolate(solution: Solution, at: History) -> Functions:
    """The solution's functions at the states of `at`."""
    states = np.array([at.net_worth, at.volatility, at.productivity, at.capital])
    return Functions(*_functions_at(solution, states))


def on_grid(solution: Solution, grid: Grid) -> Floats:
    """The solution's functions at the nodes of another grid."""
    states = grid.nodes()
    return _functions_at(solution, states).reshape(-1, *states.shape[1:])


def function_table(solution: Solution) -> Floats:
    """The table for `between`, with the functions in their order, less bank value."""
    return _side_by_side(np.delete(solution.functions, FUNCTION.log_bank_value, axis=0))


def payoff_table(solution: Solution) -> tuple[Floats, Floats]:
    """The table for `window`, and the net worth on each of its rungs.

    The first rung is the run, and the others go from the top node down. Net worth is NaN for the
    run, and on the rungs that only fill the last window.
    """
    payoff, nodes = solution.functions[FUNCTION.payoff], solution.grid.net_worth
    ladder = np.full(nodes.size // WINDOW * WINDOW + WINDOW, np.nan)
    ladder[1 : nodes.size + 1] = nodes[::-1]
    rungs = payoff[-np.arange(ladder.size) % nodes.size].reshape(-1, WINDOW, *payoff.shape[1:])
    return _side_by_side(rungs.swapaxes(0, 1)), ladder


def _side_by_side(functions: Floats) -> Floats:
    return aligned(np.moveaxis(functions, 0, -1))


def _functions_at(solution: Solution, states: Floats) -> Floats:
    states = states.reshape(4, -1)
    out = np.empty((len(FUNCTION), states.shape[1]))
    for some in (slice(_TOGETHER), slice(-_TOGETHER, None)):
        _interpolate(solution.grid, _side_by_side(solution.functions[some]), states, out[some])
    return out


@fused
def place(grid: Grid, sigma: float, a: float, capital: float) -> Place:
    """Where a point lies among the nodes."""
    i, volatility = cubic_stencil(grid.volatility, sigma)
    j, productivity = quadratic_stencil(grid.productivity, a)
    k, weights = quadratic_stencil(grid.capital, capital)
    start = (i * grid.productivity.size + j) * grid.capital.size + k
    return Place(start, volatility, productivity, weights)


@fused
def between(grid: Grid, table: Floats, at: Place, cell: int, up: float) -> Any:
    """A table's functions in a cell of net worth, with the weight `up` on its upper node."""
    a = _TOGETHER * grid.capital.size
    v = a * grid.productivity.size
    n = v * grid.volatility.size
    down, (w0, w1, w2, w3) = 1 - up, at.volatility
    corners = (
        (0, v, 2 * v, 3 * v, n, n + v, n + 2 * v, n + 3 * v),
        (down * w0, down * w1, down * w2, down * w3, up * w0, up * w1, up * w2, up * w3),
    )
    axes = ((0, _TOGETHER, 2 * _TOGETHER), at.capital), ((0, a, 2 * a), at.productivity), corners
    return weighted_runs(table, at.start * _TOGETHER + cell * n, axes, _TOGETHER)


@fused
def window(grid: Grid, table: Floats, at: Place, first: int) -> Any:
    """The payoffs on the rungs of `payoff_table` from `first`, a multiple of `WINDOW`, on."""
    a = WINDOW * grid.capital.size
    v = a * grid.productivity.size
    sigma = (0, v, 2 * v, 3 * v), at.volatility
    axes = ((0, WINDOW, 2 * WINDOW), at.capital), ((0, a, 2 * a), at.productivity), sigma
    nodes = grid.volatility.size * grid.productivity.size * grid.capital.size
    return weighted_runs(table, at.start * WINDOW + first * nodes, axes, WINDOW)


@jit
def _interpolate(grid: Grid, table: Floats, states: Floats, out: Floats) -> None:
    for i in range(states.shape[1]):
        cell, up = locate(grid.net_worth, states[0, i])
        at = place(grid, states[1, i], states[2, i], states[3, i])
        values = between(grid, table, at, cell, up)
        for function in range(_TOGETHER):
            out[function, i] = values[function]
