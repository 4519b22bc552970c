"""Paths of a solved economy as records, and their Euler errors."""

import numpy as np
from numpy.typing import ArrayLike

from bankruns.numerics.arrays import Bools, Floats
from bankruns.numerics.jit import jit
from bankruns.numerics.quadrature import gauss_legendre
from bankruns.papers.ikeda2021._solver.expectations import marginal_value
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.records import Economy, Solution
from bankruns.papers.ikeda2021._solver.transition import follow, position_at, positions

BURN_IN = 1_000
NUDGE = 1e-9  # Puts a shock on one side of the run threshold, in standard deviations.
_CHECK_NODES = 16


def draw(solution: Solution, quarters: int, rng: np.random.Generator, burn_in: int = 0) -> History:
    """Draw `quarters` quarters from the stochastic steady state, and drop the first `burn_in`."""
    return follow(solution.economy, solution.rest, rng.standard_normal(quarters), burn_in)


def respond(solution: Solution, shocks: ArrayLike, start: ArrayLike | None = None) -> History:
    """The path under given TFP shocks, in standard deviations; a matrix gives a path for each row.

    It starts from the position `start`, by default the stochastic steady state.
    """
    return follow(solution.economy, solution.rest if start is None else start, shocks)


def off_grid(solution: Solution, path: History) -> dict[str, Bools]:
    """The quarters that lie outside each axis of the grid. The polynomials have no grid."""
    if solution.method != "time_iteration":
        return {"any state": np.zeros(path.tfp.shape, dtype=bool)}
    grid, log_output = solution.economy.grid, np.log(path.output)
    axes = {
        "output over equity": (log_output - np.log(path.equity), grid.leverage),
        "output given TFP": (log_output - grid.slope * path.tfp, grid.output),
        "TFP": (path.tfp, grid.tfp),
    }
    return {name: (x < low) | (x > high) for name, (x, (low, high)) in axes.items()}


def euler_errors(solution: Solution, path: History) -> Floats:
    """The Euler error of Appendix B.2 in each quarter of a path, as a share of consumption.

    The expectation is taken with a finer rule than either solver uses.
    """
    values = np.empty(len(path.tfp))
    economy = solution.economy._replace(quadrature=gauss_legendre(_CHECK_NODES))
    _marginal_values(economy, positions(path), values)
    return (path.surplus - 1 / values) / path.consumption


@jit
def _marginal_values(economy: Economy, rows: Floats, values: Floats) -> None:
    for quarter in range(values.size):
        values[quarter] = marginal_value(economy, position_at(rows, quarter))
