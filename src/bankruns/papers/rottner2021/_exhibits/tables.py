"""Tables 1 and 2, and those that the archive adds."""

from math import nan, sqrt
from typing import Any

import pandas as pd

from bankruns.papers.rottner2021._results.remarks import slack_remark
from bankruns.reporting.tables import Table, by_name, printed_values

_ECONOMIES = {
    "baseline": "Baseline",
    "tax": "Leverage tax",
    "baseline_noruns": "Baseline, no runs",
    "tax_noruns": "Leverage tax, no runs",
}
_MOMENTS = {
    "run_frequency": "Runs, % a year",
    "asset_share": "Bank share, %",
    "output_mean": "Mean output",
    "output_growth_sd": "S.d. of growth",
    "leverage_mean": "Mean leverage",
    "leverage_sd": "S.d. of leverage",
}


def table1(
    parameters: dict[str, float], provenance: dict[str, Any], shipped: dict[str, float]
) -> Table:
    """The calibration."""
    printed, rows = printed_values(provenance, shipped), []
    for name, value in parameters.items():
        source = provenance[name]
        status = source["status"] if value == shipped[name] else "yours"
        rows.append((name, source["meaning"], value, printed[name], status, source.get("note", "")))
    frame = pd.DataFrame(rows, columns=["Parameter", "Meaning", "Ours", "Paper", "Status", "Note"])
    notes = "Quarterly. No reading of the printed Table 1 that was tried gives the paper's Table 2."
    return Table("Table 1. Calibration", frame, notes, 5)


def table2(claims: pd.DataFrame) -> Table:
    """The moments, each economy's above the paper's."""
    cells = by_name(claims, "table2.")
    rows = []
    for economy, label in _ECONOMIES.items():
        row = cells.loc[[f"{economy}.{name}" for name in _MOMENTS]]
        misses = [
            name
            for name, v in zip(_MOMENTS.values(), row["verdict"], strict=True)
            if v == "differs"
        ]
        rows += [
            (label, "ours", *row["value"], "; ".join(misses)),
            (label, "paper", *row["published"], ""),
        ]
    frame = pd.DataFrame(rows, columns=["Economy", "Source", *_MOMENTS.values(), "Out of band"])
    notes = (
        "All four economies meet the same shocks. Without runs, agents expect them but the sunspot "
        "never appears. Growth is in % a quarter. The baseline's run frequency, bank share and two "
        "standard deviations are fitted, and so are no evidence. Its bank share and s.d. of "
        "leverage without runs guided the choice between the paper's conflicting parameters."
    )
    digits = dict(zip(_MOMENTS.values(), (2, 1, 3, 3, 2, 2), strict=True))
    return Table("Table 2. Moments with and without a leverage tax", frame, notes, digits)


def table_steady_states(steady: pd.DataFrame, moments: pd.DataFrame) -> Table:
    """Both steady states of both economies."""
    labels = {
        "output": "Output",
        "consumption": "Consumption",
        "capital": "Capital",
        "share": "Bank share",
        "leverage": "Leverage",
        "spread": "Finance premium, % a year",
        "bank_value": "Value of net worth, lambda",
        "recovery": "Recovery ratio",
        "run_probability": "Run probability next quarter",
    }
    frame = steady[list(labels)].T.rename(index=labels)
    frame.columns = [name.replace("_", ", ").capitalize() for name in frame.columns]
    notes = " ".join(
        f"{_ECONOMIES[name]}: at simulated states the first percentiles of the multipliers are "
        f"{row['lambda_low']:.2f} (participation) and {row['kappa_low']:.2f} (incentive); the "
        f"second is not positive at {row['slack_share']:.2f}% of them."
        for name, row in moments.loc[["baseline", "tax"]].iterrows()
    )
    notes = f"{notes} {slack_remark(moments.loc['baseline'])}".strip()
    return Table("Steady states and multipliers", frame.reset_index(names="Variable"), notes)


def table_run_output(runs: pd.DataFrame, claims: pd.DataFrame) -> Table:
    """Why output falls by more in a run than Section 4.3 says."""
    cells = by_name(claims)

    def implied(source: str) -> float:
        value = cells[source]
        sd, calm = (value[f"table2.{e}.output_growth_sd"] for e in ("baseline", "baseline_noruns"))
        share = value["table2.baseline.run_frequency"] / 400
        return sqrt((sd**2 - calm**2) / share) if share > 0 and sd > calm else nan

    paper = cells["published"]
    rows = [
        ("Fall in the quarter of a run, %", -runs["growth"].median(), paper["fig4.output_drop"]),
        ("Fall implied by Table 2, %", implied("value"), implied("published")),
        ("Fall under the same shocks with no run, %", -runs["growth_without_run"].median(), nan),
        ("Cost of the run itself, %", (runs["growth_without_run"] - runs["growth"]).median(), nan),
        (
            "Cost of the run in 2008Q4, %",
            *cells.loc["sec5.run_output_cost", ["value", "published"]],
        ),
        ("Volatility innovation, s.d.", runs["volatility_shock"].median(), nan),
        ("Productivity innovation, s.d.", runs["productivity_shock"].median(), nan),
    ]
    notes = (
        "Medians over simulated runs; empty if there are none. The implied fall is the root of the "
        "variance that runs add to growth, divided by their share of quarters."
    )
    frame = pd.DataFrame(rows, columns=["Measure", "Ours", "Paper"])
    return Table("The fall of output in a run", frame, notes, {"Ours": 2, "Paper": 2})


def table_filters(
    filtered: pd.DataFrame, paper_filters: pd.DataFrame, facts: dict[str, Any]
) -> Table:
    """The filter behind the figures beside the two of Appendix E."""
    cases = {
        "Bootstrap": paper_filters.loc["bootstrap"],
        "Adapted (Appendix E)": paper_filters.loc["adapted"],
        "As in the figures": filtered,
    }
    rows = [
        {
            "Filter": name,
            "Log-likelihood": f["log_likelihood"].sum(),
            "Median effective sample": f["effective_size"].median(),
            "Least effective sample": f["effective_size"].min(),
            "In quarter": f["effective_size"].idxmin(),
            "Effective sample in 2008Q4": f["effective_size"].get("2008Q4", nan),
            "Particles in 2008Q4": f["particles"].get("2008Q4", nan),
            "Run weight in 2008Q4, %": 100 * f["run_weight"].get("2008Q4", nan),
        }
        for name, f in cases.items()
    ]
    notes = f"Leverage: {facts['source']}." + " It is a proxy." * facts["proxy"]
    digits = dict.fromkeys(rows[0], 0) | {"Log-likelihood": 1, "Run weight in 2008Q4, %": 2}
    return Table("The particle filters compared", pd.DataFrame(rows), notes, digits)


def table_calibration(calibration: pd.DataFrame, parameters: dict[str, float]) -> Table:
    """The derived values beside those in use."""
    frame = calibration.rename(columns={"value": "derived"}).rename(columns=str.capitalize)
    frame.insert(1, "In use", frame["Parameter"].map(parameters))
    notes = "The last three give output and labour of one at the targets for leverage and spread."
    return Table("The fitted parameters, derived again", frame, notes, 5)
