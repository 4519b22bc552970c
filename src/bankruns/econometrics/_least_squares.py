"""Straight lines by least squares."""

import numpy as np
from numpy.typing import ArrayLike

from bankruns.numerics.arrays import Floats


def slope(outcome: ArrayLike, regressor: ArrayLike) -> float:
    """The slope on one regressor and a constant; NaN with under three rows, or no variation."""
    x = np.asarray(regressor, dtype=float)
    if x.size < 3 or x.min() == x.max():
        return np.nan
    covariance = np.cov(x, np.asarray(outcome, dtype=float))
    return float(covariance[0, 1] / covariance[0, 0])


def detrended(series: ArrayLike) -> Floats:
    """A series less its linear trend."""
    values = np.asarray(series, dtype=float)
    time = np.arange(values.size)
    cycle: Floats = values - values.mean() - slope(values, time) * (time - time.mean())
    return cycle
