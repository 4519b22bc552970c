"""The table of `calibrate`."""

from typing import Any

import pandas as pd

from bankruns.reporting.tables import Table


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
