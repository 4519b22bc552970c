"""The pandera schema of every data set: its columns, their units and their ranges."""

from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.errors import SchemaError, SchemaErrors

from bankruns.errors import InputError

_INF = np.inf


def _number(unit: str, low: float = -_INF, high: float = _INF, **options: Any) -> pa.Column:
    inside = pa.Check.between(low, high, include_min=False, include_max=False)
    return pa.Column(float, inside, description=unit, **options)


def _consecutive(quarters: pd.Series) -> pd.Series:
    count = 4 * quarters.str[:4].astype(int) + quarters.str[-1].astype(int)
    return count.diff().fillna(1) == 1


def _partial(unit: str, low: float, high: float, *names: str) -> dict[str, pa.Column]:
    """Columns that need not cover every row."""
    return {name: _number(unit, low, high, nullable=True) for name in names}


def _schema(key: dict[str, pa.Column], *groups: dict[str, pa.Column]) -> pa.DataFrameSchema:
    columns = {name: column for group in (key, *groups) for name, column in group.items()}
    return pa.DataFrameSchema(columns, strict=True)


_SPELT = pa.Check.str_matches(r"^\d{4}Q[1-4]$")
_QUARTERLY = {
    "quarter": pa.Column(str, [_SPELT, pa.Check(_consecutive, error="consecutive")], unique=True)
}
_DATED = {
    "date": pa.Column("datetime64[us]", unique=True),
    "quarter": pa.Column(str, _SPELT),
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
        {"proxy": pa.Column(bool), "source": pa.Column(str)},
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
        {r"^[A-Z]{2}\d{9}\.Q$": _number("millions of dollars", nullable=True, regex=True)},
    ),
    "xlf": _schema(_DATED, {"close": _number("dollars", 0)}),
    "spf": _schema(
        _QUARTERLY,
        _partial(*_RATE, *(f"{bond}{h}" for bond in ("bond", "tbond") for h in range(1, 7))),
    ),
    "jst": _schema(
        {"year": pa.Column(int, pa.Check.between(1800, 2200))},
        {"country": pa.Column(str), "iso": pa.Column(str)},
        {"crisis": pa.Column(int, pa.Check.isin([0, 1]))},
        _partial("local currency; index", -_INF, _INF, "loans", "cpi"),
    ),
    "tfp": _schema(_QUARTERLY, _partial("percent a year", -100, 100, "dtfp", "dtfp_util")),
    "ebp": _schema(_DATED, {"gz_spread": _number(*_RATE), "ebp": _number(*_RATE)}),
    "daily_rates": _schema(_DATED, _partial(*_RATE, "financial_cp", "abcp", "bill")),
    "cd_rate": _schema(_DATED, {"rate": _number(*_RATE)}),
    "bank_panel": _schema(
        {"bank": pa.Column(str), "quarter": pa.Column(str, _SPELT)},
        {name: _number("the user's currency unit", 0) for name in ("assets", "debt", "equity")},
    ),
    "compustat": _schema(
        _QUARTERLY,
        {name: _number("millions of dollars", 0) for name in ("assets", "equity")},
        {"leverage": _number("assets over equity", 1)},
        _partial("millions of dollars", 0, _INF, "assets_two_years", "equity_two_years"),
        _partial("assets over equity", 1, _INF, "leverage_two_years"),
        {
            f"{name}{suffix}": pa.Column(int, pa.Check.ge(0))
            for name in ("firms", "firms_ever") for suffix in ("", "_two_years")
        },
    ),
}  # fmt: skip


def checked(name: str, frame: pd.DataFrame, origin: object) -> pd.DataFrame:
    """`frame` if it fits the schema of that name; `origin` is named in the error if not."""
    frame = frame.reset_index(drop=True)
    try:
        SCHEMAS[name].validate(frame)
    except (SchemaError, SchemaErrors) as raised:
        error = raised.schema_errors[0] if isinstance(raised, SchemaErrors) else raised
        cases, unit = error.failure_cases, error.schema.description
        if isinstance(cases, pd.DataFrame) and (index := cases["index"].iloc[0]) is not None:
            cause = (
                f"{error.schema.name} is {cases['failure_case'].iloc[0]!s:.40} at "
                f"{frame.iloc[index, 0]}, which fails the check "
                f"{getattr(error.check, 'error', error.check)}"
            )
        else:
            cause = str(error)[:300]
        suffix = f"; its unit is {unit}" if unit else ""
        raise InputError(f"{origin}: not usable as {name}: {cause}{suffix}") from raised
    return frame
