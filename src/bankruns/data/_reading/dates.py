"""Dates, months and quarters as people write them. Doubts are settled over the whole column.

A month or a quarter becomes its first day.
"""

import re
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bankruns.data._reading.cells import Cell, quoted, setting, text
from bankruns.errors import InputError

STYLES = ("day-first", "month-first", "quarters", "months")
_LAST_SHORT_YEAR = 39  # A year of two digits lies in 1940-2039.

# How the names begin in English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTHS = (
    "jan|jän|ene|gen", "feb|fév|fev", "mar|mär|mrz|maa|mrt", "apr|avr|abr", "may|mai|mag|mei",
    "jun|juin|giu", "jul|juil|lug", "aug|aoû|aou|ago", "sep|set", "oct|okt|ott|out", "nov",
    "dec|dez|déc|dic",
)  # fmt: skip
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_PIECES = {
    "YEAR": r"(?P<year>[12]\d{3})",
    "SHORT": r"'?(?P<year>[12]\d{3}|\d\d)",
    "NAME": rf"(?P<name>(?:{'|'.join(_MONTHS)})[^\W\d]{{0,7}})\.?",
    "DAY": r"(?P<day>\d\d?)(?:st|nd|rd|th)?",
    "WORD": r"(?:quarter|quartal|trimestre|kwartaal|vierteljahr|qtr|trim|vj|kw|[qtk])\.?",
    "NTH": r"(?P<quarter>\d)(?:st|nd|rd|th|er|e|o|°|\.o?)?",
    "ROMAN": r"(?P<roman>iv|i{1,3})",
    "~": r"[-/:.,_ ]{0,3}",
}
_TIME = re.compile(
    r"(?:t|,? +)\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[-+]\d\d:?\d\d)?$"
)
# A mark for provisional or revised, or the code that the World Bank repeats after a date.
_MARK = re.compile(r"[* ]+$| ?\([per]\)$| ?\[(?:[per]|\d{4}[qm]\d\d?)\]$")
_PATTERNS = [
    re.compile(re.sub("|".join(_PIECES), lambda piece: _PIECES[piece[0]], pattern))
    for pattern in (
        r"YEAR[-/.] ?(?P<month>\d\d?)[-/.] ?(?P<day>\d\d?)\.?",
        r"(?P<one>\d\d?)(?P<mark>[-/.]) ?(?P<two>\d\d?)[-/.] ?SHORT",
        r"SHORT~WORD ?0?(?P<quarter>\d)",
        r"WORD ?0?(?P<quarter>\d)~SHORT",
        r"NTH ?WORD~SHORT",
        r"YEAR~NTH ?WORD",
        r"YEAR~(?:WORD ?)?ROMAN",
        r"ROMAN(?:\.? ?WORD)?~YEAR",
        r"YEAR~m(?P<month>\d\d?)",
        r"YEAR[-/: ](?P<part>\d\d?)",
        r"(?P<part>\d\d?)[-/]YEAR",
        r"(?P<month>0\d|1[0-2])\.(?P<year>(?:19|20)\d\d)",
        r"NAME(?: qtr| quarter)?~SHORT",
        r"(?P<name>jan(?=-mar)|apr(?=-jun)|jul(?=-sep)|oct(?=-dec))-[a-z]{3}~SHORT",
        r"YEAR~NAME(?:~DAY)?",
        r"(?:[a-z]{3,9},? )?DAY~NAME~SHORT",
        r"(?:[a-z]{3,9},? )?NAME~DAY[-/, ]{1,2}SHORT",
        r"YEAR年(?P<month>\d\d?)月(?:(?P<day>\d\d?)日)?",
        r"YEAR年第?(?P<quarter>\d)(?:季度|四半期)",
    )
]
_NUMERAL = re.compile(r"(\d{4,6}|\d{8})(?:[.,]0*)?|((?:1[89]|2[01])\d\d)[.,](\d\d?)0*", re.ASCII)


class _Parts(NamedTuple):
    """A year, with month and day, two numbers that may be either, or a month or quarter."""

    kind: str
    year: int
    one: int
    two: int = 1


def _match(cell: Cell) -> re.Match[str] | None:
    if not isinstance(cell, str) or not 4 <= len(cell) <= 50:
        return None
    bare = _TIME.sub("", _MARK.sub("", cell.lower()))
    return next(filter(None, (pattern.fullmatch(bare) for pattern in _PATTERNS)), None)


def is_spelt(cell: Cell) -> bool:
    """Whether the cell is written as a date, month or quarter, and so is no number."""
    return _match(cell) is not None


def is_quarter(cell: Cell) -> bool:
    """Whether the cell is written as a quarter, and can be no month."""
    match = _match(cell)
    return match is not None and bool({"quarter", "roman"} & match.groupdict().keys())


def is_numeral(cell: Cell) -> bool:
    """Whether the cell is a number that can stand for a date: 19850331, 198501, 1985.25, 31048."""
    return _NUMERAL.fullmatch(text(cell)) is not None


def is_date(cell: Cell) -> bool:
    """Whether the cell is either of those."""
    return is_numeral(cell) or is_spelt(cell)


def starts_like_date(cell: Cell) -> bool:
    """Whether a cell that is no date was probably meant as one, as in "Q4 2000 (est.)"."""
    words = text(cell).split()
    return text(cell)[:1].isdigit() or any(is_spelt(" ".join(words[:n])) for n in (1, 2, 3))


