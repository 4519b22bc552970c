"""Summaries of the path after a shock, by which policies are compared."""

import pandas as pd

from bankruns.papers.gkp2016._results.paths import change

TEN_YEARS = 40


def run_chance(calm: pd.DataFrame) -> float:
    """The chance, in %, of a run in the ten years after the shock, from the path with none."""
    return float(100 * (1 - (1 - calm["p"].loc[0 : TEN_YEARS - 1]).prod()))


def impact_fall(path: pd.DataFrame) -> float:
    """The fall in output on the date of the shock, in % of its level at rest."""
    return float(-change(path, "y").loc[0])


def output_against(path: pd.DataFrame, other: pd.DataFrame) -> pd.Series:
    """Output in % above that of another path, date by date."""
    return 100 * (path["y"] / other["y"] - 1)
