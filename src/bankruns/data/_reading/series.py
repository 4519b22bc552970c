"""Choosing a series among the columns and sheets of a file."""

import difflib
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bankruns.data._reading import numbers, sheets, stacked
from bankruns.data._reading.cells import Cell, Options, Sheet, key, quoted, setting, text
from bankruns.data._reading.table import Table, find, head, is_date_name
from bankruns.errors import InputError

# Without a name: the value of a long table, the premium, the close of a price history.
_USUAL = ("value", "obs_value", "ebp", "close", "close/last", "adj close", "px_last")
_VINTAGE = re.compile(r"(.+?)((?:19|20)\d\d[01]\d[0-3]\d)")
_BOARD_PREFIX = re.compile(r"^(?:.*/)?(?:H\d+\.)?")


class Dated(NamedTuple):
    """A series at its own frequency, oldest first. A value marked as missing is NaN."""

    origin: str
    name: str
    days: NDArray[np.datetime64]
    values: NDArray[np.float64]
    rows: NDArray[np.int64]
    notes: list[str]


def read_dated(paths: Sequence[Path], options: Options, usual: Sequence[str] = ()) -> Dated:
    """The series that `options` names, or else the first of `usual`, or else the only one."""
    found: list[Dated] = []
    names: list[str] = []
    faults: list[InputError] = []
    for sheet in sheets.sheets(paths, options):
        if _is_elsewhere(sheet, options.series, usual, names):
            continue
        if table := find(sheet, options):
            names += [table.name(column) for column in _candidates(table)]
            try:
                found += _read(table, usual)
            except _UndecidedError as fault:
                faults.append(fault)
    found = [series for series in found if not _is_annual(series)] or found
    found = [series for series in found if key(series.name) in map(key, usual)] or found
    if faults and not (found and key(found[0].name) in map(key, usual)):
        raise faults[0]
    if not found:
        raise InputError(_nothing_found(paths, options.series, names))
    for other in found[1:]:
        if not _same(found[0], other):
            raise InputError(_both_found(found[0], other, options))
    return found[0]


class _UndecidedError(InputError):
    """A table has several series, and nothing says which is meant."""


def _keys(name: Cell) -> set[str]:
    """The names that a column answers to: its own, and that less a vintage or a Board prefix."""
    vintage = _VINTAGE.fullmatch(key(name))
    short = key(_BOARD_PREFIX.sub("", text(name)))
    return {key(name), short, *([key(vintage[1])] if vintage else [])} - {""}


def _is_elsewhere(sheet: Sheet, series: str | None, usual: Sequence[str], names: list[str]) -> bool:
    """Pass over a Z.1 table without the code, as a release has hundreds; note its names."""
    first = [text(cell) for _, cells in head(sheet, 1) for cell in cells[1:]]
    wanted = {key(name) for name in ([series] if series else usual)}
    if wanted and len(first) > 2 and all(re.fullmatch(r"\w\w\d{9}\.[QA]", n) for n in first):
        names += first
        return not wanted & set(map(key, first))
    return False


def _candidates(table: Table) -> list[int]:
    """The columns that can be a series: not dates, and unnamed only if none has a name."""
    width = max(map(len, [table.names, *table.sample]))
    columns = [c for c in range(width) if c != table.date_column]
    named = [c for c in columns if c < len(table.names) and table.names[c] != ""]
    return [c for c in named if not is_date_name(table.names[c])] or [
        c for c in columns if c not in named
    ]


def _matching(table: Table, name: str) -> list[int]:
    """The columns of that name; of a series in several vintages, the latest."""
    columns = _candidates(table)
    if exact := [c for c in columns if key(table.name(c)) == key(name)]:
        return exact
    for row in [table.names, *reversed(table.above[-12:])]:
        if close := [c for c in columns if c < len(row) and key(name) in _keys(row[c])]:
            vintages = [_VINTAGE.fullmatch(key(row[c])) for c in close]
            return [max(close, key=lambda c: key(row[c]))] if all(vintages) else close
    return []


def _containing(table: Table, name: str) -> list[int]:
    """The columns whose names have these terms, as "Q,SCA,DE" has "DE"."""
    wanted = stacked.terms(name)
    return [c for c in _candidates(table) if wanted and wanted <= stacked.terms(table.name(c))]


