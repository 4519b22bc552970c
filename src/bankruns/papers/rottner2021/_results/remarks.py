"""Departures from the paper's text, in words. Each is empty where it cannot be measured."""

from math import isfinite, nan

import pandas as pd


def slack_remark(base: pd.Series) -> str:
    """How often the incentive constraint is held binding where it should be slack, at high risk."""
    if not isfinite(share := base.get("slack_share_risky", nan)):
        return ""
    return (
        f"In {share:.0f}% of simulated states with a run probability above "
        f"{base['risky_above']:.0f}%, the multiplier on the incentive constraint is not positive; "
        "it is held binding there, as in the paper."
    )


def quantile_gap_remark(quantiles: pd.DataFrame) -> str:
    """What leverage does to the 5% quantile in the two earlier recessions."""
    early, late = _added_by_leverage(quantiles, "q05").reindex(["1990Q4", "2001Q1"]).abs()
    if not isfinite(early + late):
        return ""
    return (
        f"Seen from 1990Q4 the two 5% quantiles differ by {early:.1f} points, and from 2001Q1 by "
        f"{late:.1f}; the paper finds next to no gap in those recessions."
    )


def probability_gap_remark(quantiles: pd.DataFrame) -> str:
    """What leverage adds to the probability of a deep contraction in the 1990s."""
    gap = 100 * _added_by_leverage(quantiles, "probability")
    nineties, boom = gap["1996Q1":"1998Q4"].mean(), gap["2004Q1":"2007Q4"].mean()
    if not isfinite(nineties + boom):
        return ""
    return (
        f"Leverage adds {nineties:.1f} points in 1996-98 and {boom:.1f} in 2004-07; the paper "
        "finds a gap only in the later years."
    )


def _added_by_leverage(quantiles: pd.DataFrame, column: str) -> pd.Series:
    return quantiles.loc["leverage", column] - quantiles.loc["growth", column]
