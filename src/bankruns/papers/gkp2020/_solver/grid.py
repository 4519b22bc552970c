"""The grid over log K, xi and m, and interpolation on it.

Functions are smooth in K and xi and kinked in m. So they are solved for at few nodes of the first
two, and cubics carry them to a dense grid, on which the compiled code interpolates linearly.
"""

from functools import cache
from math import log, sqrt
from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.stencils import even_axis, stencil_matrix
from bankruns.papers.gkp2020.parameters import Parameters

_CAPITAL_SPLIT, _XI_SPLIT = 8, 4  # Dense cells in each cell of the grid.


class Grid(NamedTuple):
    """Nodes on each axis. `m` starts with zero, for the run, and goes on from zeta."""

    log_capital: Floats
    xi: Floats
    m: Floats

    @property
    def shape(self) -> tuple[int, int, int]:
        """The number of nodes on each axis."""
        return self.log_capital.size, self.xi.size, self.m.size

    def states(self) -> Floats:
        """One row (K, xi, m) for each node."""
        mesh = np.meshgrid(np.exp(self.log_capital), self.xi, self.m, indexing="ij")
        return np.stack(mesh, axis=-1).reshape(-1, 3)

    def dense(self) -> "Grid":
        """The grid on which `densify` gives its values."""
        capital = _cubics(self.log_capital.size, _CAPITAL_SPLIT) @ self.log_capital
        return Grid(capital, _cubics(self.xi.size, _XI_SPLIT) @ self.xi, self.m)

    def densify(self, table: Floats) -> Floats:
        """Columns of values at the nodes, as a table indexed by the three axes of `dense`."""
        capital, xi, m = self.shape
        along_xi = _cubics(xi, _XI_SPLIT) @ table.reshape(capital, xi, -1)
        along_both: Floats = _cubics(capital, _CAPITAL_SPLIT) @ along_xi.reshape(capital, -1)
        return along_both.reshape(len(along_both), along_xi.shape[1], m, -1)

    def corners(self, capital: Floats, xi: Floats, m: Floats) -> tuple[Ints, Floats]:
        """The eight nodes around each point, as rows of `states`, and their weights."""
        index, weight = np.zeros((1, m.size), np.int64), np.ones((1, m.size))
        for axis, x in zip(self, (np.log(capital), xi, np.minimum(m, self.m[-1])), strict=True):
            cell = np.searchsorted(axis[1:-1], x, side="right")
            upper = (x - axis[cell]) / np.diff(axis)[cell]
            index = index * axis.size + cell
            index = np.concatenate([index, index + 1])
            weight = np.concatenate([weight * (1 - upper), weight * upper])
        return index.T, weight.T

    def interpolate(self, table: Floats, states: Floats) -> Floats:
        """The columns of a table over the nodes, at each row (K, xi, m) of `states`."""
        index, weight = self.corners(*states.T)
        values: Floats = np.einsum("nc,nck->nk", weight, table.reshape(-1, table.shape[-1])[index])
        return values


@cache
def _cubics(nodes: int, split: int) -> Floats:
    """The matrix that takes values at even nodes to `split` times as many cells."""
    points = np.arange((nodes - 1) * split + 1) / split
    return stencil_matrix(even_axis(0, nodes - 1, nodes), points, cubic=nodes > 3)


def lay_grid(p: Parameters, capital: float, price: float, m: float, nodes: tuple[int, ...]) -> Grid:
    """A grid around a steady state, as wide as the shocks call for.

    Equity nodes crowd near zero, where prices are steep, and thin out once banks are so rich that
    their constraint is slack.
    """
    width = min(max(16 * p.sigma_xi / (1 - p.rho_xi), 0.12), 0.45)
    xi_width = 3.4 * p.sigma_xi / sqrt(1 - p.rho_xi**2)
    top = max(1.4 * p.theta * (1 - p.gamma) * price, 3 * m, 4 * p.zeta)
    fine = np.geomspace(p.zeta, top, 2000)
    density = fine**0.5 / (1 + (2 * fine / top) ** 6)
    share = np.cumsum(density) - density[0]
    equity = np.interp(np.linspace(0, share[-1], nodes[2]), share, fine)
    return Grid(
        log(capital) + np.linspace(-width, width, nodes[0]),
        1 + np.linspace(-xi_width, xi_width, nodes[1]),
        np.concatenate([[0.0], equity]),
    )
