"""One quarter of the solved economy, for a path in time or a cloud of particles."""

from math import log
from typing import Any, NamedTuple

import numpy as np

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics._machine.threads import in_parts
from bankruns.numerics._machine.vectors import plus_scaled
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.interpolation import lerp, locate
from bankruns.numerics.jit import fused, inline, jit
from bankruns.numerics.special import normal_cdf
from bankruns.numerics.stencils import cubic_stencil, quadratic_stencil
from bankruns.papers.rottner2021 import equations as eq
from bankruns.papers.rottner2021._solver.grid import (
    FUNCTION,
    RUN_NODE,
    Functions,
    Grid,
    clear_market,
)
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.records import Solution
from bankruns.papers.rottner2021.parameters import Parameters

WIDTH = len(History._fields)
COLUMN = History(*range(WIDTH))

# Besides 0 and 1, a sunspot may force the run regime, to study it where it is no equilibrium.
FORCED_RUN = 2
_ROWS_PER_THREAD = 1000
_ROUNDING = 1e-9

_Square = tuple[float, ...]
_EMPTY = (-0.0,) * 9  # The zero that the compiler need not add.


class _Place(NamedTuple):
    """A point in sigma, A and S, with the strides of the flattened functions."""

    functions: Floats
    start: int
    by_function: int
    by_net_worth: int
    by_volatility: int
    by_productivity: int
    volatility: tuple[float, float, float, float]
    productivity: tuple[float, float, float]
    capital: tuple[float, float, float]


def advance(
    solution: Solution,
    past: Floats,
    shocks: Floats,
    sunspots: Any,
    out: Floats | None = None,
    column: int = 0,
) -> Floats:
    """Move each row of `past` on by a quarter, under its row of standard normal `shocks`.

    A row holds the fields of `History` from `column` on. `out` may be `past` itself moved down by
    one, which gives a path in time; otherwise the rows are spread over threads.
    """
    rows = np.empty((len(shocks), column + WIDTH)) if out is None else out
    past, shocks = np.ascontiguousarray(past), np.ascontiguousarray(shocks, dtype=float)
    seen = np.full(len(shocks), sunspots, dtype=np.int64)
    model = solution.parameters, solution.grid, solution.functions.ravel()

    def move(part: slice) -> None:
        _advance(*model, past[part], shocks[part], seen[part], rows[part], column)

    if np.may_share_memory(past, rows):
        move(slice(None))
    else:
        in_parts(move, len(shocks), _ROWS_PER_THREAD)
    return rows


def decide(solution: Solution, states: Floats) -> History:
    """The quarters whose states are the columns of `states`; what needs the past is NaN."""
    out = np.empty((WIDTH, states.shape[1]))
    _decide(solution.parameters, solution.grid, solution.functions.ravel(), states, out)
    return History(*out)


def interpolate(solution: Solution, at: History) -> Functions:
    """The solution's functions at the states of `at`."""
    states = np.array([at.net_worth, at.volatility, at.productivity, at.capital])
    return Functions(*_functions_at(solution, states))


def on_grid(solution: Solution, grid: Grid) -> Floats:
    """The solution's functions at the nodes of another grid."""
    states = grid.nodes()
    return _functions_at(solution, states).reshape(-1, *states.shape[1:])


def _functions_at(solution: Solution, states: Floats) -> Floats:
    states = states.reshape(4, -1)
    out = np.empty((len(FUNCTION), states.shape[1]))
    _interpolate(solution.grid, solution.functions.ravel(), states, out)
    return out


@inline
def _place(grid: Grid, functions: Floats, sigma: float, a: float, capital: float) -> _Place:
    i, volatility = cubic_stencil(grid.volatility, sigma)
    j, productivity = quadratic_stencil(grid.productivity, a)
    k, weights = quadratic_stencil(grid.capital, capital)
    by_productivity = grid.capital.size
    by_volatility = by_productivity * grid.productivity.size
    by_net_worth = by_volatility * grid.volatility.size
    return _Place(
        functions, i * by_volatility + j * by_productivity + k, by_net_worth * grid.net_worth.size,
        by_net_worth, by_volatility, by_productivity, volatility, productivity, weights,
    )  # fmt: skip


@fused
def _gather(sums: _Square, share: float, at: _Place, node: int, function: int) -> _Square:
    """Add a `share` of the function at sigma, for each of the 3 by 3 nodes around A and S."""
    start = at.start + function * at.by_function + node * at.by_net_worth
    for i in range(4):
        first, weight = start + i * at.by_volatility, share * at.volatility[i]
        if at.by_volatility == len(sums):  # As by default, these are all the nodes, side by side.
            sums = plus_scaled(sums, weight, at.functions, first)
        else:
            sums = (
                plus_scaled(sums[:3], weight, at.functions, first)
                + plus_scaled(sums[3:6], weight, at.functions, first + at.by_productivity)
                + plus_scaled(sums[6:], weight, at.functions, first + 2 * at.by_productivity)
            )
    return sums


