"""Solved quarters in the units of the exhibits."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from bankruns.papers.gkp2020._solver.forecasts import excess_return
from bankruns.papers.gkp2020._solver.quarter import Quarters, Setting
from bankruns.papers.gkp2020._solver.single_bank import deviation_cost
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.reporting.accuracy import accuracy

_LEVELS = (
    "price", "investment", "output", "consumption", "hours", "net_worth", "deposits", "leverage"
)  # fmt: skip


def path_frame(name: str, p: Parameters, path: Quarters) -> pd.DataFrame:
    """A path in %: quantities from period 0, rates a year, probabilities for the next quarter.

    `run_threshold` is the innovation below which a run is possible in the next quarter.
    """
    quality = 100 * (path["xi"] - 1)
    with np.errstate(invalid="ignore"):
        changes = {level: 100 * (path[level] / path[level][0] - 1) for level in _LEVELS}
    return pd.DataFrame(
        {
            "experiment": name,
            "period": np.arange(len(path)),
            "quality": quality,
            "innovation": np.append(0.0, quality[1:] - p.rho_xi * quality[:-1]),
            **changes,
            "leverage_multiple": path["leverage"],
            "run_threshold": np.where(path["debt"] > 0, 100 * path["run_threshold"], np.nan),
            "crisis_probability": 100 * path["crisis_probability"],
            "run_probability": 100 * p.kappa * path["crisis_probability"],
            "insolvency_probability": 100 * path["insolvency_probability"],
            "excess_return": excess_return(path),
            **{r: 400 * (path[r] - 1) for r in ("real_rate", "policy_rate", "inflation")},
            "tau": deviation_cost(path),
        }
    )


def stacked(frames: list[pd.DataFrame], paths: Iterable[Quarters]) -> pd.DataFrame:
    """The frames of several paths as one, with the other reading of tau in a last column."""
    other = deviation_cost(np.concatenate(list(paths)), proportional=True)
    return pd.concat(frames, ignore_index=True).assign(tau_proportional=other)


def equation_errors(economy: str, model: Setting, quarters: Quarters) -> pd.DataFrame:
    """The errors of quarters whose unknowns were interpolated."""
    errors = {"capital (2.10)": quarters["capital_gap"]}
    if not model.variant.flexible_prices:
        errors["bonds (3.53)"] = quarters["bonds_gap"]
    errors["price setting (3.47)"] = quarters["pricing_gap"]
    if (banks := quarters[quarters["net_worth"] > 0]).size:
        errors["deposits (2.8)"] = banks["deposits_gap"]
        choice = np.minimum(banks["incentive_gap"] / model.p.theta, banks["margin_gap"])
        errors["leverage (2.27, 2.28)"] = choice
    return accuracy(economy, errors)


def statistics(values: Mapping[str, float]) -> pd.DataFrame:
    """Named numbers as a frame with one row."""
    return pd.DataFrame({name: [float(value)] for name, value in values.items()})
