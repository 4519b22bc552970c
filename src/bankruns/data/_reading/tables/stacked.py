"""Tables that stack several series in one column, told apart by labels in their rows."""

import re
from collections.abc import Iterator, Sequence
from itertools import filterfalse

from bankruns.data._reading import naming, numbers
from bankruns.data._reading.cells import Cell, clean, quoted, setting, text
from bankruns.data._reading.dates import is_date, is_spelt
from bankruns.data._reading.tables.table import Table
from bankruns.errors import InputError

_REMEMBERED = 1000  # Dates; any other that comes twice is refused as a plain duplicate.
_MOST_PARTS = 20


def divisions(wanted: str) -> Iterator[tuple[str, str]]:
    """Each way to take a name such as "gdp, Spain" for a column and the labels of its rows."""
    for marks in (",", "[,()]"):
        parts = [part.strip() for part in re.split(marks, wanted) if part.strip()][:_MOST_PARTS]
        for length in reversed(range(1, len(parts))):
            for start in range(len(parts) - length + 1):
                end = start + length
                yield ", ".join(parts[start:end]), ", ".join(parts[:start] + parts[end:])


def load(table: Table, columns: Sequence[int], labels: str) -> int:
    """Load the rows that fit the labels best, and say how closely. They must be one series."""
    seen: dict[Cell, list[Cell]] = {}
    clashes: list[str] = []
    best = 2 * naming.ALIAS
    # A row's values need not be compared with labels that have no digit.
    has_digit = any(map(str.isdigit, labels))

    def keep(_: int, cells: list[Cell], when: Cell) -> bool:
        nonlocal best
        words = cells if has_digit else filterfalse(numbers.is_number, cells)
        level = naming.closeness(labels, words) if labels else 0
        if level is None or level > best:
            return False
        if level < best and is_date(when):
            best = level
            for earlier in (seen, clashes):
                earlier.clear()
            table.forget()
        if when not in seen:
            if len(seen) < _REMEMBERED:
                seen[when] = cells
        elif not clashes:
            clashes.extend(_clashes(table, when, seen[when], cells))
        if clashes and best == 0:  # No later row can fit better.
            raise InputError(clashes[0])
        return True

    table.load(columns, keep)
    if clashes:
        raise InputError(clashes[0])
    return best


def _clashes(table: Table, when: Cell, one: list[Cell], other: list[Cell]) -> Iterator[str]:
    for column, pair in enumerate(zip(map(clean, one), map(clean, other), strict=False)):
        if pair[0] != pair[1] and all(map(_is_label, pair)) and is_date(when):
            example = ", ".join(filter(None, [table.options.series, text(pair[0])]))
            yield (
                f"{table.sheet.origin}: it stacks several series; {quoted(when)} has a row where "
                f"{quoted(table.name(column))} is {quoted(pair[0])} and one where it is "
                f"{quoted(pair[1])}. Choose one, such as {quoted(example, 120)}, with "
                f"{setting('series')}; --list names them all"
            )


def _is_label(cell: Cell) -> bool:
    return not (numbers.is_number(cell) or numbers.is_missing(cell) or is_spelt(cell))


def contents(table: Table) -> tuple[list[int], list[str]]:
    """The columns of numbers, and for each stacked series the fewest labels that tell it apart."""
    headings = table.headings
    others = [c for c in headings.columns if c not in headings.valued]
    if others:
        table.load(others)
    valued = [
        c for c in headings.columns if c in headings.valued or numbers.holds_values(table.cells[c])
    ]
    worded = [c for c in others if c not in valued and any(map(_is_label, table.cells[c]))]
    chosen: list[int] = []

    def distinct_rows(columns: list[int]) -> int:
        return len(set(zip(table.written_dates, *(table.cells[c] for c in columns), strict=True)))

    varying = [c for c in worded if len(set(table.cells[c])) > 1]
    while varying:
        column = max(varying, key=lambda c: distinct_rows([*chosen, c]))
        if distinct_rows([*chosen, column]) == distinct_rows(chosen):
            break
        chosen.append(column)
        varying.remove(column)
    found = dict.fromkeys(zip(*(table.cells[c] for c in sorted(chosen)), strict=True))
    return valued, [", ".join(filter(None, map(naming.tidy, labels))) for labels in found]
