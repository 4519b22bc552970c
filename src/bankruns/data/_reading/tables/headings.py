"""What the series of a table are called.

A series answers to every label that the header gives it, and to any of them together. Its name is
the fewest labels that tell it from the others.
"""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from bankruns.data._reading import dates, naming
from bankruns.data._reading.cells import Cell, key
from bankruns.data._reading.numbers import is_number
from bankruns.data._reading.tables.axis import STAMP, is_date_name

# Lines that describe a series and do not name it, by the word at their head.
_METADATA = re.compile(
    r"^(?:pre)?unit|einheit|^source|^quelle|^fuente|freq|fréq|^scale$|^magnitude|notes?$|^comment|"
    r"^noobs|^collection|^factors$|^transform|^tcode$|^multiplier|^de[cz]imal|^currency$|^méthode|"
    r"^series(?:start|end)$|^(?:start|end)of|^idbank$|" + STAMP.pattern
)
_SECTIONS, _NAMES = 1, 2  # Kinds of line, in order of merit; 0 is metadata.


class Line(NamedTuple):
    """A row of the header, or a column of labels: the word at its head, and a cell a series."""

    stub: Cell
    cells: Sequence[Cell]
    spreads: bool = True


class Match(NamedTuple):
    """The series that fit a name best. A lower level is a closer fit."""

    level: int
    columns: list[int]


WHOLE_LABELS = 2 * naming.ALIAS + 1  # The highest level at which no label is fitted only in part.


def is_metadata(stub: Cell) -> bool:
    """Whether a line under this word gives units, sources, release dates or the like."""
    return _METADATA.search(key(stub)) is not None


class Headings:
    """The labels and names of `columns`, of which those in `valued` are known to hold numbers.

    `sections` are the titles under which series stand; they only tell namesakes apart.
    """

    def __init__(
        self,
        lines: Sequence[Line],
        columns: Sequence[int],
        valued: Collection[int],
        position: str,
        sections: Sequence[Cell] = (),
    ) -> None:
        self.columns, self.valued = list(columns), valued
        lines = _spread([line for line in lines if any(cell != "" for cell in line.cells)])
        self._labels = {c: [line.cells[i] for line in lines] for i, c in enumerate(columns)}
        self._sections = dict(zip(columns, sections, strict=False))
        places = [i for i, c in enumerate(columns) if c in valued or not valued]
        if any(sections):
            lines = [
                Line("", [s or f"{position} {c + 1}" for c, s in self._sections.items()]),
                *lines,
            ]
        self.titles = dict(
            zip(columns, _titles(lines, places, len(columns), any(sections)), strict=True)
        )
        uses = Counter(self.titles[c] for c in valued)
        self.names = {
            c: title if title and uses[title] < 2 else _joined([title, f"{position} {c + 1}"])
            for c, title in self.titles.items()
        }

    def match(self, wanted: str) -> Match | None:
        """The series that answer best to the name; of one in several vintages, the latest."""
        wanted = naming.tidy(wanted)
        levels = {c: level for c in self.columns if (level := self._level(wanted, c)) is not None}
        if not levels:
            return None
        best = min(levels.values())
        columns = [c for c, level in levels.items() if level == best]
        columns = [c for c in columns if c in self.valued] or columns
        titles = {key(self.titles[c]): c for c in columns}
        if best // 2 == naming.ALIAS and all(map(naming.VINTAGE.fullmatch, titles)):
            columns = [titles[max(titles)]]
        return Match(best, columns)

    def match_whole(self, wanted: str) -> Match | None:
        """The same, but no part of a label will do."""
        match = self.match(wanted)
        return match if match and match.level <= WHOLE_LABELS else None

    def _level(self, wanted: str, column: int) -> int | None:
        """Twice the closeness; one more if only labels outside the series' name give it."""
        if wanted == self.names[column]:
            return -1
        labels, section = self._labels[column], self._sections.get(column, "")
        if section and naming.closeness(wanted, [section]) is None:
            labels = [*labels, section]
        if (closeness := naming.closeness(wanted, labels)) is None:
            return None
        return 2 * closeness + (naming.closeness(wanted, [self.titles[column]]) != closeness)


def _joined(labels: Sequence[Cell]) -> str:
    return ", ".join(dict.fromkeys(filter(None, map(naming.tidy, labels))))


def _spread(lines: list[Line]) -> list[Line]:
    """Let a heading stand over the blank cells after it, where lower labels divide it up."""
    spread, starts = [], set[int]()
    for index, line in enumerate(lines):
        cells = list(line.cells)
        if line.spreads and "" in cells and not is_metadata(line.stub):
            lower = [other.cells for other in lines[index + 1 :]]
            for i in range(1, len(cells)):
                if line.cells[i] != "":
                    starts.add(i)
                elif i not in starts and any("" != row[i] != row[i - 1] for row in lower):
                    divided = any(row[i - 1] != "" for row in lower)
                    cells[i] = cells[i - 1] if divided else ""
        spread.append(line._replace(cells=cells))
    return spread


def _titles(lines: list[Line], places: list[int], count: int, has_sections: bool) -> list[str]:
    """The labels of the best line of names, and of any others that tell the series apart.

    The first line, if it holds sections, and lines of metadata are added only for namesakes.
    """

    def merit(index: int) -> tuple[int, int, int]:
        stub, cells, _ = lines[index]
        labels = list(dict.fromkeys(cells[i] for i in places if cells[i] != ""))
        words = sum(not (is_number(label) or dates.is_spelt(label)) for label in labels[:50])
        gives_names = 2 * words > len(labels[:50]) and not is_metadata(stub)
        kind = _SECTIONS if has_sections and index == 0 else _NAMES * gives_names
        # The lowest line that names the dates too is the header proper; else titles come first.
        return kind, len(labels), index if is_date_name(stub) else -1 - index

    def distinct(chosen: list[int]) -> int:
        labels = {tuple(lines[n].cells[i] for n in chosen) for i in places}
        return len(labels - {("",) * len(chosen)})

    def title(chosen: list[int], place: int) -> str:
        return _joined([lines[n].cells[place] for n in sorted(chosen)])

    merits = {index: merit(index) for index in range(len(lines))}
    chosen: list[int] = []
    told_apart = 0
    for index in sorted(merits, key=merits.__getitem__, reverse=True):
        if told_apart < len(places) and (more := distinct([*chosen, index])) > told_apart:
            chosen, told_apart = [*chosen, index], more
    names = [index for index in chosen if merits[index][0] == _NAMES]
    short = [title(names, place) for place in range(count)]
    uses = Counter(short[place] for place in places)
    return [own if own and uses[own] < 2 else title(chosen, i) for i, own in enumerate(short)]
