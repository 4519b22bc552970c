"""The best capital requirement, from welfare at a few."""

import numpy as np

from bankruns.numerics.arrays import Floats


def peak(thetas: Floats, gains: Floats) -> float:
    """The top of the polynomial through the best point and up to two neighbours on each side.

    NaN if the best point is the first or the last.
    """
    best = int(np.argmax(gains)) if gains.size else 0
    if not 0 < best < gains.size - 1:
        return np.nan
    near = slice(max(best - 2, 0), best + 3)
    curve = np.polynomial.Polynomial.fit(thetas[near], gains[near], gains[near].size - 1)
    low, high = thetas[best - 1], thetas[best + 1]
    candidates = np.clip(curve.deriv().roots().real, low, high)
    return float(candidates[np.argmax(curve(candidates))])
