"""From a column of written dates to days. Doubts are settled over the whole column."""

from collections.abc import Callable, Sequence
from datetime import date

import numpy as np
from numpy.typing import NDArray

from bankruns.data._reading.cells import Cell, quoted, setting, text
from bankruns.data._reading.dates import Parts, has_short_year, parts_of
from bankruns.errors import InputError


def _day_comes_first(parts: Sequence[Parts]) -> bool | None:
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


def _parts_are_quarters(parts: Sequence[Parts]) -> bool | None:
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
    parts = parts_of(written, day_zero)
    notes = [f"dates such as {quoted(cell)}" for cell in written[:1]]
    if any(map(has_short_year, written[:: 1 + len(written) // 1000])):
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
