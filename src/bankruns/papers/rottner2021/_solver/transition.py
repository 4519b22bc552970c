"""One quarter of the solved economy, for a path in time or a cloud of particles."""

from math import log
from typing import Any

import numpy as np

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics._machine.threads import in_parts
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.interpolation import lerp, locate
from bankruns.numerics.jit import fused, jit
from bankruns.numerics.special import normal_cdf
from bankruns.papers.rottner2021 import equations as eq
from bankruns.papers.rottner2021._solver import lookup
from bankruns.papers.rottner2021._solver.grid import Grid, clear_market
from bankruns.papers.rottner2021._solver.history import STATE, History
from bankruns.papers.rottner2021._solver.lookup import WINDOW, Place, between, place, window
from bankruns.papers.rottner2021._solver.records import Solution
from bankruns.papers.rottner2021.parameters import Parameters

WIDTH = len(History._fields)
COLUMN = History(*range(WIDTH))

# Besides 0 and 1, a sunspot may force the run regime, to study it where it is no equilibrium.
FORCED_RUN = 2
_ROWS_PER_THREAD = 1000
_ROUNDING = 1e-9
# A row's steps wait for each other. So a block of rows takes each step together, and the
# processor works on several rows at once.
_BLOCK = 16
# Between the steps a row keeps its `Place`, its cell of net worth and weight in it, and payoffs.
_CELL, _UP, _PAYOFFS = 11, 12, 13
_TOP: Any = np.int64(0)  # A NumPy integer for the reason given at `RUN_NODE`.


class Transition:
    """A solution's law of motion, with its tables laid out for many calls."""

    def __init__(self, solution: Solution) -> None:
        payoffs, ladder = lookup.payoff_table(solution)
        functions = lookup.function_table(solution)
        self._model = solution.parameters, solution.grid, functions, payoffs, ladder
        self._kept = _PAYOFFS + ladder.size

    def __call__(
        self, past: Floats, shocks: Floats, sunspots: Any, out: Floats | None = None,
        column: int = 0,
    ) -> Floats:  # fmt: skip
        """Move each row of `past` on by a quarter, under its row of standard normal `shocks`.

        A row holds the fields of `History` from `column` on. `out` may be `past` itself moved down
        by one, which gives a path in time; otherwise the rows are spread over threads.
        """
        rows = np.empty((len(shocks), column + WIDTH)) if out is None else out
        past, shocks = np.ascontiguousarray(past), np.ascontiguousarray(shocks, dtype=float)
        seen = np.full(len(shocks), sunspots, dtype=np.int64)

        def move(part: slice, block: int = _BLOCK) -> None:
            kept = np.empty((block, self._kept))
            _advance(*self._model, past[part], shocks[part], seen[part], rows[part], column, kept)

        if np.may_share_memory(past, rows):
            move(slice(None), block=1)
        else:
            in_parts(move, len(shocks), _ROWS_PER_THREAD)
        return rows


def advance(
    solution: Solution, past: Floats, shocks: Floats, sunspots: Any, out: Floats | None = None
) -> Floats:
    """One call of the solution's `Transition`."""
    return Transition(solution)(past, shocks, sunspots, out)


def decide(solution: Solution, states: Floats) -> History:
    """The quarters whose states are the columns of `states`; what needs the past is NaN."""
    out = np.full((states.shape[1], WIDTH), np.nan)
    out[:, : len(STATE)] = states.T
    _decide(solution.parameters, solution.grid, lookup.function_table(solution), out)
    return History(*out.T)


@fused
def _shock(p: Parameters, grid: Grid, past: Floats, shocks: Floats, now: Floats) -> Place:
    sigma = p.rho_sigma * (past[COLUMN.volatility] - p.sigma)
    sigma += p.sigma + p.sigma_sigma * shocks[0]
    a = p.rho_a * (past[COLUMN.productivity] - p.a)
    a += p.a + p.sigma_a * shocks[1]
    capital = past[COLUMN.next_capital]
    now[COLUMN.volatility], now[COLUMN.productivity], now[COLUMN.capital] = sigma, a, capital
    return place(grid, sigma, a, capital)


@fused
def _keep(at: Place, kept: Floats) -> None:
    numbers = (float(at.start), *at.volatility, *at.productivity, *at.capital)
    for k in range(_CELL):
        kept[k] = numbers[k]


@fused
def _place(k: Floats) -> Place:
    return Place(int(k[0]), (k[1], k[2], k[3], k[4]), (k[5], k[6], k[7]), (k[8], k[9], k[10]))


@fused
def _fill(grid: Grid, payoffs: Floats, first: int, kept: Floats) -> None:
    values = window(grid, payoffs, _place(kept), first)
    for lane in range(WINDOW):
        kept[np.uint64(_PAYOFFS + first + lane)] = values[lane]


@fused
def _payoff(node: int, filled: tuple[Floats, int]) -> float:
    kept, nodes = filled
    payoff: float = kept[np.uint64(_PAYOFFS + nodes - node)]
    return payoff


