"""Checks of what callers pass to a simulation, and the warning for one that leaves its grid."""

import warnings
from math import isfinite
from numbers import Integral, Real
from typing import Any

import numpy as np

from bankruns.errors import InputError, OffGridWarning

MOST_QUARTERS = 100_000_000
_TOLERATED_OFF_GRID = 0.01


def count(name: str, value: Any, least: int = 1, most: int = MOST_QUARTERS) -> int:
    """A whole number within limits, which may be written as `1e5`."""
    if not (_is_finite(value) and value == int(value) and least <= value <= most):
        raise InputError(f"{name} must be a whole number from {least} to {most:,}, not {value!r}")
    return int(value)


def finite(name: str, value: Any) -> float:
    """A finite number."""
    if not _is_finite(value):
        raise InputError(f"{name} must be a finite number, not {value!r}")
    return float(value)


def generator(name: str, value: Any) -> np.random.Generator:
    """A random generator as it is, or a new one from a seed."""
    if hasattr(value, "standard_normal"):
        given: np.random.Generator = value
        return given
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < 0:
        raise InputError(
            f"{name} must be a whole number from 0 or a numpy.random.Generator, not {value!r}"
        )
    return np.random.default_rng(int(value))


def warn_if_off_grid(paper: str, outside: dict[str, Any]) -> None:
    """Warn if over 1% of quarters are off the grid; `outside` flags them for each state."""
    share = float(np.logical_or.reduce(list(outside.values())).mean())
    if share > _TOLERATED_OFF_GRID:
        worst = max(outside, key=lambda state: np.mean(outside[state]))
        message = (
            f"{paper}: the simulation is off the solution's grid in {share:.1%} of quarters, "
            f"mostly in {worst}. Decisions there are extrapolated, so results may be inaccurate."
        )
        warnings.warn(message, OffGridWarning, stacklevel=3)


def _is_finite(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and isfinite(value)
