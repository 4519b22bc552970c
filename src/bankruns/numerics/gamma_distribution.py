"""The lower tail of a gamma distribution with mean one, for whole arrays at once."""

from math import lgamma, log
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bankruns.numerics.arrays import Floats

_LAST_TERM = 1e-17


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
    t = np.clip(np.asarray(threshold, dtype=float), 1e-300, highest)
    top = float(np.fmax.reduce(t, axis=None, initial=0.1))
    terms = [shape * top / (shape + 1)]
    while terms[-1] > _LAST_TERM:
        terms.append(terms[-1] * shape * top / (shape + len(terms) + 1))
    ratio, series = t / top, np.zeros_like(t)
    for term in reversed(terms):
        series += term
        series *= ratio
    weight = np.exp(shape * (np.log(t) - t + log(shape)) - lgamma(shape + 1))
    density = weight * shape / t * ((t > 1e-300) & (t < highest))
    return LowerTail(weight * (1 + series), weight * series, density)
