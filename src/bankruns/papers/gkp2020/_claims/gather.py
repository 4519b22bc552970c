"""Findings for the calibration, the moments and the appendix, and all findings together."""

from math import isnan

import pandas as pd

from bankruns.papers.gkp2020._claims import responses
from bankruns.papers.gkp2020._claims.crisis import findings as crisis_findings
from bankruns.papers.gkp2020._claims.responses import CONSULTED
from bankruns.papers.gkp2020._results.paths import experiment
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.reporting.claims import Finding, computed, fitted, undefined

_INPUT = "Follows from the parameters alone."
_VINTAGE = "Probably data revisions: the paper does not give its vintage."
_HOURS = "The paper does not identify its series; ours is hours in the nonfarm business sector."
_SURVIVOR = (
    "The paper does not say in full how it values a bank that survives a run; here each unit of "
    "its equity is worth as much as an entrant's."
)


def claims(
    parameters: Parameters,
    rest: pd.DataFrame,
    paths: pd.DataFrame,
    moments: pd.DataFrame,
    crisis: pd.DataFrame,
    beliefs: pd.DataFrame,
    series: pd.DataFrame,
    facts: pd.DataFrame,
) -> dict[str, Finding]:
    """A finding for each published claim."""
    findings = {
        **_calibration(parameters, rest.iloc[0], moments.iloc[0], paths),
        **_moments(moments.iloc[0], facts.iloc[0]),
        **_appendix(rest.iloc[0], moments.iloc[0], paths, crisis),
        **responses.findings(parameters, paths),
        **crisis_findings(parameters, crisis, beliefs, series, facts.iloc[0]),
    }
    absent = undefined("The experiment or the statistic does not exist at these parameters.")
    return {
        name: absent if found.kind != "needs-data" and isnan(found.value) else found
        for name, found in findings.items()
    }


def _calibration(
    p: Parameters, rest: pd.Series, moments: pd.Series, paths: pd.DataFrame
) -> dict[str, Finding]:
    run = experiment(paths, "run", 3)
    spread = run["spread"][3] - run["spread"][0] if "spread" in run else float("nan")
    findings = {
        "run_frequency": fitted(moments["run_frequency"], "zeta is fitted to it."),
        "leverage": computed(
            moments["leverage"],
            cause=(
                "Leverage is very high in the quarters after a run, and the paper does not say "
                f"whether they count. The median is {moments['median_leverage']:.1f}, and the mean "
                f"without sunspots {moments['leverage_without_runs']:.1f}."
            ),
        ),
        "excess_return": computed(moments["excess_return"]),
        "bank_share": computed(moments["bank_share"]),
        "investment_drop": fitted(-run["investment"][3], "chi is fitted to it."),
        "spread_rise": computed(spread),
        "government_share": fitted(
            p.g / rest["output"], "Productivity of one is inferred from it."
        ),
        "investment_rate": fitted(
            rest["investment"] / rest["capital"], "delta is inferred from it."
        ),
        "asset_price": fitted(rest["price"], "i_bar is fitted to it."),
        "real_rate": fitted(400 * (rest["real_rate"] - 1), "Set by beta."),
        "markup": fitted(100 / (p.epsilon - 1), _INPUT),
        "phillips_slope": fitted((p.epsilon - 1) / p.rho_r, _INPUT),
        "a": fitted(p.delta**p.eta / (1 - p.eta), _INPUT),
        "b": fitted(-100 * p.eta * p.delta / (1 - p.eta), _INPUT),
        "zeta": fitted(100 * p.zeta, "Fitted to the frequency of runs."),
        "chi": fitted(
            p.chi,
            "Fitted to the fall of investment in a run.",
            "The printed value gives far deeper and more frequent runs (see the table of other "
            "readings); it is close to this cost in goods, chi times C squared.",
        ),
    }
    return {f"table1.{name}": found for name, found in findings.items()}


def _moments(moments: pd.Series, facts: pd.Series) -> dict[str, Finding]:
    causes = {
        "demand": (
            "The paper's figures for Y and C+I cannot both hold: G is fixed, so C+I varies only "
            "Y / (C+I) = 1.26 times as much as Y."
        ),
        "investment": (
            "The cause is unknown. The grid does not move it, and no other reading reaches it; "
            f"with runs in the sample it is {moments['sd_investment_with_runs']:.1f}."
        ),
    }
    findings = {
        f"intro.{name}": computed(facts[name], cause=_VINTAGE)
        for name in ("output_fall", "investment_fall")
    }
    for name in ("output", "demand", "investment", "consumption", "hours"):
        key = f"sd_{name}"
        cause = _HOURS if name == "hours" else _VINTAGE
        findings[f"table2.data.{key}"] = computed(facts[key], cause=cause)
        findings[f"table2.model.{key}"] = computed(moments[key], CONSULTED, causes.get(name, ""))
    return findings | {
        "table2.consumption_too_volatile": computed(
            moments["sd_consumption"] - facts["sd_consumption"], "Against the data's as found here."
        ),
        "text.leverage_cyclicality": computed(moments["leverage_cyclicality"]),
        "text.run_prob_cyclicality": computed(moments["run_prob_cyclicality"]),
        "text.household_share_margin": computed(
            moments["household_share_margin"],
            cause=(
                f"Households hold less than gamma in {moments['share_below_gamma']:.1f}% of "
                "quarters, when banks are rich; their cost is then zero, as in (2.4)."
            ),
        ),
    }


def _appendix(
    rest: pd.Series, moments: pd.Series, paths: pd.DataFrame, crisis: pd.DataFrame
) -> dict[str, Finding]:
    calm = paths[paths["experiment"].isin(["shock", "no_run"])]
    sticky = paths[paths["experiment"].isin(["shock", "run", "no_run"])]
    figure5 = crisis[crisis["experiment"].isin(["rest_run", "rest_no_run"])]
    tau = pd.concat([sticky["tau"], figure5["tau"]]).max()
    with_boom = f"Figures 6 and 7 would raise it to {max(tau, crisis['tau'].max()):.2f}."
    return {
        "text.insolvency_prob": computed(calm["insolvency_probability"].max()),
        "appendix.constraint_binds": computed(rest["margin_gap"]),
        "appendix.no_deviation_at_rass": computed(
            experiment(paths, "shock")["tau"][0],
            cause=(
                "A run has some chance even at rest, and a bank without debt then survives into "
                f"very high returns. {_SURVIVOR}"
            ),
        ),
        "appendix.tau_experiments": computed(tau, cause=f"{_SURVIVOR} {with_boom}"),
        "appendix.tau_p99": computed(
            moments["tau_p99"],
            cause=f"The paper's 'below 1.7%' is read as the percentile itself. {_SURVIVOR}",
        ),
        "appendix.insolvency_when_slack": computed(
            moments["insolvency_when_slack"],
            f"The constraint is slack in {moments['share_slack']:.1f}% of quarters.",
        ),
    }
