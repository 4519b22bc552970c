"""Findings for Figures 5 to 8. A missing experiment gives NaN."""

from math import nan

import pandas as pd

from bankruns.papers.gkp2020._results.calendar import BASE, NEWS, QUARTERS, RUN
from bankruns.papers.gkp2020._results.paths import (
    consumption_in_the_run,
    experiment,
    like_the_data,
)
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.reporting.claims import Finding, against, computed, fitted, needs_data, proxy

_BELIEFS = "The paper prints neither the spread of the prior nor P-bar."
_P_BAR = "p_bar is fitted to it."
_SURVEY = needs_data(
    "the Survey of Professional Forecasters for 2005 to 2009 (the data set spf)", public=True
)
_YEAR = slice(RUN, RUN + 4)


def findings(
    p: Parameters,
    crisis: pd.DataFrame,
    beliefs: pd.DataFrame,
    headers: pd.DataFrame,
    series: pd.DataFrame,
) -> dict[str, Finding]:
    """Keyed by claim id, each beside the economy that lacks its mechanism, where there is one."""
    run, calm = experiment(crisis, "rest_run"), experiment(crisis, "rest_no_run")
    likeness = _likeness(run, series, consumption_in_the_run(crisis, "rest"))
    shocks = _header(crisis, headers, "rest")
    unhopeful = "the economy without optimism"
    figures = {
        5: shocks
        | _figure5(run, calm, series, shocks)
        | against(likeness, _likeness(calm, series), "the path without a run"),
        6: _figure6(p, experiment(crisis, "boom_calm"), beliefs),
        7: _figure7(crisis)
        | against(
            _header(crisis, headers, "boom") | _same_crisis(crisis, "boom"),
            shocks | _same_crisis(crisis, "rest"),
            unhopeful,
        ),
        8: _survey(series)
        | against(
            _figure8(experiment(crisis, "boom_run"), series), _figure8(run, series), unhopeful
        ),
    }
    return {f"fig{n}.{name}": found for n, part in figures.items() for name, found in part.items()}


def _header(crisis: pd.DataFrame, headers: pd.DataFrame, history: str) -> dict[str, Finding]:
    shocks = experiment(crisis, f"{history}_no_run")["innovation"]
    thresholds = experiment(crisis, f"{history}_printed")["run_threshold"].shift()
    other = headers[headers["history"] == history].set_index("period")
    found = {}
    for period in range(BASE + 1, RUN):
        quarter, reading = QUARTERS[period].lower(), other.loc[period]
        found[f"shock.{quarter}"] = computed(
            shocks[period],
            f"Investment over the GDP deflator gives {reading['shock_deflated']:.2f}, and "
            f"chain-weighted investment {reading['shock_chained']:.2f}.",
            "The paper gives neither the deflator nor the vintage of this series.",
        )
        remarks = (
            "If a run brought the prices of the economy without news, it would be "
            f"{reading['threshold_without_news']:.2f}; that the authors did so is conjecture.",
            "Here optimism also supports the price in a run.",
        )
        found[f"threshold.{quarter}"] = computed(
            thresholds[period], *(remarks if history == "boom" else ())
        )
    for name, value in (("shock", min(thresholds[RUN], 0)), ("threshold", thresholds[RUN])):
        found[f"{name}.2008q4"] = fitted(value, _P_BAR) if history == "boom" else computed(value)
    return found


def _figure5(
    run: pd.DataFrame, calm: pd.DataFrame, data: pd.DataFrame, header: dict[str, Finding]
) -> dict[str, Finding]:
    def miss(path: pd.DataFrame) -> float:
        trough = like_the_data(path)["output"].loc[_YEAR].min()
        return float(abs(trough - data["output"].loc[_YEAR].min()))

    shocks = pd.Series([found.value for name, found in header.items() if name.startswith("shock")])
    equity = like_the_data(run)["net_worth"][RUN - 1] / data["net_worth"][RUN - 1]
    return {
        # The claim's unit is the paper's standard deviation, whatever the parameters.
        "shocks_modest": computed(shocks.abs().max(skipna=False) / (100 * Parameters().sigma_xi)),
        "run_vs_no_run": computed(calm["output"].min() - run["output"].min()),
        "run_fits_better": computed(miss(calm) - miss(run)),
        "net_worth_vs_xlf": (
            needs_data("XLF prices for 2007Q3 to 2008Q3, from a vendor (the data set xlf)")
            if pd.isna(data["net_worth"][RUN - 1])
            else computed(equity)
        ),
    }


