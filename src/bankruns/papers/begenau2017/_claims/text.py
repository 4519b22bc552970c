"""Findings for what the paper says in words, and for what its figures show."""

from collections.abc import Mapping
from math import nan

import numpy as np
import pandas as pd

from bankruns.papers.begenau2017._results.cells import LAYOUTS
from bankruns.papers.begenau2017._results.economies import Economy, welfare_gain
from bankruns.reporting.claims import Finding, fitted, if_defined

OTHER_CALIBRATION = (
    "Table 1 seems to rest on another calibration: it contradicts Table 9, and changing three "
    "parameters fits nearly all of it (see the diagnostic beside Table 1)."
)

_RAISED = (
    "capital_share_s liquidity default_rate_c dwl_c deposit_rate_c convenience_yield_c welfare"
)
# Comparisons of two columns, with the rows compared. A bare row stands for its mean.
_COMPARISONS = {
    ("table3_theta15", "table3_theta10"): f"{_RAISED} consumption deposit_rate_s liquidity.sd",
    ("table3_theta20", "table3_theta15"): _RAISED,
    ("table4_fair_kappa", "table4_baseline"): (
        "capital_share_s welfare liquidity dwl_c default_rate_s default_rate_c"
    ),
    ("table4_time_varying_theta", "table4_baseline"): (
        "welfare liquidity default_rate_c leverage_c.corr_y default_rate_c.corr_y dwl_c.corr_y "
        "consumption.corr_y"
    ),
    ("table7_theta10", "table3_theta10"): "welfare liquidity default_rate_s",
    ("table8_theta10", "table3_theta10"): "capital_share_s dwl_s",
    ("table8_theta20", "table8_theta10"): "capital_share_s",
    ("table9_theta10", "table3_theta10"): "capital_share_s",
    ("table9_theta20", "table9_theta10"): "capital_stock",
}
_FIGURE6 = ("capital", "liquidity", "consumption", "capital_share_s", "default_rate_c", "welfare")
# Figure 7's rows, by the quarter in which they are compared.
_FIGURE7 = {
    1: "default_rate_s lambda_s liquidity default_rate_c investment consumption deposit_rate_s",
    2: "capital_stock capital_share_s",
}
_CAUSES = {
    "text.planner.gdp_gain": "The paper's figure is the ratio of the rounded cells, 0.71 / 0.68.",
    "text.planner.liquidity_gain": OTHER_CALIBRATION,
    "text.market.debt_gdp": OTHER_CALIBRATION,
    "text.planner.debt_gdp": OTHER_CALIBRATION,
    "text.elasticity": "Table 2's alpha gives 3.9.",
    "text.footnote21.leverage": "The paper does not say all that it holds fixed. Here S-banks' "
    "liquidity quality and default losses move with their leverage.",
    "sign.dynamic_gain_below_steady": "At Table 2's parameters the steady state gains less; "
    "Figure 6 may rest on the calibration behind Table 1.",
    "text.optimal_theta.pib20": "The paper tries only 10, 15 and 20%, and its own Table 7 shows "
    "a loss at 20%.",
    "text.time_varying_theta.sd": "The paper's own Table 4 has 0.37.",
    "text.table8.haircut": "By equation (35), a depreciation of 0.3 gives a haircut near 30%.",
    "text.table7.default_ratio": "The paper's own Tables 7 and 3 give 0.39.",
    "text.run_interval": "The paper seems to read a quarterly probability of 3% as a yearly one.",
    "sign.gain_falls_with_bailouts": "The paper's own Tables 7 and 3 show no larger gain either.",
    "sign.table3_theta15_minus_table3_theta10.deposit_rate_s.mean": "S-banks' rate is flat in "
    "the requirement, as in the paper's own Table 3.",
    "sign.table4_time_varying_theta_minus_table4_baseline.consumption.corr_y": "The paper's own "
    "Table 4 shows a fall too.",
}


def _findings(values: Mapping[str, float]) -> dict[str, Finding]:
    return {
        name: if_defined(
            value, "It does not exist at these parameters.", cause=_CAUSES.get(name, "")
        )
        for name, value in values.items()
    }


def _benchmarks(economies: Mapping[str, Economy]) -> list[Economy]:
    return [economies[name] for name in LAYOUTS["table3"].columns.values()]


def _peaks(values: pd.Series) -> np.ndarray:
    """Positions of the interior local maxima."""
    rising = np.diff(values) > 0
    return np.flatnonzero(rising[:-1] & ~rising[1:]) + 1


