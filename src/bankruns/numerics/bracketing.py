"""A bracketing root finder for compiled code."""

from collections.abc import Callable
from math import nan
from typing import TypeVar

from bankruns.numerics.jit import inline

_A = TypeVar("_A")


@inline
def bracketed_root(
    function: Callable[[float, _A], float], low: float, high: float, arguments: _A, tolerance: float
) -> float:
    """A root of the compiled `function(x, arguments)` between `low` and `high`, within `tolerance`.

    Uses the Illinois variant of false position, with a bisection at every fourth step. Returns NaN,
    which the caller must turn into an error, if the ends have one sign or the search fails.
    """
    f_low, f_high = function(low, arguments), function(high, arguments)
    root = low if f_low == 0 else high if f_high == 0 else nan
    if f_low * f_high < 0:
        for iteration in range(400):
            x = high - f_high * (high - low) / (f_high - f_low)
            if iteration % 4 == 3 or not (x - low) * (x - high) < 0:
                x = 0.5 * (low + high)
            value = function(x, arguments)
            if value != value:
                break
            if (value < 0) == (f_high < 0):
                f_low *= 0.5
            else:
                low, f_low = high, f_high
            high, f_high = x, value
            if value == 0 or abs(high - low) <= tolerance:
                root = x
                break
    return root
