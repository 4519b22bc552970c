"""From checked settings to a solution."""

from math import exp, inf, log, nan

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.bracketing import bracketed_root
from bankruns.numerics.jit import jit
from bankruns.numerics.quadrature import gauss_legendre
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver import parameterised, time_iteration
from bankruns.papers.ikeda2021._solver.records import (
    Economy,
    Polynomials,
    Schedule,
    Solution,
    Solver,
)
from bankruns.papers.ikeda2021._solver.transition import come_to_rest
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation
from bankruns.papers.ikeda2021.steady_state import steady_state

_SCHEDULE_NODES = 8192
_LEAST_LEVERAGE, _HIGHEST_THRESHOLD = 1.01, 12.0


def is_capped(regulation: Regulation, ceiling: Ceiling) -> bool:
    """Whether there is a fixed cap or the common one."""
    return min(regulation.cap, ceiling.leverage) < inf


def equilibrium(
    p: Parameters,
    solver: Solver,
    regulation: Regulation = Regulation(),
    ceiling: Ceiling = Ceiling(),
    guess: Floats | None = None,
) -> Solution:
    """Time iteration starts from `guess`, a like economy's saving rates, if it fits the grid."""
    # The literal rule scales the unregulated decision, so that is the one to solve for.
    anticipated = Regulation() if regulation.literal else regulation
    steady = steady_state(p)
    start = steady.position
    economy = Economy(
        p,
        anticipated,
        _schedule(p),
        gauss_legendre(solver.quadrature_nodes),
        time_iteration.first_grid(p, anticipated, ceiling, steady, solver),
        Polynomials(start.assets, start.equity, np.empty((0, 0))),
        ceiling,
    )
    if solver.method == "time_iteration":
        if guess is not None and guess.shape == economy.grid.saving.shape:
            economy.grid.saving[:] = guess
        (economy, found), fit = time_iteration.iterate(economy, solver), nan
    else:
        economy, found, fit = parameterised.iterate(economy, start, solver)
    economy = economy._replace(regulation=regulation)
    try:
        rest, rests = come_to_rest(economy, start), True
    except ConvergenceError:
        # The deposit rate jumps where a cap starts to bind, so the economy can cycle across it.
        if not is_capped(regulation, ceiling):
            raise
        rest, rests = equilibrium(p, solver).rest, False
    return Solution(economy, rest, solver.method, found.iterations, found.residual, fit, rests)


def _schedule(p: Parameters) -> Schedule:
    """Invert the bank's condition once: given the rate it has two roots, given leverage one."""
    ends = log(_LEAST_LEVERAGE), log(eq.chosen_leverage(p, _HIGHEST_THRESHOLD))
    spreads = np.linspace(*ends, _SCHEDULE_NODES)
    _to_spreads(p, spreads)
    return Schedule(*ends, spreads)


@jit
def _leverage_gap(threshold: float, given: tuple[Parameters, float]) -> float:
    return eq.chosen_leverage(given[0], threshold) - given[1]


@jit
def _to_spreads(p: Parameters, values: Floats) -> None:
    """Replace each of a rising sequence of log leverages by its spread."""
    low = log(1e-4) / eq.return_volatility(p) - 10
    for i in range(values.size):
        leverage = exp(values[i])
        threshold = bracketed_root(_leverage_gap, low, _HIGHEST_THRESHOLD + 1, (p, leverage), 1e-11)
        values[i] = eq.log_spread(p, leverage, threshold)
        low = threshold
