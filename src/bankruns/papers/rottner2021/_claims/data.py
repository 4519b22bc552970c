"""The statistics of the data, and the quantile regressions. Neither is simulated."""

from typing import Any

import pandas as pd

from bankruns.papers.rottner2021._claims.leverage import QUARTERS, UNDEFINED, on_leverage
from bankruns.papers.rottner2021._results.remarks import probability_gap_remark, quantile_gap_remark
from bankruns.reporting.claims import Finding, cited, if_defined, needs_data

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
            "Laubach and Williams's natural rate; no code here would compute it from that series"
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
        name: on_leverage(facts[name], facts, note.strip()) for name, note in notes.items()
    }

    optional = dict.fromkeys(("firms", "firms_two_years"), "a Compustat quarterly export")
    optional["tfp_persistence"] = "Fernald's quarterly TFP series (data set tfp)"
    for case in ("us_postwar", "all_postwar", "us_1870", "all_1870"):
        optional[f"crisis_rate_{case}"] = "the Jorda-Schularick-Taylor database (data set jst)"
    for name, source in optional.items():
        missing = needs_data(source, public="firms" not in name)
        findings[name] = _public(facts[name]) if name in facts else missing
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


def quantile_claims(quantiles: pd.DataFrame, facts: dict[str, Any]) -> dict[str, Finding]:
    """Section 7 and Appendix F, Figures 10 to 12."""
    both, alone = (quantiles.loc[name].reindex(QUARTERS) for name in ("leverage", "growth"))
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
        "fig10.leverage_coefficient": both["q05_leverage_slope"].mean(),
        "fig12.leverage_raises_probability": (chance - chance_alone)[boom].mean(),
        "fig12.rises_from_2004": chance["2007Q4"] - chance["2003Q4"],
    }
    gaps = ("probability_gap", "probability_ratio", "leverage_raises_probability")
    notes = {f"fig12.{name}": probability_gap_remark(quantiles) for name in gaps}
    notes["fig10.leverage_lowers_q05"] = quantile_gap_remark(quantiles)
    if abs(eve["q05"] - eve["realised"]) < 1e-8:
        notes["fig10.q05_with_leverage"] = (
            "The fitted line passes through this very observation, so this is realised growth."
        )
    findings = {
        name: on_leverage(value, facts, notes.get(name, "")) for name, value in values.items()
    }
    return findings | {
        "fig10.q05_gdp_only": _public(alone.loc["2007Q4", "q05"], _REVISED),
        "fig11.q05_gdp_only": _public(alone.loc["2007Q4", "t05"], _REVISED),
    }


def _public(value: float, cause: str = "") -> Finding:
    return if_defined(value, UNDEFINED, cause=cause)
