"""Findings for the cells of Tables 3, 4 and 6-9, and for the differences between their columns."""

from collections.abc import Mapping
from math import isnan

from bankruns.papers.begenau2017._results.cells import LAYOUTS, Cell, cells, effects
from bankruns.papers.begenau2017._results.economies import Economy
from bankruns.reporting.claims import Finding, against, computed, fitted, undefined

_BENCHMARK = "benchmark_theta10"
# Cells that are no evidence, by economy, row and statistic.
_FITTED = {
    (_BENCHMARK, "default_rate_c", "mean"): "The target of delta_c.",
    (_BENCHMARK, "gdp", "corr_y"): "The target of p_z_tail.",
    (_BENCHMARK, "early_liquidation_share", "sd"): "The target of run_fraction.",
    (_BENCHMARK, "debt_s", "corr_run"): "Part of the target of z_run.",
    (_BENCHMARK, "debt_c", "corr_run"): "Part of the target of z_run.",
    (_BENCHMARK, "capital_share_s", "mean"): "Consulted in choosing z_run and p_z_tail.",
    ("time_varying_theta", "default_rate_c", "mean"): "True by construction of the rule.",
}
_ROUNDING_ALONE = "The band allows for rounding alone, and not for the paper's sampling error."


def _cause(cell: Cell, short_rows: float) -> str:
    """Why a cell may miss; `short_rows` is its value in the diagnostic of that name."""
    diagnostic = (
        "With a conjectured slip in the paper's transition matrix (see the table of diagnostics), "
        f"the default parameters give {short_rows:.{6 if cell.row == 'welfare' else 4}g}."
    )
    if cell.table == "table4" and cell.row.startswith(("lambda", "convenience")):
        return "This row's baseline contradicts Tables 3 and 6, which show the same economy."
    if cell.id == "table7.theta20.welfare_ce":
        return "The printed loss contradicts the same column's liquidity and deadweight losses."
    if cell.row.startswith("eer"):
        return f"The paper does not define this row. {diagnostic}"
    if cell.row == "welfare":
        return f"The printed level of value does not follow from the printed C and H. {diagnostic}"
    return f"The cause is not established. {diagnostic}"


def table_values(economies: Mapping[str, Economy]) -> dict[str, float]:
    """Every cell and every effect, by the id of its claim."""
    found = list(cells(economies))
    return {cell.id: cell.value for cell in found} | {
        f"effect.{effect.id}": effect.value for effect in effects(found)
    }


def table_findings(
    economies: Mapping[str, Economy], short_rows: Mapping[str, Economy]
) -> dict[str, Finding]:
    """Each cell of another economy is set against the benchmark's, and each effect against none."""

    def economy_of(cell: Cell) -> str:
        return LAYOUTS[cell.table].columns[cell.column]

    def finding(cell: Cell, cause: str) -> Finding:
        if isnan(cell.value):
            return undefined(economies[economy_of(cell)].absent or "It is not defined here.")
        if note := _FITTED.get((economy_of(cell), cell.row, cell.statistic)):
            return fitted(cell.value, note)
        return computed(cell.value, cause=cause)

    ours, theirs = list(cells(economies)), list(cells(short_rows))
    levels = {
        cell.id: finding(cell, _cause(cell, other.value))
        for cell, other in zip(ours, theirs, strict=True)
    }
    changes = {
        f"effect.{cell.id}": finding(cell, f"{_ROUNDING_ALONE} {_cause(cell, other.value)}")
        for cell, other in zip(effects(ours), effects(theirs), strict=True)
    }
    benchmark = {
        cell.id: computed(cell.value)
        for cell in cells(dict.fromkeys(economies, economies[_BENCHMARK]))
        if economy_of(cell) != _BENCHMARK
    }
    return against(levels, benchmark, "the benchmark economy") | against(
        changes, dict.fromkeys(changes, computed(0)), "a requirement or fee without any effect"
    )
