"""The series that the filter and the regressions see, and the paper's statistics of the data."""

from math import nan
from typing import Any

import numpy as np
import pandas as pd

from bankruns.econometrics._least_squares import detrended, slope
from bankruns.errors import InputError
from bankruns.papers.rottner2021._experiments.observed import is_far
from bankruns.papers.rottner2021._experiments.provenance import looks_american

_FEWEST_QUARTERS = 24

# The paper's statistics of the data keep its own dates, whatever sample is filtered.
_SAMPLE, _BEFORE_CRISIS = slice("1985Q1", "2014Q4"), slice("1985Q1", "2007Q3")


def align(series: dict[str, pd.Series], first: str, last: str, setting: str) -> pd.DataFrame:
    """One row for each quarter from `first` to `last`, with NaN where a series has no value."""
    quarters = pd.Index(pd.period_range(first, last, freq="Q").astype(str), name="quarter")
    frame = pd.DataFrame({name: values.reindex(quarters) for name, values in series.items()})
    for name, values in frame.items():
        if values.count() < _FEWEST_QUARTERS or values.min() == values.max():
            span = series[name].dropna().index
            raise InputError(
                f"{setting}: {name} needs {_FEWEST_QUARTERS} quarters that vary from {first} to "
                f"{last}, and has {values.count()}; its data span {span.min()} to {span.max()}"
            )
    return frame


def column(frame: pd.DataFrame, name: str) -> pd.Series:
    """A data set's column, by quarter."""
    return frame.set_index("quarter")[name]


def observables(
    gdp: pd.DataFrame,
    leverage: pd.DataFrame,
    baa_spread: pd.DataFrame,
    compustat: pd.DataFrame | None,
    jst: pd.DataFrame | None,
    tfp: pd.DataFrame | None,
    first: str,
    last: str,
    macro: pd.DataFrame | None = None,
    us_gdp: bool | None = None,
) -> dict[str, Any]:
    """The sample (growth not demeaned), and the statistics of Section 4.1 that the data allow.

    Unless `us_gdp` says whether the GDP is of the US, a comparison with the shipped `macro` does.
    """
    growth, ratio = column(gdp, "growth"), column(leverage, "leverage")
    facts: dict[str, Any] = {
        "proxy": bool(leverage["proxy"].any()),
        "source": str(leverage["source"].iloc[0]),
        "is_us": looks_american(growth, macro) if us_gdp is None else us_gdp,
        "baa_spread": column(baa_spread, "spread")[_SAMPLE].mean(),
        "output_growth_sd": growth[_SAMPLE].std(),
        "output_growth_2008q4": growth.get("2008Q4", nan) - growth[_SAMPLE].mean(),
        "leverage_mean": ratio[_BEFORE_CRISIS].mean(),
        "leverage_sd": ratio[_BEFORE_CRISIS].std(),
        "leverage_sd_full": ratio[_SAMPLE].std(),
        "leverage_persistence": ratio[_SAMPLE].autocorr(),
    }
    if compustat is not None:
        facts["firms"] = compustat["firms_ever"].max()
        facts["firms_two_years"] = compustat["firms_ever_two_years"].max()
    if jst is not None:
        for place, rows in (("us", jst[jst["iso"] == "USA"]), ("all", jst)):
            war = rows["year"].between(1914, 1918) | rows["year"].between(1939, 1945)
            facts[f"crisis_rate_{place}_1870"] = 100 * rows["crisis"].mean()
            facts[f"crisis_rate_{place}_peace"] = 100 * rows["crisis"][~war].mean()
            facts[f"crisis_rate_{place}_postwar"] = 100 * rows["crisis"][rows["year"] > 1945].mean()
    if tfp is not None:
        for name, series in (("tfp_persistence", "dtfp_util"), ("tfp_unadjusted", "dtfp")):
            facts[name] = _persistence(column(tfp, series)[_SAMPLE].dropna().cumsum().to_numpy())
    sample = align({"growth": growth, "leverage": ratio}, first, last, "rottner2021.sample")
    facts["off_scale"] = is_far("leverage", sample["leverage"])
    return {"sample": sample.loc[sample.first_valid_index() :], "facts": facts}


def _persistence(level: np.ndarray) -> float:
    """The AR(1) coefficient of a series less its linear trend."""
    if len(level) < _FEWEST_QUARTERS:
        return nan
    cycle = detrended(level)
    return slope(cycle[1:], cycle[:-1])
