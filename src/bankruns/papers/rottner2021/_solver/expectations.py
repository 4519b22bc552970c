"""Sums over next quarter's shocks and regimes, at any list of states."""

from math import exp, hypot
from typing import Any, NamedTuple

import numpy as np

from bankruns.numerics._machine.threads import in_parts
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.interpolation import lerp
from bankruns.numerics.jit import fused, inline, jit
from bankruns.numerics.special import normal_cdf, normal_pdf
from bankruns.numerics.stencils import quadratic_stencil
from bankruns.papers.rottner2021 import equations as eq
from bankruns.papers.rottner2021._solver.grid import RUN_NODE, Grid, clear_market
from bankruns.papers.rottner2021._solver.look_ahead import (
    BOND,
    LOG_VALUE,
    PAYOFF,
    PHILLIPS,
    UTILITY,
    Points,
)
from bankruns.papers.rottner2021.parameters import Parameters

_NO_RISK = 8.0  # Beyond this many standard deviations a run has no weight in double precision.
_STATES_PER_THREAD = 150


class States(NamedTuple):
    """States, each with the number of its pair in `Points`."""

    pair: Ints
    net_worth: Floats
    productivity: Floats
    capital: Floats

    def take(self, which: slice | Ints) -> "States":
        """Some of the states."""
        return States._make(values[which] for values in self)


def expect(
    p: Parameters, grid: Grid, points: Points, ahead: Floats, states: States, controls: Floats
) -> Floats:
    """For each state's row of `equations.Controls`, a row of `equations.Expectations`."""
    out = np.empty((len(controls), len(eq.Expectations._fields)))

    def work(part: slice) -> None:
        _expectations(p, grid, points, ahead, states.take(part), controls[part], out[part])

    in_parts(work, len(out), _STATES_PER_THREAD)
    return out


@fused
def _value(place: Any, node: int, function: int) -> float:
    """A function at a node of net worth, interpolated in capital."""
    ahead, start, capitals, (low, middle, high) = place
    i = start + (node * 5 + function) * capitals
    total: float = low * ahead[np.uint64(i)] + middle * ahead[np.uint64(i + 1)]
    return total + high * ahead[np.uint64(i + 2)]


@fused
def _payoff(node: int, place: Any) -> float:
    return _value(place, node, PAYOFF)


@fused
def _between(place: Any, cell: int, weight: float, function: int) -> float:
    return lerp(_value(place, cell, function), _value(place, cell + 1, function), weight)


@inline
def _expect(
    p: Parameters, grid: Grid, points: Points, ahead: Floats, pair: int,
    capital: float, share: float, promise: float,
) -> eq.Expectations:  # fmt: skip
    """Sum over next quarter's shocks and regimes.

    The fire-sale payoff is all but linear in the shocks, so a run is open beyond a plane. The
    indicator of that half-space is replaced by its Hermite expansion to second order, which
    integrates any quadratic exactly and is smooth in the promise.
    """
    count, capitals = points.weights.size, grid.capital.size
    first, stencil = quadratic_stencil(grid.capital, capital)
    stride = grid.net_worth.size * 5 * capitals
    mean = by_volatility = by_productivity = 0.0
    for q in range(count):
        place = (ahead, (pair * count + q) * stride + first, capitals, stencil)
        weighted = points.weights[q] * _value(place, RUN_NODE, PAYOFF)
        mean += weighted
        by_volatility += weighted * points.shocks[q, 0]
        by_productivity += weighted * points.shocks[q, 1]
    spread = hypot(by_volatility, by_productivity) + 1e-9
    distance = (mean - promise) / spread
    tail, density, poor = normal_cdf(-distance), normal_pdf(distance), exp(-p.psi / 2)

    bond = phillips = payoff = survival = safe_payoff = ruin = recovery = 0.0
    franchise = franchise_payoff = prudence = temptation = 0.0
    for q in range(count):
        place = (ahead, (pair * count + q) * stride + first, capitals, stencil)
        weight, volatility = points.weights[q], points.volatility[pair, q]
        if distance < _NO_RISK:
            u = -(by_volatility * points.shocks[q, 0] + by_productivity * points.shocks[q, 1])
            u /= spread
            run = weight * p.upsilon * (tail + density * (u + distance * (u * u - 1) / 2))
            weight -= run
            x, utility = _value(place, RUN_NODE, PAYOFF), run * _value(place, RUN_NODE, UTILITY)
            put, default = eq.default_put(promise / x, volatility, p.psi)
            bond += run * _value(place, RUN_NODE, BOND)
            phillips += run * _value(place, RUN_NODE, PHILLIPS)
            payoff += run * x
            ruin += utility
            recovery += utility * x
            prudence -= utility * (x * (poor + put) - promise)
            temptation -= utility * (1 - default)
        cell, up, _ = clear_market(_payoff, place, p, grid.net_worth, share, promise)
        x, utility = _between(place, cell, up, PAYOFF), weight * _between(place, cell, up, UTILITY)
        worth = utility * (p.theta * exp(_between(place, cell, up, LOG_VALUE)) + 1 - p.theta)
        put, default = eq.default_put(promise / x, volatility, p.psi)
        bond += weight * _between(place, cell, up, BOND)
        phillips += weight * _between(place, cell, up, PHILLIPS)
        payoff += weight * x
        survival += utility
        safe_payoff += utility * x
        franchise += worth
        franchise_payoff += worth * x
        prudence += worth * x * (1 - poor - put)
        temptation += worth * default
    return eq.Expectations(
        survival + ruin, bond, phillips, safe_payoff + recovery, payoff, survival, recovery,
        franchise, franchise_payoff, prudence, temptation, distance,
    )  # fmt: skip


@jit
def _expectations(
    p: Parameters, grid: Grid, points: Points, ahead: Floats, states: States, u: Floats, out: Floats
) -> None:
    for i in range(states.pair.size):
        capital = states.capital[i]
        c = eq.Controls(u[i, 0], u[i, 1], u[i, 2], u[i, 3], u[i, 4])
        next_capital = eq.goods_market(p, capital, c).next_capital
        share = eq.bank_share(states.net_worth[i] * capital, next_capital, c)
        row = _expect(p, grid, points, ahead, states.pair[i], next_capital, share, c.promise)
        for field in range(len(row)):
            out[i, field] = row[field]
