"""Our value for each published claim. Those that rest on data are in `data`."""

from math import nan
from typing import Any

import numpy as np
import pandas as pd

from bankruns.papers.rottner2021._claims.data import data_claims, filter_claims, quantile_claims
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.reporting.claims import Finding, computed, fitted, if_defined, undefined

_COLUMNS = (
    "run_frequency", "asset_share", "output_mean", "output_growth_sd", "leverage_mean",
    "leverage_sd",
)  # fmt: skip
_TARGETED = ("run_frequency", "asset_share", "output_growth_sd", "leverage_sd")
_NO_RUN = "No run occurs in the simulation at these parameters."


def claims(
    parameters: Parameters,
    moments: pd.DataFrame,
    steady: pd.DataFrame,
    window: pd.DataFrame,
    runs: pd.DataFrame,
    frontier: pd.DataFrame,
    responses: dict[str, float],
    run_risk: dict[str, Any],
    facts: dict[str, Any],
    filtered: pd.DataFrame,
    forecast: dict[str, Any],
    paper_filters: pd.DataFrame,
    quantiles: pd.DataFrame,
) -> dict[str, Finding]:
    """A finding for every claim."""
    rest = steady.loc["baseline_risky"]
    return (
        _table1(parameters, moments.loc["baseline"], steady)
        | _table2(moments, rest["leverage"])
        | _tax(moments, parameters.leverage_tax)
        | _mechanism(moments.loc["baseline"], frontier, responses)
        | {"sec3.run_risk_lowers_leverage": _run_risk(run_risk)}
        | _typical_run(moments.loc["baseline"], window, runs, rest)
        | data_claims(facts)
        | filter_claims(filtered, forecast, paper_filters, rest["premium"], facts)
        | quantile_claims(quantiles, facts)
    )


def _table1(p: Parameters, base: pd.Series, steady: pd.DataFrame) -> dict[str, Finding]:
    calm = steady.loc["baseline_deterministic"]
    values = {
        "a1": p.delta**p.eta / (1 - p.eta),
        "a2": -p.delta * p.eta / (1 - p.eta),
        "tfp_level": p.a,
        "real_rate": 400 * (1 / p.beta - 1),
        "government_share": 100 * p.g / calm["output"],
        "markup": 100 / (p.epsilon - 1),
        "phillips_slope": 100 * p.epsilon / p.rho_r,
        "asset_share": base["asset_share"],
        "leverage_rss": steady.loc["baseline_risky", "leverage"],
        "run_frequency": base["run_frequency"],
        "spread": calm["spread"],
        "leverage_sd": base["leverage_sd"],
        "output_growth_sd": base["output_growth_sd"],
        "leverage_persistence": base["leverage_persistence"],
    }
    notes = {"spread": f"The simulated mean is {base['premium']:.2f}."}
    return {f"table1.{name}": fitted(value, notes.get(name, "")) for name, value in values.items()}


def _table2(moments: pd.DataFrame, resting_leverage: float) -> dict[str, Finding]:
    level = (
        f"The level of leverage is set by its risky steady state, {resting_leverage:.2f} here and "
        '"around 14.4" in the paper; at the shipped parameters all four mean leverages lie 0.07 to '
        "0.15 above the printed ones. Whether the paper's own level is lower is unknown."
    )
    findings = {}
    for economy, row in moments.iterrows():
        for name in _COLUMNS:
            kind = fitted if economy == "baseline" and name in _TARGETED else computed
            cause = level if name == "leverage_mean" else ""
            findings[f"table2.{economy}.{name}"] = kind(row[name], cause=cause)
    return findings


