"""Measures of a long simulation on common definitions, with errors from batch means."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats

BATCHES = 20
_STEP, _TOLERANCE, _MOST_STEPS = 1e-5, 1e-11, 50


class Estimate(NamedTuple):
    """A simulated number and its Monte Carlo standard error."""

    value: float
    standard_error: float


def batch_slices(length: int, batches: int = BATCHES) -> Iterator[slice]:
    """Consecutive parts of nearly equal length."""
    edges = np.linspace(0, length, batches + 1).astype(int)
    return map(slice, edges[:-1].tolist(), edges[1:].tolist())


def batch_error(values: ArrayLike) -> float:
    """The standard error of a statistic of the whole, from its values on each batch."""
    known = np.asarray(values, dtype=float)
    known = known[np.isfinite(known)]
    return float(known.std(ddof=1) / np.sqrt(known.size)) if known.size > 1 else np.nan


def estimate(statistic: Callable[[slice], float], length: int) -> Estimate:
    """A statistic of all quarters, with its error from the same statistic of each batch."""
    parts = [statistic(part) for part in batch_slices(length)]
    return Estimate(float(statistic(slice(None))), batch_error(parts))


def moments(path: pd.DataFrame) -> pd.DataFrame:
    """The statistics that every model has. Means pass over quarters without a value."""
    run, output = path["run"].to_numpy(), path["output"].to_numpy()
    leverage, consumption = path["leverage"].to_numpy(), path["consumption"].to_numpy()
    risk = path["run_probability"].to_numpy()
    statistics: dict[str, Callable[[slice], float]] = {
        "runs_per_100_years": lambda part: 400 * run[part].mean(),
        "mean_run_probability": lambda part: risk[part].mean(),
        "mean_output": lambda part: output[part].mean(),
        "mean_consumption": lambda part: consumption[part].mean(),
        "mean_leverage": lambda part: np.nanmean(leverage[part]),
        "sd_leverage": lambda part: np.nanstd(leverage[part]),
        "sd_output_growth": lambda part: 100 * np.diff(np.log(output[part])).std(),
    }
    rows = [estimate(statistic, len(path)) for statistic in statistics.values()]
    return pd.DataFrame(rows, index=pd.Index(statistics, name="statistic"))


def consumption_gain(mine: Floats, other: Callable[[float], Floats]) -> Estimate:
    """The lasting % rise in the other economy's consumption that makes it as good on average.

    `mine` is utility in each quarter, or on each path, and `other(scale)` the same in the other
    economy, on the same shocks, with its consumption scaled.
    """
    log_scale = 0.0
    for _ in range(_MOST_STEPS):
        gaps = mine - other(np.exp(log_scale))
        slope = (gaps - (mine - other(np.exp(log_scale + _STEP)))).mean() / _STEP
        if abs(step := gaps.mean() / slope) < _TOLERANCE:
            error = batch_error([gaps[part].mean() for part in batch_slices(len(gaps))])
            return Estimate(
                float(100 * np.expm1(log_scale)), float(100 * np.exp(log_scale) * error / slope)
            )
        log_scale += step
    raise ConvergenceError("the welfare gain in consumption", abs(step), _TOLERANCE, _MOST_STEPS)
