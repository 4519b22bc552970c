"""Picking paths out of the stored frames."""

import numpy as np
import pandas as pd

from bankruns.papers.gkp2020._results.calendar import BASE, RUN

NO_RUN = "At these parameters no innovations of up to five standard deviations make a run possible."
NO_FLEXIBLE = "At these parameters no equilibrium with flexible prices was found."


def exists(paths: pd.DataFrame, name: str) -> bool:
    """Whether an experiment exists at the parameters."""
    return bool((paths["experiment"] == name).any())


def experiment(paths: pd.DataFrame, name: str, last: int | None = None) -> pd.DataFrame:
    """An experiment's numbers by period, up to `last`; all NaN if it does not exist."""
    path = paths[paths["experiment"] == name].set_index("period").select_dtypes("number")
    return path.reindex(range(1 + (paths["period"].max() if last is None else last)))


def like_the_data(path: pd.DataFrame) -> pd.DataFrame:
    """A path of 2008 as the data are measured: log points, % or points from 2007Q3."""
    names = ["investment", "output", "hours", "consumption"]
    levels = (100 * np.log1p(path[names] / 100)).assign(spread=path["spread"])
    equity = 100 + path["net_worth"]
    return (levels - levels.loc[BASE]).assign(
        net_worth=100 * (equity / equity[BASE] - 1), policy_rate=path["policy_rate"]
    )


def consumption_in_the_run(crisis: pd.DataFrame, history: str) -> str:
    """What the run of 2008Q4 does to consumption, where the paper has it drop."""
    run, calm = (experiment(crisis, f"{history}_{x}")["consumption"] for x in ("run", "no_run"))
    return (
        f"In the run quarter consumption changes by {run[RUN] - run[RUN - 1]:+.2f} points, and by "
        f"{calm[RUN] - calm[RUN - 1]:+.2f} without the run; in the paper it drops with the run."
    )
