"""Claims as functions that find them, so that a missing experiment spoils only its own."""

from collections.abc import Callable, Mapping
from contextlib import suppress

import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._results.paths import change
from bankruns.reporting.claims import Finding, computed

Finders = dict[str, Callable[[], Finding]]
Number = Callable[[], float]
Remark = Callable[[], str]

MILDER = (
    "Anticipation is milder here than in the paper, by two methods. Both rest on our floor on "
    "retail net worth in a run, which the paper lacks, and on retail banks counting on it; see "
    "table_assumptions."
)


def group(
    figure: str,
    numbers: Mapping[str, Number],
    cause: str = "",
    note: Remark = str,
    remarks: Mapping[str, Remark] | None = None,
) -> Finders:
    """Claims of one figure, with one cause for a miss and one note. Some have `remarks` too."""

    def finder(name: str) -> Callable[[], Finding]:
        def find() -> Finding:
            remark = ""
            with suppress(NoEquilibriumError):
                remark = (remarks or {}).get(name, str)()
            return computed(numbers[name](), f"{note()} {remark}".strip(), cause)

        return find

    return {f"{figure}.{name}": finder(name) for name in numbers}


def fall(path: pd.DataFrame, column: str, date: int = 0) -> float:
    """How far a column is below its steady state, in percent."""
    return float(-change(path, column).loc[date])


def move(path: pd.DataFrame, column: str, date: int = 0) -> float:
    """A column less its steady state."""
    return float(path.at[date, column] - path.at[-1, column])
