"""Finding the table on a sheet: which way its dates run, and where its header ends."""

from collections.abc import Iterator
from itertools import islice, zip_longest

from bankruns.data._reading import dates, periods
from bankruns.data._reading.cells import HEAD, Cell, Options, Row, Sheet, head, text
from bankruns.data._reading.numbers import is_number
from bankruns.data._reading.tables import axis
from bankruns.data._reading.tables.axis import Axis, at, is_date_name
from bankruns.data._reading.tables.headings import is_metadata
from bankruns.data._reading.tables.table import Table
from bankruns.data._reading.tables.turned import Turned

Layout = Table | Turned


def find(sheet: Sheet, options: Options) -> Layout | None:
    """The sheet's table of dated values, or None if it has none."""
    rows = head(sheet)
    if len(rows) < HEAD and _unfold(sheet, rows):
        rows = head(sheet)
    lines = [cells for _, cells in rows]
    across, down = axis.find(lines)
    if across:
        sheet.rows = islice(sheet.rows, across.place + 1, None)
        return Turned(sheet, options, across.cells)
    return _table(sheet, options, lines, down) if down else None


def _unfold(sheet: Sheet, rows: list[Row]) -> bool:
    """Give a grid of years by quarters or months, if the sheet is one, a row for each cell."""
    turned = [
        (n, list(cells))
        for n, cells in enumerate(zip_longest(*(c for _, c in rows), fillvalue=""), 1)
    ]
    for grid, kind in ((rows, "row"), (turned, "column")):
        for index, (_, cells) in enumerate(grid[: 20 if grid is rows else 3]):
            parts = [column for column, cell in enumerate(cells) if periods.is_part_of_year(cell)]
            if len(parts) not in (4, 12) or len({cells[column] for column in parts}) < len(parts):
                continue
            if index and any(map(periods.is_year, grid[index - 1][1][parts[0] :][:1])):
                continue
            years = [c for _, row in grid[index:] for c in row[: parts[0]] if periods.is_year(c)]
            if len(set(years)) == len(years) > 0:
                sheet.rows = _unfolded(grid[index:], parts)
                sheet.notes.append(f"a {kind} for each year")
                sheet.origin += " (turned, so rows count its columns)" * (grid is turned)
                return True
    return False


def _unfolded(rows: list[Row], parts: list[int]) -> Iterator[Row]:
    (number, names), *body = rows
    yield number, ["date", "value"]
    for number, cells in body:
        for column in parts:
            if column < len(cells):
                year = next(filter(periods.is_year, cells[: parts[0]]), cells[0])
                yield number, [f"{text(year)} {names[column]}", cells[column]]


def _table(sheet: Sheet, options: Options, rows: list[list[Cell]], down: Axis) -> Table:
    column, dated = down.place, [i for i, cell in enumerate(down.cells) if dates.is_date(cell)]
    filled = (i for i in dated if any(is_number(c) for j, c in enumerate(rows[i]) if j != column))
    # A date among the titles has no number beside it; nor have the first rows of some tables.
    start = next(filled, dated[-1])
    while start and (start - 1 in dated or _belongs(rows[start - 1], column, topmost=start == 1)):
        start -= 1
    above, sample = rows[:start], rows[start:]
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
        and not is_date_name(at(names, column))
        and all(len(cells) == len(names) + 1 and cells[-1] != "" for cells in sample)
        and any(is_number(cells[-1]) for cells in sample)
    )


def _belongs(cells: list[Cell], column: int, topmost: bool) -> bool:
    """Whether a row just above the data is data too, be its date misspelt or absent."""
    when = text(at(cells, column))
    others = [cell for i, cell in enumerate(cells) if i != column and cell != ""]
    numeric = 2 * sum(map(is_number, others)) > len(others)
    labelled = topmost or is_date_name(when) or when.endswith(":") or is_metadata(when)
    return numeric and (dates.starts_like_date(when) or not labelled)


def _names(above: list[list[Cell]], date_column: int) -> list[Cell]:
    """The header: the last row to name the date and a series, or else the fullest of words."""

    def rank(index: int) -> tuple[bool, bool, int, int]:
        cells = above[index]
        words = [c for i, c in enumerate(cells) if i != date_column and c != ""]
        count = sum(not is_number(word) for word in words)
        named = count > 0 and is_date_name(at(cells, date_column))
        return named, count > 0 and not is_metadata(at(cells, date_column)), named or count, index

    best = max(range(len(above)), key=rank, default=None)
    return [] if best is None or not rank(best)[2] else above[best]
