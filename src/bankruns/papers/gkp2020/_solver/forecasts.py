"""Expectations of the distant future: the ten-year spread (A.8) and the parts of Q (4.59).

The paper simulates; here the transition matrix on the grid is applied again and again.
"""

from collections.abc import Sequence
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.interpolation import locate
from bankruns.papers.gkp2020._solver.expectations import (
    EQUITY,
    WEIGHT,
    XI,
    fill_outcomes,
)
from bankruns.papers.gkp2020._solver.future import LOG_CONSUMPTION, BalanceSheet, Future, place
from bankruns.papers.gkp2020._solver.grid import Grid
from bankruns.papers.gkp2020._solver.quarter import Quarters, Setting
from bankruns.papers.gkp2020._solver.records import Solution
from bankruns.papers.gkp2020._solver.transition import Date, states_of, stationary

MATURITY, YEAR = 40, 4


@borrowing
def _tabulate(model: Setting, sheets: Floats, means: Floats, tables: Floats) -> None:
    for n in range(means.size):
        sheet = BalanceSheet(sheets[n, 0], sheets[n, 1], sheets[n, 2], sheets[n, 3])
        fill_outcomes(
            model.p,
            model.variant,
            model.rule,
            model.reach,
            model.future,
            sheet,
            means[n],
            tables[n],
        )


class Outcomes(NamedTuple):
    """Next quarter, a row for each quarter of today. `table` is indexed as in `expectations`."""

    table: Floats
    weight: Floats
    discount: Floats


def outcomes(model: Setting, quarters: Quarters, boom: bool = False) -> Outcomes:
    """What may follow each of `quarters`, without the boom or with it."""
    p = model.p
    if boom:
        model = model._replace(future=model.boom)
    sheets = np.column_stack([quarters[name] for name in BalanceSheet._fields])
    means = 1 - p.rho_xi + p.rho_xi * quarters["xi"] + boom * p.boom_size
    tables = np.zeros((len(quarters), EQUITY + 1, 4 * model.rule.nodes.size))
    _tabulate(model, sheets, means, tables)
    table = tables.swapaxes(0, 1)
    growth = table[LOG_CONSUMPTION] - np.log(quarters["consumption"])[:, None]
    weight = table[WEIGHT] / table[WEIGHT].sum(axis=1, keepdims=True)
    return Outcomes(table, weight, p.beta * np.exp(-p.gamma_h * growth))


@borrowing
def _spread_over_nodes(
    future: Future, stock: Floats, table: Floats, weight: Floats, nodes: NDArray[np.int32],
    entries: Floats,
) -> None:  # fmt: skip
    """List the eight dense nodes around each possible outcome, with their shares of its weight."""
    entry = 0
    for n in range(weight.shape[0]):
        for outcome in range(weight.shape[1]):
            if weight[n, outcome] == 0:
                continue
            xi = table[XI, n, outcome]
            at = place(future, log(xi * stock[n]), xi)
            node, upper = locate(future.m, table[EQUITY, n, outcome])
            for k in range(4):
                share = weight[n, outcome] * at.weights[k]
                nodes[entry], entries[entry] = at.starts[k] + node, share * (1 - upper)
                nodes[entry + 1], entries[entry + 1] = at.starts[k] + node + 1, share * upper
                entry += 2


class _Expectation:
    """Takes columns of values at next quarter's nodes to their weighted sums at `quarters`."""

    def __init__(
        self, grid: Grid, future: Future, quarters: Quarters, table: Floats, weight: Floats
    ) -> None:
        self._grid = grid
        ends = np.append(0, 8 * np.cumsum((weight != 0).sum(axis=1))).astype(np.int32)
        nodes, entries = np.empty(ends[-1], np.int32), np.empty(ends[-1])
        stock, weight = np.ascontiguousarray(quarters["stock"]), np.ascontiguousarray(weight)
        _spread_over_nodes(future, stock, table, weight, nodes, entries)
        self._matrix = csr_array((entries, nodes, ends), (len(weight), future.payoff.size))

    def __call__(self, values: Floats) -> Floats:
        expected: Floats = self._matrix @ self._grid.densify(values).reshape(-1, values.shape[1])
        return expected


