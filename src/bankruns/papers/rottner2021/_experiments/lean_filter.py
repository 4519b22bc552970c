"""The filter for those who run it hundreds of times: few particles, spent where they count."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.econometrics import sunspots
from bankruns.econometrics.particle_filter import Step, filter_steps, resample
from bankruns.numerics.arrays import Ints
from bankruns.papers.rottner2021._experiments.state_space import (
    sunspot_model,
    year_ahead_probability,
)
from bankruns.papers.rottner2021._solver.transition import COLUMN
from bankruns.papers.rottner2021.solve import Solution

_SLUMP = -2.5  # Standard deviations of demeaned growth.
_BEFORE_SLUMP, _AFTER_SLUMP, _QUARTERS_AT_AN_END, _REINFORCEMENT = 4, 1, 2, 8


def lean_steps(
    model: sunspots.SunspotModel, data: pd.DataFrame, particles: int, rng: Generator
) -> Iterator[Step]:
    """No quarter is redone or set aside, as either would bias the likelihood."""
    proposal = sunspots.per_particle_proposal(model, steps=2, refocus=True)
    counts = particle_counts(data.get("growth", pd.Series(0.0, data.index)), particles)
    return filter_steps(sunspots.state_space(model), data, counts, rng, proposal)


def risk_path(
    solution: Solution, data: pd.DataFrame, error_sd: pd.Series, particles: int, rng: Generator
) -> pd.DataFrame:
    """By quarter, the probabilities given the data of a run now, next quarter and within a year."""
    rows = []
    for step in lean_steps(sunspot_model(solution, error_sd), data[error_sd.index], particles, rng):
        ran, risk = step.weights @ step.particles[:, [COLUMN.run, COLUMN.run_probability]]
        ahead = year_ahead_probability(solution, resample(step, particles, rng), 2, rng)
        rows.append({"run_weight": ran, "next_quarter": risk, "year_ahead": ahead.mean()})
    return pd.DataFrame(rows, data.index)


def particle_counts(growth: pd.Series, usual: int) -> Ints:
    """More particles at the start and around a slump, where nearly all of the noise arises, and
    at the end, where forecasts start. The data alone decide, so the likelihood stays unbiased."""
    counts = np.full(len(growth), usual)
    counts[:_QUARTERS_AT_AN_END] = counts[-_QUARTERS_AT_AN_END:] = _REINFORCEMENT * usual
    for slump in np.flatnonzero(growth < _SLUMP * growth.std()):
        counts[max(slump - _BEFORE_SLUMP, 0) : slump + _AFTER_SLUMP + 1] = _REINFORCEMENT * usual
    return counts
