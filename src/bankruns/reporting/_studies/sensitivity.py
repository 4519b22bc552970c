"""The tables of what the claims can detect, and of what our departures do."""

from collections.abc import Mapping

import pandas as pd

from bankruns.reporting.tables import Table

_COUNTED = (
    "Of the tests that this build passes, it counts those that then leave their band or no longer "
    "exist. Trials use the build's own shocks, but a test near its band's edge can fail by chance."
)


def table_detection(trials: pd.DataFrame, names: Mapping[str, str]) -> Table:
    """One printed parameter changed at a time."""
    notes = (
        "Each row changes one parameter that the paper prints, and fits again those that we fit. "
        f"{_COUNTED} Where none fails, the published results do not tell the two values apart."
    )
    return _table("Would the tests notice a wrong parameter?", trials, "changed", names, notes)


def table_departures(trials: pd.DataFrame, names: Mapping[str, str]) -> Table:
    """One parameter at a time put back to its printed value."""
    notes = (
        "Each row puts one parameter back to the value that the paper prints, and leaves the "
        f"others as we use them. {_COUNTED}"
    )
    return _table("What our departures from print do", trials, "printed", names, notes)


def _table(
    title: str, trials: pd.DataFrame, kind: str, names: Mapping[str, str], notes: str
) -> Table:
    rows = trials[trials["kind"] == kind].drop(columns="kind")
    shown = [
        (
            names[row.paper],
            f"{row.meaning} ({row.parameter})",
            row.in_use,
            row.tried,
            f"{row.tests_failing:.0f} of {row.tests_passed:.0f}" if row.status == "solved" else "",
            (row.findings_changed.replace("_", " ") or "none")
            if row.status == "solved"
            else f"{row.status.capitalize()}. {row.message}",
        )
        for row in rows.itertuples()
    ]
    columns = ["Paper", "Parameter", "In use", "Tried", "Tests that fail", "Findings that change"]
    return Table(title, rows, notes, shown=pd.DataFrame(shown, columns=columns))
