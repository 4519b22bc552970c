"""The paper's tables, with our numbers beside the printed ones."""

from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd

from bankruns.papers.begenau2017._exhibits.labels import POLICIES, ROWS, STATISTICS, requirement
from bankruns.papers.begenau2017._results.cells import LAYOUTS
from bankruns.papers.begenau2017._results.economies import Economy
from bankruns.reporting.tables import Table, by_name

_Economies = dict[str, Economy]
_UNITS = (
    "Rates and yields are in percent a quarter. S marks shadow banks and C commercial banks. The "
    "last column names the cells outside the band allowed for rounding and the paper's sampling "
    "error."
)
_GAINS = " Gains are in % of the bundle of consumption and liquidity, over the first column."
_TARGETS = {
    "phi_z": "Bank-dependent output, % of GDP",
    "beta": "Financial assets / GDP",
    "alpha": "Shadow banks' share, %",
    "psi": "Liquidity premium, basis points",
    "nu": "Rate on financial paper, %",
    "delta_s": "Spread of S over C debt, %",
    "delta_c": "Charge-off rate, % a quarter",
    "xi_c": "Recovery rate C, %",
    "xi_s": "Recovery rate S, %",
    "pi_b": "Leverage S, %",
    "sigma_rho_c": "SD of market / book assets, C",
    "sigma_rho_s": "SD of market / book assets, S",
    "phi": "SD of asset growth",
    "delta_k_run": "Fire-sale price, % of value",
    "run_probability": "Run probability, %",
}


def _cells(claims: pd.DataFrame, table: str) -> pd.DataFrame:
    """A table's claims in printed order, with their ids in parts and a mark for those in band."""
    found = by_name(claims, f"{table}.")
    parts = [(*name.split("."), "")[:3] for name in found.index]
    found = found.join(pd.DataFrame(parts, found.index, ["column", "row", "statistic"]))
    return found.assign(inside=found["value"].between(found["low"], found["high"]))


def _side_by_side(
    cells: pd.DataFrame,
    stub: Callable[[Any], dict[str, str]],
    across: str,
    heads: Mapping[str, str],
) -> pd.DataFrame:
    """One line for each `stub`, and ours and the paper's number for each value of `across`."""
    lines: dict[tuple[str, ...], dict[str, Any]] = {}
    misses: dict[tuple[str, ...], list[str]] = {}
    for cell in cells.itertuples():
        labels, head = stub(cell), heads[getattr(cell, across)]
        key = tuple(labels.values())
        line = lines.setdefault(key, dict(labels))
        line[f"{head} ours"], line[f"{head} paper"] = cell.value, cell.published
        missed = not cell.inside and cell.verdict not in ("cited", "needs-data")
        misses.setdefault(key, []).extend([head] * missed)
    numbers = [f"{head} {source}" for head in heads.values() for source in ("ours", "paper")]
    frame = pd.DataFrame(lines.values(), columns=[*labels, *numbers])
    return frame.assign(**{"Outside band": [", ".join(missed) for missed in misses.values()]})


def table1(
    claims: pd.DataFrame, refitted: dict[str, dict[str, float]], departures: dict[str, Any]
) -> Table:
    """The steady state and the planner."""
    cells, heads = _cells(claims, "table1"), {"benchmark": "Market", "planner": "Planner"}
    frame = _side_by_side(cells, lambda cell: {"Variable": ROWS[cell.row]}, "column", heads)
    for column, head in heads.items():
        frame[f"{head} diagnostic"] = [refitted[column].get(row) for row in cells["row"].unique()]
    values = pd.Series([refitted[c.column][c.row] for c in cells.itertuples()], cells.index)
    changes = ", ".join(f"{name} = {value:g}" for name, value in departures["table1"].items())
    return Table(
        "Table 1. Competitive steady state and constrained planner",
        frame,
        f"{cells['inside'].sum()} of {len(cells)} cells are in band. The diagnostic columns use "
        f"the default parameters with {changes}, which puts "
        f"{values.between(cells['low'], cells['high']).sum()} in band. Those values were fitted to "
        "this table, so they are no evidence and are not scored.",
    )


