"""Findings that rest on data. Those that use leverage say `proxy` unless it is the real series."""

from math import isfinite, nan
from typing import Any

import pandas as pd

from bankruns.reporting.claims import (
    Finding,
    cited,
    if_defined,
    needs_data,
    proxy,
)

_QUARTERS = pd.period_range("1985Q1", "2014Q4", freq="Q").astype(str)
_UNDEFINED = "It does not exist in this sample at these parameters."
_HIGHER_PEAK = "The proxy peaks at a higher leverage than the paper's series, which is close to 18."
_OTHER_PATH = "The proxy's path differs from the paper's series; how much that explains is unknown."
_REVISED = (
    "Revisions of GDP: at the paper's sample, the vintage of 2016 has growth of 0.35% in 2007Q4 "
    "and gives -1.07; the shipped one has 0.61%."
)


def data_claims(facts: dict[str, Any]) -> dict[str, Finding]:
    """The statistics of Section 4.1 and Appendix A."""
    gallin, lehman = (
        cited("From Gallin (2015)."),
        cited("From Wiggins, Piontek and Metrick (2014)."),
    )
    findings = {
        "real_rate": needs_data(
            "Laubach and Williams's natural rate, which the archive does not read"
        ),
        "shadow_share_2006": gallin,
        "shadow_share_2012": gallin,
        "lehman_leverage_2004": lehman,
        "lehman_leverage_2007": lehman,
    }
    for name in ("baa_spread", "output_growth_sd", "output_growth_2008q4"):
        findings[name] = _public(facts[name])
    built = " The stand-in is scaled to the paper's value, so this is no evidence."
    built *= facts["source"].endswith("rescaled")
    notes = {
        "leverage_mean": built,
        "leverage_sd": f"To 2007Q3; to 2014Q4 it is {facts['leverage_sd_full']:.2f}.{built}",
        "leverage_persistence": "",
    }
    findings |= {
        name: _on_leverage(facts[name], facts, note.strip()) for name, note in notes.items()
    }

    optional = dict.fromkeys(("firms", "firms_two_years"), "a Compustat quarterly export")
    optional["tfp_persistence"] = "Fernald's quarterly TFP series (data set tfp)"
    for case in ("us_postwar", "all_postwar", "us_1870", "all_1870"):
        optional[f"crisis_rate_{case}"] = "the Jorda-Schularick-Taylor database (data set jst)"
    for name, source in optional.items():
        findings[name] = _public(facts[name]) if name in facts else needs_data(source)
    for place in ("us", "all"):
        if peace := facts.get(f"crisis_rate_{place}_peace"):
            findings[f"crisis_rate_{place}_1870"] = _public(
                facts[f"crisis_rate_{place}_1870"],
                f"The paper does not state its years; without the world wars it is {peace:.2f}.",
            )
    if "tfp_persistence" in facts:
        findings["tfp_persistence"] = findings["tfp_persistence"]._replace(
            note="Adjusted for utilisation, less a linear trend; unadjusted it is "
            f"{facts['tfp_unadjusted']:.3f}. The paper states neither choice."
        )
    return {f"data.{name}": finding for name, finding in findings.items()}


