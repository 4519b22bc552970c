"""The tail of a bank's gamma-distributed shock: `numerics.gamma_distribution`, compiled.

It is the innermost step of both solvers and of every simulated quarter.
"""

from math import lgamma, log

import numpy as np
from numpy.typing import ArrayLike

from bankruns.numerics.arrays import Floats
from bankruns.numerics.gamma_distribution import LowerTail
from bankruns.numerics.jit import jit

_SMALLEST, _LAST_TERM = 1e-300, 1e-17
_BLOCK = 256  # Points summed side by side, which lets the processor take several at once.


def default_tail(threshold: ArrayLike, deviation: float) -> LowerTail:
    """P(rho < t), E[rho; rho < t] and the density at t, for rho of mean one. NaN gives NaN."""
    shape, highest = deviation**-2, 1 + 9 * deviation + 36 * deviation**2
    t = np.minimum(np.maximum(threshold, _SMALLEST), highest)
    series = np.zeros(t.shape)
    _sum_series(shape, t.ravel(), series.ravel())
    weight = np.exp(shape * (np.log(t) - t) + (shape * log(shape) - lgamma(shape + 1)))
    partial_mean, inside = weight * series, (t > _SMALLEST) & (t < highest)
    return LowerTail(weight + partial_mean, partial_mean, inside * shape * weight / t)


@jit
def _sum_series(shape: float, t: Floats, total: Floats) -> None:
    """The sum over n >= 1 of (shape t)^n / ((shape + 1) ... (shape + n)), by Horner's rule."""
    for first in range(0, t.size, _BLOCK):
        points, sums = t[first : first + _BLOCK], total[first : first + _BLOCK]
        largest, terms, term = 0.0, 0, 1.0
        for point in points:
            largest = point if point > largest else largest
        while term > _LAST_TERM:
            terms += 1
            term *= shape * largest / (shape + terms)
        for n in range(terms, 0, -1):
            factor = shape / (shape + n)
            for i in range(points.size):
                sums[i] = (1 + sums[i]) * (factor * points[i])
