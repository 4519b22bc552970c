"""A table whose dates run down a column: its series, and the reading of its rows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from bankruns.data._reading import dates, days, periods
from bankruns.data._reading.cells import Cell, Options, Sheet, clean, key, quoted, text
from bankruns.data._reading.limits import MOST_ROWS
from bankruns.data._reading.numbers import holds_values, is_flagged, is_number, parse
from bankruns.data._reading.tables.axis import PARTS, YEARS, at, is_date_name
from bankruns.data._reading.tables.blocks import Blocks
from bankruns.data._reading.tables.headings import Headings, Line
from bankruns.errors import InputError

_HEADER_ROWS = 30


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
    neighbours: list[Cell] = field(default_factory=list)  # Values beyond the sample's columns.

    def name(self, column: int) -> str:
        """The column's name, or else its position."""
        return text(at(self.names, column)) or f"column {column + 1}"

    def candidates(self) -> list[int]:
        """The columns that can be a series: not dates, and unnamed only if none has a name."""
        width = max(map(len, [self.names, *self.sample]))
        dated = {*self._blocks.date_columns, self._part_column}
        columns = [c for c in range(width) if c not in dated]
        header = [self.names, *self.above[-2:]]
        named = [c for c in columns if any(at(cells, c) != "" for cells in header)]
        series = [c for c in named if not is_date_name(at(self.names, c))]
        return series or sorted({*columns} - {*named})

    def sampled(self, column: int) -> list[Cell]:
        """The column's cells in the first rows."""
        return [at(cells, column) for cells in self.sample]

    @cached_property
    def headings(self) -> Headings:
        """The labels of the candidates. What stands over a block's dates labels the block."""
        columns, rows = self.candidates(), self.above[-_HEADER_ROWS:]
        lines = [Line(at(row, self.date_column), [at(row, c) for c in columns]) for row in rows]
        if len(self._blocks.date_columns) > 1:
            owners = list(map(self._blocks.dates_of, columns))
            over_dates = ([at(row, c) for c in owners] for row in rows)
            titles = (["" if is_date_name(cell) else cell for cell in row] for row in over_dates)
            lines = [*(Line("", row, spreads=False) for row in titles), *lines]
        valued = {c for c in columns if holds_values(self.sampled(c))}
        return Headings(lines, columns, valued, "column")

    @cached_property
    def run(self) -> periods.Run:
        """How the dates of the first rows keep step."""
        return periods.run(list(map(self.date_reader(), self.sample)))

    @property
    def is_annual(self) -> bool:
        """Whether the first rows are dated by years alone."""
        return periods.are_years(list(map(self.date_reader(), self.sample)))

    def narrowed(self, columns: list[int]) -> tuple["Table", list[int]]:
        """The table from which to load these columns, and their places in it."""
        column = next((c for c in columns if c in self.headings.valued), columns[0])
        if (own := self._blocks.dates_of(column)) != self.date_column:
            self.date_column = own
            self.sheet.notes.append(f"dated by column {own + 1}")
        return self, columns

    @cached_property
    def _blocks(self) -> Blocks:
        return Blocks(self.names, self.sample, self.date_column)

    def load(
        self, columns: Sequence[int], keep: Callable[[int, list[Cell], Cell], bool] | None = None
    ) -> None:
        """Read `columns` of the dated rows, or of those that `keep(number, cells, date)` takes.

        Rows without a date are passed over as notes or totals, unless they look like data.
        """
        self.cells = {column: [] for column in columns}
        date_of, stray = self.date_reader(), None
        for number, cells in self.sheet.rows:
            if len(cells) != len(self.names):
                self._check_width(number, cells)
            when = date_of(cells)
            if keep and not keep(number, cells, when):
                continue
            if not dates.is_date(when):
                if dates.is_time(when):
                    self.sheet.notes.append(f"row {number} left out, as it has a time and no date")
                elif any(is_number(clean(at(cells, c))) for c in columns):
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
                values.append(clean(at(cells, column)))
        else:
            if stray:
                self.sheet.notes.append(f"undated rows left out from row {stray[0]} on")
            return
        row, when = stray
        raise InputError(f"{self.sheet.origin}, row {row}: {quoted(when)} is not a date or quarter")

    def _check_width(self, number: int, cells: list[Cell]) -> None:
        """Catch cells that have slid into the wrong column."""
        separator, width = self.sheet.separator, len(self.names)
        if not separator or not dates.is_date(clean(at(cells, self.date_column))):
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

    def forget(self) -> None:
        """Drop the rows loaded so far."""
        self.rows.clear()
        for loaded in (self.written_dates, *self.cells.values()):
            loaded.clear()

    @cached_property
    def _part_column(self) -> int | None:
        """The column that gives the quarter or month, if that of the dates gives only the year."""
        keys, column = [key(name) for name in self.names], self.date_column
        named = next((keys.index(name) for name in PARTS if name in keys), None)
        if named is not None and at(keys, column) in YEARS:
            return named
        beside = self.sampled(column + 1)
        # Under another name, bare numbers may as well count banks or countries.
        bare = at(keys, column + 1) not in ("", *PARTS) and not any(
            map(periods.is_part_of_year, beside[:4])
        )
        return column + 1 if not bare and periods.joined(self.sampled(column), beside) else None

    def date_reader(self) -> Callable[[list[Cell]], Cell]:
        """The date of each row in turn: one cell, or a year with a quarter or a month beside it."""
        keys, column, part = [key(name) for name in self.names], self.date_column, self._part_column
        if part is None:
            if periods.carried(self.sampled(column)):
                complete = periods.YearGivenOnce()
                return lambda cells: complete(clean(at(cells, column)))
            return lambda cells: clean(at(cells, column))
        letter = PARTS.get(text(at(keys, part)), "")
        year = ""

        def joined(cells: list[Cell]) -> Cell:
            nonlocal year
            given, within = (text(clean(at(cells, c))) for c in (column, part))
            given, within = given.removesuffix(".0"), within.removesuffix(".0")
            if dates.is_date(within):
                return within
            year = given or year  # It may be written only once, as in merged cells.
            if "day" in keys and letter == "M":
                return f"{year}-{within}-{text(clean(at(cells, keys.index('day'))))}"
            return f"{year} {letter * within.isdigit()}{within}" if within else ""

        return joined

    def days(self) -> NDArray[np.datetime64]:
        """The date of each loaded row."""
        where, day_zero = self.sheet.origin, self.sheet.day_zero
        found, notes = days.parse(
            self.written_dates, self.rows, where, self.options.dates, day_zero
        )
        self.sheet.notes += notes
        return found

    def numbers(self, column: int) -> NDArray[np.float64]:
        """A loaded column's values."""
        sampled = (c for row in self.sample for i, c in enumerate(row) if i != self.date_column)
        others = chain(sampled, self.neighbours)
        where = f"{self.sheet.origin}, column {quoted(self.name(column))}"
        values, mark = parse(
            self.cells[column], self.rows, where, self.options.decimal, self.sheet.separator, others
        )
        if mark == "," and "decimal commas" not in self.sheet.notes:
            self.sheet.notes.append("decimal commas")
        if flagged := next(filter(is_flagged, self.cells[column]), None):
            self.sheet.notes.append(f"flags ignored, as in {quoted(flagged)}")
        return values
