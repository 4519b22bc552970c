"""Special functions for compiled code."""

from math import erfc, exp, pi, sqrt

from bankruns.numerics.jit import jit


@jit
def normal_cdf(x: float) -> float:
    """Standard normal distribution function, accurate far into the lower tail."""
    return 0.5 * erfc(-x / sqrt(2.0))


@jit
def normal_pdf(x: float) -> float:
    """Standard normal density."""
    return exp(-0.5 * x * x) / sqrt(2.0 * pi)