def table2(claims: pd.DataFrame) -> Table:
    """Parameters and their targets."""
    frame = _side_by_side(
        _cells(claims, "table2"),
        lambda cell: {"Parameter": cell.column, "Target": _TARGETS.get(cell.column, "")},
        "row",
        {"value": "Value", "data": "Data", "model": "Model"},
    )
    return Table(
        "Table 2. Parameters and targets",
        frame,
        "Model moments are those of the steady state, but for asset growth, the fire-sale price "
        "and the run probability. Our data column is empty where the paper cites the number or its "
        "source is absent. The paper sets quarterly model rates beside yearly data. Our p_z_tail, "
        "the probability of each outer productivity node, has no line in the paper.",
    )


def _by_economy(title: str, table: str, claims: pd.DataFrame, economies: _Economies) -> Table:
    layout, heads = LAYOUTS[table], dict[str, str]()
    for column, name in layout.columns.items():
        head = POLICIES.get(name) or requirement(economies[name])
        heads[column] = f"{head} again" if head in heads.values() else head
    frame = _side_by_side(
        _cells(claims, table),
        lambda cell: {"Variable": ROWS[cell.row], "Statistic": STATISTICS[cell.statistic]},
        "column",
        heads,
    )
    # Keep each variable's lines together, whichever column first has them.
    order = frame.groupby("Variable", sort=False).ngroup()
    absent = [
        f" {heads[column]}: {economies[name].absent}"
        for column, name in layout.columns.items()
        if economies[name].absent
    ]
    notes = _UNITS + _GAINS * layout.gains + "".join(absent)
    return Table(f"Table {table[-1]}. {title}", frame.iloc[order.argsort(kind="stable")], notes)


def table3(claims: pd.DataFrame, economies: _Economies) -> Table:
    """The main experiment."""
    return _by_economy("Moments at three capital requirements", "table3", claims, economies)


def table4(claims: pd.DataFrame, economies: _Economies) -> Table:
    """The two other policies."""
    title = "A fair insurance fee and a time-varying capital requirement"
    table = _by_economy(title, "table4", claims, economies)
    return table._replace(
        notes=f"{table.notes} Convenience yields are fractions here, not percent."
    )


def table5(claims: pd.DataFrame) -> Table:
    """The data behind the calibration."""
    cells = _cells(claims, "table2").query("row == 'data'")
    frame = cells[["value", "published", "verdict", "note"]].set_axis(
        ["Ours", "Paper", "Verdict", "Series or source"], axis=1
    )
    frame.insert(0, "Moment", cells["column"].map(_TARGETS))
    return Table(
        "Table 5. The data counterparts of the model",
        frame,
        "The paper's table lists sources and no numbers; these are the moments that Table 2 draws "
        "from them. The sample is 1999-2015, and 2009-2015 for interest rates.",
    )


def table6(claims: pd.DataFrame) -> Table:
    """The benchmark's dynamics."""
    heads = {name: STATISTICS[name] for name in LAYOUTS["table6"].statistics}
    frame = _side_by_side(
        _cells(claims, "table6"), lambda cell: {"Variable": ROWS[cell.row]}, "statistic", heads
    )
    notes = f"Y is the endowment, Z productivity, and AC the first autocorrelation. {_UNITS}"
    digits = dict.fromkeys(frame.columns, 3)
    return Table("Table 6. Moments of the benchmark economy", frame, notes, digits)


def table7(claims: pd.DataFrame, economies: _Economies) -> Table:
    """Fewer bailouts."""
    pi_b = economies["low_bailouts_theta10"].parameters.pi_b
    title = f"Capital requirements with a bailout probability of {100 * pi_b:g}%"
    return _by_economy(title, "table7", claims, economies)


def table8(claims: pd.DataFrame, economies: _Economies) -> Table:
    """Larger haircuts."""
    rate = economies["large_haircuts_theta10"].parameters.delta_k_run
    title = f"Capital requirements when capital sold in a run depreciates by {100 * rate:g}%"
    return _by_economy(title, "table8", claims, economies)


def table9(claims: pd.DataFrame, economies: _Economies) -> Table:
    """No runs."""
    return _by_economy("Capital requirements without runs", "table9", claims, economies)
