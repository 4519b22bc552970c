"""Finding the table on a sheet: its names, its dates, and where its rows start and end."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, takewhile, zip_longest

import numpy as np
from numpy.typing import NDArray

from bankruns.data._reading import dates, layouts
from bankruns.data._reading.cells import Cell, Options, Row, Sheet, clean, key, quoted, text
from bankruns.data._reading.limits import MOST_ROWS
from bankruns.data._reading.numbers import is_flagged, is_number, parse
from bankruns.errors import InputError

_HEAD = 300
_PARTS = {
    **dict.fromkeys(["quarter", "qtr", "q", "quartal", "trimestre", "kwartaal"], "Q"),
    **dict.fromkeys(["month", "monat", "mois", "mes", "mês", "mese", "maand"], "M"),
    "period": "",
}
# Rows of numbers between names and data.
_CODE_ROWS = ("factors", "transform", "tcode", "multiplier", "unitmult", "decimals",
              "dezimalstellen")  # fmt: skip
_YEARS = ("year", "yr", "jahr", "année", "annee", "año", "ano", "anno", "jaar")
# Columns that say when a figure came out, not which period it describes.
_STAMP = re.compile(r"releas|publi|updat|vintage|realtime|revis|announc")
_DATE_NAMES = {*_PARTS, *_YEARS, "dates", "day", "week", "time", "timeperiod", "obs", "datum",
               "yyyyq", "yyyyqq", "yyyymm", "yyyymmdd", "yearquarter", "yq", "caldt",
               "zeit", "periode", "période", "periodo", "fecha"}  # fmt: skip


def is_date_name(name: Cell) -> bool:
    """Whether a column of this name holds dates or a part of them."""
    return key(name) in _DATE_NAMES or key(name).endswith("date")


def head(sheet: Sheet, count: int = _HEAD) -> list[Row]:
    """The first rows that are not blank, cleaned. The sheet still gives them afterwards."""
    cleaned = ((number, [clean(cell) for cell in cells]) for number, cells in sheet.rows)
    rows = list(islice((row for row in cleaned if any(cell != "" for cell in row[1])), count))
    sheet.rows = chain(rows, sheet.rows)
    return rows


def _at(cells: Sequence[Cell], column: int) -> Cell:
    return cells[column] if column < len(cells) else ""


@dataclass
class Table:
    """A sheet's table. `load` reads its rows; `days` and `numbers` then interpret them."""

    sheet: Sheet
    options: Options
    names: list[Cell]
    date_column: int
    above: list[list[Cell]]
    sample: list[list[Cell]]
    rows: list[int] = field(default_factory=list)
    cells: dict[int, list[Cell]] = field(default_factory=dict)
    written_dates: list[Cell] = field(default_factory=list)

    def name(self, column: int) -> str:
        """The column's name, or else its position."""
        return text(_at(self.names, column)) or f"column {column + 1}"

    def use_dates_beside(self, column: int) -> None:
        """Of series that stand side by side, each with its own dates, take this one's dates."""
        last = len(self.names) - 1
        dates_follow = 0 < self.date_column < last and self._opens_block(last)
        near = range(column + 1, last + 1) if dates_follow else reversed(range(column))
        own = next(filter(self._opens_block, near), self.date_column)
        left, right = sorted([own, self.date_column])
        between = (c for c in range(left + 1, right) if not is_date_name(self.name(c)))
        if any(is_number(_at(cells, c)) for c in between for cells in self.sample):
            self.date_column = own
            self.sheet.notes.append(f"dated by column {own + 1}")

    def _opens_block(self, column: int) -> bool:
        """Whether the column dates a series, and is not just a date such as a maturity."""
        name, first = (
            key(_at(self.names, c)).rstrip("0123456789") for c in (column, self.date_column)
        )
        cells = {_at(cells, column) for cells in self.sample[:40]} - {""}
        is_dated = dates.is_date if name and name == first else dates.is_spelt
        apart = all(_at(cells, column - 1) == "" for cells in [self.names, *self.sample[:40]])
        fits = apart or name in ("", first, "date", "observationdate", *_DATE_NAMES)
        return column == self.date_column or (
            fits and 2 * sum(map(is_dated, cells)) > len(cells) > 3
        )

    def load(
        self, columns: Sequence[int], keep: Callable[[list[Cell]], bool] | None = None
    ) -> None:
        """Read `columns` of the dated rows, or of those that `keep` accepts.

        Rows without a date are passed over as notes or totals, unless they look like data.
        """
        self.cells = {column: [] for column in columns}
        date_of, stray = self.date_reader(), None
        for number, cells in self.sheet.rows:
            if len(cells) != len(self.names):
                self._check_width(number, cells)
            if keep and not keep(cells):
                continue
            when = date_of(cells)
            if not dates.is_date(when):
                if any(is_number(clean(_at(cells, c))) for c in columns):
                    stray = stray or (number, when)
                    if dates.starts_like_date(when):
                        break
                continue
            if stray:
                break
            if len(self.rows) == MOST_ROWS:
                raise InputError(f"{self.sheet.origin}: over the limit of {MOST_ROWS:,} rows")
            self.rows.append(number)
            self.written_dates.append(when)
            for column, values in self.cells.items():
                values.append(clean(_at(cells, column)))
        else:
            if stray:
                self.sheet.notes.append(f"undated rows left out from row {stray[0]} on")
            return
        row, when = stray
        raise InputError(f"{self.sheet.origin}, row {row}: {quoted(when)} is not a date or quarter")

    def _check_width(self, number: int, cells: list[Cell]) -> None:
        """Catch cells that have slid into the wrong column."""
        separator, width = self.sheet.separator, len(self.names)
        if not separator or not dates.is_date(clean(_at(cells, self.date_column))):
            return
        named = max((i + 1 for i, name in enumerate(self.names) if name != ""), default=width)
        spilt = (
            len(cells) > width
            and separator in ", "
            and any(is_number(clean(cell)) for cell in cells[named:])
        )
        short = width > 2 and len(cells) <= (named - 1 if separator == " " else max(self.cells))
        if spilt or short:
            cause = "a number holds the separator" if spilt else "cells are missing"
            raise InputError(
                f"{self.sheet.origin}, row {number}: "
                f"{len(cells)} cells under {width} names; {cause}"
            )

    def date_reader(self) -> Callable[[list[Cell]], Cell]:
        """The date of a row: one cell, or a year with a quarter or a month beside it."""
        keys, column = [key(name) for name in self.names], self.date_column
        part = next((keys.index(name) for name in _PARTS if name in keys), None)
        if part is None or _at(keys, column) not in _YEARS:
            part = column + 1
            first = [cells for cells in self.sample[:4] if _at(cells, column) != ""][:1]
            if not (
                any(layouts.is_year(_at(cells, column)) for cells in first)
                and any(layouts.is_part_of_year(_at(cells, part)) for cells in self.sample[:4])
            ):
                return lambda cells: clean(_at(cells, column))
        letter = _PARTS.get(text(_at(keys, part)), "")
        year = ""

        def joined(cells: list[Cell]) -> Cell:
            nonlocal year
            given, within = (text(clean(_at(cells, c))) for c in (column, part))
            given, within = given.removesuffix(".0"), within.removesuffix(".0")
            if dates.is_date(within):
                return within
            year = given or year  # It may be written only once, as in merged cells.
            if "day" in keys and letter == "M":
                return f"{year}-{within}-{text(clean(_at(cells, keys.index('day'))))}"
            return f"{year} {letter * within.isdigit()}{within}" if within else ""

        return joined

    def days(self) -> NDArray[np.datetime64]:
        """The date of each loaded row."""
        where, day_zero = self.sheet.origin, self.sheet.day_zero
        days, notes = dates.parse(
            self.written_dates, self.rows, where, self.options.dates, day_zero
        )
        self.sheet.notes += notes
        return days

    def numbers(self, column: int) -> NDArray[np.float64]:
        """A loaded column's values."""
        others = (c for row in self.sample for i, c in enumerate(row) if i != self.date_column)
        where = f"{self.sheet.origin}, column {quoted(self.name(column))}"
        values, mark = parse(
            self.cells[column], self.rows, where, self.options.decimal, self.sheet.separator, others
        )
        if mark == "," and "decimal commas" not in self.sheet.notes:
            self.sheet.notes.append("decimal commas")
        if flagged := next(filter(is_flagged, self.cells[column]), None):
            self.sheet.notes.append(f"flags ignored, as in {quoted(flagged)}")
        return values


