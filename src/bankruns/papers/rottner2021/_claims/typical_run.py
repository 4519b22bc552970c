"""Findings on the quarters around simulated runs: Section 4.3 and Figure 4."""

import pandas as pd

from bankruns.reporting.claims import Finding, against, computed, fitted, if_defined

_NO_RUN = "No run occurs in the simulation at these parameters."


def typical_run(
    base: pd.Series, window: pd.DataFrame, runs: pd.DataFrame, rest: pd.Series
) -> dict[str, Finding]:
    """The findings of one simulation, or of one batch of it."""
    median = window["p50"].unstack("variable")
    gap, risk = median - rest[median.columns], median["run_probability"]
    values = {
        "run_probability_before": 100 * risk[-1],
        "run_probability_upper": 100 * window.loc[("run_probability", -1), "p95"],
        "run_probability_peaks": risk[-1] - risk.drop(-1).max(),
        "run_probability_builds": 100 * risk.loc[:-1].diff().min(),
        "output_falls": runs["growth"].median(),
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
    spared = runs.filter(like="_without_run").median()
    without = {
        "output_falls": spared["growth_without_run"],
        "output_drop": -spared["growth_without_run"],
        "premium_spikes": spared["premium_without_run"] - rest["premium"],
        "leverage_overshoots": spared["leverage_without_run"] - median.loc[-1, "leverage"],
    }
    calm = {name: computed(value) for name, value in without.items()}
    findings = against(findings, calm, "the same quarter without the run")
    return {f"fig4.{name}": finding for name, finding in findings.items()}
