"""From days, weeks or months to whole quarters, with no duplicate and no gap."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bankruns.data._reading.cells import Options, quoted, setting
from bankruns.data._reading.series import Dated
from bankruns.errors import InputError
from bankruns.numerics.arrays import Ints

RULES = {"mean": "the mean", "last": "the last value", "sum": "the sum"}

# The usual step between observations, in days.
_STEPS = {"daily": (1, 4), "weekly": (5, 9), "monthly": (25, 35), "quarterly": (80, 100)}


class Quarterly(NamedTuple):
    """A series of consecutive quarters.

    Attributes
    ----------
    quarters, values
        Labels such as "1985Q1", oldest first, and the value of each.
    rows
        For each quarter, the row of the file that holds its last observation.
    origin, name
        The file, with its sheet if it has several, and the column.
    notes
        What was detected, decided and left out.
    """

    quarters: list[str]
    values: NDArray[np.float64]
    rows: Ints
    origin: str
    name: str
    notes: list[str]

    def place(self, index: int) -> str:
        """The file, row and quarter of a value, for a message."""
        return f"{self.origin}, row {self.rows[index]} ({self.quarters[index]})"

    def summary(self) -> str:
        """What was read and how, in one line."""
        span = f"{self.quarters[0]} to {self.quarters[-1]}"
        return f"{self.origin}: {quoted(self.name)}, {span}; {'; '.join(self.notes)}"


def months(days: NDArray[np.datetime64]) -> Ints:
    """Months since January of year 0; a third of it, rounded down, counts quarters."""
    return days.astype("datetime64[M]").astype(np.int64) + 1970 * 12


def label(quarter: int) -> str:
    """The name of a counted quarter."""
    return f"{quarter // 4}Q{quarter % 4 + 1}"


def count(name: str) -> int:
    """The inverse of `label`."""
    return 4 * int(name[:4]) + int(name[-1]) - 1


def inside(quarters: Ints, options: Options) -> NDArray[np.bool_]:
    """Which of the counted quarters lie between `first` and `last`."""
    first, last = count(options.first or "0000Q1"), count(options.last or "9999Q4")
    return (first <= quarters) & (quarters <= last)


def _take(series: Dated, chosen: NDArray[np.bool_] | slice) -> Dated:
    days, values, rows = series.days[chosen], series.values[chosen], series.rows[chosen]
    return series._replace(days=days, values=values, rows=rows)


def observed(series: Dated, options: Options) -> Dated:
    """The rows that have a value and lie in the sample. No date may come twice."""
    series = _take(series, inside(months(series.days) // 3, options))
    _refuse_duplicates(series, series.days.astype(np.int64), "date")
    present = ~np.isnan(series.values)
    if not present.any():
        window = " between `first` and `last`" if options.first or options.last else ""
        raise InputError(f"{series.origin}: {quoted(series.name)} has no value{window}")
    blank = {"first": present.argmax(), "last": present[::-1].argmax()}
    notes = [f"no value for the {end} {n} of its dates" for end, n in blank.items() if n]
    return _take(series, present)._replace(notes=series.notes + notes)


def _refuse_duplicates(series: Dated, periods: Ints, period: str) -> None:
    if len(twice := np.flatnonzero(np.diff(periods) == 0)):
        one, other = sorted(series.rows[twice[0] : twice[0] + 2])
        raise InputError(
            f"{series.origin}, row {other}: a duplicate of the {period} in row {one} "
            f"({series.days[twice[0]]}); keep one row for each {period}"
        )


def frequency(series: Dated) -> str:
    """Daily, weekly, monthly or quarterly, by the median step between observations."""
    steps = np.sort(np.diff(series.days).astype(np.int64))
    if not len(steps):
        raise InputError(f"{series.origin}, row {series.rows[0]}: too short, with one observation")
    step = steps[(len(steps) - 1) // 2]
    if name := next((name for name, (low, high) in _STEPS.items() if low <= step <= high), None):
        return name
    kind = "annual" if 360 < step < 370 else f"typically {step} days apart"
    raise InputError(
        f"{series.origin}: the values of {quoted(series.name)} are {kind}; quarters can be made "
        "only from daily, weekly, monthly or quarterly data"
    )


def to_quarters(listed: Dated, options: Options, default_rule: str = "mean") -> Quarterly:
    """Whole quarters by `options.rule`, or else by the series' own rule."""
    series, rule = observed(listed, options), options.rule or default_rule
    kind, notes = frequency(series), list(series.notes)
    notes.append(kind if kind == "quarterly" else f"{kind}, each quarter is {RULES[rule]}")
    if kind == "quarterly":
        series = _without_annual_start(series, notes)
    span = 3 if kind == "quarterly" else 1
    if kind in ("monthly", "quarterly"):
        _refuse_duplicates(series, months(series.days) // span, kind.removesuffix("ly"))
    series = _whole_quarters(series, listed, kind, notes)
    periods = months(series.days) // span
    for i in np.flatnonzero(np.diff(periods) > 1):
        _judge_gap(series, listed, int(i), kind, rule, notes)
    quarters, starts, sizes = np.unique(
        months(series.days) // 3, return_index=True, return_counts=True
    )
    ends, sums = starts + sizes - 1, np.add.reduceat(series.values, starts)
    values = {"mean": sums / sizes, "last": series.values[ends], "sum": sums}[rule]
    labels = [label(quarter) for quarter in quarters]
    return Quarterly(labels, values, series.rows[ends], series.origin, series.name, notes)


def consecutive(quarters: Ints, rows: Ints, origin: str, name: str) -> Quarterly:
    """Refuse counted quarters, oldest first, that hold a duplicate or a gap. All values are 1."""
    days = (3 * quarters - 1970 * 12).astype("datetime64[M]").astype("datetime64[D]")
    return to_quarters(Dated(origin, name, days, np.ones(len(days)), rows, []), Options())


def _without_annual_start(series: Dated, notes: list[str]) -> Dated:
    """The Financial Accounts begin with year-ends only."""
    quarters = months(series.days) // 3
    start = int(np.argmax(np.diff(quarters) != 4))
    if start < 2:
        return series
    notes.append(f"annual values before {label(quarters[start])} left out")
    return _take(series, slice(start, None))


def up_to_whole_quarter(listed: Dated, options: Options) -> Dated:
    """The observations at their own frequency, less those of an incomplete last quarter."""
    series = observed(listed, options)
    kind = frequency(series)
    series.notes.append(kind)
    return _whole_quarters(series, listed, kind, series.notes, ends=[-1])


def _whole_quarters(
    series: Dated, listed: Dated, kind: str, notes: list[str], ends: Sequence[int] = (0, -1)
) -> Dated:
    """The series without a first or last quarter that it covers only in part."""
    if kind == "quarterly":
        return series
    month = months(series.days)
    first, last = series.days[0], series.days[-1]
    opens = (first.astype("datetime64[M]") - month[0] % 3).astype("datetime64[D]")
    closes = (last.astype("datetime64[M]") + 3 - month[-1] % 3).astype("datetime64[D]")
    if kind == "monthly":
        whole = month[0] % 3 == 0, month[-1] % 3 == 2
    elif kind == "weekly":
        whole = first - 7 < opens, last + 7 >= closes
    else:
        # Two working days may be holidays, at the end only if the file goes on to list them.
        week = "1111100" if np.is_busday(series.days).mean() > 0.8 else "1111111"
        unlisted = np.busday_count(min(listed.days[-1] + 1, closes), closes, week)
        ended = np.busday_count(last + 1, closes, week) <= 2 and unlisted == 0
        whole = np.busday_count(opens, first, week) <= 2, ended
    keep = np.ones(len(month), dtype=bool)
    for index in ends:
        if not whole[index]:
            keep &= month // 3 != month[index] // 3
            notes.append(
                f"{label(month[index] // 3)} left out as incomplete: "
                f"the data {'end' if index else 'start'} on {series.days[index]}"
            )
    if not keep.any():
        raise InputError(f"{series.origin}: too short; {first} to {last} covers no whole quarter")
    return _take(series, keep)


def _judge_gap(
    series: Dated, listed: Dated, i: int, kind: str, rule: str, notes: list[str]
) -> None:
    """Refuse the gap after observation `i`, unless it is one month that the file marks as lost."""
    before, after = (int(month) for month in months(series.days[i : i + 2]))
    lost, unit = before + 1, 3 if kind == "quarterly" else 1
    name = label(before // 3 + 1) if unit == 3 else f"{lost // 12}-{lost % 12 + 1:02}"
    marked = np.flatnonzero(months(listed.days) // unit == before // unit + 1)
    if kind == "monthly" and len(marked) and after == lost + 1:
        others = np.count_nonzero(months(series.days) // 3 == lost // 3)
        if others == 2 and (rule == "mean" or (rule == "last" and lost % 3 != 2)):
            notes.append(
                f"{label(lost // 3)} rests on two months: "
                f"{name} has no value in row {listed.rows[marked[0]]}"
            )
            return
    row = listed.rows[marked[0]] if len(marked) else series.rows[i + 1]
    raise InputError(
        f"{series.origin}, row {row}: a gap; {quoted(series.name)} has no value for {name} and "
        f"resumes on {series.days[i + 1]}. Fill it, or cut the sample with --last or "
        f"{setting('first')}"
    )
