"""Regressions of a crisis indicator on past credit growth, after Schularick and Taylor (2012)."""

import warnings
from typing import NamedTuple

import numpy as np

from bankruns.errors import ConvergenceError, InputError
from bankruns.numerics.arrays import Bools, Floats

_TOLERANCE = 1e-8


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
    from statsmodels.discrete.discrete_model import Logit
    from statsmodels.regression.linear_model import OLS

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
    linear = OLS(y, x, hasconst=True).fit()
    frequency = float(y.mean())
    start = np.zeros(x.shape[1])
    start[0] = np.log(frequency / (1 - frequency))
    label = "crisis regression, logit (do the predictors separate the crises perfectly?)"
    with warnings.catch_warnings(action="ignore"):  # What they warn of is raised below.
        try:
            logit = Logit(y, x, hasconst=True).fit(start, disp=False, tol=_TOLERANCE)
        except np.linalg.LinAlgError as error:
            raise ConvergenceError(label, np.nan, _TOLERANCE, 0) from error
    if not logit.mle_retvals["converged"]:
        score = float(np.abs(logit.mle_retvals["score"]).max())
        raise ConvergenceError(label, score, _TOLERANCE, logit.mle_retvals["iterations"])
    marginal = logit.params[1:] * frequency * (1 - frequency)
    slopes = (linear.params[1:], linear.bse[1:], logit.params[1:], logit.bse[1:])
    return CrisisRegression(*slopes, marginal, len(y), frequency)
