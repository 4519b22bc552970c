"""Each forecaster's law of growth, from a history that ends at the origin."""

from collections import deque
from collections.abc import Callable
from math import nan
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.econometrics import sunspots
from bankruns.econometrics.forecast_scores import NormalMixture
from bankruns.econometrics.particle_filter import resample
from bankruns.econometrics.skewed_t import SkewedT, fit_skewed_t
from bankruns.numerics.arrays import Floats
from bankruns.papers.rottner2021._experiments import real_time
from bankruns.papers.rottner2021._experiments.lean_filter import lean_steps
from bankruns.papers.rottner2021._experiments.observed import centred
from bankruns.papers.rottner2021._experiments.state_space import (
    sunspot_model,
    year_ahead_probability,
)
from bankruns.papers.rottner2021._solver.transition import COLUMN
from bankruns.papers.rottner2021.solve import Solution

HORIZONS = (1, 4)

_NORMAL = {"unconditional": [], "ar1": ["growth"]}
_QUANTILE = {"quantiles_growth": ["growth"], "quantiles_leverage": ["growth", "leverage"]}


class Forecast(NamedTuple):
    """Growth over a horizon, in %."""

    q05: float
    q50: float
    q95: float
    log_density: Callable[[float], float]


Forecasts = dict[tuple[str, int], Forecast]


def from_model(
    solution: Solution,
    history: pd.DataFrame,
    measurement_error: float,
    particles: int,
    paths: int,
    rng: Generator,
) -> tuple[Forecasts, dict[str, float]]:
    """The model's forecasts with runs and without, and its probabilities of a run.

    Without runs, agents still expect them but the sunspot never appears, in the filter or after it.
    """
    data, mean_growth, variance = centred(history)
    error_sd = np.sqrt(measurement_error * variance)
    with_runs = sunspot_model(solution, error_sd)
    models = {"model": with_runs, "no_runs": with_runs._replace(sunspot_probability=0.0)}
    forecasts, risk = {}, {}
    for name, model in models.items():
        (today,) = deque(lean_steps(model, data, particles, rng), maxlen=1)
        cloud = resample(today, paths, rng)
        if model is with_runs:
            risk["year_ahead"] = year_ahead_probability(solution, cloud[::2], 2, rng).mean()
            risk["next_quarter"] = today.weights @ today.particles[:, COLUMN.run_probability]
        growth = mean_growth + _growth_paths(model, cloud, rng)
        for horizon in HORIZONS:
            law = NormalMixture(growth[:horizon].sum(axis=0), error_sd["growth"] * horizon**0.5)
            forecasts[name, horizon] = _of_mixture(law)
    return forecasts, risk


def from_regressions(history: pd.DataFrame) -> Forecasts:
    """The benchmarks, fitted to the outcomes that are complete by the origin."""
    forecasts = {}
    for horizon in HORIZONS:
        for name, regressors in _NORMAL.items():
            law = real_time.regression_normal(history, regressors, horizon)
            forecasts[name, horizon] = _of_mixture(law)
        for name, regressors in _QUANTILE.items():
            quantiles = real_time.regression_quantiles(history, regressors, horizon)
            forecasts[name, horizon] = _of_quantiles(quantiles)
    return forecasts


def _growth_paths(model: sunspots.SunspotModel, cloud: Floats, rng: Generator) -> Floats:
    """A row for each quarter ahead."""
    transition, rows = sunspots.state_space(model).transition, []
    for _ in range(max(HORIZONS)):
        cloud = transition(cloud, rng)
        rows.append(cloud[:, COLUMN.growth])
    return np.array(rows)


def _of_mixture(law: NormalMixture) -> Forecast:
    return Forecast(law.quantile(0.05), law.quantile(0.5), law.quantile(0.95), law.log_density)


def _of_quantiles(quantiles: Floats) -> Forecast:
    """The regressions' own quantiles, and the density of the skewed t through them (Appendix F)."""
    q05, q25, q50, q75, q95 = quantiles
    if not q95 - q05 > 1e-9:
        return Forecast(q05, q50, q95, lambda outcome: nan)
    law = SkewedT(*np.ravel(fit_skewed_t([q05, q25, q75, q95])))
    return Forecast(q05, q50, q95, lambda outcome: float(np.log(law.pdf(outcome))))