def _spelt(match: re.Match[str]) -> _Parts:
    found = {name: part for name, part in match.groupdict().items() if part}
    year = int(found["year"])
    if year < 100:
        year += 2000 if year <= _LAST_SHORT_YEAR else 1900
    if "one" in found:
        return _Parts("dotted" if found["mark"] == "." else "either", year, int(found["one"]),
                      int(found["two"]))  # fmt: skip
    if "part" in found:
        return _Parts("part", year, int(found["part"]))
    if "quarter" in found or "roman" in found:
        return _Parts("day", year, 3 * (int(found.get("quarter", 0) or _ROMAN[found["roman"]])) - 2)
    if "name" in found:
        month = next(i for i, names in enumerate(_MONTHS, 1) if re.match(names, found["name"]))
    else:
        month = int(found["month"])
    return _Parts("day", year, month, int(found.get("day", 1)))


def _numeral_reader(cells: Sequence[str], day_zero: date) -> Callable[[str], _Parts]:
    """How to read the numbers of a date column, judged by all of them."""
    matches = [match for cell in cells if (match := _NUMERAL.fullmatch(cell))]
    wholes = {match[1] for match in matches if match[1]}
    fractions = {match[3] for match in matches if match[3]}
    fives = {whole for whole in wholes if len(whole) == 5}
    serial = any(whole[-1] not in "1234" or not "1800" <= whole[:4] <= "2199" for whole in fives)
    decimal_years = fractions <= {"25", "5", "50", "75"}
    months = any(len(fraction) == 2 for fraction in fractions)

    def read(cell: str) -> _Parts:
        whole, _, fraction = cell.replace(",", ".").partition(".")
        year, fraction = int(whole[:4]), fraction.rstrip("0")
        if serial and len(whole) <= 5:
            day = day_zero + timedelta(int(whole))
            return _Parts("day", day.year, day.month, day.day)
        if len(whole) == 8:
            return _Parts("day", year, int(whole[4:6]), int(whole[6:]))
        if len(whole) == 6:
            return _Parts("part", year, int(whole[4:]))
        if len(whole) == 5:
            return _Parts("day", year, 3 * int(whole[4]) - 2)
        if decimal_years:
            return _Parts("day", year, 1 + round(12 * float(f"0.{fraction}")))
        return _Parts("part", year, int(fraction.ljust(2 if months else 1, "0")))

    return read


def _day_comes_first(parts: Sequence[_Parts]) -> bool | None:
    ones, twos = {part.one for part in parts}, {part.two for part in parts}
    first, second = sum(part.one > 12 for part in parts), sum(part.two > 12 for part in parts)
    if first or second:
        return first > second
    # Over several years, a number that never changes is the day: no series has Januaries only.
    if len({part.year for part in parts}) > 1 and 1 in (len(ones), len(twos)):
        return len(ones) == 1
    if all(part.kind == "dotted" or part.one == part.two for part in parts):
        return True
    return None


def _parts_are_quarters(parts: Sequence[_Parts]) -> bool | None:
    if any(part.one > 4 for part in parts):
        return False
    return True if len({part.year for part in parts}) > 1 else None


def parse(
    cells: Sequence[Cell],
    rows: Sequence[int],
    where: str,
    style: str | None = None,
    day_zero: date = date(1899, 12, 30),
) -> tuple[NDArray[np.datetime64], list[str]]:
    """The days of a column whose cells all pass `is_date`, and what was decided about them."""
    written = [text(cell) for cell in cells]
    row_of = dict(zip(reversed(written), reversed(rows), strict=True))
    numeral = _numeral_reader(list(row_of), day_zero)
    parts, notes = {}, [f"dates such as {quoted(written[0])}"] if written else []
    for cell in dict.fromkeys(written):
        match = None if is_numeral(cell) else _match(cell)
        parts[cell] = _spelt(match) if match else numeral(cell)
        if match and len(match["year"]) == 2 and len(notes) == 1:
            notes.append("years of two digits taken to lie in 1940-2039")

    def settle(
        kinds: tuple[str, ...], yes: str, no: str, infer: Callable[..., bool | None]
    ) -> bool:
        open_cells = [cell for cell, part in parts.items() if part.kind in kinds]
        if not open_cells:
            return False
        answer = style == yes if style in (yes, no) else infer([parts[c] for c in open_cells])
        if answer is None:
            cell = next((c for c in open_cells if parts[c].one != parts[c].two), open_cells[0])
            raise InputError(
                f"{where}, row {row_of[cell]}: {quoted(cell)} and the other dates can be read as "
                f"{yes} or as {no}; say which with {setting('dates')}"
            )
        notes.append(f"read as {yes if answer else no}")
        return answer

    day_first = settle(("either", "dotted"), "day-first", "month-first", _day_comes_first)
    quarters = settle(("part",), "quarters", "months", _parts_are_quarters)
    days = {}
    for cell, (kind, year, month, day) in parts.items():
        if kind == "part" and quarters:
            month = 3 * month - 2
        elif kind in ("either", "dotted") and day_first:
            month, day = day, month
        try:
            days[cell] = date(year if 1600 < year < 2200 else 0, month, day).toordinal()
        except ValueError:
            how = f" ({', '.join(notes[1:])})" if notes[1:] else ""
            raise InputError(
                f"{where}, row {row_of[cell]}: no such date as {quoted(cell)}{how}"
            ) from None
    ordinals = np.array([days[cell] for cell in written], dtype=np.int64)
    return np.datetime64("0001-01-01") + (ordinals - 1), notes
