"""The schema of every data set: its columns, their units and their ranges."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import InputError

_INF = np.inf

# What is asked of each value, in words, and the test that says which values pass.
Check = tuple[str, Callable[[pd.Series], pd.Series]]


class Column(NamedTuple):
    """A column's type, which is "text" or a dtype of NumPy, and its checks."""

    kind: str
    checks: tuple[Check, ...] = ()
    unit: str = ""
    nullable: bool = False


def _number(unit: str, low: float = -_INF, high: float = _INF, nullable: bool = False) -> Column:
    inside: Check = f"above {low:g} and below {high:g}", lambda x: (low < x) & (x < high)
    return Column("float64", (inside,), unit, nullable)


def _whole(low: float, high: float) -> Column:
    return Column("int64", ((f"from {low:g} to {high:g}", lambda x: x.between(low, high)),))


def _consecutive(quarters: pd.Series) -> pd.Series:
    count = 4 * quarters.str[:4].astype(int) + quarters.str[-1].astype(int)
    return count.diff().fillna(1) == 1


def _partial(unit: str, low: float, high: float, *names: str) -> dict[str, Column]:
    """Columns that need not cover every row."""
    return {name: _number(unit, low, high, nullable=True) for name in names}


def _schema(*groups: dict[str, Column]) -> dict[str, Column]:
    """Each column under its name, or under a pattern that one or more names must fit."""
    return {name: column for group in groups for name, column in group.items()}


_SPELT: Check = "spelt like 1985Q1", lambda x: x.str.fullmatch(r"\d{4}Q[1-4]")
_UNIQUE: Check = "unique", lambda x: ~x.duplicated()
_QUARTER = Column("text", (_SPELT,))
_QUARTERLY = {"quarter": Column("text", (_SPELT, _UNIQUE, ("consecutive", _consecutive)))}
_DATED = {
    "date": Column("datetime64[us]", (_UNIQUE,)),
    "quarter": _QUARTER,
}
RATE_RANGE = (-5.0, 50.0)
_RATE = ("percent a year", *RATE_RANGE)

SCHEMAS = {
    "gdp": _schema(
        _QUARTERLY,
        {"real_gdp": _number("level at constant prices", 0)},
        _partial("100 times the log change", -50, 50, "growth"),
    ),
    "baa_spread": _schema(_QUARTERLY, {"spread": _number(*_RATE)}),
    "leverage": _schema(
        _QUARTERLY,
        {"leverage": _number("assets over equity", 1), "raw": _number("assets over equity", 1)},
        {"proxy": Column("bool"), "source": Column("text")},
    ),
    "dealer_leverage": _schema(
        _QUARTERLY,
        {name: _number("assets over equity", 1) for name in ("leverage", "with_finance_companies")},
    ),
    "macro": _schema(
        _QUARTERLY,
        _partial(
            "billions of dollars a year", 0, _INF,
            "nominal_gdp", "consumption", "durables", "investment", "business_investment",
            "residential_investment", "government",
        ),
        _partial(
            "billions of 2012 dollars a year", 0, _INF,
            "real_gdp", "potential_gdp", "real_consumption", "real_durables", "real_investment",
            "real_business_investment", "real_residential_investment",
        ),
        _partial("index", 0, _INF, "deflator", "cpi", "hours", "payroll_hours"),
        _partial("thousands", 0, _INF, "population"),
        _partial("percent", 0, 100, "bank_equity_ratio"),
        _partial(
            *_RATE, "federal_funds", "bill_3m", "treasury_10y", "financial_cp_3m", "aaa_spread",
            "baa_spread", "charge_offs", "loan_losses",
        ),
    ),
    "z1": _schema(
        _QUARTERLY,
        {r"[A-Z]{2}\d{9}\.Q": _number("millions of dollars", nullable=True)},
    ),
    "xlf": _schema(_DATED, {"close": _number("dollars", 0)}),
    "spf": _schema(
        _QUARTERLY,
        _partial(*_RATE, *(f"{bond}{h}" for bond in ("bond", "tbond") for h in range(1, 7))),
    ),
    "jst": _schema(
        {"year": _whole(1800, 2200)},
        {"country": Column("text"), "iso": Column("text")},
        {"crisis": _whole(0, 1)},
        _partial("local currency; index", -_INF, _INF, "loans", "cpi"),
    ),
    "tfp": _schema(_QUARTERLY, _partial("percent a year", -100, 100, "dtfp", "dtfp_util")),
    "ebp": _schema(_DATED, {"gz_spread": _number(*_RATE), "ebp": _number(*_RATE)}),
    "daily_rates": _schema(_DATED, _partial(*_RATE, "financial_cp", "abcp", "bill")),
    "cd_rate": _schema(_DATED, {"rate": _number(*_RATE)}),
    "bank_panel": _schema(
        {"bank": Column("text"), "quarter": _QUARTER},
        {name: _number("the user's currency unit", 0) for name in ("assets", "debt", "equity")},
    ),
    "compustat": _schema(
        _QUARTERLY,
        {name: _number("millions of dollars", 0) for name in ("assets", "equity")},
        {"leverage": _number("assets over equity", 1)},
        _partial("millions of dollars", 0, _INF, "assets_two_years", "equity_two_years"),
        _partial("assets over equity", 1, _INF, "leverage_two_years"),
        {
            f"{name}{suffix}": _whole(0, _INF)
            for name in ("firms", "firms_ever") for suffix in ("", "_two_years")
        },
    ),
}  # fmt: skip


def checked(name: str, frame: pd.DataFrame, origin: object) -> pd.DataFrame:
    """`frame` if it fits the schema of that name; `origin` is named in the error if not."""
    frame = frame.reset_index(drop=True)
    if fault := _fault(frame, SCHEMAS[name]):
        raise InputError(f"{origin}: not usable as {name}: {fault}")
    return frame


def _fault(frame: pd.DataFrame, schema: Mapping[str, Column]) -> str | None:
    fitted = {n: next((p for p in schema if re.fullmatch(p, str(n))), None) for n in frame.columns}
    if absent := [pattern for pattern in schema if pattern not in fitted.values()]:
        return f"it has no column {absent[0]}"
    for name, pattern in fitted.items():
        if pattern is None:
            return f"it has a column {name}, which does not belong"
        column, values = schema[pattern], frame[name]
        is_text = pd.api.types.infer_dtype(values) == "string"
        if not (is_text if column.kind == "text" else values.dtype == column.kind):
            return f"{name} is of type {values.dtype}, not {column.kind}"
        present = values.notna()
        if not (column.nullable or present.all()):
            return f"{name} has no value at {frame.iloc[present.idxmin(), 0]}"
        for demand, test in column.checks:
            if not (passes := test(values) | ~present).all():
                row = passes.idxmin()
                unit = f"; its unit is {column.unit}" if column.unit else ""
                value, place = str(values[row])[:40], frame.iloc[row, 0]
                return f"{name} is {value} at {place}, but must be {demand}{unit}"
    return None
