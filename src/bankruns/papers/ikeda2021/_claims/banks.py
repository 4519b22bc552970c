"""The calibration, and bank balance sheets in the data and the model (Table 1, Figures 2 to 4)."""

import numpy as np
import pandas as pd

from bankruns.papers.ikeda2021._claims.sampled import Findings, as_fitted, first_sample
from bankruns.papers.ikeda2021._results.summaries import (
    BANK_SOURCES,
    NO_CHANGES,
    balance_sheet_slopes,
    select,
)
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.reporting.claims import against, computed, fitted, if_defined, needs_data, proxy


def table1(p: Parameters, calibration: pd.DataFrame, moments: pd.DataFrame) -> Findings:
    derived = {
        f"table1.{name}": fitted(value, reason or "Derived again from its target; not used.")
        for name, value, reason in calibration.itertuples(index=False)
    }
    rest = select(moments, economy="none").set_index("variable")["rest"]
    return derived | {
        "table1.target.hours": fitted(rest["hours"]),
        "table1.target.nbar_share": fitted(100 * p.nbar / rest["equity"]),
        "table1.target.leverage": fitted(rest["leverage"]),
        "table1.target.annual_run_probability": fitted(4 * rest["run_probability"]),
        "sec3_2.payout_ratio": fitted(100 * (1 - p.chi0)),
    }


def figure2(banks: pd.DataFrame) -> Findings:
    income = (
        "the five banks' net income, which no source here holds; no code would compute this claim"
    )
    findings, slopes = {"sec3_2.data.roe": needs_data(income)}, balance_sheet_slopes(banks)
    values = {
        "fig2.slope": slopes["leverage"],
        "fig2.debt_drives_assets": slopes["debt_less_equity"],
        "sec3_2.data.asset_growth": 4 * banks["asset_growth"].mean(),
    }
    for name, value in values.items():
        if banks.empty:
            findings[name] = needs_data(BANK_SOURCES, public=True)
        elif banks["source"].iloc[0] == "proxy":
            note = "All brokers and dealers in the Z.1 accounts, not five banks."
            findings[name] = proxy(value, note)
        else:
            cause = "The paper's banks and weights may be other ones."
            findings[name] = computed(value, "From your bank table, weighted by assets.", cause)
    return findings


def figure3(slopes: pd.DataFrame) -> Findings:
    base, retained = (
        select(slopes, economy=name).set_index("sample") for name in ("baseline", "retained")
    )
    values = {
        "slope.chi0_1": retained["leverage"],
        "debt_drives_assets": base["debt_less_equity"],
        "equity_more_volatile.chi0_1": retained["equity_sd"] - base["equity_sd"],
    }
    findings = {f"fig3.{name}": first_sample(x, NO_CHANGES) for name, x in values.items()}
    target = as_fitted(first_sample(base["leverage"], NO_CHANGES))
    findings |= {"fig3.slope.baseline": target, "fig3.slope.positive": target}
    without = {"fig3.debt_drives_assets": first_sample(retained["debt_less_equity"], NO_CHANGES)}
    return against(findings, without, "the economy that retains all profits")


def figure4(fundamentals: pd.DataFrame) -> Findings:
    leverages, rates = (select(fundamentals, moved=name) for name in ("leverage", "rate"))
    near_rest = np.interp(0, rates["move"], rates["value"]) + np.array([-5e-3, 5e-3])

    def shapes(timing: str) -> dict[str, float]:
        (low, middle, high), (cheap, dear) = (
            np.interp(points, rows["value"], rows[timing], np.nan, np.nan)
            for rows, points in ((leverages, np.array([9.5, 10, 10.5])), (rates, near_rest))
        )
        return {
            "fig4.increasing_in_leverage": high - low,
            "fig4.convex_in_leverage": high - 2 * middle + low,
            "fig4.increasing_in_rate": dear - cheap,
        }

    far = "These points lie far from the steady state, or in a run, at these parameters."
    note = "For this quarter's probability, before the shock, it is {:.3g}."
    earlier = shapes("before_shock")
    return {
        name: if_defined(value, far, note.format(earlier[name]))
        for name, value in shapes("after_shock").items()
    }
