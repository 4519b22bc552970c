"""The likelihood at one draw of the parameters: a solution from a nearby one, then the filter."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.econometrics.importance_sampling import Prior
from bankruns.econometrics.particle_filter import weighted_quantiles
from bankruns.errors import BankrunsError
from bankruns.numerics.arrays import Floats
from bankruns.papers._shared.declared import require_known
from bankruns.papers.rottner2021._experiments.lean_filter import lean_steps
from bankruns.papers.rottner2021._experiments.observed import Centred
from bankruns.papers.rottner2021._experiments.state_space import sunspot_model
from bankruns.papers.rottner2021._solver.transition import COLUMN
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import Solution, Solver, solve

ERRORS = {"growth_error": "growth", "leverage_error": "leverage"}
STATES_KEPT = 8

_WARM_SWEEPS = 120  # A start that has not converged by then seldom does.
_SLOPE_STEP = 0.5


class Design(NamedTuple):
    """What is estimated. `measurement_error` is the share of each error that has no prior."""

    parameters: Parameters
    priors: Mapping[str, Mapping[str, Any]]
    measurement_error: float

    def laws(self) -> dict[str, Prior]:
        """The prior of each estimated parameter, in the order of the scores."""
        require_known("estimation.priors", "parameter", self.priors, self.fixed())
        return {name: Prior(**self.priors[name]) for name in self.fixed() if name in self.priors}

    def fixed(self) -> dict[str, float]:
        """The calibration, and the shares of the measurement errors."""
        return self.parameters._asdict() | dict.fromkeys(ERRORS, self.measurement_error)

    def values(self, scores: Floats) -> dict[str, Any]:
        """The estimated parameters at the prior's standard scores, which are the last axis."""
        laws = self.laws().items()
        return {name: law.value(scores[..., i]) for i, (name, law) in enumerate(laws)}

    def at(self, values: Mapping[str, Any]) -> tuple[Parameters, pd.Series]:
        """The model's parameters and each observable's share of error, with `values` put in."""
        merged = self.fixed() | {name: float(value) for name, value in values.items()}
        shares = pd.Series({series: merged.pop(name) for name, series in ERRORS.items()})
        return Parameters(**merged), shares


class Anchor(NamedTuple):
    """A solution amid a round's draws, with the slope of its functions in each score.

    Every draw starts from here, and never from another draw, so their order does not matter.
    """

    solution: Solution
    centre: Floats
    slopes: Floats

    def guess(self, scores: Floats) -> Solution:
        """The solution at `scores`, to first order."""
        shift = np.tensordot(scores - self.centre, self.slopes, 1)
        return self.solution._replace(functions=self.solution.functions + shift)


class Evaluation(NamedTuple):
    """By quarter: the term of the log-likelihood, the filtered probability that it was a run, and
    the probability of a run next quarter, as its mean and as a sample over the filtered state."""

    log_likelihood: Floats
    run_weight: Floats
    run_probability: Floats
    run_probabilities: Floats


def anchor_at(design: Design, scores: Floats, solver: Solver) -> Anchor:
    """The anchor at the mean of `scores` or, if that has no solution, at the calibration."""
    centre = scores.mean(axis=0)
    try:
        solution = solve(design.at(design.values(centre))[0], solver)
    except BankrunsError:
        solution = solve(design.parameters, solver)
        return Anchor(solution, centre, np.zeros((len(centre), *solution.functions.shape)))
    slopes = np.zeros((len(centre), *solution.functions.shape))
    warm = solver._replace(max_iterations=_WARM_SWEEPS)
    for i, (name, step) in enumerate(zip(design.laws(), _SLOPE_STEP * scores.std(0), strict=True)):
        moved, _ = design.at(design.values(centre + step * np.eye(len(centre))[i]))
        if name not in ERRORS:
            with suppress(BankrunsError):
                slopes[i] = (
                    solve(moved, warm, guess=solution).functions - solution.functions
                ) / step
    return Anchor(solution, centre, slopes)


def solve_from(parameters: Parameters, solver: Solver, guess: Solution) -> Solution:
    """Start from the guess, and from nothing if that fails."""
    warm = solver._replace(max_iterations=min(_WARM_SWEEPS, solver.max_iterations))
    with np.errstate(all="ignore"):
        with suppress(BankrunsError):
            return solve(parameters, warm, guess=guess)
        return solve(parameters, solver)


def evaluate(
    solution: Solution, observed: Centred, shares: pd.Series, particles: int, rng: Generator
) -> Evaluation:
    """Filter the data, with these shares of their variances as measurement errors."""
    model = sunspot_model(solution, np.sqrt(shares * observed.variance[shares.index]))
    rows = []
    for step in lean_steps(model, observed.data[shares.index], particles, rng):
        ran, risk = step.particles[:, COLUMN.run], step.particles[:, COLUMN.run_probability]
        levels = (np.arange(STATES_KEPT) + rng.random()) / STATES_KEPT
        sample = weighted_quantiles(risk, step.weights, levels)
        rows.append((step.log_likelihood, step.weights @ ran, step.weights @ risk, sample))
    return Evaluation(*map(np.array, zip(*rows, strict=True)))
