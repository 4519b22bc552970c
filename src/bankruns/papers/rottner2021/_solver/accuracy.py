"""Equation errors and multipliers at simulated states, which lie off the grid."""

import numpy as np
from scipy.special import ndtr

from bankruns.numerics.arrays import Floats
from bankruns.papers.rottner2021._solver.expectations import (
    Conditions,
    States,
    conditions,
    look_ahead,
    quadrature,
)
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.records import Solution
from bankruns.papers.rottner2021._solver.transition import interpolate
from bankruns.papers.rottner2021.equations import Residuals

_POINTS = (9, 5)  # More than the solver's, so that the error of its quadrature shows too.
_BATCH = 100


def evaluate(solution: Solution, at: History) -> Conditions:
    """The equilibrium conditions in each quarter of `at`."""
    p, grid = solution.parameters, solution.grid
    controls = np.array([at.price, at.consumption, at.inflation, at.promise, 1 / at.leverage])
    parts = []
    for first in range(0, len(at.price), _BATCH):
        some = History(*(values[first : first + _BATCH].copy() for values in at))
        points = quadrature(p, grid, some.volatility, some.productivity, _POINTS)
        states = States(np.arange(len(some.price)), some.net_worth, some.productivity, some.capital)
        ahead = look_ahead(p, grid, points, solution.functions)
        parts.append(
            conditions(p, grid, points, ahead, states, controls[:, first : first + _BATCH])
        )
    return Conditions(*np.hstack(parts))


def equation_errors(solution: Solution, at: History, found: Conditions) -> dict[str, Floats]:
    """Unit-free errors, given what `evaluate` found.

    That of bank value is given twice: as an error in a return, like those of the Euler equations,
    and relative to lambda, which is phi times larger.
    """
    stored = interpolate(solution, at)
    errors = {name.replace("_", " "): getattr(found, name) for name in Residuals._fields}
    relative = found.bank_value / np.exp(stored.log_bank_value) - 1
    return errors | {
        "bank value, as a return (C.31)": relative / at.leverage,
        "bank value, relative to lambda": relative,
        "security payoff": stored.payoff / found.payoff - 1,
        "run probability": at.run_probability - solution.parameters.upsilon * ndtr(-found.distance),
    }
