"""Which columns of one table the options ask for, and their reading."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bankruns.data._reading import dates, naming, numbers, periods
from bankruns.data._reading.cells import key, quoted, setting
from bankruns.data._reading.tables import stacked
from bankruns.data._reading.tables.headings import WHOLE_LABELS, Headings, Match
from bankruns.data._reading.tables.layouts import Layout
from bankruns.data._reading.tables.table import Table
from bankruns.errors import InputError

# Without a name: the value of a long table, the premium, the close of a price history.
VALUE = ("value", "obs_value")
_USUAL = (*VALUE, "ebp", "close", "close/last", "adj close", "px_last")
_MOST_SHOWN = 12
_BY_ROWS, _UNNAMED = 20, 40  # Levels beyond those of any match with a column's labels.


class Dated(NamedTuple):
    """A series at its own frequency, oldest first. A value marked as missing is NaN."""

    origin: str
    name: str
    days: NDArray[np.datetime64]
    values: NDArray[np.float64]
    rows: NDArray[np.int64]
    notes: list[str]


class Choice(NamedTuple):
    """Columns, the labels of the rows to take from them, and the level at which they fit."""

    level: int
    columns: list[int]
    labels: str = ""


def choose(layout: Layout, series: str | None, usual: Sequence[str]) -> Choice | None:
    """The columns that `series` names, or else that have a usual name, or else all of them."""
    headings = layout.headings
    if series:
        match = headings.match(series)
        if isinstance(layout, Table) and (not match or match.level > WHOLE_LABELS):
            match = _named_in_titles(layout, series) or match
            if not match:
                return _by_rows(headings, series)
        return Choice(*match) if match else None
    if match := _first_of(headings, usual):
        return Choice(0, match.columns)
    stems = {
        dated[1]
        for title in headings.titles.values()
        if (dated := naming.VINTAGE.fullmatch(key(title)))
    }
    match = _first_of(headings, [*(stems if len(stems) == 1 else ()), *_USUAL])
    columns = match.columns if match else headings.columns
    return Choice(_UNNAMED, columns) if columns else None


def _first_of(headings: Headings, names: Sequence[str]) -> Match | None:
    return next(filter(None, map(headings.match_whole, names)), None)


def _named_in_titles(table: Table, series: str) -> Match | None:
    """FRED's text files, and many users, name the series elsewhere and its column `value`."""
    titles = {key(cell) for row in table.above for cell in row} | {key(table.sheet.name)}
    match = _first_of(table.headings, ["value"]) if key(series) in titles else None
    return match and Match(2 * naming.ALIAS - 1, match.columns)


def _by_rows(headings: Headings, series: str) -> Choice | None:
    """For a name that no column has: the column of a long table, and the labels of its rows."""
    for name, labels in (*stacked.divisions(series), *((name, series) for name in VALUE)):
        if match := _first_of(headings, [name]):
            return Choice(_BY_ROWS, match.columns, labels)
    return Choice(_BY_ROWS, list(headings.valued), series) if len(headings.valued) == 1 else None


def read(layout: Layout, choice: Choice) -> tuple[int, Dated] | None:
    """The one series that the choice comes down to, after the level at which it fits."""
    headings, named = layout.headings, choice.level != _UNNAMED
    valued = [c for c in choice.columns if c in headings.valued]
    # Namesakes are compared, since a Z.1 table may repeat a series.
    alike = named or len({headings.titles[c] for c in valued}) == 1
    if len(valued) > (_MOST_SHOWN if alike else 1):
        raise _several(layout, valued, named)
    # In a long file, a series may start after the rows by which `valued` is judged.
    chosen = choice.columns if isinstance(layout, Table) else valued or choice.columns[:1]
    table, places = layout.narrowed(chosen)
    closeness = stacked.load(table, places, choice.labels)
    if choice.labels and not table.rows:
        return None
    place_of = dict(zip(chosen, places, strict=True))
    filled = [c for c in chosen if numbers.holds_values(table.cells[place_of[c]])] or chosen[:1]
    if len(filled) > 1 and not (alike and valued == filled):
        raise _several(layout, filled, named)
    names = {place_of[c]: headings.titles[c] or headings.names[c] for c in filled}
    first, *others = _dated(table, names)
    if not all(is_same(first, other) for other in others):
        raise _several(layout, filled, named)
    return choice.level + closeness * bool(choice.labels), first


def is_same(one: Dated, other: Dated) -> bool:
    """Whether the two have the same dates and values."""
    same_days = np.array_equal(one.days, other.days)
    return same_days and np.array_equal(one.values, other.values, equal_nan=True)


def _several(layout: Layout, columns: list[int], named: bool) -> InputError:
    shown = ", ".join(quoted(layout.headings.names[c], 120) for c in columns[:_MOST_SHOWN])
    series = layout.options.series
    subject = f"{quoted(series)} fits" if named and series else "it has"
    return InputError(
        f"{layout.sheet.origin}: {subject} several series ({shown}"
        f"{', ...' * (len(columns) > _MOST_SHOWN)}); choose one with {setting('series')}"
        f"{'; --list names them all' * (len(columns) > _MOST_SHOWN)}"
    )


def _dated(table: Table, names: dict[int, str]) -> Iterator[Dated]:
    days, rows, notes = table.days(), np.array(table.rows, dtype=np.int64), table.sheet.notes
    for column, name in names.items():
        values = table.options.factor * table.numbers(column)
        kept = _one_frequency(table, days, values)
        order = kept[np.argsort(days[kept], kind="stable")]
        if len(kept) > 1 and days[kept[0]] > days[kept[-1]]:
            notes.append("rows sorted by date")
        yield Dated(table.sheet.origin, name, days[order], values[order], rows[order], notes)


def _one_frequency(
    table: Table, days: NDArray[np.datetime64], values: NDArray[np.float64]
) -> NDArray[np.intp]:
    """Of rows that repeat a series by year, quarter and month, those of the quarters if any."""
    written, present = table.written_dates, ~np.isnan(values)
    years = np.array([periods.is_year(cell) for cell in written], dtype=bool)
    quarters = np.array([dates.is_quarter(cell) for cell in written], dtype=bool)
    others = ~years & ~quarters
    counted = days.astype("datetime64[M]").astype(np.int64) // 3
    repeated = len(np.intersect1d(counted[quarters], counted[others])) > 1
    by_year = years.any() and any(map(dates.is_spelt, written))
    if not (
        repeated
        or (by_year and (years.sum() > 1 or np.isin(counted[years], counted[~years]).any()))
    ):
        return np.arange(len(days))
    kinds = {"quarters": quarters, "months or days": others, "years": years}
    name = next((name for name, kind in kinds.items() if (kind & present).any()), "quarters")
    table.sheet.notes.append(f"{(~kinds[name]).sum()} rows for other periods than {name} left out")
    return np.flatnonzero(kinds[name])
