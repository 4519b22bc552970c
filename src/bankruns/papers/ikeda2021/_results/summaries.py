"""Summaries that claims, tables and figures share. Nothing here solves the model."""

from typing import Any

import numpy as np
import pandas as pd

from bankruns.econometrics._least_squares import slope

METHOD_NAMES = {
    "time_iteration": "Time iteration",
    "parameterised_expectations": "Parameterised expectations",
}
LONG_CALM_QUARTERS = 40
ONE_PERCENT_T = 2.576
NO_CRISES = "No crisis occurs in the simulation at these parameters."
NO_CHANGES = "This economy has no steady state, or too few normal quarters, at these parameters."
BANK_SOURCES = "a table of bank assets, debt and equity (bank_panel), or a Z.1 release as a proxy"


def around_crises(windows: pd.DataFrame, series: str) -> pd.DataFrame:
    """One series of Figures 5 and 6 by quarter from -8, in the unit in which it is drawn."""
    rows = windows[(windows["series"] == series) & (windows["quarter"] >= -8)].set_index("quarter")
    levels, mean = rows[["mean", "p10", "p90", "rest"]], rows[["sample_mean"]].to_numpy()
    match series:
        case "leverage":
            return levels
        case "run_probability":
            return 400 * levels
        case "spread":
            return 10_000 * (levels - mean)
        case "tfp":
            return 100 * (levels - mean)
    return 100 * (levels / mean - 1)


def fading_risk(windows: pd.DataFrame) -> str:
    """A sentence if the risk of a run falls before a crisis, where the paper has it build up."""
    risk, leverage = (around_crises(windows, s)["mean"] for s in ("run_probability", "leverage"))
    if not risk[-1] < risk[-8]:
        return ""
    return (
        f"Over the two years before a crisis the annualised run rate falls from {risk[-8]:.1f}% "
        f"to {risk[-1]:.1f}%, and leverage goes from {leverage[-8]:.1f} to {leverage[-1]:.1f}, "
        "where the paper's text describes a build-up."
    )


def balance_sheet_slopes(changes: Any) -> dict[str, float]:
    """The statistics of Figures 2 and 3, from columns of quarterly changes."""
    debt, equity = (slope(changes[name], changes["assets"]) for name in ("debt", "equity"))
    return {
        "leverage": slope(changes["leverage_growth"], changes["asset_growth"]),
        "debt_less_equity": debt - equity,
        "equity_sd": pd.Series(changes["equity"], dtype=float).std(),
    }


def gap(variable: str, regulated: Any, free: Any) -> Any:
    """Table 3's brackets: percentage points for probabilities, else percent."""
    return regulated - free if variable.endswith("probability") else 100 * (regulated / free - 1)


def select(frame: pd.DataFrame, **values: object) -> pd.DataFrame:
    """The rows whose columns hold the given values."""
    return frame[np.all([frame[name] == value for name, value in values.items()], axis=0)]
