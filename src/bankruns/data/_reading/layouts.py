"""Tables whose dates do not run down one column, rearranged so that they do."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from bankruns.data._reading import dates
from bankruns.data._reading.cells import Cell, Row, Sheet, text

_YEAR = re.compile(r"[12]\d{3}(?:\.0)?")


def is_year(cell: Cell) -> bool:
    """Whether the cell is a year and nothing more."""
    return _YEAR.fullmatch(text(cell)) is not None


def is_part_of_year(cell: Cell) -> bool:
    """Whether the cell names a quarter or a month without its year: Q1, 1. Quartal, March."""
    return isinstance(cell, str) and not cell.isdigit() and dates.is_spelt(f"2000 {cell}")


def rearrange(sheet: Sheet, rows: list[Row]) -> None:
    """Give the sheet, whose rows are all in `rows`, a row for each date if it has none."""
    for index, (number, cells) in enumerate(rows[:20]):
        parts = [column for column, cell in enumerate(cells) if is_part_of_year(cell)]
        if len(parts) < 4:
            continue
        if index and any(map(is_year, rows[index - 1][1][parts[0] :][:1])):
            rows = [(number, _with_years(cells, rows[index - 1][1])), *rows[index + 1 :]]
            break
        years = [cell for _, row in rows[index:] for cell in row[: parts[0]] if is_year(cell)]
        distinct = len({cells[column] for column in parts}) == len(parts) in (4, 12)
        if distinct and len(set(years)) == len(years) > 0:
            sheet.rows = _unfolded(rows[index:], parts)
            sheet.notes.append("a row for each year")
            return
    _turn(sheet, rows)


def _with_years(parts: list[Cell], years: list[Cell]) -> list[Cell]:
    """A header of two rows as one. A year may stand over its first quarter only."""
    joined, year = [], ""
    for part, above in zip_longest(parts, years, fillvalue=""):
        year = text(above) or year
        joined.append(f"{year} {part}" if is_part_of_year(part) else part)
    return joined


def _unfolded(rows: list[Row], parts: list[int]) -> Iterator[Row]:
    """Years down the side and quarters or months across the top, as one row for each cell."""
    (number, names), *body = rows
    yield number, ["date", "value"]
    for number, cells in body:
        for column in parts:
            if column < len(cells):
                year = next(filter(is_year, cells[: parts[0]]), cells[0])
                yield number, [f"{text(year)} {names[column]}", cells[column]]


def _turn(sheet: Sheet, rows: list[Row]) -> None:
    """Swap rows and columns if the dates run along one row."""
    counts = [len({cell for cell in cells if dates.is_spelt(cell)}) for _, cells in rows[:20]]
    across = [i for i, count in enumerate(counts) if count >= 4]
    if len(across) == 1 and sum(map(bool, counts[across[0] :])) <= 2:
        turned = zip_longest(*(cells for _, cells in rows[across[0] :]), fillvalue="")
        sheet.rows = enumerate(map(list, turned), 1)
        sheet.origin += " (turned, so rows count its columns)"
