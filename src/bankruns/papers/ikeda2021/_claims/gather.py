"""A finding for each published result."""

from collections.abc import Iterator
from math import isnan
from typing import Any

import numpy as np
import pandas as pd

from bankruns.econometrics._least_squares import slope
from bankruns.papers.ikeda2021._results import summaries as measures
from bankruns.papers.ikeda2021._results.summaries import NO_CHANGES, NO_CRISES, select
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.reporting.claims import (
    Finding,
    computed,
    fitted,
    if_defined,
    needs_data,
    proxy,
)

Findings = Iterator[tuple[str, Finding]]

_ONE_PERCENT_T = 2.576
_SCHULARICK_TAYLOR_EFFECT = 2.8
_PAPERS_POLICY = {"tau": 0.025, "cap": 15.0}
_READING = "Rests on a reading of tau that was chosen because it fits Table 3."
_STEADY_GAP = (
    "The cause is unknown: both solvers give much the same gap. The paper does not say how it "
    "computes the reference leverage."
)
_ONE_SAMPLE = (
    "The paper's figure is from one noisy sample. Its coefficients rise with the lag; on average "
    "over samples they fall."
)


def claims(
    parameters: Parameters, policy: dict[str, float], **frames: pd.DataFrame
) -> dict[str, Finding]:
    changed = [name for name, value in _PAPERS_POLICY.items() if policy[name] != value]
    notice = f"At your own {' and '.join(changed)}." if changed else ""
    regulated = {
        **dict(_table3(frames["moments"])),
        **dict(_welfare(frames["gains"], policy["tau"])),
        **dict(_policy_paths(frames["paths"])),
    }
    return {
        **dict(_table1(parameters, frames["calibration"], frames["moments"])),
        **dict(_figure2(frames["banks"])),
        **dict(_figure3(frames["changes"])),
        **dict(_figure4(frames["fundamentals"])),
        **dict(_crisis_windows(parameters, frames["windows"])),
        **dict(_figure7(frames["responses"])),
        **dict(_table2(frames["regressions"])),
        **dict(_appendix(frames["solvers"])),
        **{k: f._replace(note=f"{notice} {f.note}".strip()) for k, f in regulated.items()},
    }


def _table1(p: Parameters, calibration: pd.DataFrame, moments: pd.DataFrame) -> Findings:
    for name, value, reason in calibration.itertuples(index=False):
        yield f"table1.{name}", fitted(value, reason or "Derived again from its target; not used.")
    rest = select(moments, economy="none").set_index("variable")["rest"]
    yield "table1.target.hours", fitted(rest["hours"])
    yield "table1.target.nbar_share", fitted(100 * p.nbar / rest["equity"])
    yield "table1.target.leverage", fitted(rest["leverage"])
    yield "table1.target.annual_run_probability", fitted(4 * rest["run_probability"])
    yield "sec3_2.payout_ratio", fitted(100 * (1 - p.chi0))


def _debt_less_equity(changes: pd.DataFrame) -> float:
    return slope(changes["debt"], changes["assets"]) - slope(changes["equity"], changes["assets"])


def _figure2(banks: pd.DataFrame) -> Findings:
    yield "sec3_2.data.roe", needs_data("the five banks' net income, which no data set here holds")
    values = {
        "fig2.slope": slope(banks["leverage_growth"], banks["asset_growth"]),
        "fig2.debt_drives_assets": _debt_less_equity(banks),
        "sec3_2.data.asset_growth": 4 * banks["asset_growth"].mean(),
    }
    for name, value in values.items():
        if banks.empty:
            yield name, needs_data(measures.BANK_SOURCES)
        elif banks["source"].iloc[0] == "proxy":
            yield name, proxy(value, "All brokers and dealers in the Z.1 accounts, not five banks.")
        else:
            cause = "The paper's banks and weights may be other ones."
            yield name, computed(value, "From your bank table, weighted by assets.", cause)


def _figure3(changes: pd.DataFrame) -> Findings:
    base, retained = (select(changes, economy=name) for name in ("baseline", "retained"))
    yield "fig3.slope.baseline", fitted(slope(base["leverage_growth"], base["asset_growth"]))
    values = {
        "slope.chi0_1": slope(retained["leverage_growth"], retained["asset_growth"]),
        "debt_drives_assets": _debt_less_equity(base),
        "equity_more_volatile.chi0_1": retained["equity"].std() - base["equity"].std(),
    }
    yield from ((f"fig3.{name}", if_defined(value, NO_CHANGES)) for name, value in values.items())


