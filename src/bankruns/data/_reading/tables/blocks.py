"""Series that stand side by side, each block of them with a column of dates of its own."""

from bisect import bisect

from bankruns.data._reading import dates
from bankruns.data._reading.cells import Cell, key
from bankruns.data._reading.numbers import is_number
from bankruns.data._reading.tables.axis import DATE_NAMES, at, is_date_name


class Blocks:
    """The `date_columns` of a table, judged by its header, its first rows and one such column."""

    def __init__(self, names: list[Cell], sample: list[list[Cell]], date_column: int) -> None:
        self._names, self._top, self._known = names, sample[:40], date_column
        self.date_columns: list[int] = []
        found = self.date_columns
        for column in sorted({date_column, *filter(self._opens_block, range(len(names)))}):
            between = range(found[-1] + 1, column) if found else ()
            series = (c for c in between if not is_date_name(at(names, c)))
            if not found or any(is_number(at(cells, c)) for c in series for cells in sample):
                found.append(column)
            elif column == date_column:
                found[-1] = column

    def dates_of(self, column: int) -> int:
        """The column that dates a series: the one before it, unless the table ends in dates."""
        found, last = self.date_columns, len(self._names) - 1
        place = bisect(found, column)
        dates_follow = 0 < found[0] < last and last in found
        return found[min(place, len(found) - 1) if dates_follow else max(place - 1, 0)]

    def _opens_block(self, column: int) -> bool:
        """Whether the column dates a series, and is not just a date such as a maturity."""
        name, first = (key(at(self._names, c)).rstrip("0123456789") for c in (column, self._known))
        cells = {at(cells, column) for cells in self._top} - {""}
        is_dated = dates.is_date if name and name == first else dates.is_spelt
        apart = all(at(cells, column - 1) == "" for cells in [self._names, *self._top])
        # Where the series' own names head the dates, the cells beside those names are alike.
        titled = at(self._names, column + 1) == at(self._names, self._known + 1)
        fits = apart or titled or name in ("", first, "date", "observationdate", *DATE_NAMES)
        return fits and 2 * sum(map(is_dated, cells)) > len(cells) > 3
