"""The lower tail of a gamma distribution with mean one, for whole arrays at once."""

from math import lgamma, log
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit

_SMALLEST, _LAST_TERM = 1e-300, 1e-17
_BLOCK = 256  # Points summed side by side, which lets the processor take several at once.


class LowerTail(NamedTuple):
    """P(x < t), E[x; x < t] and the density at t."""

    probability: Floats
    partial_mean: Floats
    density: Floats


def lower_tail(threshold: ArrayLike, deviation: float) -> LowerTail:
    """The tail below `threshold` of the gamma law with mean 1 and the given standard deviation.

    One power series (Abramowitz and Stegun, 6.5.29) gives all three results, so this is several
    times faster than two calls of an incomplete gamma function. NaN gives NaN.
    """
    shape = deviation**-2
    # Beyond this point the upper tail is below machine precision.
    highest = 1 + 9 * deviation + 36 * deviation**2
    t = np.minimum(np.maximum(threshold, _SMALLEST, dtype=float), highest)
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
