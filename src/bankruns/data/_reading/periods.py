"""Lines of cells as stretches of time: years that are given once, and whether dates keep step."""

import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from bankruns.data._reading import dates
from bankruns.data._reading.cells import Cell, text

_YEAR = re.compile(r"[12]\d{3}(?:\.0)?")
_COUNTER = re.compile(r"0?[1-9]|1[0-2]")
# From one period to the next, where every month has 31 days: days or a week, up to a year.
_STEPS = {
    *range(1, 11),
    *(31 * months + slack for months in (1, 3, 6, 12) for slack in range(-4, 5)),
}


def is_year(cell: Cell) -> bool:
    """Whether the cell is a year and nothing more."""
    if not isinstance(cell, str):
        return 1000 <= cell < 3000 and cell % 1 == 0
    return _YEAR.fullmatch(cell) is not None


def are_years(cells: Sequence[Cell]) -> bool:
    """Whether the dates among the cells are all years."""
    return all(is_year(cell) for cell in cells if dates.is_date(cell))


def is_part_of_year(cell: Cell) -> bool:
    """Whether the cell names a quarter or a month without its year: Q1, 1. Quartal, March."""
    return isinstance(cell, str) and not cell.isdigit() and dates.is_spelt(f"2000 {cell}")


def is_counter(cell: Cell) -> bool:
    """Whether the cell is a bare number that can count quarters or months."""
    return (
        bool(_COUNTER.fullmatch(cell))
        if isinstance(cell, str)
        else 1 <= cell <= 12 and cell % 1 == 0
    )


class YearGivenOnce:
    """Completes the cells of one line, in order: after "2001 Q1", "Q2" is "2001 Q2"."""

    def __init__(self) -> None:
        self._year, self._reached = 0, 0

    def __call__(self, cell: Cell) -> Cell:
        if cell == "":
            return cell
        if is_year(cell):
            self._year, self._reached = int(text(cell)[:4]), 0
        elif parts := dates.spelt(cell):
            self._year, self._reached = parts.year, parts.one
        elif self._year and (parts := dates.spelt(whole := f"{self._year} {text(cell)}")):
            # A footnote's number, or the Q1 that follows a Q4, does not go on from the last period.
            step = parts.one - self._reached
            if step == 1 or (not is_counter(cell) and (step > 0 or step in (-1, -3))):
                self._reached = parts.one
                return whole
            self._year = 0
        else:
            self._year = 0
        return cell


class Run(NamedTuple):
    """How far a line's dates keep step, as those of a time axis do and those of remarks do not."""

    dates: int
    steps: int
    regular: bool


def run(cells: Sequence[Cell]) -> Run:
    """Count the dates that follow the one before by a usual step, all in one direction.

    Years, quarters and other dates are followed apart, as offices mix them in one line.
    """
    written = [text(cell) for cell in cells if dates.is_date(cell)]
    parts = dates.parts_of(written)
    kinds: dict[tuple[bool, bool], list[tuple[int, int]]] = {}
    for cell in written:
        places = kinds.setdefault((is_year(cell), dates.is_quarter(cell)), [])
        if places[-1:] != [place := _places(parts[cell])]:
            places.append(place)
    moves = [move for places in kinds.values() for move in pairwise(places)]
    steps = max(
        sum(direction * (later[reading] - earlier[reading]) in _STEPS for earlier, later in moves)
        for reading in (0, 1)
        for direction in (1, -1)
    )
    return Run(len(parts), steps, steps > 0.55 * len(moves))


def _places(parts: dates.Parts) -> tuple[int, int]:
    """The date as a count of days, under each of the two ways in which it may be read."""
    kind, year, one, two = parts
    if not 1600 < year < 2200:
        return 0, 0
    other = {"part": (3 * one - 2, 1), "day": (one, two)}.get(kind, (two, one))
    return 372 * year + 31 * one + two, 372 * year + 31 * other[0] + other[1]


def carried(line: Sequence[Cell]) -> list[Cell] | None:
    """The line with each period given its year, if that makes more of a time axis of it."""
    if not _has_parts(line):
        return None
    return _if_better(list(map(YearGivenOnce(), line)), line)


def joined(years: Sequence[Cell], parts: Sequence[Cell]) -> list[Cell] | None:
    """A line of years and one of their quarters or months as one, if they are such lines."""
    if not (any(map(is_year, set(years))) and _has_parts(parts)):
        return None
    line: list[Cell] = []
    year = ""
    for given, part in zip_longest(years, parts, fillvalue=""):
        if given != "":  # A year may stand over its first quarter only.
            year = text(given)[:4] if is_year(given) else ""
        if year and (is_counter(part) or is_part_of_year(part)):
            line.append(f"{year} {text(part)}")
        else:
            line.append(given if is_year(given) or part == "" else part)
    return _if_better(line, years)


def _has_parts(line: Sequence[Cell]) -> bool:
    return any(is_counter(cell) or is_part_of_year(cell) for cell in set(line))


def _if_better(completed: list[Cell], line: Sequence[Cell]) -> list[Cell] | None:
    pairs = list(zip_longest(completed, line, fillvalue=""))
    if not any(new != old and dates.is_spelt(new) for new, old in pairs):
        return None
    after = run([new for new, old in pairs if new != old or not is_year(old)])
    return (
        completed if after.regular and after.dates > len(set(filter(dates.is_date, line))) else None
    )
