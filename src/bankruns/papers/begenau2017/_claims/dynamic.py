"""Findings for what the paper says in words of the economy with shocks, and for Figure 7."""

from collections.abc import Mapping, Sequence
from math import nan

import pandas as pd

from bankruns.papers.begenau2017._results.cells import LAYOUTS
from bankruns.papers.begenau2017._results.economies import Economy, best_requirement, welfare_gain
from bankruns.reporting.claims import Finding, against, computed, fitted, if_defined

Series = Mapping[str, Sequence[Economy]]
"""By variant, its economies at several requirements, with the baseline first."""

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
# Figure 7's rows, by the quarter in which they are compared.
_FIGURE7 = {
    1: "default_rate_s lambda_s liquidity default_rate_c investment consumption deposit_rate_s",
    2: "capital_stock capital_share_s",
}
_CAUSES = {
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
    "text.high_defaults.optimum_shift": "More defaults make a higher requirement worth more. The "
    "paper does not say whether its 4% is a year, as read here, or what else it recalibrated.",
    "text.no_investment.gain_ratio": "The paper gives no equations or numbers for this economy.",
}


def _findings(values: Mapping[str, float]) -> dict[str, Finding]:
    reason = "It does not exist at these parameters."
    return {name: if_defined(x, reason, cause=_CAUSES.get(name, "")) for name, x in values.items()}


def _over(top: float, bottom: float) -> float:
    return top / bottom if bottom else nan


def _ratio(economy: Economy, base: Economy, row: str) -> float:
    return _over(economy.moment(row), base.moment(row))


def _change(economy: Economy, base: Economy, row: str) -> float:
    return economy.moment(row) - base.moment(row)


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


def _main_effects(economies: Mapping[str, Economy]) -> dict[str, float]:
    base, higher, highest = (economies[name] for name in LAYOUTS["table3"].columns.values())
    fair = economies["fair_kappa"]
    return {
        "effect.share_gain_15": 100 * _change(higher, base, "capital_share_s"),
        "effect.share_gain_20": 100 * _change(highest, higher, "capital_share_s"),
        "effect.default_rate_s_constant": _ratio(highest, base, "default_rate_s"),
        "effect.default_rate_c_ratio": _ratio(higher, base, "default_rate_c"),
        "effect.deposit_rate_c_fall": -_change(higher, base, "deposit_rate_c"),
        "effect.gdp_change": _change(highest, base, "gdp"),
        "effect.fair_kappa.dwl_c_left": _ratio(fair, base, "dwl_c"),
        "effect.fair_kappa.default_rate_c_ratio": _ratio(fair, base, "default_rate_c"),
        "effect.fair_kappa.share_gain": 100 * _change(fair, base, "capital_share_s"),
        "text.leverage_s_constant": _ratio(highest, base, "leverage_s"),
        "text.capital_constant": _ratio(highest, base, "capital_stock"),
        "text.gdp_unharmed": _ratio(highest, base, "gdp"),
        "sign.total_dwl": _change(higher, base, "dwl_s") + _change(higher, base, "dwl_c"),
    }


def _welfare(series: Series, varying: Economy, steady_gain: float) -> dict[str, float]:
    best = {name: 100 * best_requirement(economies) for name, economies in series.items()}
    gain = {name: welfare_gain(found[1], found[0]).percent for name, found in series.items()}
    base, usual = series["benchmark"][0], gain["benchmark"]
    without_investment = _change(series["no_investment"][0], base, "capital_share_s")
    return {
        "text.optimal_theta.dynamic": best["benchmark"],
        "text.optimal_theta.pib20": best["low_bailouts"],
        "text.time_varying_theta.gain_ratio": _over(welfare_gain(varying, base).percent, usual),
        "sign.gain_falls_with_bailouts": gain["low_bailouts"] - usual,
        "sign.dynamic_gain_below_steady": usual - steady_gain,
        "sign.no_investment.capital_share_s": without_investment,
        "text.no_investment.gain_ratio": _over(gain["no_investment"], usual),
        "text.high_defaults.optimum_shift": best["high_defaults"] - best["benchmark"],
    }


def dynamic_statements(
    economies: Mapping[str, Economy], series: Series, steady_gain: float
) -> dict[str, Finding]:
    """Section 4 and appendices B to D. `steady_gain` is that of Table 3's second column."""
    base, fair = economies["benchmark_theta10"], economies["fair_kappa"]
    varying, haircuts = economies["time_varying_theta"], economies["large_haircuts_theta10"]
    low_bailouts = economies["low_bailouts_theta10"]
    values = {
        "text.fair_kappa.mean": 1e4 * fair.fact("kappa"),
        "text.fair_kappa.multiple": _over(fair.fact("kappa"), base.parameters.kappa),
        "text.time_varying_theta.mean": varying.moment("theta"),
        "text.time_varying_theta.sd": varying.moment("theta", "sd"),
        "sign.time_varying_theta.procyclical": varying.moment("theta", "corr_y"),
        "text.eer.s": base.moment("eer_equity_s"),
        "text.eer.c": base.moment("eer_equity_c"),
        "text.table8.haircut": 100 - haircuts.fact("fire_sale_price"),
        "text.table7.default_ratio": _ratio(low_bailouts, base, "default_rate_s"),
        "text.table8.default_ratio": _ratio(haircuts, base, "default_rate_s"),
        "text.run_interval": _over(25, base.fact("run_probability")),
        "text.euler_error.max": 100 * base.fact("largest_error"),
        "text.euler_error.mean": 100 * base.fact("mean_error"),
        "sign.multiplier_positive": base.fact("smallest_multiplier"),
    }
    values |= _comparisons(economies) | _main_effects(economies)
    by_rule = fitted(400 * varying.moment("default_rate_c"), "True by construction of the rule.")
    findings = _findings(values | _welfare(series, varying, steady_gain))
    return findings | {"text.time_varying_theta.default_annual": by_rule}


def figure7(responses: pd.DataFrame) -> dict[str, Finding]:
    """What the shock's own quarter settles, which no random draw has yet touched."""
    paths = responses.set_index(["scenario", "quarter"])
    run, calm = paths.loc["run"], paths.loc["low_z"]
    signs = {
        f"sign.figure7.{row}": run.loc[quarter, row] - calm.loc[quarter, row]
        for quarter, rows in _FIGURE7.items()
        for row in rows.split()
    }
    output = paths["gdp"].xs(1, level="quarter")
    fall = 100 * (1 - output / output["no_shock"])
    note = (
        f"Output falls {fall['run']:.2f}% with a run and {fall['low_z']:.2f}% without, a "
        "difference that the paper calls negligible."
    )
    gap = {"figure7.output_gap": computed(100 * (output["run"] / output["low_z"] - 1), note)}
    return _findings(signs) | against(gap, dict.fromkeys(gap, computed(0)), "a harmless run")
