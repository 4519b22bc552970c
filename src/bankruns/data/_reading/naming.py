"""How closely a name that the user gives fits the labels of a series."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from bankruns.data._reading.cells import Cell, clean, key, text

VINTAGE = re.compile(r"(.+?)((?:19|20)\d\d[01]\d[0-3]\d)")
_BOARD_PREFIX = re.compile(r"^(?:.*/)?(?:H\d+\.)?")
_SPELLINGS: tuple[Callable[[str], str], ...] = (str, str.casefold, key)

# Levels below ALIAS fit whole labels: as written, in another case, or without punctuation.
# Those above it fit parts of labels, in the same three ways.
ALIAS = len(_SPELLINGS)


class _Forms(NamedTuple):
    """A label under one spelling: whole, split at commas, and split at brackets too."""

    whole: str
    parts: frozenset[str]
    terms: frozenset[str]


def tidy(cell: Cell) -> str:
    """A label on one line, with single spaces and no control characters."""
    return "".join(filter(str.isprintable, " ".join(text(clean(cell)).split())))


@lru_cache(maxsize=1 << 14)
def _forms(label: Cell, level: int) -> _Forms:
    spell, written = _SPELLINGS[level], tidy(label)
    parts, terms = (
        frozenset(spell(piece.strip()) for piece in re.split(marks, written)) - {""}
        for marks in (",", "[,()]")
    )
    return _Forms(spell(written), parts, terms)


@lru_cache(maxsize=1 << 14)
def _aliases(label: Cell) -> frozenset[str]:
    """A label less its vintage or the Board's prefix."""
    vintage = VINTAGE.fullmatch(key(label))
    return frozenset([key(_BOARD_PREFIX.sub("", text(label))), vintage[1] if vintage else ""]) - {
        ""
    }


def closeness(wanted: str, labels: Iterable[Cell]) -> int | None:
    """The lowest level at which the labels answer to the name, or None if they do not.

    "Spain, GDP" fits the labels "Spain" and "GDP" best, then "gdp", "GDP %" and "GDP (real)".
    """
    labels = [label for label in labels if label != ""]
    loosest = ALIAS - 1
    asked, found = _forms(wanted, loosest), [_forms(label, loosest) for label in labels]
    if not (_fits_terms(asked, found) or any(form.whole == asked.whole for form in found)):
        return ALIAS if any(asked.whole in _aliases(label) for label in labels) else None
    levels = [(_forms(wanted, n), [_forms(label, n) for label in labels]) for n in range(ALIAS)]
    fits = [
        *(_fits_whole(*level) for level in levels),
        any(asked.whole in _aliases(label) for label in labels),
        *(_fits_terms(*level) for level in levels),
    ]
    return fits.index(True) if any(fits) else None


def _fits_whole(asked: _Forms, labels: list[_Forms]) -> bool:
    used = [label.parts for label in labels if label.parts <= asked.parts]
    made_up = asked.parts == frozenset().union(*used)
    return bool(asked.whole) and (made_up or any(label.whole == asked.whole for label in labels))


def _fits_terms(asked: _Forms, labels: list[_Forms]) -> bool:
    return bool(asked.terms) and asked.terms <= frozenset().union(*(form.terms for form in labels))
