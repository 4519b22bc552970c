"""Finding the line of a sheet along which time runs.

Every row and column near the top is a candidate. A stray date, a release date or a value that looks
like a date makes no axis: what counts is that dates fill the line and keep step.
"""

import re
from collections.abc import Collection, Sequence
from itertools import takewhile, zip_longest
from typing import NamedTuple

from bankruns.data._reading import dates, periods
from bankruns.data._reading.cells import Cell, key
from bankruns.data._reading.numbers import is_number

PARTS = {
    **dict.fromkeys(["quarter", "qtr", "q", "quartal", "trimestre", "kwartaal"], "Q"),
    **dict.fromkeys(["month", "monat", "mois", "mes", "mês", "mese", "maand"], "M"),
    "period": "",
}
YEARS = ("year", "yr", "jahr", "année", "annee", "año", "ano", "anno", "jaar")
# These also occur among a series' metadata, as its frequency.
_LENGTHS = {*PARTS, *YEARS, "day", "week"}
DATE_NAMES = {*_LENGTHS, "dates", "time", "timeperiod", "obs", "datum", "yyyyq", "yyyyqq",
               "yyyymm", "yyyymmdd", "yearquarter", "yq", "caldt", "zeit", "periode", "période",
               "periodo", "fecha"}  # fmt: skip
STAMP = re.compile(r"releas|publi|updat|vintage|realtime|revis|announc|miseàjour|a[ck]tuali[sz]")
_SURE = 3  # So many steps in a row of dates are no accident.
# A row of dates has fewer than so many above it.
_ROWS_OF_NUMBERS, _ROWS_OF_TITLES = 6, 60


class Axis(NamedTuple):
    """A row or column of dates: its place, and its cells with their years filled in."""

    place: int
    cells: Sequence[Cell]
    run: periods.Run


def is_date_name(name: Cell) -> bool:
    """Whether a column of this name holds dates or a part of them."""
    return key(name) in DATE_NAMES or key(name).endswith("date")


def is_stamp(name: Cell) -> bool:
    """Whether dates under this name say when a figure came out, not which period it describes."""
    return STAMP.search(key(name)) is not None


def at(cells: Sequence[Cell], place: int) -> Cell:
    """A row's cell, which is empty beyond its end."""
    return cells[place] if place < len(cells) else ""


def find(rows: list[list[Cell]]) -> tuple[Axis | None, Axis | None]:
    """The row of dates or the column of dates, whichever is the axis, and None for the other."""
    across = _date_row(rows)
    if across is None:
        return None, _date_column(rows)
    first = min(next(i for i, cell in enumerate(cells) if cell != "") for cells in rows)
    under_dates = {i for i, cell in enumerate(across.cells) if i > first and dates.is_date(cell)}
    down = _date_column(rows, under_dates)
    return (None, down) if down and _runs_down(across, down, first) else (across, None)


def _runs_down(across: Axis, down: Axis, first: int) -> bool:
    """Whether the column is the axis, where a row has dates too; `first` is the leftmost column."""
    stamp = is_stamp(at(across.cells, down.place))
    if down.place == first and down.run.regular:
        return down.run.steps > across.run.steps or (down.run.steps > 1 and not stamp)
    # A few dates in a row may be the starts or ends of series that stand side by side.
    return not stamp and across.run.steps < _SURE and down.run.dates > across.run.steps + 1


def completed_row(above: Sequence[Cell], cells: Sequence[Cell]) -> Sequence[Cell]:
    """A row with the years that the row above it, or its own earlier cells, give its periods."""
    return periods.joined(above, cells) or periods.carried(cells) or cells


def _date_row(rows: list[list[Cell]]) -> Axis | None:
    """The first row whose dates keep step. Release dates and bare numbers yield to any other."""
    stamped, bare, numeric = None, None, 0
    for index, cells in enumerate(rows):
        line = completed_row(rows[index - 1] if index else [], cells)
        row = Axis(index, line, periods.run(line))
        places = [i for i, cell in enumerate(line) if row.run.regular and dates.is_date(cell)]
        over_numbers = any(is_number(at(below, i)) for below in rows[index + 1 :] for i in places)
        if all(is_number(line[i]) for i in places):
            if over_numbers and len(places) >= max(3, 0.8 * sum(map(is_number, cells))):
                bare = bare or row
        elif (over_numbers or row.run.steps >= _SURE) and _fill(line, places):
            if not is_stamp(line[0]):
                return row
            stamped = stamped or row
        numeric += sum(map(is_number, cells)) > 1
        if numeric == _ROWS_OF_NUMBERS or index == _ROWS_OF_TITLES:
            break
    return stamped or bare


def _fill(line: Sequence[Cell], places: list[int]) -> bool:
    """Whether the places make up half of the line's cells from the first of them on."""
    return 2 * len(places) >= sum(cell != "" for cell in line[places[0] :])


def _date_column(rows: list[list[Cell]], skipped: Collection[int] = ()) -> Axis | None:
    """The best column of dates. Bare numbers count under a date's name, or as a last resort."""
    columns = list(zip_longest(*rows, fillvalue=""))
    ranked, first_numeric = [], None
    for index, column in enumerate(columns):
        if index in skipped:
            continue
        if candidate := _ranked(index, column, columns[index + 1] if columns[index + 1 :] else ()):
            ranked.append(candidate)
        if first_numeric is None and any(map(is_number, column)):
            first_numeric = index
    best = max(ranked, key=lambda entry: entry[0])[1] if ranked else None
    if first_numeric is not None and (best is None or best.run.dates < 3):
        column = columns[first_numeric]
        numbers = set(filter(is_number, column))
        if len(numbers) >= 4 and all(map(dates.is_numeral, numbers)):
            return Axis(first_numeric, column, periods.run(column))
    return best


def _ranked(
    index: int, column: Sequence[Cell], beside: Sequence[Cell]
) -> tuple[tuple[int, ...], Axis] | None:
    """A column that has dates, after the marks of a time axis in order of their weight."""
    words = {cell for cell in set(column) if not is_number(cell)}
    names = {key(word) for word in words if is_date_name(word)}
    paired = periods.joined(column, beside)
    if not (
        paired
        or names
        or any(map(dates.is_spelt, words))
        or any(map(periods.is_part_of_year, words))
    ):
        return None
    line = paired or periods.carried(column) or column
    found = [cell for cell in line if dates.is_date(cell) and (names or not is_number(cell))]
    if not found:
        return None
    run = periods.run(found)
    in_step = run.regular and not all(map(periods.is_year, found))
    written_as_dates = 2 * sum(not is_number(cell) for cell in found) > len(found)
    trusted = written_as_dates or bool(names - _LENGTHS)
    values = sum(map(is_number, line)) - sum(map(is_number, found))
    plausible = len(found) > values and (trusted or run.regular or run.dates == 1)
    heading = [cell for cell in takewhile(lambda c: not dates.is_date(c), column) if cell != ""]
    stamp = any(map(is_stamp, heading[-1:]))
    marks = (
        plausible,
        min(run.dates, 3),
        not stamp,
        in_step,
        trusted,
        run.dates,
        bool(names),
        -index,
    )
    return marks, Axis(index, line, run)
