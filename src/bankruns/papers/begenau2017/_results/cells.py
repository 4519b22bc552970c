"""The structure of Tables 3, 4 and 6-9, from which their 694 cells follow."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from bankruns.papers.begenau2017._results.economies import Economy, welfare_gain


class Layout(NamedTuple):
    """A table: the economy of each column, its rows, and the statistics of each row."""

    columns: dict[str, str]
    rows: tuple[str, ...]
    statistics: tuple[str, ...] = ("mean", "sd")
    gains: bool = False


class Cell(NamedTuple):
    """One printed number. A welfare gain or an effect has no statistic."""

    table: str
    column: str
    row: str
    statistic: str
    value: float

    @property
    def id(self) -> str:
        """Its claim's id, less the paper's prefix."""
        return ".".join(filter(None, self[:4]))


def _both(*names: str) -> tuple[str, ...]:
    return tuple(f"{name}_{sector}" for name in names for sector in "sc")


def _requirements(variant: str) -> dict[str, str]:
    return {f"theta{theta}": f"{variant}_theta{theta}" for theta in (10, 15, 20)}


_PRICES = ("capital_price", *_both("deposit_rate", "eer_equity"))
_LIQUIDITY = ("lambda_s", *_both("convenience_yield"))
_SIZE = ("capital_stock", "capital_share_s")
_BALANCE = _both("asset_value", "leverage")
_UTILITY = ("liquidity", "consumption")
_LOSSES = _both("dwl", "default_rate")
_COMMON = (*_PRICES, *_LIQUIDITY, *_SIZE, *_both("debt"), *_BALANCE, *_UTILITY, *_LOSSES)

LAYOUTS = {
    "table3": Layout(
        _requirements("benchmark"), (*_COMMON, "early_liquidation_share", "gdp"), gains=True
    ),
    "table4": Layout(
        {"baseline": "benchmark_theta10"} | {n: n for n in ("fair_kappa", "time_varying_theta")},
        (*_LIQUIDITY, *_SIZE, *_both("debt_level"), *_BALANCE, *_UTILITY, "gdp", *_LOSSES),
        ("mean", "sd", "corr_y"),
        gains=True,
    ),
    "table6": Layout(
        {"theta10": "benchmark_theta10"},
        (*_COMMON, "early_liquidation_share", "welfare"),
        ("mean", "sd", "corr_y", "corr_z", "corr_run", "ac"),
    ),
    "table7": Layout(_requirements("low_bailouts"), (*_UTILITY, *_LOSSES), gains=True),
    "table8": Layout(_requirements("large_haircuts"), (*_SIZE, *_UTILITY, *_LOSSES)),
    "table9": Layout(_requirements("no_runs"), (*_COMMON, "capital_stock_s", "investment", "gdp")),
}
# Rows of Table 4 that only one column has.
_LONE_ROWS = {
    ("table4", "baseline"): [("welfare", "mean")],
    ("table4", "time_varying_theta"): [("theta", "mean"), ("theta", "sd"), ("theta", "corr_y")],
}


def cells(economies: Mapping[str, Economy]) -> Iterator[Cell]:
    """Every cell of the six tables, in the units in which it is printed."""
    for table, layout in LAYOUTS.items():
        first = next(iter(layout.columns.values()))
        for column, name in layout.columns.items():
            places = [(row, statistic) for row in layout.rows for statistic in layout.statistics]
            for row, statistic in places + _LONE_ROWS.get((table, column), []):
                value = economies[name].moment(row, statistic)
                if table == "table4" and row.startswith("convenience") and statistic != "corr_y":
                    value /= 100
                yield Cell(table, column, row, statistic, value)
            if layout.gains and name != first:
                gain = welfare_gain(economies[name], economies[first])
                yield Cell(table, column, "welfare_ce", "", gain.percent)


def effects(found: Iterable[Cell]) -> Iterator[Cell]:
    """Each mean less that in its table's first column."""
    means = {cell[:3]: cell.value for cell in found if cell.statistic == "mean"}
    for table, layout in LAYOUTS.items():
        first, *others = layout.columns
        for column in others:
            for row in layout.rows:
                change = means[table, column, row] - means[table, first, row]
                yield Cell(table, column, row, "", change)
