"""Findings for the economy without shocks."""

from collections.abc import Mapping
from math import nan

import numpy as np
import pandas as pd

from bankruns.reporting.claims import Finding, fitted, if_defined

_OTHER_CALIBRATION = (
    "Table 1 seems to rest on another calibration: it contradicts Table 9, and changing three "
    "parameters fits nearly all of it (see the diagnostic beside Table 1)."
)

_ONE_PRICE = "Our planner has one capital price; footnote 23 lets each sector have its own."
_TABLE1 = (
    "capital", "gdp", "consumption", "liquidity", "capital_share_s", "leverage_c", "leverage_s",
    "dwl_gdp", "investment_gdp", "consumption_gdp", "debt_gdp",
)  # fmt: skip
_FIGURE6 = ("capital", "liquidity", "consumption", "capital_share_s", "default_rate_c", "welfare")
_CAUSES = {
    "text.planner.gdp_gain": "The paper's figure is the ratio of the rounded cells, 0.71 / 0.68.",
    "text.planner.liquidity_gain": _OTHER_CALIBRATION,
    "text.market.debt_gdp": _OTHER_CALIBRATION,
    "text.planner.debt_gdp": _OTHER_CALIBRATION,
    "text.elasticity": "Table 2's alpha gives 3.9.",
    "text.footnote21.leverage": "The paper does not say all that it holds fixed. Here S-banks' "
    "liquidity quality and default losses move with their leverage.",
}


def _peaks(values: pd.Series) -> np.ndarray:
    """Positions of the interior local maxima."""
    rising = np.diff(values) > 0
    return np.flatnonzero(rising[:-1] & ~rising[1:]) + 1


def _growth_to_break_even(conditions: pd.DataFrame) -> float:
    """Figure 4: the nearest share at which (25) holds under the new requirement, less the old."""
    raised = conditions[conditions["raised"]]
    curve = raised[raised["varied"] == "share"]
    share, profit = curve["share"].to_numpy(), (curve["payoff_s"] - curve["equity_s"]).to_numpy()
    i = np.flatnonzero(profit[:-1] * profit[1:] < 0)
    roots = share[i] + (share[i + 1] - share[i]) * profit[i] / (profit[i] - profit[i + 1])
    old = raised.loc[raised["varied"] == "nothing", "share"].item()
    return float(min(roots - old, key=abs, default=nan))


def steady_statements(
    steady: Mapping[str, Mapping[str, float]],
    conditions: pd.DataFrame,
    statics: pd.DataFrame,
    thetas: list[float],
    alpha: float,
) -> dict[str, Finding]:
    """Table 1, section 3 and Figures 3-6. `thetas` are the requirements of Table 3."""
    market, planner = steady["benchmark"], steady["planner"]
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
        "text.elasticity": 1 / (1 - alpha),
        "text.figure3.turning_point": turning[0] if turning.size else nan,
        "text.footnote21.leverage": steady["text"]["break_even_leverage"],
        "figure6.leverage_s_constant": high["leverage_s"] / low["leverage_s"],
        "figure6.welfare_peaks": _peaks(statics["welfare"]).size,
        "sign.planner.constraint_slack": 1 - thetas[0] - planner["leverage_c"],
        "sign.planner.leverage_s": planner["leverage_s"] - market["leverage_s"],
        "sign.figure4.scale": _growth_to_break_even(conditions),
    }
    table1 = {
        f"table1.{row}.{column}": steady[row][column]
        for row, columns in (("benchmark", _TABLE1), ("planner", (*_TABLE1, "cev")))
        for column in columns
    }
    causes = _CAUSES | dict.fromkeys(table1, _OTHER_CALIBRATION)
    findings = {
        name: if_defined(
            value, "It does not exist at these parameters.",
            _ONE_PRICE if "planner" in name else "", causes.get(name, ""),
        )
        for name, value in (values | table1).items()
    }  # fmt: skip
    return findings | {"table1.benchmark.capital": fitted(market["capital"], "The target of eta.")}