@fused
def _value(at: _Place, sums: _Square) -> float:
    a, s = at.productivity, at.capital
    low = a[0] * sums[0] + a[1] * sums[3] + a[2] * sums[6]
    middle = a[0] * sums[1] + a[1] * sums[4] + a[2] * sums[7]
    high = a[0] * sums[2] + a[1] * sums[5] + a[2] * sums[8]
    return low * s[0] + middle * s[1] + high * s[2]


@fused
def _payoff(node: int, at: _Place) -> float:
    return _value(at, _gather(_EMPTY, 1.0, at, node, FUNCTION.payoff))


@fused
def _between(at: _Place, cell: int, weight: float, function: int) -> float:
    below = _gather(_EMPTY, 1 - weight, at, cell, function)
    return _value(at, _gather(below, weight, at, cell + 1, function))


@fused
def _quarter(
    p: Parameters, at: _Place, cell: int, up: float, state: tuple[float, float, float, float],
    last_output: float, recovery: float, run: float, insolvent: float,
) -> History:  # fmt: skip
    net_worth, sigma, a, capital = state
    c = eq.Controls(
        _between(at, cell, up, FUNCTION.price),
        _between(at, cell, up, FUNCTION.consumption),
        _between(at, cell, up, FUNCTION.inflation),
        _between(at, cell, up, FUNCTION.promise),
        _between(at, cell, up, FUNCTION.equity),
    )
    output, next_capital = eq.goods_market(p, capital, c)
    return History(
        net_worth, sigma, a, capital, next_capital,
        eq.bank_share(net_worth * capital, next_capital, c), 1 / c.equity, c.promise,
        c.price, c.consumption, c.inflation, output, 100 * log(output / last_output),
        _between(at, cell, up, FUNCTION.premium),
        p.upsilon * normal_cdf(-_between(at, cell, up, FUNCTION.distance)),
        recovery, run, insolvent,
    )  # fmt: skip


@jit
def _interpolate(grid: Grid, functions: Floats, states: Floats, out: Floats) -> None:
    for i in range(states.shape[1]):
        at = _place(grid, functions, states[1, i], states[2, i], states[3, i])
        cell, up = locate(grid.net_worth, states[0, i])
        for function in range(out.shape[0]):
            out[function, i] = _between(at, cell, up, function)


@borrowing
def _advance(
    p: Parameters, grid: Grid, functions: Floats, past: Floats, shocks: Floats, sunspots: Ints,
    out: Floats, column: int,
) -> None:  # fmt: skip
    for i in range(sunspots.size):
        capital, promise = past[i, column + COLUMN.next_capital], past[i, column + COLUMN.promise]
        sigma = p.rho_sigma * (past[i, column + COLUMN.volatility] - p.sigma)
        sigma += p.sigma + p.sigma_sigma * shocks[i, 0]
        a = p.rho_a * (past[i, column + COLUMN.productivity] - p.a)
        a += p.a + p.sigma_a * shocks[i, 1]
        at = _place(grid, functions, sigma, a, capital)

        recovery = _payoff(RUN_NODE, at) / promise
        run = sunspots[i] == FORCED_RUN or (sunspots[i] == 1 and recovery < 1)
        cell, up, solvent = 0, 0.0, True
        if not run:
            share = past[i, column + COLUMN.share]
            cell, up, solvent = clear_market(_payoff, at, p, grid.net_worth, share, promise)
        if not solvent:
            cell, up, run = 0, 0.0, True

        net_worth = lerp(grid.net_worth[cell], grid.net_worth[cell + 1], up)
        quarter = _quarter(
            p, at, cell, up, (net_worth, sigma, a, capital), past[i, column + COLUMN.output],
            recovery, 1.0 if run else 0.0, 0.0 if solvent else 1.0,
        )  # fmt: skip
        for field in range(WIDTH):
            out[i, column + field] = quarter[field]


@jit
def _decide(p: Parameters, grid: Grid, functions: Floats, states: Floats, out: Floats) -> None:
    for i in range(states.shape[1]):
        state = states[0, i], states[1, i], states[2, i], states[3, i]
        at = _place(grid, functions, state[1], state[2], state[3])
        cell, up = locate(grid.net_worth, state[0])
        run = 1.0 if cell == 0 and up < _ROUNDING else 0.0
        quarter = _quarter(p, at, cell, up, state, np.nan, np.nan, run, 0.0)
        for field in range(WIDTH):
            out[field, i] = quarter[field]
