"""Regression forecasts of growth from the last quarter of a history, which is all they see."""

import numpy as np
import pandas as pd

from bankruns.econometrics.forecast_scores import NormalMixture
from bankruns.econometrics.quantile_regression import quantile_regression
from bankruns.numerics.arrays import Floats

LEVELS = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}

_FEWEST_OUTCOMES = 20


def growth_ahead(growth: pd.Series, horizon: int) -> pd.Series:
    """Growth over the `horizon` quarters after each; NaN unless they are all known."""
    return sum(growth.shift(-step) for step in range(1, horizon + 1))


def regression_quantiles(history: pd.DataFrame, regressors: list[str], horizon: int) -> Floats:
    """The quantiles at `LEVELS`, put in order; NaN if the history is too short to fit them."""
    outcome, past, today = _regression(history, regressors, horizon)
    if len(outcome) < _FEWEST_OUTCOMES or np.linalg.matrix_rank(past) < len(today):
        return np.full(len(LEVELS), np.nan)
    return np.sort([today @ quantile_regression(outcome, past, q) for q in LEVELS.values()])


def regression_normal(history: pd.DataFrame, regressors: list[str], horizon: int) -> NormalMixture:
    """The normal law around a least-squares forecast, with the variance of the residuals."""
    outcome, past, today = _regression(history, regressors, horizon)
    coefficients = np.linalg.lstsq(past, outcome)[0]
    sd = np.std(outcome - past @ coefficients, ddof=len(today))
    return NormalMixture(np.array([today @ coefficients]), float(sd))


def _regression(
    history: pd.DataFrame, regressors: list[str], horizon: int
) -> tuple[Floats, Floats, Floats]:
    """Complete outcomes, their regressors and today's. One that today lacks is left out."""
    known = history[regressors].loc[:, history[regressors].iloc[-1].notna()].assign(constant=1.0)
    outcome = growth_ahead(history["growth"], horizon)
    complete = outcome.notna() & known.notna().all(axis=1)
    return outcome[complete].to_numpy(), known[complete].to_numpy(), known.iloc[-1].to_numpy()
