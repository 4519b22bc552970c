"""Summaries of the path after a shock, by which policies are compared."""

import pandas as pd

from bankruns.papers.gkp2016._results.paths import change, run_date

TEN_YEARS = 40
_VISIBLE = 0.05  # Percent: anything less rounds to zero in a remark.


def run_chance(calm: pd.DataFrame) -> float:
    """The chance, in %, of a run in the ten years after the shock, from the path with none."""
    return float(100 * (1 - (1 - calm["p"].loc[0 : TEN_YEARS - 1]).prod()))


def impact_fall(path: pd.DataFrame) -> float:
    """The fall in output on the date of the shock, in % of its level at rest."""
    return float(-change(path, "y").loc[0])


def output_against(path: pd.DataFrame, other: pd.DataFrame) -> pd.Series:
    """Output in % above that of another path, date by date."""
    return 100 * (path["y"] / other["y"] - 1)


def gain(path: pd.DataFrame, benchmark: pd.DataFrame, column: str) -> pd.Series:
    """A path less its benchmark from the shock on, in percent of the benchmark's steady state."""
    return (100 * (path[column] - benchmark[column]) / benchmark.at[-1, column]).loc[0:].dropna()


def overshoot(path: pd.DataFrame) -> str:
    """A remark if the price of capital passes its steady state on the way back from a run."""
    price = change(path, "q").loc[run_date(path) :]
    if price.max() < _VISIBLE:
        return ""
    return (
        f"After the run the price of capital overshoots its steady state by {price.max():.1f}%, "
        "where the paper describes a smooth recovery."
    )


def reversal(path: pd.DataFrame, benchmark: pd.DataFrame, cause: str) -> str:
    """A remark if the effect of `cause` on output over ten years is against its first effect."""
    effect = gain(path, benchmark, "y")
    turned = effect * effect.loc[0] < 0
    if abs(effect.sum()) < _VISIBLE or effect.sum() * effect.loc[0] >= 0:
        return ""
    way = "raises" if effect.sum() > 0 else "lowers"
    return (
        f"The effect on output changes sign in quarter {turned.idxmax()}: summed over ten years, "
        f"{cause} {way} output by {abs(effect.sum()):.1f}% of one quarter's."
    )
