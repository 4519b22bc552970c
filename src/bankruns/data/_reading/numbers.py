"""Numbers as people write them. The decimal mark is decided over the whole column."""

import re
from collections.abc import Iterable, Sequence
from math import isfinite, nan

import numpy as np
from numpy.typing import NDArray

from bankruns.data._reading.cells import Cell, quoted, setting, text
from bankruns.errors import InputError

MARKS = {"point": ".", "comma": ","}

# Signs alone; Stata's .a; Eurostat's colon with any flag; a letter or two in brackets; usual words.
_MISSING = re.compile(
    r"[-.:*/_?·• ]*|\.[a-z]|: ?[a-z@|]{1,5}|[(\[](?:[a-z]{1,2}|n\.?/?a\.?|\.+|-+)[)\]]|x|"
    r"#?n[./]? ?[acdv]\.?|<na>|nan|null|none|missing|#n/a n/a",
    re.I,
)
_DRESSED = re.compile(
    r"([-+(]?) ?[$€£¥]? ?([-+]?[\d.,][\d.,'\u2019 ]*?)(e[-+]?\d+)? ?[%$€£]?(\)?)", re.I
)
_SPELLING = {
    mark: re.compile(
        rf"[-+]?(?:\d*|[1-9]\d{{0,2}}([{other} '\u2019])(?:\d{{2,3}}\1)*\d{{3}})(?:[{mark}]\d*)?"
    )
    for mark, other in (".,", ",.")
}
_UNMISTAKABLE = re.compile(r"-?\d{1,20}\.(?:\d\d?|\d{4,30})")  # A short cut for the usual case.
# What statistical offices put after a value: break, estimate, provisional, revised and the like.
_FLAG = re.compile(r"(?<=[\d:])(?: [bcdeprsu]{1,3}| ?\([bepr]\)| ?\[[bepr]\]| ?\*{1,3})$")
_PLAIN = re.compile(r"-?\d{1,20}(?:\.\d{1,30})?")
_DIGIT = re.compile(r"[0-9]")


def is_missing(cell: Cell) -> bool:
    """Whether the cell is empty or holds a usual mark for no value."""
    return bool(_MISSING.fullmatch(_FLAG.sub("", cell))) if isinstance(cell, str) else cell != cell


def is_flagged(cell: Cell) -> bool:
    """Whether a flag follows the value, as in "12.5 p"."""
    return isinstance(cell, str) and not cell[-1:].isdigit() and _FLAG.search(cell) is not None


def is_number(cell: Cell) -> bool:
    """Whether the cell is a number with either decimal mark."""
    if not isinstance(cell, str):
        return cell == cell
    return bool(cell and (_PLAIN.fullmatch(cell) or (_DIGIT.search(cell) and _readings(cell))))


def holds_values(cells: Sequence[Cell]) -> bool:
    """Whether the cells have a number, and do not merely count the rows."""
    counts = any(all(text(c) == str(n) for n, c in enumerate(cells, start)) for start in (0, 1))
    return any(map(is_number, cells)) and not (counts and len(cells) > 3)


def _readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes a number of it."""
    if _UNMISTAKABLE.fullmatch(cell):
        return {".": float(cell)}
    if cell.isascii() and cell.isdigit() and len(cell) < 60:
        return dict.fromkeys(".,", float(cell))
    cell = _FLAG.sub("", cell)
    if cell.endswith("-") and cell[0].isdigit():
        cell = f"-{cell[:-1]}"
    match = _DRESSED.fullmatch(cell) if len(cell) < 60 else None
    if not match or (match[1] == "(") != (match[4] == ")") or not _DIGIT.search(match[2]):
        return {}
    sign, body, exponent = -1 if match[1] in ("-", "(") else 1, match[2], match[3] or ""
    found = {}
    for mark, spelling in _SPELLING.items():
        if parts := spelling.fullmatch(body):
            digits = body.replace(parts[1], "") if parts[1] else body
            found[mark] = sign * float(digits.replace(mark, ".") + exponent)
    return found


def evident_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that some cell cannot do without."""
    readings = (_readings(cell) for cell in cells if isinstance(cell, str))
    return {next(iter(reading)) for reading in readings if len(reading) == 1}


def parse(
    cells: Sequence[Cell],
    rows: Sequence[int],
    where: str,
    decimal: str | None = None,
    separator: str = "",
    neighbours: Iterable[Cell] = (),
) -> tuple[NDArray[np.float64], str]:
    """The column's values, NaN where missing, and its decimal mark.

    `neighbours`, cells of other columns, are asked only if the column leaves the mark open.
    """
    readings = []
    for cell, row in zip(cells, rows, strict=True):
        reading = _readings(cell) if isinstance(cell, str) else {".": cell, ",": cell}
        if not (reading and all(map(isfinite, reading.values()))):
            if not is_missing(cell):
                raise InputError(f"{where}, row {row}: {quoted(cell)} is not a number")
            reading = {".": nan, ",": nan}
        readings.append(reading)
    if decimal:
        mark = MARKS[decimal]
    elif marks := [next(iter(reading)) for reading in readings if len(reading) == 1]:
        mark = max(".,", key=marks.count)
    elif (doubt := next((i for i, r in enumerate(readings) if _differ(r)), None)) is None:
        mark = "."
    elif len(others := evident_marks(neighbours)) == 1:
        mark = others.pop()
    elif _at_face_value(cells, customary := "," if separator == ";" else "."):
        mark = customary
    else:
        point, comma = (text(readings[doubt][mark]) for mark in ".,")
        raise InputError(
            f"{where}, row {rows[doubt]}: {quoted(cells[doubt])} is {point} if the decimal mark is "
            f"a point and {comma} if it is a comma; say point or comma with {setting('decimal')}"
        )
    for reading, cell, row in zip(readings, cells, rows, strict=True):
        if mark not in reading:
            name = "point" if mark == "." else "comma"
            raise InputError(
                f"{where}, row {row}: {quoted(cell)} is not a number with a decimal {name}, "
                f"as {'the setting `decimal` asks' if decimal else 'other rows have'}"
            )
    return np.array([reading[mark] for reading in readings], dtype=float), mark


def _differ(reading: dict[str, float]) -> bool:
    return abs(reading["."] - reading[","]) > 0


def _at_face_value(cells: Sequence[Cell], mark: str) -> bool:
    """Whether only the customary mark occurs, and 1.234 does not stand beside the likes of 987."""
    other = "." if mark == "," else ","
    written = (cell for cell in cells if isinstance(cell, str))
    return not any(other in cell or (len(cell) == 3 and cell.isdigit()) for cell in written)
