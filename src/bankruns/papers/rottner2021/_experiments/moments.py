"""Moments of a simulated path."""

import numpy as np

from bankruns.papers.rottner2021._solver.history import History


def moments(path: History) -> dict[str, float]:
    """The columns of Table 2, and what the text adds to them."""
    with np.errstate(invalid="ignore"):
        persistence = np.corrcoef(path.leverage[1:], path.leverage[:-1])[0, 1]
    return {
        "run_frequency": 400 * path.run.mean(),
        "asset_share": 100 * path.share.mean(),
        "output_mean": path.output.mean(),
        "output_growth_sd": path.growth.std(),
        "leverage_mean": path.leverage.mean(),
        "leverage_sd": path.leverage.std(),
        "leverage_persistence": persistence,
        "premium": path.premium.mean(),
        "runs": path.run.sum(),
        "insolvency_frequency": 400 * path.insolvent.mean(),
    }
