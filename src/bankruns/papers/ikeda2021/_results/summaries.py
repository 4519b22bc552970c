"""Summaries that claims, tables and figures share. Nothing here solves the model."""

import pandas as pd

METHOD_NAMES = {
    "time_iteration": "Time iteration",
    "parameterised_expectations": "Parameterised expectations",
}
NO_CRISES = "No crisis occurs in the simulation at these parameters."
NO_CHANGES = "This economy has no steady state, or too few normal quarters, at these parameters."
BANK_SOURCES = "a table of bank assets, debt and equity (bank_panel), or a Z.1 release as a proxy"


def around_crises(windows: pd.DataFrame, series: str) -> pd.DataFrame:
    """One series of Figures 5 and 6 by quarter from -8, in the unit in which it is drawn."""
    rows = windows[(windows["series"] == series) & (windows["quarter"] >= -8)].set_index("quarter")
    levels, mean = rows[["mean", "p10", "p90", "rest"]], rows["sample_mean"].iloc[0]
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


def gap(variable: str, regulated: float, free: float) -> float:
    """Table 3's brackets: percentage points for probabilities, else percent."""
    return regulated - free if variable.endswith("probability") else 100 * (regulated / free - 1)


def select(frame: pd.DataFrame, **values: object) -> pd.DataFrame:
    """The rows whose columns hold the given values."""
    return frame[(frame[list(values)] == pd.Series(values)).all(axis=1)]