@fused
def _market(
    p: Parameters, grid: Grid, payoffs: Floats, ladder: Floats, past: Floats, kept: Floats
) -> tuple[int, float, bool]:
    """As `clear_market`, but trying every node of a window, which needs no branch.

    `kept` has the first window already, and takes further ones until net worth is found.
    """
    nodes, share, promise = grid.net_worth, past[COLUMN.share], past[COLUMN.promise]
    filled, rung = (kept, nodes.size), 0
    for first in range(0, ladder.size, WINDOW):
        if first:
            _fill(grid, payoffs, first, kept)
        for lane in range(WINDOW):
            k = first + WINDOW - 1 - lane
            implied = eq.next_net_worth(p, share, kept[np.uint64(_PAYOFFS + k)], promise)
            rung = k if implied >= ladder[np.uint64(k)] else rung
        if rung:
            break
    if rung <= 1:  # Banks are insolvent, or beyond the grid.
        return clear_market(_payoff, filled, p, nodes, share, promise)
    node = nodes.size - rung
    gap = eq.next_net_worth(p, share, _payoff(node, filled), promise) - nodes[node]
    gap_above = eq.next_net_worth(p, share, _payoff(node + 1, filled), promise) - nodes[node + 1]
    return node, gap / (gap - gap_above), True


@fused
def _settle(
    p: Parameters, grid: Grid, payoffs: Floats, ladder: Floats, past: Floats, sunspot: int,
    now: Floats, kept: Floats,
) -> None:  # fmt: skip
    """Find the regime and net worth."""
    recovery = kept[_PAYOFFS] / past[COLUMN.promise]
    run = sunspot == FORCED_RUN or (sunspot == 1 and recovery < 1)
    cell, up, solvent = (0, 0.0, True) if run else _market(p, grid, payoffs, ladder, past, kept)
    if not solvent:
        cell, up, run = 0, 0.0, True
    now[COLUMN.net_worth] = lerp(grid.net_worth[cell], grid.net_worth[cell + 1], up)
    now[COLUMN.recovery], now[COLUMN.run], now[COLUMN.insolvent] = recovery, run, not solvent
    kept[_CELL], kept[_UP] = cell, up


@fused
def _choose(grid: Grid, table: Floats, at: Place, cell: int, up: float, now: Floats) -> None:
    """Leverage holds equity until `_produce`, and the probability a distance until `_report`."""
    (
        now[COLUMN.price], now[COLUMN.consumption], now[COLUMN.inflation], now[COLUMN.promise],
        now[COLUMN.leverage], _, now[COLUMN.run_probability], now[COLUMN.premium],
    ) = between(grid, table, at, cell, up)  # fmt: skip


@fused
def _produce(p: Parameters, now: Floats) -> None:
    c = eq.Controls(
        now[COLUMN.price], now[COLUMN.consumption], now[COLUMN.inflation], now[COLUMN.promise],
        now[COLUMN.leverage],
    )  # fmt: skip
    output, next_capital = eq.goods_market(p, now[COLUMN.capital], c)
    now[COLUMN.output], now[COLUMN.next_capital] = output, next_capital
    now[COLUMN.share] = eq.bank_share(now[COLUMN.net_worth] * now[COLUMN.capital], next_capital, c)
    now[COLUMN.leverage] = 1 / c.equity


@fused
def _report(p: Parameters, last_output: float, now: Floats) -> None:
    now[COLUMN.growth] = 100 * log(now[COLUMN.output] / last_output)
    now[COLUMN.run_probability] = p.upsilon * normal_cdf(-now[COLUMN.run_probability])


@borrowing
def _advance(
    p: Parameters, grid: Grid, functions: Floats, payoffs: Floats, ladder: Floats, past: Floats,
    shocks: Floats, sunspots: Ints, out: Floats, column: int, scratch: Floats,
) -> None:  # fmt: skip
    for first in range(0, sunspots.size, len(scratch)):
        rows = range(first, min(first + len(scratch), sunspots.size))
        for i in rows:
            _keep(_shock(p, grid, past[i, column:], shocks[i], out[i, column:]), scratch[i - first])
        for i in rows:
            _fill(grid, payoffs, _TOP, scratch[i - first])
        for i in rows:
            kept, now = scratch[i - first], out[i, column:]
            _settle(p, grid, payoffs, ladder, past[i, column:], sunspots[i], now, kept)
        for i in rows:
            kept = scratch[i - first]
            _choose(grid, functions, _place(kept), int(kept[_CELL]), kept[_UP], out[i, column:])
        for i in rows:
            _produce(p, out[i, column:])
        for i in rows:
            _report(p, past[i, column + COLUMN.output], out[i, column:])


@jit
def _decide(p: Parameters, grid: Grid, functions: Floats, out: Floats) -> None:
    for now in out:
        at = place(grid, now[COLUMN.volatility], now[COLUMN.productivity], now[COLUMN.capital])
        cell, up = locate(grid.net_worth, now[COLUMN.net_worth])
        now[COLUMN.run], now[COLUMN.insolvent] = cell == 0 and up < _ROUNDING, 0.0
        _choose(grid, functions, at, cell, up, now)
        _produce(p, now)
        _report(p, np.nan, now)