def _expectation(
    grid: Grid, model: Setting, quarters: Quarters, boom: bool = False
) -> _Expectation:
    return _Expectation(grid, model.future, quarters, *outcomes(model, quarters, boom)[:2])


def excess_return(quarters: Quarters) -> Floats:
    """The expected return on bank assets over the riskless real rate, in % a year."""
    return 400 * (quarters["asset_return"] - quarters["real_rate"])


def spreads(grid: Grid, dates: Sequence[Date]) -> list[Floats]:
    """At each date's nodes: the ten-year spread, and the bankers' forecast of its next year's mean.

    The spread averages the excess returns that households expect. The last date is stationary.
    """
    quarters = dates[-1].interpolated(grid.states())
    expect = _expectation(grid, dates[-1].model, quarters)
    short = excess_return(quarters)[:, None]
    by_maturity = [short]
    for _ in range(MATURITY - 1):
        by_maturity.append(short + expect(by_maturity[-1]))
    # Each step back in time uses up the shortest of these sums.
    sums = np.hstack(by_maturity[-len(dates) :])
    ahead = sums[:, -1:] / MATURITY
    for _ in range(YEAR):
        ahead = np.hstack([ahead, expect(ahead[:, -1:])])
    after_boom, tables = ahead[:, :YEAR], [ahead]
    for date in dates[-2::-1]:
        # Households' expectations give the boom no weight, so it need not be integrated over.
        quarters = date._replace(model=date.model._replace(hazard=0.0)).interpolated(grid.states())
        expect = _expectation(grid, date.model, quarters)
        short = excess_return(quarters)[:, None]
        if sums.shape[1] < MATURITY:
            sums = short + expect(sums[:, :-1])
        else:
            sums = np.hstack([short, short + expect(sums[:, :-1])])
        hoped = _expectation(grid, date.model, quarters, boom=True)(after_boom)
        forecasts = (1 - date.model.hazard) * expect(ahead[:, :YEAR]) + date.model.hazard * hoped
        ahead = np.hstack([sums[:, -1:] / MATURITY, forecasts])
        tables.insert(0, ahead)
    return [np.column_stack([table[:, 0], table[:, 1:].mean(axis=1)]) for table in tables]


def along(grid: Grid, tables: Sequence[Floats], path: Quarters) -> Floats:
    """Tables from `spreads` along a path whose period 1 is the first of their dates."""
    dense, states = grid.dense(), states_of(path)
    which = np.minimum(np.arange(len(path)) - 1, len(tables) - 1) % len(tables)
    values = np.empty((len(path), tables[0].shape[1]))
    for date in np.unique(which):
        values[which == date] = dense.interpolate(grid.densify(tables[date]), states[which == date])
    return values


def present_values(solution: Solution, path: Quarters) -> tuple[Floats, Floats]:
    """The rental stream along a path, discounted by beta and by the households' discount factor."""
    p, grid, date = solution.parameters, solution.grid, stationary(solution)
    nodes = date.interpolated(grid.states())
    rental, following = nodes["rental"][:, None], outcomes(date.model, nodes)

    def discounted(factor: Floats | float) -> Floats:
        weight = following.weight * factor * following.table[XI]
        expect = _Expectation(grid, date.model.future, nodes, following.table, weight)
        value = fixed_point(
            lambda value: expect(rental + (1 - p.delta) * value), nodes["price"][:, None],
            label="gkp2020, value of rentals", tolerance=1e-8, max_iterations=5000, memory=10,
        ).value  # fmt: skip
        return date.grid.interpolate(grid.densify(value), states_of(path))[:, 0]

    return discounted(p.beta), discounted(following.discount)
