"""Excel workbooks, old and new."""

import re
import zipfile
from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import IO, Any

from bankruns.data._reading import dates
from bankruns.data._reading.cells import Cell, Row, Sheet, quoted
from bankruns.data._reading.formats.typed import cell_of
from bankruns.data._reading.limits import MOST_CELLS, MOST_ROWS
from bankruns.errors import InputError

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)[^<>/]*>""")
_XML_FROM_1904 = re.compile(rb"""date1904=["'](?:1|true)""")
_BINARY_FROM_1904 = bytes.fromhex("220002000100 0e000200")  # That record, and the next one's head.


def new_workbook(stream: IO[bytes], archive: zipfile.ZipFile, origin: str) -> Iterator[Sheet]:
    """The worksheets of an .xlsx file; a formula gives its last saved value."""
    for member in archive.infolist():
        if member.filename.endswith(".xml"):
            with archive.open(member) as content:
                _check_extent(content, origin)
    from_1904 = _XML_FROM_1904.search(archive.read("xl/workbook.xml"))
    return _worksheets(stream, origin, bool(from_1904))


def old_workbook(stream: IO[bytes], origin: str) -> Iterator[Sheet]:
    """The worksheets of an .xls file."""
    return _worksheets(stream, origin, _BINARY_FROM_1904 in stream.read())


def _check_extent(content: IO[bytes], origin: str) -> None:
    """Calamine reserves the whole rectangle up to the farthest cell, and aborts if it cannot."""
    letters, height, tail = b"A", 0, b""
    while block := content.read(1 << 20):
        if places := _FILLED_CELL.findall(tail + block):
            columns, rows = map(set, zip(*places, strict=True))
            letters = max(letters, *map(bytes.upper, columns), key=lambda name: (len(name), name))
            height = max(height, *map(int, rows))
        tail = block[-200:]
    width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
    if width * height > MOST_CELLS:
        raise InputError(
            f"{origin}: a sheet reaches to column {letters.decode()} and row {height}, and the "
            f"limit is {MOST_CELLS:,} cells; delete what is not needed, or save it as CSV"
        )


def _worksheets(stream: IO[bytes], origin: str, from_1904: bool) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    day_zero = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
    stream.seek(0)
    with CalamineWorkbook.from_filelike(stream) as book:
        for page in book.sheets_metadata:
            if page.typ == SheetTypeEnum.WorkSheet:
                where = f"{origin}, sheet {quoted(page.name)}"
                yield Sheet(where, page.name, _rows(book, page.name), ["Excel"], day_zero=day_zero)


def _rows(book: Any, name: str) -> Iterator[Row]:
    """The rows of a worksheet. Words merged over several cells stand in each of them."""
    page = book.get_sheet_by_name(name)
    if page.start is None:
        return
    margin: list[Cell] = [""] * page.start[1]
    corners = dict(islice(_merged_cells(page), MOST_ROWS))
    words = dict.fromkeys(corners.values(), "")
    merged_rows = {row for row, _ in corners}
    for row, values in enumerate(page.iter_rows()):
        cells = margin + [cell_of(value) for value in values]
        for column, cell in enumerate(cells if row in merged_rows else ()):
            if (corner := corners.get((row, column))) is None:
                continue
            if corner != (row, column):
                cells[column] = words[corner] or cell
            elif isinstance(cell, str) and _is_heading(cell.strip()):
                words[corner] = cell
        yield row + 1, cells


def _is_heading(cell: str) -> bool:
    """A date or number over a value and its flag belongs to the value alone."""
    return any(map(str.isalpha, cell)) and not (
        dates.is_spelt(cell) or dates.is_spelt(f"2000 {cell}")
    )


def _merged_cells(page: Any) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
    """Each merged cell, with the corner that holds its content."""
    for (top, left), (bottom, right) in page.merged_cell_ranges or ():
        for row in range(top, min(bottom, page.end[0]) + 1):
            for column in range(left, min(right, page.end[1]) + 1):
                yield (row, column), (top, left)
