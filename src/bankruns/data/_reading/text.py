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
_SWALLOWED_ROW = re.compile(r"\n\d[^\n]*[,;\t|]")


def sheet(stream: IO[bytes], origin: str, name: str, encoding: str | None, limit: int) -> Sheet:
    """The rows of a seekable stream, of which no more than `limit` characters are read."""
    start = stream.read(1 << 18)
    stream.seek(0)
    encoding = _encoding(start, encoding, origin)
    lines = _lines(io.TextIOWrapper(stream, encoding, "backslashreplace"), origin, limit)
    head = list(islice(lines, 400))
    opening = "".join(head[:50]).lstrip()
    if not opening:
        raise InputError(f"{origin}: the file is empty")
    if opening.startswith(("<", "{", "[{")):
        raise InputError(
            f"{origin}: this is a web page, XML or JSON, not a table; a failed download leaves "
            "such a file. Fetch the data again as CSV or Excel"
        )
    if "\0" in opening:
        raise InputError(
            f"{origin}: not text, nor an Excel, Stata, Parquet, zip or gzip file; save it as CSV"
        )
    declared = re.fullmatch(r'"?sep=([,;\t|])"?\s*', head[0], re.I)
    separator = declared[1] if declared else _separator(head)
    notes = [f"text in {encoding.removesuffix('-sig')}, separated by {_SEPARATORS[separator]}"]
    return Sheet(origin, name, _rows(chain(head, lines), separator, origin), notes, separator)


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
    """The first separator that sets a date apart on about as many lines as any does."""
    lines = [line for line in head if line.strip()]
    sample = lines[:: 1 + len(lines) // 60]

    def score(separator: str) -> int:
        rows = [cells for line in sample if len(cells := _split(line, separator)) > 1]
        return sum(any(dates.is_date(clean(cell)) for cell in cells) for cells in rows)

    scores = {separator: score(separator) for separator in _SEPARATORS}
    if best := max(scores.values()):
        return next(separator for separator, count in scores.items() if 2 * count >= best)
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
