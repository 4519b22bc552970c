"""Restrictions on leverage (Table 3, Figures 8 and 9, and welfare)."""

import numpy as np
import pandas as pd

from bankruns.papers.ikeda2021._claims.sampled import Findings, as_fitted, first_sample, with_error
from bankruns.papers.ikeda2021._results.summaries import NO_CRISES, gap, select
from bankruns.reporting.claims import against, computed, if_defined

_VARIABLES = ("output", "consumption", "leverage", "run_probability", "crisis_probability")
_FREE = "the economy without policy"
_LITERAL = "On the literal reading of tau it is {:.3g}."
_STEADY_GAP = (
    "The cause is unknown: both solvers give much the same gap. The paper does not say how it "
    "computes the reference leverage."
)


def table3(moments: pd.DataFrame, sample_means: pd.DataFrame) -> Findings:
    economies = ("none", "tau", "literal")
    rests = [select(moments, economy=e).set_index("variable")["rest"] for e in economies]
    samples = [select(sample_means, economy=e).reset_index() for e in economies]
    findings: Findings = {}
    for name in _VARIABLES:
        findings |= _means(name, *(means[name] for means in samples))
        if name != "crisis_probability":
            findings |= _steady(name, *(rest[name] for rest in rests))
            mean = findings[f"table3.mean.no_policy.{name}"]
            excess = mean._replace(value=mean.value - rests[0][name])
            findings[f"table3.mean_vs_sss.no_policy.{name}"] = excess
    findings["table3.sss.output_falls"] = findings["table3.sss.gap.output"]._replace(cause="")
    findings["table3.mean.crises_rarer"] = findings["table3.mean.gap.crisis_probability"]
    without = {n.replace("no_policy", "tau"): f for n, f in findings.items() if "no_policy" in n}
    without |= {name: computed(0) for name in findings if ".gap." in name}
    return against(findings, without, _FREE)


def _steady(name: str, free: float, tau: float, literal: float) -> Findings:
    is_target = name in ("leverage", "run_probability")
    return {
        f"table3.sss.no_policy.{name}": as_fitted(computed(free)) if is_target else computed(free),
        f"table3.sss.tau.{name}": as_fitted(computed(tau, _LITERAL.format(literal))),
        f"table3.sss.gap.{name}": computed(
            gap(name, tau, free), _LITERAL.format(gap(name, literal, free)), _STEADY_GAP
        ),
    }


def _means(name: str, free: pd.Series, tau: pd.Series, literal: pd.Series) -> Findings:
    """The literal reading has only the first sample."""
    averaged = f"Mean of {len(free)} samples."
    both = f"{averaged} {_LITERAL}"
    change = computed(gap(name, tau.mean(), free.mean()), both.format(gap(name, literal, free)[0]))
    return {
        f"table3.mean.no_policy.{name}": with_error(computed(free.mean(), averaged), free.sem()),
        f"table3.mean.tau.{name}": with_error(
            computed(tau.mean(), both.format(literal[0])), tau.sem()
        ),
        f"table3.mean.gap.{name}": with_error(change, gap(name, tau, free).sem()),
    }


def welfare(gains: pd.DataFrame, batches: pd.DataFrame, tau: float, cap_note: str) -> Findings:
    curve = select(gains, economy="tau").set_index("tau")
    literal, cap = (select(gains, economy=name).iloc[0] for name in ("literal", "cap"))
    by_batch = select(batches, economy="tau").pivot(index="batch", columns="tau", values="gain")
    by_batch = by_batch.dropna().reindex(columns=curve.index, fill_value=0.0)
    gain = computed(curve.at[tau, "gain"], _LITERAL.format(literal["gain"]))
    gain = with_error(gain, curve.at[tau, "error"])
    findings = {
        "welfare.optimal_tau": with_error(
            computed(curve["gain"].idxmax()), by_batch.idxmax(axis=1).sem()
        ),
        "welfare.gain": gain,
        "welfare.gain_positive": gain,
        "welfare.cap15": with_error(computed(cap["gain"], cap_note), cap["error"]),
    }
    for name, other in (("rising_below_optimum", 0.01), ("falling_above_optimum", 0.04)):
        excess = curve.at[tau, "gain"] - curve["gain"].get(other, np.nan)
        findings[f"welfare.{name}"] = with_error(
            if_defined(excess, f"welfare.taus does not hold {other}."),
            (by_batch[tau] - by_batch.get(other, np.nan)).sem(),
        )
    return against(findings, {"welfare.gain": computed(0)}, _FREE)


def paths(path_samples: pd.DataFrame, cap_note: str) -> Findings:
    free, tau, cap = (
        select(path_samples, economy=name)
        .drop(columns="economy")
        .pivot(index="sample", columns="quarter")
        for name in ("none", "tau", "cap")
    )

    def trough_gap(path: pd.DataFrame, series: str) -> pd.Series:
        return path[series].loc[:, 0:].min(axis=1) - free[series].loc[:, 0:].min(axis=1)

    values = {
        "fig8.run.no_policy": free["run", 0],
        "fig8.run.tau": tau["run", 0],
        "fig8.leverage.before": (tau - free)["leverage", -1],
        "fig8.output.before": (tau - free)["output", -1],
        "fig8.output.trough": trough_gap(tau, "output"),
        "fig8.equity.at_0": (tau - free)["equity", 0],
        "fig9.run.cap": cap["run", 0],
        "fig9.leverage.at_0": cap["leverage", 0],
    }
    findings = {name: first_sample(by_sample, NO_CRISES) for name, by_sample in values.items()}
    for name, series in (("investment", "assets"), ("output", "output")):
        findings[f"fig9.{name}.trough"] = first_sample(trough_gap(cap, series), NO_CRISES, cap_note)
    without = dict.fromkeys(("fig8.run.tau", "fig9.run.cap"), findings["fig8.run.no_policy"])
    without["fig9.leverage.at_0"] = first_sample(free["leverage", 0], NO_CRISES)
    return against(findings, without, _FREE)
