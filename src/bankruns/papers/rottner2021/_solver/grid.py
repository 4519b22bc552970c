"""The state space, the functions stored on it, and the search for next quarter's net worth.

The state is (n, sigma, A, S), with n = N/S at today's prices. The sunspot only selects n: a run is
the first node, n = (1 - theta) zeta, so one set of functions serves both regimes.
"""

from collections.abc import Callable
from math import sqrt
from typing import Any, NamedTuple, TypeVar

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import inline
from bankruns.numerics.stencils import Axis, axis_nodes, even_axis
from bankruns.papers.rottner2021.equations import next_net_worth
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.steady_state import SteadyState

_A = TypeVar("_A")
REACH = 2.0  # Cells above the grid of net worth over which functions are extrapolated.


class Grid(NamedTuple):
    """Functions are linear in net worth, cubic in volatility and quadratic in the other two."""

    net_worth: Floats
    volatility: Axis
    productivity: Axis
    capital: Axis

    def nodes(self) -> Floats:
        """The four states at every node."""
        axes = (self.volatility, self.productivity, self.capital)
        return np.array(np.meshgrid(self.net_worth, *map(axis_nodes, axes), indexing="ij"))


class Functions(NamedTuple):
    """What a solution stores at each node. Time iteration updates the first six."""

    price: Any
    consumption: Any
    inflation: Any
    promise: Any
    equity: Any
    log_bank_value: Any
    payoff: Any
    distance: Any
    premium: Any


FUNCTION = Functions(*range(len(Functions._fields)))
# A NumPy integer, because numba compiles a function anew for each literal argument.
RUN_NODE: Any = np.int64(0)


def build_grid(p: Parameters, steady: SteadyState, sizes: tuple[int, int, int, int]) -> Grid:
    """A grid that follows the steady state and the size of the shocks."""
    volatility_sd = max(p.sigma_sigma / sqrt(1 - p.rho_sigma**2), 1e-4 * p.sigma)
    productivity_sd = max(p.sigma_a / sqrt(1 - p.rho_a**2), 1e-4 * p.a)
    # Nodes crowd towards the run. High volatility takes net worth far above its steady state.
    shift = 0.08 * steady.net_worth
    top = steady.net_worth * max(1.75, 1 + 8 * volatility_sd / p.sigma)
    # Runs keep capital below its steady state.
    reach = 0.05 + 2 * productivity_sd / p.a
    return Grid(
        np.geomspace((1 - p.theta) * p.zeta + shift, top + shift, sizes[0]) - shift,
        even_axis(
            max(p.sigma - 3.6 * volatility_sd, p.sigma / 3), p.sigma + 3.6 * volatility_sd, sizes[1]
        ),
        even_axis(p.a - 2.25 * productivity_sd, p.a + 2.25 * productivity_sd, sizes[2]),
        even_axis((0.965 - reach) * steady.capital, (0.965 + reach) * steady.capital, sizes[3]),
    )


@inline
def clear_market(
    payoff_at: Callable[[int, _A], float],
    arguments: _A,
    p: Parameters,
    nodes: Floats,
    share: float,
    promise: float,
) -> tuple[int, float, bool]:
    """The highest net worth that the payoff at that same net worth delivers, without a run.

    `payoff_at(node, arguments)` is the payoff at a node of net worth. Returns a cell, the weight
    of its upper node, and whether banks are solvent; if they cannot be, the place nearest to it.
    """
    top = nodes.size - 1
    node, above, gap_above = top, top, 0.0
    nearest, nearest_gap = top, -np.inf
    # The payoff rises with net worth, so no root lies above the net worth that a node implies.
    while True:
        implied = next_net_worth(p, share, payoff_at(node, arguments), promise)
        gap = implied - nodes[node]
        if gap >= 0 or node == 0:
            break
        above, gap_above = node, gap
        node -= 1
        while node > 0 and nodes[node - 1] >= implied:
            node -= 1
    if gap < 0:
        for node in range(top + 1):
            gap = next_net_worth(p, share, payoff_at(node, arguments), promise) - nodes[node]
            if gap >= nearest_gap:
                nearest, nearest_gap = node, gap
        if nearest_gap < 0:
            return min(nearest, top - 1), 1.0 if nearest == top else 0.0, False
        node, gap, above = nearest, nearest_gap, top + 1
    if node == top:
        below = next_net_worth(p, share, payoff_at(top - 1, arguments), promise) - nodes[top - 1]
        beyond = gap / (below - gap) if below > gap else REACH
        return top - 1, 1 + min(beyond, REACH), True
    while above != node + 1:
        higher = next_net_worth(p, share, payoff_at(node + 1, arguments), promise) - nodes[node + 1]
        if higher < 0:
            above, gap_above = node + 1, higher
        else:
            node, gap = node + 1, higher
    return node, gap / (gap - gap_above), True
