"""Findings from the moments of long simulations: Tables 1 and 2, and the text around them."""

import pandas as pd

from bankruns.papers.rottner2021._results.remarks import slack_remark
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.reporting.claims import Finding, against, computed, fitted, if_defined, undefined

_COLUMNS = (
    "run_frequency", "asset_share", "output_mean", "output_growth_sd", "leverage_mean",
    "leverage_sd",
)  # fmt: skip
_TARGETED = ("run_frequency", "asset_share", "output_growth_sd", "leverage_sd")


def moment_claims(p: Parameters, moments: pd.DataFrame, steady: pd.DataFrame) -> dict[str, Finding]:
    """The findings of one simulation, or of one batch of it."""
    base = moments.loc["baseline"]
    return (
        _table1(p, base, steady)
        | _table2(moments, steady.loc["baseline_risky", "leverage"])
        | _tax(moments, p.leverage_tax)
        | _cyclicality(base, moments.loc["baseline_noruns"])
        | _regularity(base)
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
    untaxed = {
        name.replace("baseline", "tax"): finding
        for name, finding in findings.items()
        if "baseline" in name
    }
    return against(findings, untaxed, "the untaxed economy")


def _tax(moments: pd.DataFrame, tax: float) -> dict[str, Finding]:
    base, calm = moments.loc["baseline"], moments.loc["baseline_noruns"]
    change, calm_change = moments.loc["tax"] - base, moments.loc["tax_noruns"] - calm
    values = {
        "run_frequency_falls": change["run_frequency"],
        "run_frequency_cut": -change["run_frequency"],
        "output_cost": -change["output_mean"],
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


def _cyclicality(base: pd.Series, calm: pd.Series) -> dict[str, Finding]:
    findings = {}
    for name, moment in (("procyclical", "output"), ("moves_with_credit", "credit")):
        column = f"leverage_with_{moment}"
        findings[f"sec4.leverage_{name}"] = if_defined(
            calm[column],
            "Nothing varies at these parameters.",
            f"With runs it is {base[column]:+.2f}, and under volatility shocks alone "
            f"{calm[f'{column}_volatility_only']:+.2f}.",
            "Volatility shocks are the paper's argument, but productivity shocks move output more."
            * bool(calm[f"{column}_volatility_only"] > 0 and moment == "output"),
        )
    return findings


def _regularity(base: pd.Series) -> dict[str, Finding]:
    multipliers = (
        f"First percentiles: lambda {base['lambda_low']:.2f}, kappa {base['kappa_low']:.2f}. Kappa "
        f"is not positive at {base['slack_share']:.2f}% of the states checked. {slack_remark(base)}"
    )
    return {
        "sec3.insolvency_negligible": computed(base["insolvency_frequency"]),
        "sec2.multipliers_positive": computed(
            min(base["lambda_low"], base["kappa_low"]), multipliers.strip()
        ),
    }