def steady_statements(
    steady: Mapping[str, Mapping[str, float]],
    conditions: pd.DataFrame,
    statics: pd.DataFrame,
    economies: Mapping[str, Economy],
) -> dict[str, Finding]:
    """Section 3 and Figures 3-6."""
    market, planner = steady["benchmark"], steady["planner"]
    base, higher, _ = _benchmarks(economies)
    thetas = [economy.parameters.theta for economy in _benchmarks(economies)]
    low, middle, high = (row for _, row in statics.set_index("theta").reindex(thetas).iterrows())
    figure3 = conditions[~conditions["raised"] & (conditions["varied"] == "share")]
    turning = figure3["share"].to_numpy()[_peaks(figure3["equity_s"])]
    values = {
        f"text.planner.{name}_gain": 100 * (planner[name] / market[name] - 1)
        for name in ("capital", "gdp", "liquidity")
    } | {f"sign.figure6.{name}": middle[name] - low[name] for name in _FIGURE6}
    values |= {
        "text.planner.welfare_gain": planner["cev"],
        "text.market.debt_gdp": market["debt_gdp"],
        "text.planner.debt_gdp": planner["debt_gdp"],
        "text.market.gdp": market["gdp"],
        "text.planner.consumption_gap": planner["consumption"] - market["consumption"],
        "text.planner.equal_sizes": planner["capital_share_s"],
        "text.elasticity": 1 / (1 - base.parameters.alpha),
        "text.figure3.turning_point": turning[0] if turning.size else nan,
        "text.footnote21.leverage": steady["text"]["break_even_leverage"],
        "figure6.leverage_s_constant": high["leverage_s"] / low["leverage_s"],
        "figure6.welfare_peaks": _peaks(statics["welfare"]).size,
        "sign.planner.constraint_slack": 1 - base.parameters.theta - planner["leverage_c"],
        "sign.planner.leverage_s": planner["leverage_s"] - market["leverage_s"],
        "sign.dynamic_gain_below_steady": welfare_gain(higher, base).percent - middle["welfare"],
    }
    return _findings(values)


def _comparisons(economies: Mapping[str, Economy]) -> dict[str, float]:
    def at(place: str, row: str, statistic: str) -> float:
        table, _, column = place.partition("_")
        return economies[LAYOUTS[table].columns[column]].moment(row, statistic)

    values = {}
    for (first, second), entries in _COMPARISONS.items():
        for entry in entries.split():
            row, statistic, *_ = f"{entry}.mean".split(".")
            difference = at(first, row, statistic) - at(second, row, statistic)
            values[f"sign.{first}_minus_{second}.{row}.{statistic}"] = difference
    return values


def _figure7(responses: pd.DataFrame) -> dict[str, float]:
    paths = responses.set_index(["scenario", "quarter"])
    run, calm = paths.loc["run"], paths.loc["low_z"]
    return {
        f"sign.figure7.{row}": run.loc[quarter, row] - calm.loc[quarter, row]
        for quarter, rows in _FIGURE7.items()
        for row in rows.split()
    } | {"figure7.output_gap": 100 * (run.loc[1, "gdp"] / calm.loc[1, "gdp"] - 1)}


def dynamic_statements(
    economies: Mapping[str, Economy], curves: Mapping[str, pd.DataFrame], responses: pd.DataFrame
) -> dict[str, Finding]:
    """Section 4, appendices B to D, and Figure 7."""
    base, higher, highest = _benchmarks(economies)
    fair, varying = economies["fair_kappa"], economies["time_varying_theta"]
    low_bailouts, haircuts = economies["low_bailouts_theta10"], economies["large_haircuts_theta10"]
    gain = welfare_gain(higher, base).percent

    def over(top: float, bottom: float) -> float:
        return top / bottom if bottom else nan

    def ratio(economy: Economy, row: str) -> float:
        return over(economy.moment(row), base.moment(row))

    def optimum(variant: str) -> float:
        return 100 * curves[variant].loc[curves[variant]["optimum"], "theta"].max()

    def losses(economy: Economy) -> float:
        return economy.moment("dwl_s") + economy.moment("dwl_c")

    gain_low_bailouts = welfare_gain(economies["low_bailouts_theta15"], low_bailouts).percent
    values = {
        "text.optimal_theta.dynamic": optimum("benchmark"),
        "text.optimal_theta.pib20": optimum("low_bailouts"),
        "text.fair_kappa.mean": 1e4 * fair.fact("kappa"),
        "text.fair_kappa.multiple": over(fair.fact("kappa"), base.parameters.kappa),
        "text.time_varying_theta.mean": varying.moment("theta"),
        "text.time_varying_theta.sd": varying.moment("theta", "sd"),
        "text.time_varying_theta.gain_ratio": over(welfare_gain(varying, base).percent, gain),
        "sign.time_varying_theta.procyclical": varying.moment("theta", "corr_y"),
        "text.eer.s": base.moment("eer_equity_s"),
        "text.eer.c": base.moment("eer_equity_c"),
        "text.table8.haircut": 100 - haircuts.fact("fire_sale_price"),
        "text.table7.default_ratio": ratio(low_bailouts, "default_rate_s"),
        "text.table8.default_ratio": ratio(haircuts, "default_rate_s"),
        "text.run_interval": over(25, base.fact("run_probability")),
        "text.euler_error.max": 100 * 10 ** max(error.max_log10 for error in base.errors.values()),
        "text.euler_error.mean": 100 * max(error.mean for error in base.errors.values()),
        "text.leverage_s_constant": ratio(highest, "leverage_s"),
        "text.capital_constant": ratio(highest, "capital_stock"),
        "text.gdp_unharmed": ratio(highest, "gdp"),
        "sign.multiplier_positive": base.fact("smallest_multiplier"),
        "sign.total_dwl": losses(higher) - losses(base),
        "sign.gain_falls_with_bailouts": gain_low_bailouts - gain,
    }
    by_rule = fitted(400 * varying.moment("default_rate_c"), "True by construction of the rule.")
    findings = _findings(values | _comparisons(economies) | _figure7(responses))
    return findings | {"text.time_varying_theta.default_annual": by_rule}
