"""Density forecasts from simulated paths, and the means of their scores."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import logsumexp, ndtr, ndtri

from bankruns.numerics.arrays import Floats


class NormalMixture(NamedTuple):
    """Equally likely normal laws with one standard deviation. One centre gives a normal law."""

    centres: Floats
    sd: float

    def log_density(self, x: float) -> float:
        """The log score of an outcome."""
        logs = -(((x - self.centres) / self.sd) ** 2) / 2
        return float(logsumexp(logs) - np.log(logs.size * self.sd * np.sqrt(2 * np.pi)))

    def cdf(self, x: float) -> float:
        """The distribution function."""
        return float(ndtr((x - self.centres) / self.sd).mean())

    def quantile(self, level: float) -> float:
        """Its inverse, which lies between those of the lowest and the highest component."""
        shift = self.sd * ndtri(level)
        low, high = self.centres.min() + shift - self.sd, self.centres.max() + shift + self.sd
        return float(brentq(lambda x: self.cdf(x) - level, low, high))


def pinball_loss(outcome: ArrayLike, quantile: ArrayLike, level: float) -> Floats:
    """The check loss of a forecast quantile, whose expectation is least at the true one."""
    miss = np.subtract(outcome, quantile)
    loss: Floats = miss * (level - (miss < 0))
    return loss


def mean_and_hac_error(values: ArrayLike, horizon: int = 1) -> tuple[float, float]:
    """The mean of a series of scores, and its standard error by Newey and West.

    The lags are those of their rule of thumb, plus the `horizon` less one by which forecasts
    overlap. NaN marks a date without a score, which keeps its place in time.
    """
    from statsmodels.stats.sandwich_covariance import S_hac_simple

    series = np.asarray(values, dtype=float)
    if (count := int(np.isfinite(series).sum())) < 2:
        return np.nan, np.nan
    mean = float(np.nanmean(series))
    lags = min(int(4 * (count / 100) ** (2 / 9)) + horizon - 1, count - 1)
    return mean, float(np.sqrt(S_hac_simple(np.nan_to_num(series - mean), lags).item()) / count)
