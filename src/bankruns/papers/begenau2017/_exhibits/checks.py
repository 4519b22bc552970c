"""Tables that the paper does not have: accuracy, welfare, diagnostics and the calibration."""

from math import nan
from typing import Any

import pandas as pd

from bankruns.papers.begenau2017._exhibits.labels import ROWS, STATISTICS, VARIANTS, economy_label
from bankruns.papers.begenau2017._results.cells import LAYOUTS, cells
from bankruns.papers.begenau2017._results.economies import Economy, welfare_gain
from bankruns.reporting.tables import Table, by_name

_Economies = dict[str, Economy]
_TELLING_CELLS = (
    "table3.theta15.welfare_ce",
    "table3.theta20.welfare_ce",
    "table3.theta10.capital_stock.mean",
    "table3.theta10.capital_share_s.mean",
    "table3.theta10.capital_share_s.sd",
    "table3.theta10.default_rate_c.mean",
    "table3.theta10.early_liquidation_share.sd",
    "table4.baseline.gdp.corr_y",
    "table6.theta10.welfare.mean",
    "table6.theta10.welfare.sd",
    "table6.theta10.welfare.corr_run",
    "table6.theta10.eer_equity_c.corr_run",
    "table9.theta10.eer_equity_s.sd",
)


def table_economies(economies: _Economies) -> Table:
    """How well each economy is solved."""
    records = []
    for name, economy in sorted(economies.items()):
        errors = {equation: 10**error.max_log10 for equation, error in economy.errors.items()}
        worst = max(errors, key=errors.__getitem__, default=economy.absent)
        checks = economy.fact("smallest_multiplier"), economy.fact("box_used")
        records.append((economy_label(name, economy), errors.get(worst, nan), worst, *checks))
    columns = ["Economy", "Largest residual", "In condition", "Smallest multiplier", "Box used"]
    return Table(
        "Checks of the solution in every economy",
        pd.DataFrame(records, columns=columns),
        "Residuals are relative, over conditions (45)-(61) and the household's budget. The "
        "requirement binds where its multiplier is positive. The simulation is inside the "
        "approximation box where the last column is below one.",
        2,
    )


def table_welfare(economies: _Economies, curves: dict[str, pd.DataFrame]) -> Table:
    """Every welfare gain with its simulation error."""
    records = []
    for name, economy in sorted(economies.items()):
        variant = name.rpartition("_")[0]
        base = economies[f"{variant if variant in VARIANTS else 'benchmark'}_theta10"]
        if economy is not base:
            records.append((economy_label(name, economy), *welfare_gain(economy, base)))
    for variant, curve in curves.items():
        for best in curve[curve["optimum"]].itertuples():
            label = f"{VARIANTS[variant]}, at its optimum of {best.theta:.1%}"
            records.append((label, best.gain, best.standard_error, nan))
    digits = {"Gain, %": 4, "Standard error": 5, "From realised utility": 4}
    return Table(
        "Welfare gains and their precision",
        pd.DataFrame(records, columns=["Economy", *digits]),
        "Gains are in % of the bundle of consumption and liquidity, over the same variant at the "
        "baseline requirement, without the transition. All economies share their shocks. Standard "
        "errors come from 20 stretches of the simulation. The last column averages period utility "
        "in place of the value function.",
        digits,
    )


def table_diagnostics(
    claims: pd.DataFrame,
    economies: _Economies,
    literal: _Economies,
    short_rows: _Economies,
    departures: dict[str, Any],
) -> Table:
    """What Table 2 gives as printed, and what a slip in the transition matrix would."""
    paper = by_name(claims)
    places = {cell.id: cell for cell in cells(economies)}
    readings = {"Ours": economies, "Table 2 as printed": literal, "Short rows": short_rows}
    values = pd.DataFrame(
        {head: {cell.id: cell.value for cell in cells(found)} for head, found in readings.items()}
    ).assign(Paper=paper["published"])
    inside = values.ge(paper["low"][values.index], axis=0) & values.le(
        paper["high"][values.index], axis=0
    )
    counts = inside.groupby(lambda name: f"Table {name[5]}: cells in band").sum()
    counts.loc["All six tables: cells in band"] = counts.sum()

    def label(name: str) -> str:
        table, column, row, statistic, _ = places[name]
        economy = LAYOUTS[table].columns[column]
        quantity = ", ".join(filter(None, (ROWS[row], STATISTICS[statistic])))
        return f"{quantity} ({economy_label(economy, economies[economy])})"

    frame = pd.concat([counts, values.loc[list(_TELLING_CELLS)].rename(label)])
    changes = ", ".join(f"{name} = {value:g}" for name, value in departures["literal"].items())
    return Table(
        "Diagnostics: two other readings of the paper, neither of them scored",
        frame.reset_index(names="Quantity"),
        f"Table 2 as printed has {changes}. With short rows, the probabilities in expectations "
        f"formed during a run add up to {departures['run_row_sum']:.5f}. That is no coherent "
        "model; it tests the conjecture that such a slip lies behind the printed value function "
        "and equity returns. Both readings start from the default parameters. In the counts, "
        "the paper's column gives the number of cells.",
    )


def table_calibration(
    calibration: pd.DataFrame,
    table1_fit: pd.DataFrame,
    parameters: dict[str, float],
    shipped: dict[str, float],
    departures: dict[str, Any],
) -> Table:
    """Each value in use beside the one derived from its target."""
    printed = shipped | departures["literal"]
    diagnostic = "Diagnostic only. Table 1: liquidity, S-bank share and losses, jointly"
    cases = [(row, f"{row.moment}, {row.target}", parameters) for row in calibration.itertuples()]
    cases += [(row, diagnostic, departures["table1"]) for row in table1_fit.itertuples()]
    records = [
        (
            row.parameter,
            basis,
            printed[row.parameter],
            used.get(row.parameter),
            row.value,
            row.rounding,
        )
        for row, basis, used in cases
    ]
    columns = ["Parameter", "Target", "Table 2", "In use", "Derived", "Rounding, plus or minus"]
    return Table(
        "Values that differ from Table 2, derived again",
        pd.DataFrame(records, columns=columns),
        "The first five are derived one at a time, with the others at the values in use. The last "
        "column carries the target's rounding over to the parameter; it leaves out the sampling "
        "error of the paper's 10,000 quarters.",
    )