def find(sheet: Sheet, options: Options) -> Table | None:
    """The sheet's table of dated rows, or None if it has none."""
    rows = head(sheet)
    if len(rows) < _HEAD:
        layouts.rearrange(sheet, rows)
        rows = head(sheet)
    column = _date_column([cells for _, cells in rows])
    if column is None:
        return None
    dated = [dates.is_date(_at(cells, column)) for _, cells in rows]
    filled = (
        i for i, (_, cells) in enumerate(rows)
        if dated[i] and any(is_number(c) for j, c in enumerate(cells) if j != column)
    )  # fmt: skip
    # A date among the titles has no number beside it; nor have the first rows of some tables.
    start = next(filled, max(i for i, is_dated in enumerate(dated) if is_dated))
    while start and _belongs(rows[start - 1][1], column, topmost=start == 1):
        start -= 1
    above = [cells for _, cells in rows[:start]]
    sample = [cells for _, cells in rows[start:]]
    sheet.rows = islice(sheet.rows, start, None)
    names = _names(above[-12:], column) or [""] * len(sample[0])
    if _lacks_first_name(names, sample, column, sheet.separator):
        names = ["", *names]
        above = [names]
        sheet.notes.append("the first column has no name")
    return Table(sheet, options, list(names), column, above, sample)