def _figure4(fundamentals: pd.DataFrame) -> Findings:
    def risk(rows: pd.DataFrame, points: Any) -> Any:
        return np.interp(points, rows["value"], rows["after_shock"], np.nan, np.nan)

    low, middle, high = risk(select(fundamentals, moved="leverage"), [9.5, 10, 10.5])
    rates = select(fundamentals, moved="rate")
    cheap, dear = risk(rates, np.interp(0, rates["move"], rates["value"]) + np.array([-5e-3, 5e-3]))
    far = "These points lie far from the steady state, or in a run, at these parameters."
    yield "fig4.increasing_in_leverage", if_defined(high - low, far)
    yield "fig4.convex_in_leverage", if_defined(high - 2 * middle + low, far)
    yield "fig4.increasing_in_rate", if_defined(dear - cheap, far)


def _crisis_windows(p: Parameters, windows: pd.DataFrame) -> Findings:
    mean = {name: measures.around_crises(windows, name)["mean"] for name in set(windows["series"])}
    mean["investment"] = mean["assets"]
    leverage, risk = mean["leverage"], mean["run_probability"]
    resting = select(windows, series="leverage")["rest"].iloc[0]
    floor = select(windows, series="equity").set_index("quarter")["p10"].loc[0:]
    stuck = np.cumprod(np.isclose(floor, p.nbar, rtol=1e-9, atol=0)).sum()
    values = {
        "fig5.tfp.before": mean["tfp"][-1],
        "fig5.tfp.drop": mean["tfp"][-1] - mean["tfp"][0],
        "fig6.deposits.boom": mean["deposits"][-1],
        "fig6.equity.boom": mean["equity"][-1],
        "fig6.spread.before": mean["spread"][-1],
        "fig6.leverage.before": leverage[-1] - resting,
        "fig6.leverage.jump": leverage[0] - leverage[-1],
        "fig6.run_probability.before": risk[-1],
        "fig6.run_probability.stays_high": (risk.loc[0:8].min() - risk[-1]) / 4,
        "fig6.equity.p10_at_nbar": stuck if floor.notna().all() else np.nan,
    }
    for name in ("output", "investment", "consumption", "hours"):
        values[f"fig5.{name}.boom"] = mean[name][-1]
        values[f"fig5.{name}.recession"] = mean[name].loc[4:12].max()
    yield from ((name, if_defined(value, NO_CRISES)) for name, value in values.items())


def _figure7(responses: pd.DataFrame) -> Findings:
    fall = -responses.groupby("case").min()
    for name in ("output", "hours", "investment"):
        yield f"fig7.{name}.run_over_rbc", computed(fall[name]["run"] / fall[name]["no banks"])
    output = fall["output"]
    yield "fig7.output.no_run_amplifies", computed(output["no run"] - output["no banks"])
    yield "fig7.output.run_amplifies", computed(output["run"] - output["no run"])


def _table2(regressions: pd.DataFrame) -> Findings:
    def over_samples(rows: pd.DataFrame, values: pd.Series, cause: str = "") -> Finding:
        note = f"Mean of {values.count()} samples, of years after three without a run."
        return if_defined(values.mean(), max(rows["reason"], default=NO_CHANGES), note, cause)

    def t_statistics(rows: pd.DataFrame, model: str) -> pd.DataFrame:
        ratios = {lag: rows[f"{model}{lag}"] / rows[f"{model}_error{lag}"] for lag in (1, 2, 3)}
        return pd.DataFrame(ratios) - _ONE_PERCENT_T

    base = select(regressions, economy="baseline", years="calm")
    values = {
        "sec3_4.coef_sum": base["sum"],
        "sec3_4.sd_credit_growth": base["deviation"],
        "sec3_4.one_sd_effect": base["effect"],
        "sec3_4.effect_below_schularick_taylor": base["effect"] - _SCHULARICK_TAYLOR_EFFECT,
    }
    for lag in (1, 2, 3):
        values[f"table2.marginal.lag{lag}"] = base[f"marginal{lag}"]
        for model in ("ols", "logit"):
            values[f"table2.{model}.lag{lag}.coef"] = base[f"{model}{lag}"]
            values[f"table2.{model}.lag{lag}.se"] = base[f"{model}_error{lag}"]
            values[f"table2.{model}.lag{lag}.significant"] = t_statistics(base, model)[lag]
    for name, series in values.items():
        is_slope = name.endswith(".coef") or ".marginal." in name
        finding = over_samples(base, series, _ONE_SAMPLE if is_slope else "")
        if name.endswith(".se"):
            note = f"{finding.note} That choice of years was made to match the standard errors."
            finding = fitted(finding.value, note, finding.cause)
        yield name, finding
    retained = select(regressions, economy="retained")
    largest = t_statistics(retained, "ols").max(axis=1)
    yield "intro.countercyclical_no_prediction", over_samples(retained, largest)


