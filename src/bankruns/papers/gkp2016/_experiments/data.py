"""The series behind Figures 3 to 6, 8, 13 and 19. A missing source leaves its name instead."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from bankruns.errors import InputError
from bankruns.papers.gkp2016._experiments.flow_of_funds import RELEASE, measures
from bankruns.papers.gkp2016._results.paths import collect

_INVESTMENT = ["real_business_investment", "real_residential_investment", "real_durables"]


def evidence(
    macro: pd.DataFrame,
    dealer_leverage: pd.DataFrame,
    z1: pd.DataFrame | None,
    ebp: pd.DataFrame | None,
    daily_rates: pd.DataFrame | None,
) -> dict[str, pd.DataFrame]:
    """One frame for each source. Amounts stay nominal, with consumer prices beside them."""
    shipped = macro[["quarter", "cpi", *_INVESTMENT]].assign(
        real_total_investment=macro[_INVESTMENT].sum(axis=1, skipna=False),
        financial_cp_spread=macro["financial_cp_3m"] - macro["bill_3m"],
        commercial_bank_leverage=100 / macro["bank_equity_ratio"],
        dealer_leverage=macro["quarter"].map(dealer_leverage.set_index("quarter")["leverage"]),
    )
    builders: dict[str, Callable[[], pd.DataFrame]] = {
        "shipped": lambda: shipped[shipped["quarter"].between("1980Q1", "2016Q3")],
        "flows": partial(_flows, z1, shipped),
        "premium": partial(_premium, ebp),
        "paper_spreads": partial(_paper_spreads, daily_rates),
    }
    return {name: collect({name: build}) for name, build in builders.items()}


def _flows(z1: pd.DataFrame | None, shipped: pd.DataFrame) -> pd.DataFrame:
    if z1 is None:
        raise InputError(RELEASE)
    flows = measures(z1).merge(shipped[["quarter", "cpi"]], on="quarter")
    _covers(flows.dropna(), "1980Q1", "2009Q2", "a Z.1 release")
    return flows


def _premium(ebp: pd.DataFrame | None) -> pd.DataFrame:
    if ebp is None:
        raise InputError("the excess bond premium (data.ebp)")
    _covers(ebp, "2004Q1", "2010Q4", "an excess bond premium")
    return ebp.loc[ebp["quarter"].between("2004Q1", "2010Q4"), ["date", "quarter", "ebp"]]


def _paper_spreads(rates: pd.DataFrame | None) -> pd.DataFrame:
    if rates is None:
        raise InputError("daily paper and bill rates (data.abcp, data.financial_cp and data.bill)")
    spreads = rates[["date", "quarter"]].assign(
        abcp=rates["abcp"] - rates["bill"], financial_cp=rates["financial_cp"] - rates["bill"]
    )
    _covers(spreads.dropna(), "2007Q2", "2009Q4", "a set of daily rates")
    return spreads[spreads["quarter"].between("2004Q1", "2010Q4")]


def _covers(frame: pd.DataFrame, first: str, last: str, source: str) -> None:
    if not {first, last} <= set(frame["quarter"]):
        raise InputError(f"{source} that covers {first} to {last}")
