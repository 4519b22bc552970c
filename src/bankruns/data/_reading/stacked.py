"""Tables that stack several series, or one series at several frequencies, in one column."""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import compress

from bankruns.data._reading import numbers
from bankruns.data._reading.cells import Cell, clean, key, quoted, setting, text
from bankruns.data._reading.dates import is_date, is_quarter, is_spelt
from bankruns.data._reading.layouts import is_year
from bankruns.data._reading.table import Table
from bankruns.errors import InputError

_REMEMBERED = 1000  # Dates; any other that comes twice is refused as a plain duplicate.


@lru_cache(maxsize=4096)
def terms(name: Cell) -> frozenset[str]:
    """The parts of a name such as "Q,SCA,DE" or "Real GDP (MNA.Q.Y.DE)"."""
    return frozenset(map(key, re.split(r"[,()]", text(name)))) - {""}


def selector(table: Table, labels: frozenset[str]) -> Callable[[list[Cell]], bool]:
    """A test for the rows that carry all the labels. It raises if they are not one series."""
    seen: dict[Cell, list[Cell]] = {}
    date_of = table.date_reader()

    def keep(cells: list[Cell]) -> bool:
        if labels and not labels <= set().union(*map(terms, cells)):
            return False
        when = date_of(cells)
        if when in seen:
            _refuse_two_series(table, when, seen[when], cells)
        elif len(seen) < _REMEMBERED:
            seen[when] = cells
        return True

    return keep


def _refuse_two_series(table: Table, when: Cell, one: list[Cell], other: list[Cell]) -> None:
    for column, pair in enumerate(zip(map(clean, one), map(clean, other), strict=False)):
        if pair[0] != pair[1] and all(map(_is_label, pair)) and is_date(when):
            example = ", ".join(filter(None, [table.options.series, text(pair[0])]))
            raise InputError(
                f"{table.sheet.origin}: it stacks several series; {quoted(when)} has a row where "
                f"{quoted(table.name(column))} is {quoted(pair[0])} and one where it is "
                f"{quoted(pair[1])}. Choose one, such as {quoted(example)}, with "
                f"{setting('series')}"
            )


def _is_label(cell: Cell) -> bool:
    return not (numbers.is_number(cell) or numbers.is_missing(cell) or is_spelt(cell))


def keep_one_frequency(table: Table) -> None:
    """Of loaded rows that repeat a series by year, quarter and month, keep the quarters."""
    dates = table.written_dates
    years = {cell for cell in dates if is_year(cell)}
    if len(years) < 2 or not any(map(is_spelt, dates)):
        return
    quarters = {cell for cell in set(dates) if is_quarter(cell)}
    kept = [cell in quarters if quarters else cell not in years for cell in dates]
    table.sheet.notes.append(
        f"{kept.count(False)} rows for {'other periods than quarters' if quarters else 'years'} "
        "left out"
    )
    table.rows, table.written_dates = list(compress(table.rows, kept)), list(compress(dates, kept))
    table.cells = {column: list(compress(cells, kept)) for column, cells in table.cells.items()}
