"""The quarters around simulated runs (Section 4.3)."""

from math import nan

import numpy as np
import pandas as pd

from bankruns.econometrics.events import event_windows
from bankruns.papers._shared.long_run import BATCHES
from bankruns.papers.rottner2021._solver.history import STATE, History
from bankruns.papers.rottner2021._solver.transition import advance
from bankruns.papers.rottner2021.solve import Solution

_QUARTERS = range(-10, 11)
_PERCENTILES = (5, 16, 50, 84, 95)
_VARIABLES = (
    "output", "leverage", "securities", "premium", "run_probability", "run", "volatility",
    "productivity", "price",
)  # fmt: skip


def window(path: History) -> pd.DataFrame:
    """Percentiles across runs, by variable and quarter; NaN if there is no run."""
    ran, reach = path.run > 0, _QUARTERS[-1]
    values = np.hstack(
        [event_windows(getattr(path, name), ran, reach, reach) for name in _VARIABLES]
    )
    return pd.DataFrame(
        np.percentile(values, _PERCENTILES, axis=0).T if len(values) else nan,
        index=pd.MultiIndex.from_product([_VARIABLES, _QUARTERS], names=["variable", "quarter"]),
        columns=[f"p{level}" for level in _PERCENTILES],
    )


def each_run(solution: Solution, path: History) -> pd.DataFrame:
    """For each run: the state a quarter before, the shocks, and what no sunspot would give."""
    p, dates = solution.parameters, np.flatnonzero(path.run[1:]) + 1
    before, during = path.take(dates - 1), path.take(dates)
    surprises = np.column_stack([
        during.volatility - p.sigma - p.rho_sigma * (before.volatility - p.sigma),
        during.productivity - p.a - p.rho_a * (before.productivity - p.a),
    ])  # fmt: skip
    shocks = surprises / np.maximum([p.sigma_sigma, p.sigma_a], 1e-9)
    spared = History(*advance(solution, np.column_stack(before), shocks, 0).T)
    return pd.DataFrame(before._asdict())[list(STATE)].assign(
        volatility_change=during.volatility - before.volatility,
        volatility_shock=shocks[:, 0],
        productivity_shock=shocks[:, 1],
        growth=during.growth,
        growth_without_run=spared.growth,
        leverage_without_run=spared.leverage,
        premium_without_run=spared.premium,
        batch=dates * BATCHES // len(path.run),
    )
