"""The exponential of many numbers, several at once; NumPy does that only with AVX-512."""

from decimal import Decimal
from math import factorial, log

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit

_LOWEST = -708.0  # Below this, the result would lose digits.
_ROUNDER = 1.5 * 2**52  # Added to a number, it leaves the nearest integer in the last bits.
_LOG_2 = round(log(2) * 2**32) / 2**32  # Short, so that its multiples are exact.
_REST_OF_LOG_2 = float(Decimal(2).ln() - Decimal(_LOG_2))
_EVEN, _ODD = (np.array([1 / factorial(n) for n in range(top, 1, -2)]) for top in (12, 13))


@jit
def relative_to_peak(logs: Floats, peak: float) -> Floats:
    """`exp(logs - peak)` to within a unit of the last place, for `logs` of at most `peak`.

    Results up to 3.3e-308 are zero. With `x = k log 2 + r`, it is `2**k` times Taylor's series.
    """
    found = np.empty(logs.size)
    for i in range(logs.size):
        x = max(logs[i] - peak, _LOWEST)
        rounded = x * (1 / log(2)) + _ROUNDER
        k = rounded - _ROUNDER
        r = x - k * _LOG_2 - k * _REST_OF_LOG_2
        square, even, odd = r * r, _EVEN[0], _ODD[0]
        for n in range(1, 6):
            even, odd = even * square + _EVEN[n], odd * square + _ODD[n]
        power = np.int64(np.float64(rounded).view(np.int64) + 1023 << 52).view(np.float64)
        found[i] = 0.0 if x == _LOWEST else power * (1 + (r + square * (even + r * odd)))
    return found
