"""Tables 1 and 2, the shocks of 2008, other readings, and the calibration."""

from collections.abc import Mapping
from math import nan
from typing import Any

import pandas as pd

from bankruns.papers.gkp2020._results.calendar import BASE, QUARTERS, RUN
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.reporting.tables import Table, by_name, printed_values

# The target that the paper's Table 1 sets beside a parameter, and the claim that measures it.
_TARGETS = {
    "beta": ("Riskless rate, % a year", "table1.real_rate"),
    "epsilon": ("Markup, %", "table1.markup"),
    "delta": ("I / K", "table1.investment_rate"),
    "i_bar": ("Q", "table1.asset_price"),
    "g": ("G / Y", "table1.government_share"),
    "rho_r": ("Slope of the Phillips curve", "table1.phillips_slope"),
    "sigma": ("Leverage", "table1.leverage"),
    "zeta": ("Fall of investment in a run, %", "table1.investment_drop"),
    "theta": ("Rise of the spread in a run, points", "table1.spread_rise"),
    "gamma": ("Banks' share of capital", "table1.bank_share"),
    "chi": ("Excess return, % a year", "table1.excess_return"),
    "kappa": ("Runs, % a year", "table1.run_frequency"),
    "sigma_xi": ("S.d. of C + I, %", "table2.model.sd_demand"),
    "rho_xi": ("S.d. of investment, %", "table2.model.sd_investment"),
    "p_bar": ("Run threshold in 2008Q4, %", "fig7.threshold.2008q4"),
}
_SERIES = {"Y": "output", "C+I": "demand", "I": "investment", "C": "consumption", "L": "hours"}


def _pair(claims: pd.DataFrame, name: str) -> tuple[float, float]:
    """A claim's published value, and ours."""
    claim = by_name(claims).loc[name]
    return claim["published"] + 0.0, claim["value"]


def table1(
    claims: pd.DataFrame,
    parameters: Mapping[str, float],
    provenance: Mapping[str, Any],
    shipped: Mapping[str, float],
) -> Table:
    """Parameters and their targets."""
    printed, rows = printed_values(provenance, shipped), []
    for name in Parameters._fields:
        target, claim = _TARGETS.get(name, ("", ""))
        moments = _pair(claims, claim) if claim else (nan, nan)
        rows.append(
            (name, provenance[name]["meaning"], printed[name], parameters[name], target, *moments)
        )
    columns = ["Parameter", "Meaning", "Printed", "Used", "Target", "Paper", "Ours"]
    (a, our_a), (b, our_b) = _pair(claims, "table1.a"), _pair(claims, "table1.b")
    notes = (
        "Targets are paired with parameters as in the paper. Here chi is fitted to the fall of "
        "investment and zeta to the frequency of runs. In units of steady-state capital, delta and "
        f"eta give the investment technology a = {our_a:.3f} and b = {our_b:.3f}% "
        f"(printed: {a:g} and {b:g}%)."
    )
    frame = pd.DataFrame(rows, columns=columns)
    return Table("Table 1. Calibration", frame, notes, 5)


def table2(claims: pd.DataFrame) -> Table:
    """Standard deviations in the data and the model."""
    rows = [
        (label, *_pair(claims, f"table2.data.sd_{name}"), *_pair(claims, f"table2.model.sd_{name}"))
        for label, name in _SERIES.items()
    ]
    columns = ["Series", "Data, paper", "Data, ours", "Model, paper", "Model, ours"]
    notes = (
        "Data: logs of real values per head, less a linear trend, 1983Q1-2007Q3; durables count as "
        "investment. Our hours, those of the nonfarm business sector, stand in for the paper's. "
        "Model: logs in a long simulation in which no sunspot is seen."
    )
    digits = {column: 1 if "paper" in column else 2 for column in columns[1:]}
    return Table(
        "Table 2. Standard deviations, %", pd.DataFrame(rows, columns=columns), notes, digits
    )


def table_shocks(claims: pd.DataFrame, headers: pd.DataFrame) -> Table:
    """The headers of Figures 5 and 7, and two other readings of them."""
    other = headers.set_index(["history", "period"])[["shock_chained", "threshold_without_news"]]
    rows = [
        (
            f"Figure {figure}",
            quarter,
            *_pair(claims, f"fig{figure}.shock.{quarter.lower()}"),
            *_pair(claims, f"fig{figure}.threshold.{quarter.lower()}"),
            *other.loc[history, period],
        )
        for figure, history in ((5, "rest"), (7, "boom"))
        for period, quarter in enumerate(QUARTERS[BASE + 1 : RUN + 1], start=BASE + 1)
    ]
    numbers = ["Shock, paper", "Shock, ours", "Threshold, paper", "Threshold, ours"]
    numbers += ["Shock, chain-weighted", "Threshold, no-news prices"]
    notes = (
        "Our shocks up to 2008Q3 match observed investment. Our thresholds, and our shock of "
        "2008Q4, follow the paper's shocks, so that they test the model and not the data. The last "
        "two columns are other readings, found after the misses and not scored: shocks that match "
        "chain-weighted investment, and thresholds if a run brought the prices of the economy "
        "without news."
    )
    return Table(
        "The shocks of 2008 and the innovations that make a run possible, %",
        pd.DataFrame(rows, columns=["Exhibit", "Quarter", *numbers]),
        notes,
        {column: 1 if "paper" in column else 2 for column in numbers},
    )


def table_sensitivity(readings: pd.DataFrame, claims: pd.DataFrame) -> Table:
    """The main results under other readings of the paper."""
    results = [name for name in readings if name not in ("case", "changes", "failure")]
    published = (
        "table1.run_frequency", "table1.leverage", "table1.excess_return", "table2.model.sd_output",
        "table2.model.sd_investment", "fig1.investment_drop", "fig2.threshold_shock",
        "fig2.investment_drop", "fig2.output_drop",
    )  # fmt: skip
    paper = {name: _pair(claims, claim)[0] for name, claim in zip(results, published, strict=False)}
    frame = pd.concat([pd.DataFrame([{"case": "Published", "changes": "", **paper}]), readings])
    failures = [f"{row.case}: {row.failure}." for row in readings.itertuples() if row.failure]
    frame["Solution"] = [
        "",
        *("none converged" if text else "converged" for text in readings["failure"]),
    ]
    notes = (
        "Each row changes only what it names. All rows use a smaller grid than the other exhibits, "
        "and the same draws. The run's columns are empty where no run is within reach."
    )
    return Table(
        "Other readings of the paper",
        frame.drop(columns="failure").rename(columns={"case": "Reading", "changes": "Changes"}),
        " ".join([notes, *failures]),
        dict.fromkeys(results, 2),
    )


def table_calibration(calibration: pd.DataFrame) -> Table:
    """The fitted parameters, derived again."""
    frame = calibration.rename(columns={"value": "derived"}).rename(columns=str.capitalize)
    notes = "At the default settings, the shipped values are these, rounded."
    return Table("The fitted parameters, derived again", frame, notes, 5)
