"""Regressions of a crisis indicator on past credit growth, after Schularick and Taylor (2012)."""

import contextlib
from typing import NamedTuple

import numpy as np

from bankruns.errors import ConvergenceError, InputError
from bankruns.numerics.arrays import Bools, Floats

_TOLERANCE, _MOST_STEPS = 1e-8, 35


class CrisisRegression(NamedTuple):
    """Slopes, one for each predictor, with conventional standard errors.

    Attributes
    ----------
    marginal
        The logit slopes times p (1 - p), where p is `frequency`.
    observations, frequency
        The rows used, and the share of them with a crisis.
    """

    ols: Floats
    ols_error: Floats
    logit: Floats
    logit_error: Floats
    marginal: Floats
    observations: int
    frequency: float


def past_growth(level: Floats, lags: int, span: int = 1) -> Floats:
    """Growth rates over the `lags` consecutive spans of `span` dates that end before each date.

    Column j of row t is `level[t - 1 - j * span] / level[t - 1 - (j + 1) * span] - 1`, and NaN
    where that reaches before the first date.
    """
    reach = 1 + lags * span
    padded = np.concatenate([np.full(reach, np.nan), level])
    ends = padded[np.arange(len(level))[:, None] + reach - 1 - span * np.arange(lags + 1)]
    return ends[:, :-1] / ends[:, 1:] - 1


def crisis_regression(crisis: Bools, predictors: Floats) -> CrisisRegression:
    """Fit a linear probability model and a logit, each with a constant.

    Rows with a missing predictor are left out.

    Raises
    ------
    InputError
        If there are too few dates with or without a crisis, or the predictors are collinear.
    ConvergenceError
        If the logit has no maximum, as when the predictors tell the crises apart perfectly.
    """
    complete = np.isfinite(predictors).all(axis=1)
    y = np.asarray(crisis, dtype=float)[complete]
    x = np.column_stack([np.ones(len(y)), predictors[complete]])
    if min(y.sum(), len(y) - y.sum()) <= x.shape[1]:
        raise InputError(
            f"crisis regression: {y.sum():.0f} crises in {len(y)} observations are too few, "
            f"or too many, to fit {x.shape[1]} coefficients"
        )
    if np.linalg.matrix_rank(x) < x.shape[1]:
        raise InputError("crisis regression: the predictors are constant or collinear")
    inverse = np.linalg.inv(x.T @ x)
    ols = inverse @ (x.T @ y)
    variance = np.square(y - x @ ols).sum() / (len(y) - x.shape[1])
    logit, logit_error = _logit(y, x)
    frequency = float(y.mean())
    marginal = logit * frequency * (1 - frequency)
    estimates = (ols, np.sqrt(variance * np.diag(inverse)), logit, logit_error, marginal)
    return CrisisRegression._make([*(values[1:] for values in estimates), len(y), frequency])


def _logit(y: Floats, x: Floats) -> tuple[Floats, Floats]:
    """Coefficients and standard errors by Newton's method."""
    coefficients, change = np.zeros(x.shape[1]), np.inf
    coefficients[0] = np.log(y.mean() / (1 - y.mean()))
    with contextlib.suppress(np.linalg.LinAlgError):
        for _ in range(_MOST_STEPS):
            fitted = (1 + np.tanh(x @ coefficients / 2)) / 2
            covariance = np.linalg.inv((x.T * (fitted * (1 - fitted))) @ x)
            step = covariance @ (x.T @ (y - fitted))
            coefficients += step
            if (change := float(np.abs(step).max())) < _TOLERANCE:
                return coefficients, np.sqrt(np.diag(covariance))
    label = "crisis regression, logit (do the predictors separate the crises perfectly?)"
    raise ConvergenceError(label, change, _TOLERANCE, _MOST_STEPS)
