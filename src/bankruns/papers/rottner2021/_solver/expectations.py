"""The equilibrium conditions at any list of states, given next quarter's functions."""

from math import exp, hypot
from typing import Any, NamedTuple, cast

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.interpolation import lerp
from bankruns.numerics.jit import fused, inline, jit
from bankruns.numerics.quadrature import gauss_hermite
from bankruns.numerics.special import normal_cdf, normal_pdf
from bankruns.numerics.stencils import axis_nodes, quadratic_stencil, stencil_matrix
from bankruns.papers.rottner2021 import equations as eq
from bankruns.papers.rottner2021._solver.grid import FUNCTION, RUN_NODE, Grid, clear_market
from bankruns.papers.rottner2021.parameters import Parameters

# The functions under an expectation: X, u, u/Pi, u (Pi - 1) Pi Y and log lambda.
# They are NumPy integers for the reason given at `RUN_NODE`.
PAYOFF, UTILITY, BOND, PHILLIPS, LOG_VALUE = cast(list[int], np.arange(5))
_NO_RISK = 8.0  # Beyond this many standard deviations a run has no weight in double precision.


class Points(NamedTuple):
    """Quadrature points for next quarter, from each of several pairs of sigma and A today."""

    weights: Floats
    shocks: Floats  # by point, then volatility or productivity
    volatility: Floats  # sigma', by pair and point
    blend: Floats  # weights of the grid's (sigma, A) nodes, by pair and point


class States(NamedTuple):
    """States, each with the number of its pair in `Points`."""

    pair: Ints
    net_worth: Floats
    productivity: Floats
    capital: Floats


class Conditions(NamedTuple):
    """What holds at each state for given controls. The first five are `equations.Residuals`."""

    phillips_curve: Any
    bond: Any
    securities: Any
    participation: Any
    incentive: Any
    bank_value: Any
    incentive_multiplier: Any
    payoff: Any
    distance: Any
    premium: Any


def quadrature(
    p: Parameters, grid: Grid, volatility: Floats, productivity: Floats, sizes: tuple[int, int]
) -> Points:
    """Gauss-Hermite points for the shocks (B.29) and (B.30)."""
    first, second = map(gauss_hermite, sizes)
    sigma = p.sigma + p.rho_sigma * (volatility[:, None] - p.sigma) + p.sigma_sigma * first.nodes
    a = p.a + p.rho_a * (productivity[:, None] - p.a) + p.sigma_a * second.nodes
    by_volatility = stencil_matrix(grid.volatility, sigma, cubic=True)
    by_productivity = stencil_matrix(grid.productivity, a, cubic=False)
    blend = np.einsum("pis,pja->pijsa", by_volatility, by_productivity)
    shocks = np.stack(np.meshgrid(first.nodes, second.nodes, indexing="ij"), axis=-1)
    return Points(
        np.outer(first.weights, second.weights).ravel(),
        shocks.reshape(-1, 2),
        np.repeat(np.maximum(sigma, p.sigma / 10), sizes[1], axis=1),
        blend.reshape(len(volatility), sizes[0] * sizes[1], -1),
    )


def look_ahead(p: Parameters, grid: Grid, points: Points, functions: Floats) -> Floats:
    """The functions under an expectation, flat by pair, point, net worth, function, capital."""
    _, nodes, sigmas, tfps, capitals = functions.shape
    table = np.empty((sigmas, tfps, nodes, 5, capitals))
    _tabulate(p, axis_nodes(grid.productivity), axis_nodes(grid.capital), functions, table)
    ahead = points.blend.reshape(-1, sigmas * tfps) @ table.reshape(sigmas * tfps, -1)
    return ahead.ravel()


def conditions(
    p: Parameters, grid: Grid, points: Points, ahead: Floats, states: States, controls: Floats
) -> Floats:
    """One row for each field of `Conditions`; `controls` has one for each of `Controls`."""
    result = np.empty((len(Conditions._fields), len(states.pair)))
    _conditions(p, grid, points, ahead, states, np.ascontiguousarray(controls), result)
    return result


@jit
def _tabulate(p: Parameters, tfp: Floats, capital: Floats, f: Floats, table: Floats) -> None:
    for i in range(f.shape[2]):
        for j in range(tfp.size):
            for n in range(f.shape[1]):
                for k in range(capital.size):
                    c = eq.Controls(
                        f[FUNCTION.price, n, i, j, k],
                        f[FUNCTION.consumption, n, i, j, k],
                        f[FUNCTION.inflation, n, i, j, k],
                        f[FUNCTION.promise, n, i, j, k],
                        f[FUNCTION.equity, n, i, j, k],
                    )
                    output = eq.goods_market(p, capital[k], c).output
                    cost = eq.marginal_cost(p, capital[k], tfp[j], output, c.consumption)
                    payoff = eq.security_payoff(p, capital[k], output, cost, c.price)
                    utility = c.consumption**-p.sigma_h
                    table[i, j, n, PAYOFF, k] = payoff
                    table[i, j, n, UTILITY, k] = utility
                    table[i, j, n, BOND, k] = utility / c.inflation
                    table[i, j, n, PHILLIPS, k] = utility * (c.inflation - 1) * c.inflation * output
                    table[i, j, n, LOG_VALUE, k] = f[FUNCTION.log_bank_value, n, i, j, k]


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
def _conditions(
    p: Parameters, grid: Grid, points: Points, ahead: Floats, states: States, u: Floats, out: Floats
) -> None:
    for i in range(states.pair.size):
        capital = states.capital[i]
        c = eq.Controls(u[0, i], u[1, i], u[2, i], u[3, i], u[4, i])
        output, next_capital = eq.goods_market(p, capital, c)
        cost = eq.marginal_cost(p, capital, states.productivity[i], output, c.consumption)
        share = eq.bank_share(states.net_worth[i] * capital, next_capital, c)
        e = _expect(p, grid, points, ahead, states.pair[i], next_capital, share, c.promise)
        errors = eq.residuals(p, c, output, cost, share, e)
        value, kappa = eq.multipliers(p, c, e)
        payoff = eq.security_payoff(p, capital, output, cost, c.price)
        row = Conditions(
            errors.phillips_curve, errors.bond, errors.securities, errors.participation,
            errors.incentive, value, kappa, payoff, e.distance, eq.finance_premium(p, c, e),
        )  # fmt: skip
        for field in range(len(row)):
            out[field, i] = row[field]