def filter_claims(
    filtered: pd.DataFrame,
    forecast: dict[str, Any],
    paper_filters: pd.DataFrame,
    resting_premium: float,
    facts: dict[str, Any],
) -> dict[str, Finding]:
    """Sections 5 and 6, Figures 5 to 9."""
    f = filtered.reindex(_QUARTERS)
    crash, risk = f.loc["2008Q4"], 100 * f["run_probability"]
    by_volatility, by_tfp, taxed = (
        100 * f[f"run_probability_{name}"] for name in ("volatility", "productivity", "tax")
    )
    cost, relief = crash["growth_without_run"] - crash["growth"], risk - taxed
    peak, boom = risk.fillna(-1).idxmax(), slice("2005Q1", "2008Q3")
    plain = paper_filters["run_probability"].unstack("proposal").reindex(_QUARTERS)

    def change(name: str, start: str, end: str) -> float:
        return float(f.loc[end, name] - f.loc[start, name])

    def given_run(name: str) -> float:
        return float(forecast.get(f"run_{name}", nan) - forecast.get(f"normal_{name}", nan))

    levels = {
        "fig5.leverage_peak": f.loc["2007Q1":"2008Q4", "leverage"].max(),
        "fig7.probability_2007q4": risk["2007Q4"],
        "fig7.probability_peak": risk[peak],
        "fig7.probability_year_ahead": 100 * f.loc["2007Q4", "year_ahead_mean"],
    }
    others = {
        "fig6.run_weight_2008q4": 100 * crash["run_weight"],
        "fig6.run_weight_other": 100 * f["run_weight"].drop("2008Q4").max(),
        "sec5.run_output_cost": cost,
        "sec5.run_share_of_drop": -100 * cost / crash["growth"],
        "sec5.shock_share_of_drop": 100 * crash["growth_without_run"] / crash["growth"],
        "fig6.volatility_low_before": change("volatility", "2003Q4", "2007Q4"),
        "fig6.volatility_jumps": crash["volatility_shock"],
        "fig6.tfp_falls": crash["productivity_shock"],
        "sec5.securities_boom": change("securities", "2001Q4", "2007Q4"),
        "sec5.credit_crunch": change("securities", "2008Q3", "2008Q4"),
        "sec5.premium_low_before": f.loc["2006Q4", "premium"] - resting_premium,
        "sec5.premium_spikes": change("premium", "2008Q3", "2008Q4"),
        "fig7.peak_date": int(peak[:4]) + (int(peak[-1]) - 1) / 4 if risk[peak] > 0 else nan,
        "fig7.rises_from_2004": (risk["2005Q1":"2007Q4"].mean() - risk["2002Q1":"2003Q4"].mean())
        / 100,
        "fig7.volatility_share": (by_volatility / risk)["2008Q1":"2008Q3"].mean() - 0.9,
        "fig7.tfp_alone": by_tfp["2004Q1":"2008Q3"].max(),
        "fig7.interaction": (risk - by_volatility - by_tfp)["2004Q1":"2006Q4"].mean() / 100,
        "fig8.normal_mode": forecast.get("normal_growth", nan),
        "fig8.run_mode": forecast.get("run_growth", nan),
        "fig8.normal_more_likely": 1 - 2 * forecast.get("run_probability", nan),
        "fig8.run_high_volatility": given_run("volatility"),
        "fig8.run_low_tfp": given_run("productivity"),
        "fig9.tax_reduction_points": relief[boom].mean(),
        "fig9.tax_reduction_relative": 100 * (relief[boom] / risk[boom].mean()).mean(),
        "fig9.tax_reduction_peak": 100 * (relief / risk)[peak],
        "appe.proposal_robust": 100
        * (plain["adapted"] - plain["bootstrap"])["2004Q1":"2008Q3"].abs().max(),
    }
    higher = _HIGHER_PEAK if f["leverage_data"].max() > 19 else _OTHER_PATH
    return {name: _on_leverage(value, facts, cause=higher) for name, value in levels.items()} | {
        name: _on_leverage(value, facts) for name, value in others.items()
    }


def quantile_claims(quantiles: pd.DataFrame, facts: dict[str, Any]) -> dict[str, Finding]:
    """Section 7 and Appendix F, Figures 10 to 12."""
    both, alone = (quantiles.loc[name].reindex(_QUARTERS) for name in ("leverage", "growth"))
    eve, boom = both.loc["2007Q4"], slice("2004Q1", "2007Q4")
    chance, chance_alone = 100 * both["probability"], 100 * alone["probability"]
    values = {
        "fig10.q05_with_leverage": eve["q05"],
        "fig10.leverage_lowers_q05": eve["q05"] - alone.loc["2007Q4", "q05"],
        "fig10.lower_tail_more_volatile": both["q05"].std() - both["q95"].std(),
        "fig10.q05_falls_from_2004": eve["q05"] - both.loc["2003Q4", "q05"],
        "fig11.q05_with_leverage": eve["t05"],
        "fig12.probability_1985q1": chance["1985Q1"],
        "fig12.probability_2007q4": chance["2007Q4"],
        "fig12.probability_gap": (chance - chance_alone)[boom].mean(),
        "fig12.probability_ratio": (chance[boom] / chance_alone[boom].mean()).mean(),
        "fig12.rises_from_2004": chance["2007Q4"] - chance["2003Q4"],
    }
    findings = {name: _on_leverage(value, facts) for name, value in values.items()}
    if abs(eve["q05"] - eve["realised"]) < 1e-8:
        note = "The fitted line passes through this very observation, so this is realised growth."
        findings["fig10.q05_with_leverage"] = _on_leverage(eve["q05"], facts, note)
    return findings | {
        "fig10.q05_gdp_only": _public(alone.loc["2007Q4", "q05"], _REVISED),
        "fig11.q05_gdp_only": _public(alone.loc["2007Q4", "t05"], _REVISED),
    }


def _public(value: float, cause: str = "") -> Finding:
    return if_defined(value, _UNDEFINED, cause=cause)


def _on_leverage(
    value: float, facts: dict[str, Any], note: str = "", cause: str = _OTHER_PATH
) -> Finding:
    if not facts["proxy"]:
        return if_defined(value, _UNDEFINED, note)
    note = f"Leverage is a stand-in: {facts['source'].rstrip('.')}. {note}".strip()
    return proxy(value, note, cause) if isfinite(value) else proxy(nan, note, _UNDEFINED)
