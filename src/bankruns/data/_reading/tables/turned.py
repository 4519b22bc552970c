"""A table whose dates run across the top, so that each row is a series."""

import marshal
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bankruns.data._reading import dates, periods
from bankruns.data._reading.cells import HEAD, Cell, Options, Sheet, clean
from bankruns.data._reading.limits import MOST_ROWS
from bankruns.data._reading.numbers import is_number
from bankruns.data._reading.tables.axis import at, completed_row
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
        self._series: dict[int, _Series] = {}
        self._span, self.is_annual = _span(header), periods.are_years(header)
        outside = [c for c in range(self._span.stop, len(header)) if header[c] != ""]
        lines = {c: list[Cell]() for c in (*range(self._span.start), *outside)}
        stubs = {c: header[c] for c in lines}
        sections: list[Cell] = []
        valued, section = set(), ""
        previous: list[Cell] = []
        for number, cells in sheet.rows:
            above, previous = previous, cells
            values = cells[self._span.start : self._span.stop]
            if later := self._next_header(above, cells):
                header = later
                continue
            labels = [clean(at(cells, c)) for c in lines]
            if any(is_number(clean(cell)) for cell in values if cell != ""):
                valued.add(number - 1)
            elif all(clean(cell) == "" for cell in values):
                section = next((str(label) for label in labels if label != ""), section)
                if not any(labels):
                    continue
            if len(self._series) == MOST_ROWS:
                raise InputError(f"{sheet.origin}: over the limit of {MOST_ROWS:,} rows")
            self._series[number - 1] = _Series(marshal.dumps(cells), header)
            sections.append(section)
            for line, label in zip(lines.values(), labels, strict=True):
                line.append(_shared(line, label))
        self.headings = Headings(
            [Line(stubs[c], line) for c, line in lines.items()],
            list(self._series),
            valued,
            "row",
            sections,
        )

    def _next_header(self, above: list[Cell], cells: list[Cell]) -> Sequence[Cell] | None:
        """The row's dates, if it heads another block."""
        first = clean(at(cells, self._span.start))
        if periods.is_year(clean(at(above, self._span.start))) or not is_number(first):
            if first == "" or not (
                dates.is_spelt(first) or periods.is_part_of_year(first) or periods.is_counter(first)
            ):
                return None
            line = completed_row(list(map(clean, above)), list(map(clean, cells)))
            if periods.run(line).regular:
                return line
        return None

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
        return Table(sheet, self.options, names, 0, [names], sample), list(range(1, len(names)))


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
