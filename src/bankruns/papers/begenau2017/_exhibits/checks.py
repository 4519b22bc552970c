"""Tables that the paper does not have: accuracy, welfare, effects, variants and diagnostics."""

from math import nan
from typing import Any

import pandas as pd

from bankruns.papers.begenau2017._exhibits.labels import (
    OTHER_VARIANTS,
    ROWS,
    STATISTICS,
    VARIANTS,
    economy_label,
    requirement,
)
from bankruns.papers.begenau2017._results.cells import LAYOUTS, cells
from bankruns.papers.begenau2017._results.economies import Economy, best_requirement, welfare_gain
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
        "errors come from 20 batches of the simulation. The last column averages period utility "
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


def table_effects(claims: pd.DataFrame, economies: _Economies) -> Table:
    """The differences between columns, which are what the paper is about."""
    found = by_name(claims, "effect.table")
    inside = found["value"].between(found["low"], found["high"])
    visible = (found["low"] > 0) | (found["high"] < 0)
    signed = visible & (found["value"] * found["published"] > 0)
    records = []
    for name, effect in found.iterrows():
        number, column, row = name.split(".")
        economy = LAYOUTS[f"table{number}"].columns[column]
        place = number, economy_label(economy, economies[economy]), ROWS[row]
        numbers = effect[["value", "standard_error", "published"]]
        records.append((*place, *numbers, "" if inside[name] else "outside"))
    columns = ["Table", "Economy", "Mean of", "Ours", "Standard error", "Paper", "Band"]
    return Table(
        "Effects: each mean less that in its table's first column",
        pd.DataFrame(records, columns=columns),
        "The paper's effect is the difference of two printed cells, and its band is the rounding "
        f"of both, with nothing for sampling error. Of the {visible.sum()} effects that exceed "
        f"their rounding, {signed.sum()} have the paper's sign and {(visible & inside).sum()} are "
        f"in band. Of the other {(~visible).sum()}, {(~visible & inside).sum()} are in band.",
        3,
    )


def table_variants(
    curve_economies: dict[str, list[Economy]], variants: dict[str, list[Economy]]
) -> Table:
    """The welfare result at the printed `delta_c`, and in the two unreported experiments."""
    benchmark, records = curve_economies["benchmark"], []
    series = {"Benchmark": benchmark} | {v: variants[name] for name, v in OTHER_VARIANTS.items()}
    for label, (base, *others) in series.items():
        means = base.moment("default_rate_c"), base.moment("capital_share_s")
        gains = [welfare_gain(other, base).percent for other in others[:2]]
        best = 100 * best_requirement([base, *others])
        records.append((label, base.parameters.delta_c, *means, *gains, best))
    heads = [f"Gain at {requirement(other)}, %" for other in benchmark[1:3]]
    columns = ["Economy", "delta_c", ROWS["default_rate_c"], ROWS["capital_share_s"], *heads]
    absent = (f" {label}: {found[0].absent}" for label, found in series.items() if found[0].absent)
    return Table(
        "The welfare result under other assumptions",
        pd.DataFrame(records, columns=[*columns, "Best requirement, %"]),
        "Means are at the baseline requirement. Gains are in % of the bundle of consumption and "
        "liquidity. The paper reports the last two experiments in words only." + "".join(absent),
        3,
    )
