"""Next quarter's functions at the quadrature points of its shocks."""

from typing import NamedTuple, cast

import numpy as np

from bankruns.numerics._machine.threads import in_parts
from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit
from bankruns.numerics.quadrature import gauss_hermite
from bankruns.numerics.stencils import axis_nodes, cubic_stencil, quadratic_stencil
from bankruns.papers.rottner2021 import equations as eq
from bankruns.papers.rottner2021._solver.grid import FUNCTION, Grid
from bankruns.papers.rottner2021.parameters import Parameters

# The functions under an expectation: X, u, u/Pi, u (Pi - 1) Pi Y and log lambda.
# They are NumPy integers for the reason given at `RUN_NODE`.
PAYOFF, UTILITY, BOND, PHILLIPS, LOG_VALUE = cast(list[int], np.arange(5))
_PAIRS_PER_THREAD = 16


class Points(NamedTuple):
    """Quadrature points for next quarter, from each of several pairs of sigma and A today."""

    weights: Floats
    shocks: Floats  # by point, then volatility or productivity
    volatility: Floats  # sigma', by pair and point, kept positive
    sigma: Floats  # sigma', by pair and innovation to it
    a: Floats  # A', likewise


def quadrature(
    p: Parameters, volatility: Floats, productivity: Floats, sizes: tuple[int, int]
) -> Points:
    """Gauss-Hermite points for the shocks (B.29) and (B.30)."""
    first, second = map(gauss_hermite, sizes)
    sigma = p.sigma + p.rho_sigma * (volatility[:, None] - p.sigma) + p.sigma_sigma * first.nodes
    a = p.a + p.rho_a * (productivity[:, None] - p.a) + p.sigma_a * second.nodes
    shocks = np.stack(np.meshgrid(first.nodes, second.nodes, indexing="ij"), axis=-1)
    return Points(
        np.outer(first.weights, second.weights).ravel(),
        shocks.reshape(-1, 2),
        np.repeat(np.maximum(sigma, p.sigma / 10), sizes[1], axis=1),
        sigma,
        a,
    )


def integrands(p: Parameters, grid: Grid, functions: Floats) -> Floats:
    """The functions under an expectation, by sigma and A, then flat as in `look_ahead`."""
    _, nodes, sigmas, tfps, capitals = functions.shape
    table = np.empty((sigmas, tfps, nodes, 5, capitals))
    _tabulate(p, axis_nodes(grid.productivity), axis_nodes(grid.capital), functions, table)
    return table.reshape(sigmas, tfps, -1)


def look_ahead(grid: Grid, points: Points, table: Floats) -> Floats:
    """The `integrands` at the points, flat by pair, point, net worth, function, capital."""
    ahead = np.empty((*points.sigma.shape, points.a.shape[1], table.shape[2]))

    def blend(pairs: slice) -> None:
        scratch = np.empty_like(table[:, 0])
        _blend(grid, points.sigma[pairs], points.a[pairs], table, scratch, ahead[pairs])

    in_parts(blend, len(ahead), _PAIRS_PER_THREAD)
    return ahead.ravel()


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


@jit
def _blend(grid: Grid, sigma: Floats, a: Floats, table: Floats, at_a: Floats, out: Floats) -> None:
    """Interpolate in A, at the nodes of sigma that the pair can reach, and then in sigma."""
    for pair in range(out.shape[0]):
        lowest = cubic_stencil(grid.volatility, sigma[pair, 0])[0]
        highest = cubic_stencil(grid.volatility, sigma[pair, -1])[0] + 3
        for j in range(out.shape[2]):
            k, (u0, u1, u2) = quadratic_stencil(grid.productivity, a[pair, j])
            for s in range(lowest, highest + 1):
                row, f0, f1, f2 = at_a[s], table[s, k], table[s, k + 1], table[s, k + 2]
                for m in range(row.size):
                    row[m] = u0 * f0[m] + u1 * f1[m] + u2 * f2[m]
            for i in range(out.shape[1]):
                s, (w0, w1, w2, w3) = cubic_stencil(grid.volatility, sigma[pair, i])
                row, f0, f1, f2, f3 = (
                    out[pair, i, j],
                    at_a[s],
                    at_a[s + 1],
                    at_a[s + 2],
                    at_a[s + 3],
                )
                for m in range(row.size):
                    row[m] = w0 * f0[m] + w1 * f1[m] + w2 * f2[m] + w3 * f3[m]
