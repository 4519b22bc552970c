"""Findings from the particle filter: Sections 5 and 6, Figures 5 to 9."""

from math import nan
from typing import Any

import numpy as np
import pandas as pd

from bankruns.papers.rottner2021._claims.leverage import OTHER_PATH, QUARTERS, on_leverage
from bankruns.reporting.claims import Finding, with_errors

_HIGHER_PEAK = "The proxy peaks at a higher leverage than the paper's series, which is close to 18."
_LEVELS = (
    "fig5.leverage_peak", "fig7.probability_2007q4", "fig7.probability_peak",
    "fig7.probability_year_ahead",
)  # fmt: skip


def filter_claims(
    filtered: pd.DataFrame,
    forecast: dict[str, Any],
    paper_filters: pd.DataFrame,
    repeats: pd.DataFrame,
    repeat_facts: dict[str, Any],
    resting_premium: float,
    slack: str,
    facts: dict[str, Any],
) -> dict[str, Finding]:
    """The findings, with errors from the repeats. `slack` is a remark on risky states."""
    higher = _HIGHER_PEAK if filtered["leverage_data"].max() > 19 else OTHER_PATH
    nineties = 100 * filtered["run_probability"].reindex(QUARTERS)["1996Q1":"1998Q4"].max()
    notes = dict.fromkeys(_LEVELS[1:], slack)
    if nineties > 1:
        notes["fig7.rises_from_2004"] = (
            f"The probability also reaches {nineties:.1f}% in 1996-98, which the paper does not "
            "report."
        )

    def findings(frame: pd.DataFrame, ahead: dict[str, Any]) -> dict[str, Finding]:
        f = frame.reindex(QUARTERS)
        values = _crisis(f, resting_premium) | _risk(f) | _forecast(ahead)
        return {
            name: on_leverage(
                x, facts, notes.get(name, ""), higher if name in _LEVELS else OTHER_PATH
            )
            for name, x in values.items()
        }

    plain = paper_filters["run_probability"].unstack("proposal")
    others = [findings(repeats.loc[i], one) for i, one in enumerate(repeat_facts["forecasts"])]
    found = with_errors(findings(filtered.join(plain), forecast), others, batches=False)
    errors = {name: repeat_facts["scale"] * one.standard_error for name, one in found.items()}
    # The repeats may never draw so rare a run. It is known no better than one particle's weight.
    elsewhere = filtered.drop("2008Q4", errors="ignore")
    one_particle = 100 / elsewhere.loc[elsewhere["run_weight"].idxmax(), "effective_size"]
    errors["fig6.run_weight_other"] = np.fmax(errors["fig6.run_weight_other"], one_particle)
    return {name: one._replace(standard_error=errors[name]) for name, one in found.items()}


def _crisis(f: pd.DataFrame, resting_premium: float) -> dict[str, float]:
    crash = f.loc["2008Q4"]
    cost = crash["growth_without_run"] - crash["growth"]

    def change(name: str, start: str, end: str) -> float:
        return float(f.loc[end, name] - f.loc[start, name])

    return {
        "fig5.leverage_peak": f.loc["2007Q1":"2008Q4", "leverage"].max(),
        "fig6.run_selected": 100 * crash["run_weight"] - 50,
        "sec5.run_explains_most": -100 * cost / crash["growth"] - 50,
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
    }


def _risk(f: pd.DataFrame) -> dict[str, float]:
    risk = 100 * f["run_probability"]
    by_volatility, by_tfp, taxed = (
        100 * f[f"run_probability_{name}"] for name in ("volatility", "productivity", "tax")
    )
    relief, peak, boom = risk - taxed, risk.fillna(-1).idxmax(), slice("2005Q1", "2008Q3")
    yearly = risk.groupby(risk.index.str[:4]).mean()["2003":"2007"]
    plain = f.reindex(columns=["adapted", "bootstrap"])
    return {
        "fig7.probability_2007q4": risk["2007Q4"],
        "fig7.probability_peak": risk[peak],
        "fig7.probability_year_ahead": 100 * f.loc["2007Q4"].get("year_ahead_mean", nan),
        "fig7.peak_date": int(peak[:4]) + (int(peak[-1]) - 1) / 4 if risk[peak] > 0 else nan,
        "fig7.rises_from_2004": (risk["2005Q1":"2007Q4"].mean() - risk["2002Q1":"2003Q4"].mean())
        / 100,
        "fig7.volatility_share": (by_volatility / risk)["2008Q1":"2008Q3"].mean() - 0.9,
        "fig7.tfp_alone": by_tfp["2004Q1":"2008Q3"].max(),
        "fig7.interaction": (risk - by_volatility - by_tfp)["2004Q1":"2006Q4"].mean() / 100,
        "fig7.keeps_rising": yearly.diff().iloc[1:].min(skipna=False),
        "fig7.volatility_beats_tfp": (by_volatility - by_tfp)["2008Q1":"2008Q3"].mean(),
        "fig9.tax_lowers_risk": relief[boom].mean(),
        "fig9.tax_reduction_points": relief[boom].mean(),
        "fig9.tax_reduction_relative": 100 * (relief[boom] / risk[boom].mean()).mean(),
        "fig9.tax_reduction_peak": 100 * (relief / risk)[peak],
        "appe.proposal_robust": 100
        * (plain["adapted"] - plain["bootstrap"])["2004Q1":"2008Q3"].abs().max(),
    }


def _forecast(forecast: dict[str, Any]) -> dict[str, float]:
    def given_run(name: str) -> float:
        return float(forecast.get(f"run_{name}", nan) - forecast.get(f"normal_{name}", nan))

    return {
        "fig8.normal_mode": forecast.get("normal_growth", nan),
        "fig8.run_mode": forecast.get("run_growth", nan),
        "fig8.normal_more_likely": 1 - 2 * forecast.get("run_probability", nan),
        "fig8.run_high_volatility": given_run("volatility"),
        "fig8.run_low_tfp": given_run("productivity"),
    }
