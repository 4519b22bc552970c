"""Moments of a simulated path."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers.rottner2021._solver.history import History


def moments(path: History) -> dict[str, float]:
    """The columns of Table 2, and what the text adds to them."""
    leverage, output, share, growth, run = (
        np.ascontiguousarray(values)
        for values in (path.leverage, path.output, path.share, path.growth, path.run)
    )
    return {
        "run_frequency": 400 * run.mean(),
        "asset_share": 100 * share.mean(),
        "output_mean": output.mean(),
        "output_growth_sd": growth.std(),
        "leverage_mean": leverage.mean(),
        "leverage_sd": leverage.std(),
        "leverage_persistence": correlation(leverage[1:], leverage[:-1]),
        "premium": path.premium.mean(),
        "runs": run.sum(),
        "insolvency_frequency": 400 * path.insolvent.mean(),
    }


def cyclicality(path: History) -> dict[str, float]:
    """The correlations of leverage with log output and with banks' log securities."""
    leverage = np.ascontiguousarray(path.leverage)
    return {
        "leverage_with_output": correlation(leverage, np.log(path.output)),
        "leverage_with_credit": correlation(leverage, np.log(path.securities)),
    }


def correlation(x: Floats, y: Floats) -> float:
    """NaN if either series is constant."""
    x, y = x - x.mean(), y - y.mean()
    with np.errstate(invalid="ignore"):
        return float(x @ y / np.sqrt((x @ x) * (y @ y)))
