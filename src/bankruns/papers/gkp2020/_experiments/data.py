"""The paper's measures of the US economy."""

import numpy as np
import pandas as pd

from bankruns.econometrics._least_squares import detrended
from bankruns.papers.gkp2020._results.calendar import BASE, QUARTERS, RUN

_TABLE2_SAMPLE = slice("1983Q1", "2007Q3")


def measures(
    macro: pd.DataFrame, xlf: pd.DataFrame | None, spf: pd.DataFrame | None, chain_weighted: bool
) -> dict[str, pd.DataFrame]:
    """The series of Figures 5, 7 and 8, and the statistics of Table 2 and the introduction.

    The series are deflated as in Table 2, by the GDP deflator, unless `chain_weighted` asks for
    their own price indices; investment is also given both ways. The columns `net_worth` and
    `forecast_error` are empty without `xlf` and `spf`.
    """
    macro = macro.set_index("quarter")
    nominal = {
        "output": macro["nominal_gdp"],
        "demand": macro["consumption"] + macro["investment"],
        "investment": macro["investment"] + macro["durables"],
        "consumption": macro["consumption"] - macro["durables"],
    }
    real = pd.DataFrame(nominal).div(macro["deflator"], axis=0)
    per_head = 100 * np.log(real.assign(hours=macro["hours"]).div(macro["population"], axis=0))
    facts = {f"sd_{name}": detrended(x[_TABLE2_SAMPLE]).std(ddof=1) for name, x in per_head.items()}
    for name, column in (("output", "real_gdp"), ("investment", "real_investment")):
        annual_rate = 100 * ((macro[column] / macro[column].shift()) ** 4 - 1)
        facts[f"{name}_fall"] = -annual_rate["2008Q4":"2009Q1"].mean()

    chained = real.assign(
        investment=macro["real_investment"] + macro["real_durables"],
        consumption=macro["real_consumption"] - macro["real_durables"],
    )
    investment = {}
    for name, volumes in (("deflated", real), ("chained", chained)):
        gap = 100 * np.log(volumes["investment"] / macro["potential_gdp"])
        investment[f"{name}_investment"] = gap = gap - gap[QUARTERS[BASE]]
        facts[f"{name}_investment_fall"] = -gap[QUARTERS[RUN - 1]]

    volumes = (chained if chain_weighted else real).drop(columns="demand")
    gaps = 100 * np.log(volumes.div(macro["potential_gdp"], axis=0))
    gaps = gaps.assign(hours=per_head["hours"], spread=macro["aaa_spread"])
    series = (gaps - gaps.loc[QUARTERS[BASE]]).assign(
        policy_rate=macro["federal_funds"], net_worth=np.nan, forecast_error=np.nan, **investment
    )
    if xlf is not None:
        price = xlf.groupby("quarter")["close"].mean()
        series["net_worth"] = 100 * (price / price.get(QUARTERS[BASE], np.nan) - 1)
    if spf is not None:
        survey = spf.set_index("quarter")
        forecast = sum(survey[f"bond{i}"] - survey[f"tbond{i}"] for i in range(3, 7)) / 4
        series["forecast_error"] = year_ahead(macro["aaa_spread"]) - forecast
    return {"series": series.loc[QUARTERS].reset_index(), "facts": pd.DataFrame([facts])}


def year_ahead(series: pd.Series) -> pd.Series:
    """The mean over the next four quarters."""
    return series.rolling(4).mean().shift(-4)