def _by_name(table: Table, usual: Sequence[str]) -> list[int] | None:
    """The columns that the options name, or that have a usual name; None if no name decides."""
    if series := table.options.series:
        # FRED's text files, and many users, name the series elsewhere and its column `value`.
        titles = {key(cell) for row in table.above for cell in row} | {key(table.sheet.name)}
        unnamed = _matching(table, "value") if key(series) in titles else []
        return _matching(table, series) or unnamed or _containing(table, series)
    columns = _candidates(table)
    stems = [dated[1] for c in columns if (dated := _VINTAGE.fullmatch(key(table.name(c))))]
    in_vintages = stems[:1] if len(stems) > 1 and len(set(stems)) == 1 else []
    for name in [*usual, *in_vintages]:
        if found := _matching(table, name):
            return found
    for name in _USUAL:
        if found := _matching(table, name):
            return found
    return None


def _holds_values(cells: list[Cell]) -> bool:
    """Whether the cells have a number, and do not merely count the rows."""
    counts = any(all(text(c) == str(n) for n, c in enumerate(cells, start)) for start in (0, 1))
    return any(map(numbers.is_number, cells)) and not (counts and len(cells) > 3)


def _only_one(table: Table, columns: list[int], cells: Iterable[list[Cell]]) -> list[int]:
    """The one of the columns that has numbers among its cells, if any has."""
    filled = [c for c, own in zip(columns, cells, strict=True) if _holds_values(own)]
    if len(filled) > 1:
        listed = ", ".join(quoted(table.name(c)) for c in filled[:12])
        raise _UndecidedError(
            f"{table.sheet.origin}: it has several series ({listed}"
            f"{', ...' * (len(filled) > 12)}); choose one with {setting('series')}"
        )
    return filled or columns[:1]


def _by_label(table: Table, series: str) -> tuple[list[int], frozenset[str]]:
    """For a name that no column has: the column of a long table, and the labels of its rows."""
    labels = stacked.terms(series)
    for name in [*sorted(labels), "value", "obs_value"]:
        if columns := _matching(table, name):
            return columns, labels - {name}
    filled = [c for c in _candidates(table) if _holds_values(_sampled(table, c))]
    return filled if len(filled) == 1 else [], labels


def _sampled(table: Table, column: int) -> list[Cell]:
    return [cells[column] for cells in table.sample if column < len(cells)]


def _read(table: Table, usual: Sequence[str]) -> Iterator[Dated]:
    named, labels = _by_name(table, usual), frozenset[str]()
    if named == [] and table.options.series:
        named, labels = _by_label(table, table.options.series)
    columns = _candidates(table) if named is None else named
    if not columns:
        return
    # The first rows spare a long read if they already show two series.
    likely = named or _only_one(table, columns, (_sampled(table, c) for c in columns))
    table.use_dates_beside(likely[0])
    table.load(columns, stacked.selector(table, labels))
    columns = named or _only_one(table, columns, table.cells.values())
    if labels and not table.rows:
        return
    stacked.keep_one_frequency(table)
    days = table.days()
    order = np.argsort(days, kind="stable")
    if len(days) > 1 and days[0] > days[-1]:
        table.sheet.notes.append("rows sorted by date")
    for column in columns:
        values = table.options.factor * table.numbers(column)
        rows = np.array(table.rows, dtype=np.int64)
        origin, notes = table.sheet.origin, table.sheet.notes
        yield Dated(origin, table.name(column), days[order], values[order], rows[order], notes)


def _is_annual(series: Dated) -> bool:
    return len(series.days) > 1 and bool(np.all(np.diff(series.days).astype(int) > 360))


def _same(one: Dated, other: Dated) -> bool:
    same_days = np.array_equal(one.days, other.days)
    return same_days and np.array_equal(one.values, other.values, equal_nan=True)


def _both_found(one: Dated, other: Dated, options: Options) -> str:
    names = f"{quoted(one.name)} and {quoted(other.name)}"
    if one.origin == other.origin:
        remedy = "rename one" if one.name == other.name else f"choose with {setting('series')}"
        return f"{one.origin}: two columns hold different series, {names}; {remedy}"
    option = "sheet" if options.series or one.name == other.name else "series"
    return (
        f"{one.origin} and {other.origin} hold different series, {names}; "
        f"choose with {setting(option)}"
    )


def _nothing_found(paths: Sequence[Path], series: str | None, names: list[str]) -> str:
    where = paths[0] if len(paths) == 1 else paths[0].parent
    if not (series and names):
        return (
            f"{where}: no series found. It needs a column of dates or quarters, such as "
            "1985-01-01 or 1985Q1, and a column of numbers. Dates with words in a code page "
            f"other than Western European also need {setting('encoding')}"
        )
    by_key = {key(name): name for name in names}
    close = difflib.get_close_matches(key(series), by_key, n=8) or list(by_key)[:8]
    return (
        f"{where}: no series {quoted(series)}; among its series are "
        f"{', '.join(quoted(by_key[name]) for name in close)}. Choose one with {setting('series')}"
    )
