"""The filter for those who run it hundreds of times: few particles, spent where they count."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.econometrics import sunspots
from bankruns.econometrics.particle_filter import Step, filter_steps
from bankruns.numerics.arrays import Ints

_SLUMP = -2.5  # Standard deviations of demeaned growth.
_BEFORE_SLUMP, _AFTER_SLUMP, _QUARTERS_AT_AN_END, _REINFORCEMENT = 4, 1, 2, 8


def lean_steps(
    model: sunspots.SunspotModel, data: pd.DataFrame, particles: int, rng: Generator
) -> Iterator[Step]:
    """No quarter is redone or set aside, as either would bias the likelihood."""
    proposal = sunspots.per_particle_proposal(model, steps=2, refocus=True)
    counts = particle_counts(data["growth"], particles)
    return filter_steps(sunspots.state_space(model), data, counts, rng, proposal)


def particle_counts(growth: pd.Series, usual: int) -> Ints:
    """More particles at the start and around a slump, where nearly all of the noise arises, and
    at the end, where forecasts start. The data alone decide, so the likelihood stays unbiased."""
    counts = np.full(len(growth), usual)
    counts[:_QUARTERS_AT_AN_END] = counts[-_QUARTERS_AT_AN_END:] = _REINFORCEMENT * usual
    for slump in np.flatnonzero(growth < _SLUMP * growth.std()):
        counts[max(slump - _BEFORE_SLUMP, 0) : slump + _AFTER_SLUMP + 1] = _REINFORCEMENT * usual
    return counts
