"""Text files: their encoding, their separator and their rows. They are read as a stream."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import IO

from bankruns.data._reading import dates
from bankruns.data._reading.cells import Row, Sheet, clean, setting
from bankruns.data._reading.formats import records
from bankruns.data._reading.limits import SERIES_LIMIT, check_size
from bankruns.data._reading.numbers import is_missing, is_number
from bankruns.errors import InputError

_LONGEST_LINE = 1_000_000
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WORD = re.compile(r'"([^"]*)"|(\d{4} Q[1-4]\b|Q[1-4] \d{4}\b|[^ \t\r\n]+)')
_MARKUP = re.compile(r"<(?![A-Z]+>[,;\t]<)")  # But not a header such as <DATE>,<CLOSE>.
_JSON = re.compile(r'\{\s*["}]|\[\s*[\[{\]]')
_CELLS_JUDGED = 100
_SWALLOWED_ROW = re.compile(r"\n\d[^\n]*[,;\t|]")


def sheets(
    stream: IO[bytes], origin: str, name: str, encoding: str | None, limit: int
) -> Iterator[Sheet]:
    """The table in a seekable stream, of which no more than `limit` characters are read."""
    start = stream.read(1 << 18)
    stream.seek(0)
    encoding = _encoding(start, encoding, origin)
    file = io.TextIOWrapper(stream, encoding, "backslashreplace")
    opening = start[:20_000].decode(encoding, "replace").lstrip()
    if _MARKUP.match(opening):
        raise InputError(f"{origin}: {_markup_remedy(opening)}")
    if _JSON.match(opening):
        content = file.read(SERIES_LIMIT + 1)
        check_size(len(content), SERIES_LIMIT, origin, "has at least")
        yield from records.sheets(content, origin, name)
        return
    lines = _lines(file, origin, limit)
    head = list(islice(lines, 400))
    opening = "".join(head[:50]).lstrip()
    if not opening:
        raise InputError(f"{origin}: the file is empty")
    if "\0" in opening:
        raise InputError(
            f"{origin}: not text, nor an Excel, Stata, Parquet, zip or gzip file; save it as CSV"
        )
    declared = re.fullmatch(r'"?sep=([,;\t|])"?\s*', head[0], re.I)
    separator = declared[1] if declared else _separator(head)
    notes = [f"text in {encoding.removesuffix('-sig')}, separated by {_SEPARATORS[separator]}"]
    yield Sheet(origin, name, _rows(chain(head, lines), separator, origin), notes, separator)


def _markup_remedy(opening: str) -> str:
    """What a file of XML or HTML is, and what to do about it."""
    opening = opening.lower()
    if "urn:schemas-microsoft-com:office:spreadsheet" in opening:
        return "this is Excel 2003 XML; open it and save as .xlsx"
    if "<table" in opening or "urn:schemas-microsoft-com:office" in opening:
        return "this is a web page with a table; open it in a spreadsheet and save as .xlsx"
    if re.search(r"<(?:!doctype html|html|head|body|error)", opening):
        return (
            "this is a web page, not a table; a failed download leaves such a file. Fetch the "
            "data again as CSV or Excel"
        )
    return "this is XML, which is not read; export the data as CSV, Excel or FRED's JSON"


def _encoding(start: bytes, chosen: str | None, origin: str) -> str:
    if marked := next((name for mark, name in _MARKED.items() if start.startswith(mark)), None):
        return marked
    if chosen:
        try:
            b"a".decode(chosen, "replace")
        except LookupError:
            raise InputError(
                f"{origin}: unknown encoding {chosen!r} in {setting('encoding')}"
            ) from None
        return chosen
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return "cp1252"  # Digits are the same in every code page; only names can come out wrong.
    return "utf-8"


def _lines(file: IO[str], origin: str, limit: int) -> Iterator[str]:
    total, most_lines = 0, limit // 100
    with file:
        for _ in range(most_lines + 1):
            if not (line := file.readline(_LONGEST_LINE)):
                return
            if len(line) == _LONGEST_LINE:
                raise InputError(f"{origin}: a line has over {_LONGEST_LINE:,} characters")
            if (total := total + len(line)) > limit:
                break
            yield line
    raise InputError(f"{origin}: over the limit of {limit / 1e6:,.0f} MB or {most_lines:,} lines")


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return [inside or bare for inside, bare in _WORD.findall(line)]
    return next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True), [])


def _separator(head: list[str]) -> str:
    """The first separator that sets dates and numbers apart about as cleanly as any does.

    A line counts by its dates and numbers, times their share of its cells. So a sentence that
    mentions a year weighs next to nothing beside a row of the table.
    """
    lines = [line for line in head if line.strip()]
    sample = lines[:: 1 + len(lines) // 60]

    def weight(cells: list[str]) -> float:
        filled = [cell for cell in map(clean, cells[:_CELLS_JUDGED]) if not is_missing(cell)]
        data = sum(is_number(cell) or dates.is_spelt(cell) for cell in filled)
        return data**2 / len(filled) if data and len(cells) > 1 else 0

    scores = {mark: sum(weight(_split(line, mark)) for line in sample) for mark in _SEPARATORS}
    if best := max(scores.values()):
        return next(separator for separator, score in scores.items() if 2 * score >= best)
    return max(",;\t", key=lines[0].count)


def _rows(lines: Iterable[str], separator: str, origin: str) -> Iterator[Row]:
    if separator == " ":
        for number, line in enumerate(lines, 1):
            yield number, [*_split(line, " ")]
        return
    reader, number = csv.reader(lines, delimiter=separator, skipinitialspace=True), 1
    unclosed = "a quotation mark is never closed"
    try:
        for cells in reader:
            if reader.line_num > number and any(map(_SWALLOWED_ROW.search, cells)):
                raise InputError(f"{origin}, row {number}: {unclosed}")
            yield number, cells  # type: ignore[misc]
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{origin}, row {number}: {unclosed}, or {error}") from error