def _tax(moments: pd.DataFrame, tax: float) -> dict[str, Finding]:
    base, calm = moments.loc["baseline"], moments.loc["baseline_noruns"]
    change, calm_change = moments.loc["tax"] - base, moments.loc["tax_noruns"] - calm
    values = {
        "run_frequency_falls": change["run_frequency"],
        "output_falls": change["output_mean"],
        "output_falls_noruns": calm_change["output_mean"],
        "output_sd_falls": change["output_growth_sd"],
        "leverage_falls": change["leverage_mean"],
        "share_falls_over_1pp": -change["asset_share"] - 1,
        "share_falls_more_noruns": change["asset_share"] / base["asset_share"]
        - calm_change["asset_share"] / calm["asset_share"],
        "relative_to_premium": 400 * tax / base["premium"],
    }
    if tax == 0:
        return {f"tax.{name}": undefined("The leverage tax is zero.") for name in values}
    return {f"tax.{name}": computed(value) for name, value in values.items()}


def _mechanism(
    base: pd.Series, frontier: pd.DataFrame, responses: dict[str, float]
) -> dict[str, Finding]:
    line = frontier.sort_values("leverage")
    slope = np.diff(np.interp([16, 17], line["leverage"], line["innovation"], nan, nan))[0]
    multipliers = (
        f"First percentiles: lambda {base['lambda_low']:.2f}, kappa {base['kappa_low']:.2f}. Kappa "
        f"is not positive at {base['slack_share']:.2f}% of the states checked."
    )
    return {
        **{f"sec3.{name}": computed(value) for name, value in responses.items()},
        "fig3.frontier_slopes_down": if_defined(
            slope, "The frontier does not pass leverages of 16 and 17 at these parameters."
        ),
        "sec3.insolvency_negligible": computed(base["insolvency_frequency"]),
        "sec2.multipliers_positive": computed(
            min(base["lambda_low"], base["kappa_low"]), multipliers
        ),
    }


def _run_risk(effect: dict[str, Any]) -> Finding:
    if "reason" in effect:
        return undefined(effect["reason"])
    return computed(
        effect["total"],
        f"At given prices, run risk changes leverage by {effect['direct']:+.2f}.",
        "That direct effect is the paper's argument. In equilibrium prices and the value "
        "of net worth respond too, and reverse its sign.",
    )


def _typical_run(
    base: pd.Series, window: pd.DataFrame, runs: pd.DataFrame, rest: pd.Series
) -> dict[str, Finding]:
    median = window["p50"].unstack("variable")
    gap, risk = median - rest[median.columns], median["run_probability"]
    values = {
        "run_probability_before": 100 * risk[-1],
        "run_probability_upper": 100 * window.loc[("run_probability", -1), "p95"],
        "run_probability_peaks": risk[-1] - risk.drop(-1).max(),
        "leverage_builds_up": gap.loc[-1, "leverage"],
        "leverage_rising": gap.loc[-1, "leverage"] - gap.loc[-10, "leverage"],
        "credit_boom": gap.loc[-1, "securities"],
        "expansion": gap.loc[-1, "output"],
        "premium_low": gap.loc[-1, "premium"],
        "premium_spikes": gap.loc[0, "premium"],
        "credit_bust": gap.loc[0, "securities"],
        "volatility_low": window.loc[("volatility", -1), "p95"] - rest["volatility"],
        "tfp_slightly_high": gap.loc[-1, "productivity"],
        "volatility_triggers": runs["volatility_change"].median(),
        "leverage_overshoots": gap.loc[0, "leverage"] - gap.loc[-1, "leverage"],
    }
    findings = {name: if_defined(value, _NO_RUN) for name, value in values.items()}
    fall = -runs["growth"].median()
    cause = (
        f"The run itself costs {(runs['growth_without_run'] - runs['growth']).median():.1f}% a "
        f"quarter, and the shocks that open it {-runs['growth_without_run'].median():.1f}% more. "
        "The paper's 2% is near the first alone: its own Table 2 implies a fall of about 2.8%."
    )
    counts = "It repeats the run frequency that Theta is fitted to."
    findings |= {
        "output_drop": if_defined(fall, _NO_RUN, cause=cause),
        "output_drop_annualised": if_defined(4 * fall, _NO_RUN, cause=cause),
        "run_count": fitted(base["runs"], counts),
        "run_count_footnote": fitted(base["runs"], counts),
        "run_frequency_footnote": fitted(base["run_frequency"]),
    }
    return {f"fig4.{name}": finding for name, finding in findings.items()}
