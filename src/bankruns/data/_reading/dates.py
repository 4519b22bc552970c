"""Dates, months and quarters as people write them.

A month or a quarter becomes its first day.
"""

import re
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from bankruns.data._reading.cells import Cell, text

STYLES = ("day-first", "month-first", "quarters", "months")
_LAST_SHORT_YEAR = 39  # A year of two digits lies in 1940-2039.

# How the names begin in English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTHS = (
    "jan|jän|ene|gen", "feb|fév|fev", "mar|mär|mrz|maa|mrt", "apr|avr|abr", "may|mai|mag|mei",
    "jun|juin|giu", "jul|juil|lug", "aug|aoû|aou|ago", "sep|set", "oct|okt|ott|out", "nov",
    "dec|dez|déc|dic",
)  # fmt: skip
# How the word for a quarter begins in the languages of Europe, and in Indonesian.
_QUARTER_STEMS = (
    "quart|k[vw]art|kwarta|kuart|trim|viertel|квартал|тримес|τρίμην|çeyrek|dönem|negyed|neljänn|"
    "čtvrt|štvrť|četrtl|tromjes|ketv|cetur|ársfj|triwul"
)
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_PIECES = {
    "YEAR": r"(?P<year>[12]\d{3})",
    "SHORT": r"'?(?P<year>[12]\d{3}|\d\d)",
    "NAME": rf"(?P<name>(?:{'|'.join(_MONTHS)})[^\W\d]{{0,7}})\.?",
    "DAY": r"(?P<day>\d\d?)(?:st|nd|rd|th)?",
    "WORD": rf"(?:(?:{_QUARTER_STEMS})[^\W\d]{{0,7}}?|qtr|vj|k[vw]|кв|[qtk])\.?",
    "OF": r"(?:de |del |of )?",
    "SPAN": r"0?(?P<span>1(?=- ?0?3)|4(?=- ?0?6)|7(?=- ?0?9)|10(?=-12))- ?\d\d?(?:\.|月期?)?",
    "RANGE": r"(?P<name>jan(?=-mar)|apr(?=-jun)|jul(?=-sep)|oct(?=-dec))-[a-z]{3,4}",
    "NTH": r"(?P<quarter>\d)(?:st|nd|rd|th|er|e|o|°|\.o?)?",
    "ROMAN": r"(?P<roman>iv|i{1,3})",
    "~": r"[-/:.,_ ]{0,3}",
}
_TIME = re.compile(
    r"(?:t|,? +)\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|e[sd]?t|[-+]\d\d:?\d\d)?$"
)
# A mark for provisional or revised, or the code that the World Bank repeats after a date.
_MARK = re.compile(r"[* ]+$| ?\([per]\)$| ?\[(?:[per]|(?:yr)?\d{4}[qm]\d\d?)\]$")
_PATTERNS = [
    re.compile(re.sub("|".join(_PIECES), lambda piece: _PIECES[piece[0]], pattern))
    for pattern in (
        r"YEAR[/ 年] ?SPAN",
        r"YEAR[-/.] ?(?P<month>\d\d?)[-/.] ?(?P<day>\d\d?)\.?",
        r"(?P<one>\d\d?)(?P<mark>[-/.]) ?(?P<two>\d\d?)[-/.] ?SHORT",
        r"SHORT~WORD ?0?(?P<quarter>\d)",
        r"WORD ?0?(?P<quarter>\d)~OFSHORT",
        r"NTH ?WORD~OFSHORT",
        r"YEAR~NTH ?WORD",
        r"YEAR~ROMAN\.? ?WORD",
        r"WORD ?ROMAN~OFYEAR",
        r"YEAR~(?:WORD ?)?ROMAN",
        r"ROMAN(?:\.? ?WORD)?~OFYEAR",
        r"YEAR~m(?P<month>\d\d?)",
        r"YEAR \[yr\d{4}\]",
        r"YEAR[-/: ](?P<part>\d\d?)",
        r"(?P<part>\d\d?)[-/]YEAR",
        r"(?P<month>0\d|1[0-2])\.(?P<year>(?:19|20)\d\d)",
        r"NAME(?: qtr| quarter)?~SHORT",
        r"RANGE~SHORT",
        r"YEAR~RANGE",
        r"YEAR~NAME(?:~DAY)?",
        r"(?:[a-z]{3,9},? )?DAY~NAME~SHORT",
        r"(?:[a-z]{3,9},? )?NAME~DAY[-/, ]{1,2}SHORT",
        r"YEAR[年 ](?P<month>\d\d?)月(?:(?P<day>\d\d?)日)?",
        r"YEAR[年년]? ?第?(?P<quarter>\d)(?:季度?|四半期|분기)",
    )
]
_USUAL = re.compile(r"(?P<year>[12]\d{3})-(?P<month>\d\d)-(?P<day>\d\d)")  # A short cut.
_NUMERAL = re.compile(r"(\d{4,6}|\d{8})(?:[.,]0*)?|((?:1[89]|2[01])\d\d)[.,](\d\d?)0*", re.ASCII)


