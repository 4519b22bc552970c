"""The economy around crises, and what a run adds to a shock (Figures 5 to 7)."""

import numpy as np
import pandas as pd

from bankruns.papers.ikeda2021._claims.sampled import Findings, first_sample
from bankruns.papers.ikeda2021._results.summaries import (
    LONG_CALM_QUARTERS,
    NO_CRISES,
    around_crises,
    fading_risk,
    select,
)
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.reporting.claims import against, computed

_REAL = {"output": "output", "investment": "assets", "consumption": "consumption", "hours": "hours"}


def figures5_and_6(
    p: Parameters, window_samples: pd.DataFrame, others: pd.DataFrame, retained: pd.DataFrame
) -> Findings:
    """The boom is set against countercyclical leverage, and the recession against no banks."""
    values = _boom(window_samples) | _recession(window_samples) | _banks_after(p, window_samples)
    findings = _findings(values)
    stuck = values["fig6.equity.p10_at_nbar"]
    note = f"It ranges from {stuck.min():g} to {stuck.max():g} over {stuck.count()} samples."
    findings["fig6.equity.p10_at_nbar"] = first_sample(stuck, NO_CRISES, note)
    builds = "fig6.run_probability.builds"
    if fading := fading_risk(select(window_samples, sample=0)):
        cause = f"{fading} {_after_long_calm(select(others, case='long calm'))}"
        findings[builds] = findings[builds]._replace(cause=cause)
    bankless = _recession(select(others, case="no banks").assign(sample=0))
    findings = against(
        findings, _findings(bankless), "an economy without banks, on the same shocks,"
    )
    if retained.empty:
        return findings
    boom = _findings(_boom(retained.assign(sample=0)))
    return against(findings, boom, "the economy that retains all profits")


def figure7(responses: pd.DataFrame) -> Findings:
    fall = -responses.groupby("case").min()

    def over_bankless(case: str) -> Findings:
        return {
            f"fig7.{name}.run_over_rbc": computed(fall[name][case] / fall[name]["no banks"])
            for name in ("output", "hours", "investment")
        }

    output = fall["output"]
    by_banks, by_run = output["no run"] - output["no banks"], output["run"] - output["no run"]
    return against(over_bankless("run"), over_bankless("no run"), "the path without a run") | {
        "fig7.output.no_run_amplifies": computed(by_banks),
        "fig7.output.run_amplifies": computed(by_run),
        "fig7.output.run_matters_more": computed(by_run - by_banks),
    }


def _findings(values: dict[str, pd.Series]) -> Findings:
    return {name: first_sample(by_sample, NO_CRISES) for name, by_sample in values.items()}


def _drawn(windows: pd.DataFrame, series: str, column: str = "mean") -> pd.DataFrame:
    """A line of Figure 5 or 6, with a row for each sample and a column for each quarter."""
    line = around_crises(windows, series)[column]
    quarters = line.index.unique()
    return pd.DataFrame(line.to_numpy().reshape(-1, len(quarters)), columns=quarters)


def _boom(windows: pd.DataFrame) -> dict[str, pd.Series]:
    tfp, risk = _drawn(windows, "tfp"), _drawn(windows, "run_probability")
    excess = _drawn(windows, "leverage")[-1] - _drawn(windows, "leverage", "rest")[-1]
    return {
        **{f"fig5.{name}.boom": _drawn(windows, series)[-1] for name, series in _REAL.items()},
        "fig5.tfp.before": tfp[-1],
        "fig5.tfp.drop": tfp[-1] - tfp[0],
        "fig6.deposits.boom": _drawn(windows, "deposits")[-1],
        "fig6.equity.boom": _drawn(windows, "equity")[-1],
        "fig6.spread.before": _drawn(windows, "spread")[-1],
        "fig6.leverage.before": excess,
        "fig6.leverage.high": excess,
        "fig6.run_probability.before": risk[-1],
        "fig6.run_probability.high": risk[-1] - _drawn(windows, "run_probability", "rest")[-1],
        "fig6.run_probability.builds": risk[-1] - risk[-8],
    }


def _recession(windows: pd.DataFrame) -> dict[str, pd.Series]:
    return {
        f"fig5.{name}.recession": _drawn(windows, series).loc[:, 4:12].max(axis=1)
        for name, series in _REAL.items()
    }


def _banks_after(p: Parameters, windows: pd.DataFrame) -> dict[str, pd.Series]:
    leverage, risk = _drawn(windows, "leverage"), _drawn(windows, "run_probability")
    equity = select(windows, series="equity")
    floor = equity.pivot(index="sample", columns="quarter", values="p10").loc[:, 0:]
    stuck = np.cumprod(np.isclose(floor, p.nbar, rtol=1e-9, atol=0), axis=1).sum(axis=1)
    return {
        "fig6.leverage.jump": leverage[0] - leverage[-1],
        "fig6.run_probability.stays_high": (risk.loc[:, 0:8].min(axis=1) - risk[-1]) / 4,
        "fig6.equity.p10_at_nbar": pd.Series(stuck).where(floor[0].notna()),
    }


def _after_long_calm(windows: pd.DataFrame) -> str:
    unseen = "The printed figure was not seen, and may look like ours."
    risk = around_crises(windows, "run_probability")["mean"]
    if not risk[-1] > risk[-8]:
        return unseen
    return (
        "Many crises come while equity is still recovering from an earlier run: before those that "
        f"follow {LONG_CALM_QUARTERS // 4} calm years the rate rises, from {risk[-8]:.1f}% to "
        f"{risk[-1]:.1f}%. {unseen}"
    )
