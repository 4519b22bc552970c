"""A table whose dates run across the top, so that each row is a series."""

import marshal
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from bankruns.data._reading import dates, periods
from bankruns.data._reading.cells import HEAD, Cell, Options, Sheet, clean
from bankruns.data._reading.limits import MOST_ROWS
from bankruns.data._reading.numbers import is_number
from bankruns.data._reading.tables.axis import at, completed_row, is_stamp
from bankruns.data._reading.tables.headings import Headings, Line
from bankruns.data._reading.tables.table import Table
from bankruns.errors import InputError


class _Series(NamedTuple):
    """A row, packed into about the bytes that it has in the file, and the dates above it."""

    packed: bytes
    header: Sequence[Cell]


class Turned:
    """The rows of a sheet under `header`. Series are known by their row's number, less one."""

    def __init__(self, sheet: Sheet, options: Options, header: Sequence[Cell]) -> None:
        self.sheet, self.options = sheet, options
        self._span, self.is_annual = _span(header), periods.are_years(header)
        self._series: dict[int, _Series] = {}
        after = [c for c in range(self._span.stop, len(header)) if header[c] != ""]
        labels = {c: list[Cell]() for c in (*range(self._span.start), *after)}
        sections: list[Cell] = []
        section: Cell = ""
        valued = set()
        for number, cells, own_header in self._rows(header):
            own = [clean(at(cells, c)) for c in labels]
            values = cells[self._span.start : self._span.stop]
            if any(is_number(clean(cell)) for cell in values if cell != ""):
                valued.add(number - 1)
            elif all(clean(cell) == "" for cell in values):
                if not any(own):
                    continue
                section = next(filter(None, own))
            if len(self._series) == MOST_ROWS:
                raise InputError(f"{sheet.origin}: over the limit of {MOST_ROWS:,} rows")
            self._series[number - 1] = _Series(marshal.dumps(cells), own_header)
            sections.append(section)
            for line, label in zip(labels.values(), own, strict=True):
                line.append(_shared(line, label))
        lines = [Line(header[c], line) for c, line in labels.items()]
        self.headings = Headings(lines, list(self._series), valued, "row", sections)

    def _rows(self, header: Sequence[Cell]) -> Iterator[tuple[int, list[Cell], Sequence[Cell]]]:
        """Each row with the dates that it stands under: a later block may have its own."""
        above: list[Cell] = []
        has_values = False
        for number, cells in self.sheet.rows:
            if later := self._dates_in(above, cells):
                # A second row of dates over one block, or one of release dates, dates nothing.
                if has_values and not is_stamp(clean(cells[0])):
                    header, has_values = later, False
            else:
                has_values = has_values or any(
                    map(is_number, map(clean, cells[self._span.start :]))
                )
                yield number, cells, header
            above = cells

    def _dates_in(self, above: list[Cell], cells: list[Cell]) -> Sequence[Cell] | None:
        """The row's dates, if it is a row of dates."""
        first, over = (clean(at(row, self._span.start)) for row in (cells, above))
        if is_number(first):
            opens = periods.is_counter(first) and periods.is_year(over)
        else:
            opens = dates.is_spelt(first) or periods.is_part_of_year(first)
        if not opens:
            return None
        line = completed_row(list(map(clean, above)), list(map(clean, cells)))
        return line if periods.run(line).regular else None

    def narrowed(self, series: list[int]) -> tuple[Table, list[int]]:
        """These series as the columns of a table, and their places in it."""
        rows: dict[tuple[int, int], list[Cell]] = {}
        for place, index in enumerate(series, 1):
            packed, header = self._series[index]
            cells = marshal.loads(packed)
            if self.sheet.separator and any(is_number(clean(c)) for c in cells[len(header) :]):
                raise InputError(
                    f"{self.sheet.origin}, row {index + 1}: {len(cells)} cells under "
                    f"{len(header)} names; a number holds the separator"
                )
            for c in range(self._span.start, _span(header).stop):
                row = rows.setdefault((id(header), c), [header[c], *[""] * len(series)])
                row[place] = clean(at(cells, c))
        numbered = [(c + 1, cells) for (_, c), cells in rows.items()]
        origin = f"{self.sheet.origin} (turned, so rows count its columns)"
        sheet = replace(self.sheet, origin=origin, rows=iter(numbered))
        names: list[Cell] = ["date", *(self.headings.titles[index] for index in series)]
        sample = [cells for _, cells in numbered[:HEAD]]
        table = Table(sheet, self.options, names, 0, [names], sample)
        others = (marshal.loads(other.packed) for other in islice(self._series.values(), HEAD))
        table.neighbours = [
            clean(cell) for cells in others for cell in cells[self._span.start :][-40:]
        ]
        return table, list(range(1, len(names)))


def _span(header: Sequence[Cell]) -> range:
    """The columns of the dates, with any misspelt ones at either end."""
    dated = [c for c, cell in enumerate(header) if dates.is_date(cell)]
    start, stop = dated[0], dated[-1] + 1
    while start > 1 and dates.starts_like_date(header[start - 1]):
        start -= 1
    while dates.starts_like_date(at(header, stop)):
        stop += 1
    return range(start, stop)


def _shared(line: list[Cell], label: Cell) -> Cell:
    """The label, as the object of the row before if they are equal, which spares memory."""
    return line[-1] if line and line[-1] == label else label