class Parts(NamedTuple):
    """A year, with month and day, two numbers that may be either, or a month or quarter."""

    kind: str
    year: int
    one: int
    two: int = 1


@lru_cache(maxsize=4096)
def _match(cell: Cell) -> re.Match[str] | None:
    if not isinstance(cell, str) or not 4 <= len(cell) <= 50:
        return None
    if usual := _USUAL.fullmatch(cell):
        return usual
    bare = _TIME.sub("", _MARK.sub("", cell.lower()))
    return next(filter(None, (pattern.fullmatch(bare) for pattern in _PATTERNS)), None)


def is_spelt(cell: Cell) -> bool:
    """Whether the cell is written as a date, month or quarter, and so is no number."""
    return _match(cell) is not None


def is_quarter(cell: Cell) -> bool:
    """Whether the cell is written as a quarter, and can be no month."""
    match = _match(cell)
    return match is not None and not {"quarter", "roman", "span"}.isdisjoint(match.re.groupindex)


def is_numeral(cell: Cell) -> bool:
    """Whether the cell is a number that can stand for a date: 19850331, 198501, 1985.25, 31048."""
    return _NUMERAL.fullmatch(text(cell)) is not None


def is_date(cell: Cell) -> bool:
    """Whether the cell is either of those."""
    return is_numeral(cell) or is_spelt(cell)


def has_short_year(cell: Cell) -> bool:
    """Whether the cell is a date whose year has two digits."""
    match = None if is_numeral(cell) else _match(cell)
    return match is not None and len(match["year"]) == 2


def is_time(cell: Cell) -> bool:
    """Whether the cell is a time of day alone, as a price history gives for a day still open."""
    return _TIME.fullmatch(f" {text(cell).lower()}") is not None


def starts_like_date(cell: Cell) -> bool:
    """Whether a cell that is no date was probably meant as one, as in "Q4 2000 (est.)"."""
    words = text(cell).split()
    return text(cell)[:1].isdigit() or any(is_spelt(" ".join(words[:n])) for n in (1, 2, 3))


def spelt(cell: Cell) -> Parts | None:
    """The parts of a cell that passes `is_spelt`."""
    match = _match(cell)
    return _spelt(match) if match else None


def parts_of(cells: Sequence[str], day_zero: date = date(1899, 12, 30)) -> dict[str, Parts]:
    """The parts of each distinct cell of a line whose cells all pass `is_date`."""
    distinct = list(dict.fromkeys(cells))
    numeral = _numeral_reader(distinct, day_zero)
    return {cell: (not is_numeral(cell) and spelt(cell)) or numeral(cell) for cell in distinct}


def _spelt(match: re.Match[str]) -> Parts:
    found = {name: part for name, part in match.groupdict().items() if part}
    year = int(found["year"])
    if year < 100:
        year += 2000 if year <= _LAST_SHORT_YEAR else 1900
    if "one" in found:
        return Parts("dotted" if found["mark"] == "." else "either", year, int(found["one"]),
                      int(found["two"]))  # fmt: skip
    if "part" in found:
        return Parts("part", year, int(found["part"]))
    if "quarter" in found or "roman" in found:
        return Parts("day", year, 3 * (int(found.get("quarter", 0) or _ROMAN[found["roman"]])) - 2)
    if "name" in found:
        month = next(i for i, names in enumerate(_MONTHS, 1) if re.match(names, found["name"]))
    else:
        month = int(found.get("span") or found.get("month", 1))
    return Parts("day", year, month, int(found.get("day", 1)))


def _numeral_reader(cells: Sequence[str], day_zero: date) -> Callable[[str], Parts]:
    """How to read the numbers of a date column, judged by all of them."""
    matches = [match for cell in cells if (match := _NUMERAL.fullmatch(cell))]
    wholes = {match[1] for match in matches if match[1]}
    fractions = {match[3] for match in matches if match[3]}
    fives = {whole for whole in wholes if len(whole) == 5}
    serial = any(whole[-1] not in "1234" or not "1800" <= whole[:4] <= "2199" for whole in fives)
    decimal_years = fractions <= {"25", "5", "50", "75"}
    months = any(len(fraction) == 2 for fraction in fractions)

    def read(cell: str) -> Parts:
        whole, _, fraction = cell.replace(",", ".").partition(".")
        year, fraction = int(whole[:4]), fraction.rstrip("0")
        if serial and len(whole) <= 5:
            day = day_zero + timedelta(int(whole))
            return Parts("day", day.year, day.month, day.day)
        if len(whole) == 8:
            return Parts("day", year, int(whole[4:6]), int(whole[6:]))
        if len(whole) == 6:
            return Parts("part", year, int(whole[4:]))
        if len(whole) == 5:
            return Parts("day", year, 3 * int(whole[4]) - 2)
        if decimal_years:
            return Parts("day", year, 1 + round(12 * float(f"0.{fraction}")))
        return Parts("part", year, int(fraction.ljust(2 if months else 1, "0")))

    return read
