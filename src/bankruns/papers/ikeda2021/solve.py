"""The global solution of the model, with or without a restriction on leverage."""

from math import exp, inf, log, nan

import numpy as np

from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.bracketing import bracketed_root
from bankruns.numerics.jit import jit
from bankruns.numerics.quadrature import gauss_legendre
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver import parameterised, time_iteration
from bankruns.papers.ikeda2021._solver.records import (
    METHODS,
    Economy,
    Polynomials,
    Schedule,
    Solution,
    Solver,
)
from bankruns.papers.ikeda2021._solver.transition import come_to_rest
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation
from bankruns.papers.ikeda2021.steady_state import steady_state

__all__ = ["Solution", "Solver", "solve"]

_SCHEDULE_NODES = 8192
_LEAST_LEVERAGE, _HIGHEST_THRESHOLD = 1.01, 12.0


def solve(
    parameters: Parameters,
    solver: Solver = Solver(),
    *,
    regulation: Regulation = Regulation(),
) -> Solution:
    """Solve the economy, with any regulation known to everyone and lasting for ever.

    As in the paper, leverage meets the bank's first-order condition wherever no restriction binds,
    even in states where that is not the bank's global optimum.

    Raises
    ------
    InputError
        If the parameters admit no steady state with deposits, or the settings do not go together.
    ConvergenceError
        If the solver falls short of its tolerance.
    """
    p = Parameters(*map(float, parameters))
    regulation = Regulation(float(regulation.tau), float(regulation.cap), bool(regulation.literal))
    _check(solver, regulation)
    # The literal rule scales the unregulated decision, so that is the one to solve for.
    anticipated = Regulation() if regulation.literal else regulation
    steady = steady_state(p)
    start = steady.position
    economy = Economy(
        p,
        anticipated,
        _schedule(p),
        gauss_legendre(solver.quadrature_nodes),
        time_iteration.first_grid(p, anticipated, steady, solver),
        Polynomials(start.assets, start.equity, np.empty((0, 0))),
    )
    if solver.method == "time_iteration":
        (economy, found), fit = time_iteration.iterate(economy, solver), nan
    else:
        economy, found, fit = parameterised.iterate(economy, start, solver)
    economy = economy._replace(regulation=regulation)
    rest = come_to_rest(economy, start)
    return Solution(economy, rest, solver.method, found.iterations, found.residual, fit)


def _check(solver: Solver, regulation: Regulation) -> None:
    if solver.method not in METHODS:
        raise InputError(f"ikeda2021: method {solver.method!r} is not {' or '.join(METHODS)}")
    if not (0 <= regulation.tau < 1 and regulation.cap > 1):
        raise InputError(f"ikeda2021: {regulation} needs 0 <= tau < 1 and cap > 1")
    if regulation.literal and regulation.cap < inf:
        raise InputError("ikeda2021: the literal reading of tau cannot be combined with a cap")
    if solver.method != "time_iteration" and (regulation.literal or regulation.cap < inf):
        raise InputError(
            "ikeda2021: the three polynomials have no regime for a binding cap or the literal "
            "reading of tau; solve these by time_iteration"
        )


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