def _likeness(path: pd.DataFrame, data: pd.DataFrame, consumption: str = "") -> dict[str, Finding]:
    model, later = like_the_data(path), QUARTERS.index("2010Q4")
    trough = model.loc[_YEAR].min() / data.loc[_YEAR].min(numeric_only=True)
    return {
        "policy_rate": computed(path["policy_rate"][RUN]),
        "similar.investment": fitted(trough["investment"], "chi is fitted to a fall of this size."),
        "similar.output": computed(trough["output"]),
        "similar.hours": proxy(
            trough["hours"], "Population aged 16 and over stands in for CBO potential hours."
        ),
        "similar.consumption": computed(trough["consumption"], consumption),
        "similar.spread": computed(
            model["spread"].loc[_YEAR].max() / data["spread"].loc[_YEAR].max()
        ),
        "recovery_faster": computed(model["output"][later] - data["output"][later]),
    }


def _figure6(p: Parameters, boom: pd.DataFrame, beliefs: pd.DataFrame) -> dict[str, Finding]:
    forecast, zone = beliefs["forecast"], boom["crisis_probability"].shift()
    left = forecast.get(RUN - NEWS, 0.0) / forecast.max() if forecast.max() > 0 else nan
    cut = (
        f"{_BELIEFS} Ours ends after {p.boom_horizon} quarters, which puts a spike just before; "
        f"for 2008Q4 itself the probability is {zone[RUN]:.1f}."
    )
    return {
        "output_rise": computed(boom["output"].max(), cause=_BELIEFS),
        "debt_rise": computed(boom["deposits"].max(), cause=_BELIEFS),
        "debt_builds": computed(boom["deposits"][QUARTERS.index("2007Q2")]),
        "fragility_builds": computed(zone[RUN] - boom["crisis_probability"][0]),
        "crisis_zone_peak": computed(zone.max(), cause=cut),
        "crisis_zone_peak_date": computed(zone.idxmax() - NEWS, cause=_BELIEFS),
        "prior": fitted(p.p_bar, "Fitted to the threshold of 2008Q4 in Figure 7."),
        "forecast_peak_date": computed(forecast.idxmax(), cause=_BELIEFS),
        "optimism_left": fitted(left, "sigma_b and boom_horizon are inferred from it."),
        "leverage_rise": computed(max(boom["leverage"].dropna(), key=abs, default=nan)),
    }


def _figure7(crisis: pd.DataFrame) -> dict[str, Finding]:
    printed, unhopeful = experiment(crisis, "boom_printed"), experiment(crisis, "rest_printed")
    margin = printed["run_threshold"].shift() - printed["innovation"]
    return {
        "investment_boom": computed(printed["investment"].loc[NEWS:BASE].mean()),
        "crisis_zone_margin": computed(
            margin.loc[BASE + 1 : RUN - 1].min(),
            cause="It follows from the thresholds; table_shocks gives another reading of them.",
        ),
        "smaller_shock_suffices": computed((printed - unhopeful)["run_threshold"][RUN - 1]),
    }


def _same_crisis(crisis: pd.DataFrame, history: str) -> dict[str, Finding]:
    ratio = experiment(crisis, f"{history}_run").loc[RUN] / experiment(crisis, "rest_run").loc[RUN]
    return {
        "output_ratio": computed(ratio["output"], consumption_in_the_run(crisis, history)),
        "investment_ratio": computed(ratio["investment"]),
    }


def _mean_errors(path: pd.DataFrame) -> dict[str, float]:
    windows = {"before": slice(BASE, RUN - 1), "after": slice(RUN, RUN + 3)}
    return {name: path["forecast_error"].loc[at].mean(skipna=False) for name, at in windows.items()}


def _duration(path: pd.DataFrame) -> float:
    """The quarters from the news to 2008Q3 in which the error is over half of its peak."""
    errors = path["forecast_error"].loc[NEWS : RUN - 1]
    return float((errors > errors.max() / 2).sum()) if errors.notna().all() else nan


def _survey(data: pd.DataFrame) -> dict[str, Finding]:
    return {
        "share_inside_band": needs_data(
            "the individual responses to the Survey of Professional Forecasters. The data set spf "
            "holds only their means, and no code here would compute this from them"
        ),
        **{
            f"data.error_{name}": _SURVEY if pd.isna(error) else computed(error)
            for name, error in _mean_errors(data).items()
        },
    }


def _figure8(path: pd.DataFrame, data: pd.DataFrame) -> dict[str, Finding]:
    errors = _mean_errors(path)
    found = {f"model.error_{name}": computed(error) for name, error in errors.items()}
    for name, model, survey in (
        ("error_ratio", errors["before"], _mean_errors(data)["before"]),
        ("duration_ratio", _duration(path), _duration(data)),
    ):
        found[name] = _SURVEY if pd.isna(survey) else computed(model / survey if survey else nan)
    return found
