"""Choosing a series among the sheets of a file, and listing them all."""

import difflib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bankruns.data._reading import choice, naming
from bankruns.data._reading.cells import Options, Sheet, head, key, quoted, setting, text
from bankruns.data._reading.choice import Dated
from bankruns.data._reading.formats.sheets import sheets
from bankruns.data._reading.tables import stacked
from bankruns.data._reading.tables.axis import DATE_NAMES
from bankruns.data._reading.tables.layouts import Layout, find
from bankruns.data._reading.tables.table import Table
from bankruns.errors import InputError

_AXIS_NAMES = {*DATE_NAMES, "date", "observationdate"}

__all__ = ["Dated", "listed", "read_dated"]


class _Standing(NamedTuple):
    """What speaks against a sheet's answer, worst first. The least objectionable one is taken."""

    aside: bool
    annual: bool
    level: int


def read_dated(paths: Sequence[Path], options: Options, usual: Sequence[str] = ()) -> Dated:
    """The series that `options` names, or else the first of `usual`, or else the only one."""
    answers: list[tuple[_Standing, Dated | InputError]] = []
    names: list[str] = []
    for sheet in sheets(paths, options):
        if _is_elsewhere(sheet, options.series, usual, names):
            continue
        if layout := find(sheet, options):
            names += [
                layout.headings.names[c]
                for c in layout.headings.columns
                if c in layout.headings.valued
            ]
            answers += _answer(layout, usual)
    if not answers:
        raise InputError(_nothing_found(paths, options.series, names))
    best = min(standing for standing, _ in answers)
    found = []
    for answer in (answer for standing, answer in answers if standing == best):
        if isinstance(answer, InputError):
            raise answer
        found.append(answer)
    for other in found[1:]:
        if not choice.is_same(found[0], other):
            raise InputError(_both_found(found[0], other, options))
    return found[0]


def _answer(layout: Layout, usual: Sequence[str]) -> Iterator[tuple[_Standing, Dated | InputError]]:
    """What one sheet has to offer. Its fault counts only if no other sheet answers better."""
    series, suffix = layout.options.series, f", {naming.tidy(layout.sheet.name)}"
    if series and series.endswith(suffix) and not layout.headings.match(series):
        series = series.removesuffix(suffix)
    if not (chosen := choice.choose(layout, series, usual)):
        return
    aside = _is_aside(layout) or not any(c in layout.headings.valued for c in chosen.columns)
    try:
        found = choice.read(layout, chosen)
    except InputError as fault:
        yield _Standing(aside, layout.is_annual, chosen.level), fault
        return
    if found:
        level, dated = found
        steps = np.diff(dated.days[~np.isnan(dated.values)]).astype(int)
        yield (
            _Standing(not steps.any() or _is_aside(layout), bool(np.all(steps > 360)), level),
            dated,
        )


def _is_aside(layout: Layout) -> bool:
    """Whether the sheet merely has dates in it, as a table of contents has."""
    if not isinstance(layout, Table):
        return False
    heading = key(layout.name(layout.date_column))
    return not layout.run.regular and (heading not in _AXIS_NAMES or layout.run.dates < 2)


def _is_elsewhere(sheet: Sheet, series: str | None, usual: Sequence[str], names: list[str]) -> bool:
    """Pass over a Z.1 table without the code, as a release has hundreds; note its names."""
    first = [text(cell) for _, cells in head(sheet, 1) for cell in cells[1:]]
    wanted = {key(name.partition(",")[0]) for name in ([series] if series else usual)}
    if wanted and len(first) > 2 and all(re.fullmatch(r"\w\w\d{9}\.[QA]", n) for n in first):
        names += first
        return not wanted & set(map(key, first))
    return False


def listed(paths: Sequence[Path], options: Options) -> list[str]:
    """A name for each series of the files, which `read_dated` takes for that series."""
    found: dict[bool, list[tuple[str, str]]] = {False: [], True: []}
    for sheet in sheets(paths, options):
        if layout := find(sheet, options):
            found[_is_aside(layout)] += [(name, sheet.name) for name in _names(layout)]
    if not (series := found[False] or found[True]):
        raise InputError(_nothing_found(paths, None, []))
    uses = Counter(name for name, _ in series)
    return [name if uses[name] == 1 else f"{name}, {naming.tidy(sheet)}" for name, sheet in series]


def _names(layout: Layout) -> list[str]:
    headings = layout.headings
    if not isinstance(layout, Table):
        return [headings.names[row] for row in headings.columns if row in headings.valued]
    columns, stacks = stacked.contents(layout)
    if not stacks:
        return [headings.names[column] for column in columns]
    if len(columns) == 1 or any(map(headings.match_whole, choice.VALUE)):
        return stacks
    return [f"{headings.names[column]}, {labels}" for labels in stacks for column in columns]


def _both_found(one: Dated, other: Dated, options: Options) -> str:
    option = "sheet" if options.series or one.name == other.name else "series"
    return (
        f"{one.origin} and {other.origin} hold different series, {quoted(one.name)} and "
        f"{quoted(other.name)}; choose with {setting(option)}"
    )


def _nothing_found(paths: Sequence[Path], series: str | None, names: list[str]) -> str:
    where = paths[0] if len(paths) == 1 else paths[0].parent
    if not (series and names):
        return (
            f"{where}: no series found. It needs a column of dates or quarters, such as "
            "1985-01-01 or 1985Q1, and a column of numbers. Dates with words in a code page "
            f"other than Western European also need {setting('encoding')}"
        )
    by_key = {key(name): name for name in names[:20_000]}
    close = difflib.get_close_matches(key(series), by_key, n=8) or list(by_key)[:8]
    return (
        f"{where}: no series {quoted(series)}; among its series are "
        f"{', '.join(quoted(by_key[name], 120) for name in close)}. Choose one with "
        f"{setting('series')}; --list names them all"
    )
