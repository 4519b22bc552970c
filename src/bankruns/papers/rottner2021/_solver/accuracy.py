"""Equation errors, multipliers and the binding limit at simulated states, between the nodes."""

from collections.abc import Iterator

import numpy as np
from scipy.special import ndtr

from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers.rottner2021._solver.conditions import Conditions
from bankruns.papers.rottner2021._solver.expectations import States
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.look_ahead import integrands, quadrature
from bankruns.papers.rottner2021._solver.lookup import interpolate
from bankruns.papers.rottner2021._solver.node import Nodes, Rules
from bankruns.papers.rottner2021._solver.records import Solution
from bankruns.papers.rottner2021.equations import Residuals

_POINTS = (9, 5)  # More than the solver's, so that the error of its quadrature shows too.
_BATCH_BYTES = 8_000_000
_NEWTON_STEPS = 3


def evaluate(solution: Solution, at: History) -> Conditions:
    """The equilibrium conditions in each quarter of `at`."""
    found = [nodes.evaluate(controls) for nodes, controls in _batches(solution, at)]
    return Conditions(*np.vstack(found).T)


def limit_to_leverage(solution: Solution, at: History) -> Ints:
    """The field of `Conditions` that limits leverage in each quarter of `at`.

    Interpolated leverage blurs the kinks between the limits, so each quarter is solved again.
    """
    limits = []
    for nodes, guess in _batches(solution, at):
        controls = guess
        for _ in range(_NEWTON_STEPS):
            nodes.evaluate(controls)
            nodes.refresh(np.arange(len(controls)))
            controls, limit = nodes.step()
        limits.append(limit)
    return np.concatenate(limits)


def equation_errors(solution: Solution, at: History, found: Conditions) -> dict[str, Floats]:
    """Unit-free errors, given what `evaluate` found.

    That of bank value is given twice: as an error in a return, like those of the Euler equations,
    and relative to lambda, which is phi times larger.
    """
    stored = interpolate(solution, at)
    errors = {name.replace("_", " "): getattr(found, name) for name in Residuals._fields}
    relative = found.bank_value / np.exp(stored.log_bank_value) - 1
    return errors | {
        "incentive": np.min([found[limit] for limit in _rules(solution).limits], axis=0),
        "bank value, as a return (C.31)": relative / at.leverage,
        "bank value, relative to lambda": relative,
        "security payoff": stored.payoff / found.payoff - 1,
        "run probability": at.run_probability - solution.parameters.upsilon * ndtr(-found.distance),
    }


def _rules(solution: Solution) -> Rules:
    return Rules._make(getattr(solution, name) for name in Rules._fields)


def _batches(solution: Solution, at: History) -> Iterator[tuple[Nodes, Floats]]:
    """A few quarters at a time, ready to be evaluated, with their controls."""
    p, rules = solution.parameters, _rules(solution)
    table = integrands(p, solution.grid, solution.functions)
    size = max(_BATCH_BYTES // (table[0, 0].nbytes * _POINTS[0] * _POINTS[1]), 1)
    controls = np.column_stack(
        [at.price, at.consumption, at.inflation, at.promise, 1 / at.leverage]
    )
    states = np.array([at.net_worth, at.productivity, at.capital])
    everywhere = quadrature(p, at.volatility, at.productivity, _POINTS)
    for first in range(0, len(controls), size):
        some = slice(first, first + size)
        points = everywhere._replace(
            volatility=everywhere.volatility[some],
            sigma=everywhere.sigma[some],
            a=everywhere.a[some],
        )
        nodes = Nodes(rules, points, States(np.arange(len(points.a)), *states[:, some]))
        nodes.expect(table)
        yield nodes, controls[some]
