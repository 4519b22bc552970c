"""Findings for Figures 5 to 8. A missing experiment gives NaN."""

import pandas as pd

from bankruns.papers.gkp2020._results.calendar import BASE, NEWS, QUARTERS, RUN
from bankruns.papers.gkp2020._results.paths import experiment, like_the_data
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.reporting.claims import Finding, computed, fitted, needs_data, proxy

_BELIEFS = "The paper prints neither the spread of the prior nor P-bar."
_EARLY = (
    "Figures 6 and 7 disagree: no shock precedes 2007Q4, so a threshold of -0.1% there means a 42% "
    f"chance of the crisis zone, above Figure 6's peak of 30%. {_BELIEFS}"
)
_P_BAR = "p_bar is fitted to it."


def findings(
    p: Parameters,
    crisis: pd.DataFrame,
    beliefs: pd.DataFrame,
    series: pd.DataFrame,
    facts: pd.Series,
) -> dict[str, Finding]:
    """Keyed by claim id."""
    figures = {
        5: _header(crisis, "rest", facts) | _figure5(crisis, series),
        6: _figure6(p, crisis, beliefs),
        7: _header(crisis, "boom", facts) | _figure7(crisis),
        8: _figure8(crisis, series),
    }
    return {f"fig{n}.{name}": found for n, part in figures.items() for name, found in part.items()}


def _header(crisis: pd.DataFrame, history: str, facts: pd.Series) -> dict[str, Finding]:
    shocks = experiment(crisis, f"{history}_no_run")["innovation"]
    printed = experiment(crisis, f"{history}_printed")
    thresholds = printed["run_threshold"].shift()
    implied = -like_the_data(printed)["investment"][RUN - 1]
    data = (
        "The paper's series, whose vintage and deflator it does not give, probably falls by less; "
        "our investment may also respond less. "
        f"To 2008Q3 its shocks lower investment by {implied:.1f} "
        f"log points; the data fall by {facts['deflated_investment_fall']:.1f} with the GDP "
        f"deflator and by {facts['chained_investment_fall']:.1f} chain-weighted."
    )
    cause = _EARLY if history == "boom" else ""
    found = {}
    for period in range(BASE + 1, RUN):
        quarter = QUARTERS[period].lower()
        found[f"shock.{quarter}"] = computed(shocks[period], cause=data)
        found[f"threshold.{quarter}"] = computed(thresholds[period], cause=cause)
    for name, value in (("shock", min(thresholds[RUN], 0)), ("threshold", thresholds[RUN])):
        found[f"{name}.2008q4"] = fitted(value, _P_BAR) if history == "boom" else computed(value)
    return found


def _figure5(crisis: pd.DataFrame, data: pd.DataFrame) -> dict[str, Finding]:
    run, calm = experiment(crisis, "rest_run"), experiment(crisis, "rest_no_run")
    model, year = like_the_data(run), slice(RUN, RUN + 4)
    trough = model.loc[year].min() / data.loc[year].min(numeric_only=True)
    equity = model["net_worth"][RUN - 1] / data["net_worth"][RUN - 1]
    later = QUARTERS.index("2010Q4")
    return {
        "policy_rate": computed(run["policy_rate"][RUN]),
        "run_vs_no_run": computed(calm["output"].min() - run["output"].min()),
        "net_worth_vs_xlf": (
            needs_data("XLF prices for 2007Q3 to 2008Q3 (the data set xlf)")
            if pd.isna(data["net_worth"][RUN - 1])
            else computed(equity)
        ),
        "similar.investment": fitted(trough["investment"], "chi is fitted to a fall of this size."),
        "similar.output": computed(trough["output"]),
        "similar.hours": proxy(
            trough["hours"], "Population aged 16 and over stands in for CBO potential hours."
        ),
        "similar.consumption": computed(trough["consumption"]),
        "similar.spread": computed(
            model["spread"].loc[year].max() / data["spread"].loc[year].max()
        ),
        "recovery_faster": computed(model["output"][later] - data["output"][later]),
    }


def _figure6(p: Parameters, crisis: pd.DataFrame, beliefs: pd.DataFrame) -> dict[str, Finding]:
    boom, forecast = experiment(crisis, "boom_calm"), beliefs["forecast"]
    zone = boom["crisis_probability"].shift()
    left = forecast.get(RUN - NEWS, 0.0) / forecast.max() if forecast.max() > 0 else float("nan")
    return {
        "output_rise": computed(boom["output"].max(), cause=_BELIEFS),
        "debt_rise": computed(boom["deposits"].max(), cause=_BELIEFS),
        "crisis_zone_peak": computed(zone.max(), cause=_BELIEFS),
        "crisis_zone_peak_date": computed(zone.idxmax() - NEWS, cause=_BELIEFS),
        "prior": fitted(p.p_bar, "Fitted to the threshold of 2008Q4 in Figure 7."),
        "forecast_peak_date": computed(forecast.idxmax(), cause=_BELIEFS),
        "optimism_left": fitted(left, "sigma_b and boom_horizon are inferred from it."),
        "leverage_rise": computed(boom["leverage"].max()),
    }


def _figure7(crisis: pd.DataFrame) -> dict[str, Finding]:
    printed = experiment(crisis, "boom_printed")
    margin = printed["run_threshold"].shift() - printed["innovation"]
    ratio = experiment(crisis, "boom_run").loc[RUN] / experiment(crisis, "rest_run").loc[RUN]
    return {
        "investment_boom": computed(printed["investment"].loc[NEWS:BASE].mean()),
        "crisis_zone_margin": computed(margin.loc[BASE + 1 : RUN - 1].min(), cause=_EARLY),
        "output_ratio": computed(ratio["output"]),
        "investment_ratio": computed(ratio["investment"]),
    }


def _figure8(crisis: pd.DataFrame, data: pd.DataFrame) -> dict[str, Finding]:
    model = experiment(crisis, "boom_run")["forecast_error"]
    found = {
        "share_inside_band": needs_data(
            "the individual responses to the Survey of Professional Forecasters; the data set spf "
            "holds only their means"
        )
    }
    for name, window in (("before", slice(BASE, RUN - 1)), ("after", slice(RUN, RUN + 3))):
        survey = data["forecast_error"].loc[window].mean(skipna=False)
        found[f"model.error_{name}"] = computed(model.loc[window].mean())
        found[f"data.error_{name}"] = (
            needs_data("the Survey of Professional Forecasters for 2007 to 2009 (the data set spf)")
            if pd.isna(survey)
            else computed(survey)
        )
    return found
