"""The rows and columns of the authors' tables, under the names of their claims."""

from collections.abc import Iterator
from math import nan

from bankruns.papers.begenau2022._results.economies import Economy, Families, welfare_gain

# The series of the stored baseline simulation; the tables leave out the last five.
SERIES = (
    "capital_stock", "debt_share_s", "capital_share_s", "capital_stock_s", "leverage_s",
    "leverage_c", "early_liquidation_share", "deposit_rate_s", "deposit_rate_c",
    "convenience_yield_s", "convenience_yield_c", "default_rate_s", "default_rate_c", "gdp",
    "liquidity", "consumption", "investment", "capital_price", "growth_s", "growth_c", "welfare",
)  # fmt: skip
_ROWS = (*SERIES[:-5], "liquidity_sd", "consumption_sd")
_IN_PERCENT = ("debt_share_s", "capital_share_s", "leverage_s", "leverage_c")
_NO_DEMAND = tuple(row for row in _ROWS if row != "capital_stock_s")
_NO_RUNS = tuple(row for row in _NO_DEMAND if row != "early_liquidation_share")
_RAISED = ("theta14", "theta15", "theta16")

# By family: its rows, and the columns after its base.
LAYOUTS = {
    "requirements": (_ROWS, ("theta13", *_RAISED, "theta17", "theta20", "theta30")),
    "commercial_only": (tuple(row for row in _NO_RUNS if not row.endswith("_s")), _RAISED),
    "simple": (_NO_RUNS, _RAISED),
    "no_demand": (_NO_DEMAND, _RAISED),
    "quality": (_ROWS, ("a1_nu1", "a1_nu10", "a2_nu2")),
}


def _level(economy: Economy, row: str) -> float:
    if row.endswith("_sd"):
        return economy.sd.get(row.removesuffix("_sd"), nan)
    return economy.mean.get(row, nan) * (100 if row in _IN_PERCENT else 1)


def cells(families: Families) -> Iterator[tuple[str, str, str, float]]:
    """Family, column, row and value: levels in a base, and else percentage changes from it."""
    for family, (rows, columns) in LAYOUTS.items():
        base, *others = families[family]
        has_base = family != "quality"
        if has_base:
            yield from ((family, "base", row, _level(base, row)) for row in rows)
        for column, economy in zip(columns, others, strict=True):
            for row in rows:
                old = _level(base, row)
                yield family, column, row, 100 * (_level(economy, row) / old - 1) if old else nan
            if has_base:
                yield family, column, "welfare", welfare_gain(economy, base)