def _lacks_first_name(
    names: list[Cell], sample: list[list[Cell]], column: int, separator: str
) -> bool:
    """Whether the header skips the column of row names, as R's `write.table` does."""
    # After a date in the first column, a cell too many may as well be half of a number.
    unmistakable = separator in ("\t", ";", "|") or (separator and (column or len(names) == 1))
    return (
        bool(unmistakable)
        and not is_date_name(_at(names, column))
        and all(len(cells) == len(names) + 1 and cells[-1] != "" for cells in sample)
        and any(is_number(cells[-1]) for cells in sample)
    )


def _belongs(cells: list[Cell], column: int, topmost: bool) -> bool:
    """Whether a row just above the data is data too, be its date misspelt or absent."""
    when = text(_at(cells, column))
    others = [cell for i, cell in enumerate(cells) if i != column and cell != ""]
    numeric = 2 * sum(map(is_number, others)) > len(others)
    labelled = topmost or is_date_name(when) or when.endswith(":") or key(when) in _CODE_ROWS
    return dates.is_date(when) or (numeric and (dates.starts_like_date(when) or not labelled))


def _date_column(rows: list[list[Cell]]) -> int | None:
    """The column with most dates. Bare numbers count under a date's name, or as a last resort."""
    scores, unnamed = {}, []
    for index, column in enumerate(zip_longest(*rows, fillvalue="")):
        cells = set(column)
        numerals = {cell for cell in cells if dates.is_numeral(cell)}
        words = {cell for cell in cells - numerals if not is_number(cell)}
        named = any(map(is_date_name, words))
        if count := sum(map(dates.is_date, cells) if named else map(dates.is_spelt, words)):
            stamp = count > 3 and any(_STAMP.search(key(cell)) for cell in _heading(column))
            scores[index] = (min(count, 3), not stamp, count, named, -index)
        if len(cells) > len(words):
            unnamed.append((index, len(numerals), len(cells) - len(words)))
    best = max(scores, key=scores.__getitem__, default=None)
    if unnamed and (best is None or scores[best][0] < 3):
        index, count, numbers = unnamed[0]
        if count == numbers >= 4:
            return index
    return best


def _heading(column: Sequence[Cell]) -> list[Cell]:
    """The last words above a column's first date, if there are any."""
    above = takewhile(lambda cell: not dates.is_date(cell), column)
    return [cell for cell in above if cell != ""][-1:]


def _names(above: list[list[Cell]], date_column: int) -> list[Cell]:
    """The header: the last row to name the date and a series, or else the fullest of words."""

    def rank(index: int) -> tuple[bool, int, int]:
        cells = above[index]
        words = [c for i, c in enumerate(cells) if i != date_column and c != ""]
        count = sum(not is_number(word) for word in words)
        named = count > 0 and is_date_name(_at(cells, date_column))
        return named, 1 if named else count, index

    best = max(range(len(above)), key=rank, default=None)
    return [] if best is None or not rank(best)[1] else above[best]