def _table3(moments: pd.DataFrame) -> Findings:
    free, tau = (select(moments, economy=name).set_index("variable") for name in ("none", "tau"))
    averaged = f"Mean of {free['samples'].iloc[0]} samples."
    for name in ("output", "consumption", "leverage", "run_probability", "crisis_probability"):
        for label, column, note in (("sss", "rest", ""), ("mean", "mean", averaged)):
            before, after = free.at[name, column], tau.at[name, column]
            if isnan(before):
                continue
            targeted = label == "sss" and name in ("leverage", "run_probability")
            yield (
                f"table3.{label}.no_policy.{name}",
                (fitted if targeted else computed)(before, note),
            )
            note = f"{note} {_READING}".strip()
            gap, cause = measures.gap(name, after, before), _STEADY_GAP if label == "sss" else ""
            yield (
                f"table3.{label}.tau.{name}",
                (fitted if label == "sss" else computed)(after, note),
            )
            yield f"table3.{label}.gap.{name}", computed(gap, note, cause)
        if name != "crisis_probability":
            excess = free.at[name, "mean"] - free.at[name, "rest"]
            yield f"table3.mean_vs_sss.no_policy.{name}", computed(excess, averaged)


def _welfare(gains: pd.DataFrame, tau: float) -> Findings:
    curve = select(gains, economy="tau").set_index("tau")["gain"]
    yield "welfare.optimal_tau", computed(curve.idxmax(), _READING)
    yield "welfare.gain", computed(curve[tau], _READING)
    for name, other in (("rising_below_optimum", 0.01), ("falling_above_optimum", 0.04)):
        missing = f"welfare.taus does not hold {other}."
        yield (
            f"welfare.{name}",
            if_defined(curve[tau] - curve.get(other, np.nan), missing, _READING),
        )
    yield "welfare.cap15", computed(select(gains, economy="cap")["gain"].iloc[0])


def _policy_paths(paths: pd.DataFrame) -> Findings:
    free, tau, cap = (select(paths, economy=e).set_index("quarter") for e in ("none", "tau", "cap"))
    change = tau.drop(columns="economy") - free.drop(columns="economy")

    def trough_gap(path: pd.DataFrame, series: str) -> float:
        return float(path[series].loc[0:].min() - free[series].loc[0:].min())

    values = {
        "fig8.run.no_policy": free["run"][0],
        "fig8.run.tau": tau["run"][0],
        "fig8.leverage.before": change["leverage"][-1],
        "fig8.output.before": change["output"][-1],
        "fig8.output.trough": trough_gap(tau, "output"),
        "fig8.equity.at_0": change["equity"][0],
        "fig9.run.cap": cap["run"][0],
        "fig9.leverage.at_0": cap["leverage"][0],
        "fig9.investment.trough": trough_gap(cap, "assets"),
        "fig9.output.trough": trough_gap(cap, "output"),
    }
    for name, value in values.items():
        under_tau = name.startswith("fig8.") and not name.endswith("no_policy")
        yield name, if_defined(value, NO_CRISES, _READING if under_tau else "")


def _appendix(solvers: pd.DataFrame) -> Findings:
    chosen = solvers[solvers["chosen"]].iloc[0]
    method = f"By {measures.METHOD_NAMES[chosen['method']].lower()}."
    for name in ("run_threshold", "zero_profit_threshold"):
        yield f"fig10.{name}", computed(chosen[name])
    for name in ("mean", "max"):
        yield f"fig11.euler_error.{name}", computed(chosen[f"exact_{name}"], method)
    papers = select(solvers, method="parameterised_expectations").iloc[0]
    yield "appb.r_squared", if_defined(papers["r_squared"], papers["reason"])
