"""Findings for the calibration, the moments and the appendix, and all findings together."""

from math import isnan

import pandas as pd

from bankruns.papers.gkp2020._claims import responses
from bankruns.papers.gkp2020._claims.crisis import findings as crisis_findings
from bankruns.papers.gkp2020._results.paths import experiment
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.reporting.claims import Finding, computed, fitted, proxy, undefined, with_errors

_INPUT = "Follows from the parameters alone."
_VINTAGE = "Probably data revisions: the paper does not give its vintage."
_HOURS = "Hours in the nonfarm business sector stand in for aggregate hours on nonfarm payrolls."
_OTHER_TAU = "As a share of the bank's value, as in the equation of Appendix A.5, it is {:.2f}."
_SERIES = ("output", "demand", "investment", "consumption", "hours")
_EXTREMES = ("text.household_share_margin", "appendix.insolvency_when_slack")


def claims(
    parameters: Parameters,
    rest: pd.DataFrame,
    paths: pd.DataFrame,
    moments: pd.DataFrame,
    batches: pd.DataFrame,
    crisis: pd.DataFrame,
    beliefs: pd.DataFrame,
    headers: pd.DataFrame,
    series: pd.DataFrame,
    facts: pd.DataFrame,
) -> dict[str, Finding]:
    """A finding for each published claim."""
    simulated = _simulated(moments.iloc[0], facts.iloc[0])
    repeats = [_simulated(batch, facts.iloc[0]) for _, batch in batches.iterrows()]
    findings = {
        **with_errors(simulated, repeats),
        # The spread of an extreme hardly shrinks with the sample, so a batch's stands for it.
        **with_errors({name: simulated[name] for name in _EXTREMES}, repeats, batches=False),
        **_calibration(parameters, rest.iloc[0], paths),
        **_data(facts.iloc[0]),
        **_appendix(rest.iloc[0], paths, crisis),
        **responses.findings(parameters, paths),
        **crisis_findings(parameters, crisis, beliefs, headers, series),
    }
    absent = undefined("The experiment does not exist, or is not solved, at these parameters.")
    return {
        name: absent if found.kind != "needs-data" and isnan(found.value) else found
        for name, found in findings.items()
    }


def _calibration(p: Parameters, rest: pd.Series, paths: pd.DataFrame) -> dict[str, Finding]:
    run = experiment(paths, "run", 3)
    findings = {
        "investment_drop": fitted(-run["investment"][3], "chi is fitted to it."),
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


def _data(facts: pd.Series) -> dict[str, Finding]:
    falls = {f"intro.{name}": name for name in ("output_fall", "investment_fall")}
    spreads = {f"table2.data.sd_{name}": f"sd_{name}" for name in _SERIES}
    findings = {
        key: computed(facts[name], cause=_VINTAGE) for key, name in (falls | spreads).items()
    }
    return findings | {"table2.data.sd_hours": proxy(facts["sd_hours"], _HOURS)}


def _simulated(moments: pd.Series, facts: pd.Series) -> dict[str, Finding]:
    """Every finding that has a Monte Carlo error, from the whole simulation or from one batch."""
    causes = {
        "demand": (
            "The paper's figures for Y and C+I do not fit together here: G is fixed, so C+I varies "
            f"only {moments['sd_demand'] / moments['sd_output']:.2f} times as much as Y."
        ),
        "investment": (
            "The cause is unknown. The grid does not move it, and no other reading reaches it; "
            f"with runs in the sample it is {moments['sd_investment_with_runs']:.1f}."
        ),
    }
    return {
        "table1.run_frequency": fitted(moments["run_frequency"], "zeta is fitted to it."),
        "table1.leverage": computed(
            moments["leverage"],
            cause=(
                "Leverage is very high in the quarters after a run, and the paper does not say "
                f"whether they count. The median is {moments['median_leverage']:.1f}, and the mean "
                f"without sunspots {moments['leverage_without_runs']:.1f}."
            ),
        ),
        "table1.excess_return": computed(moments["excess_return"]),
        "table1.bank_share": computed(moments["bank_share"]),
        **{
            f"table2.model.sd_{name}": computed(moments[f"sd_{name}"], cause=causes.get(name, ""))
            for name in _SERIES
        },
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
        "appendix.tau_p99": computed(
            moments["tau_p99"],
            _OTHER_TAU.format(moments["tau_proportional_p99"]),
            "The paper's 'below 1.7%' is read as the percentile itself.",
        ),
        "appendix.insolvency_when_slack": computed(
            moments["insolvency_when_slack"],
            f"The constraint is slack in {moments['share_slack']:.1f}% of quarters.",
        ),
    }


def _appendix(rest: pd.Series, paths: pd.DataFrame, crisis: pd.DataFrame) -> dict[str, Finding]:
    every = pd.concat([paths, crisis], ignore_index=True)

    def largest(column: str, *experiments: str) -> float:
        return float(every.loc[every["experiment"].isin(experiments), column].max())

    sticky = ("shock", "run", "no_run", "rest_run", "rest_no_run")  # Figures 1, 2 and 5
    boom = ("boom_calm", "boom_run", "boom_no_run")
    calm_risk = largest("insolvency_probability", "shock", "no_run")
    return {
        "text.insolvency_prob": computed(
            largest("insolvency_probability", *sticky, *boom),
            f"Along the paths of Figures 1 and 2 without a run it is {calm_risk:.2g}.",
            "Just after a run the entrants are so levered that a bad shock would ruin them.",
        ),
        "appendix.constraint_binds": computed(rest["margin_gap"]),
        "appendix.no_deviation_at_rass": computed(
            experiment(paths, "shock")["tau"][0],
            cause=(
                "A run has some chance even at rest, and a bank without debt then survives into "
                "very high returns."
            ),
        ),
        "appendix.tau_experiments": computed(
            largest("tau", *sticky),
            f"With Figures 6 and 7 it is {largest('tau', *sticky, *boom):.2f}. "
            + _OTHER_TAU.format(largest("tau_proportional", *sticky)),
        ),
    }
