"""What every part of the reader shares: cells, sheets, options and the wording of remedies."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import chain, islice
from typing import NamedTuple

# A number that the file stores as a number is a float. Everything else, dates too, is text.
Cell = str | float
Row = tuple[int, list[Cell]]

HEAD = 300  # The rows by which a layout is judged.

_NOT_A_NAME = re.compile(r"[\W_]+")
_Z1_CODE = re.compile(r"(?:bogz1|z1z1)?([a-z]{2}\d{9})q?")
_INVISIBLE = dict.fromkeys([0x200B, 0x200E, 0x200F, 0xFEFF])
_DASHES = dict.fromkeys([0x2010, 0x2011, 0x2013, 0x2014, 0x2212], "-")


class Options(NamedTuple):
    """How to read a file. Each is a key in the config and a flag of `bankruns read`."""

    series: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    dates: str | None = None
    decimal: str | None = None
    rule: str | None = None
    factor: float = 1.0
    first: str | None = None
    last: str | None = None


@dataclass
class Sheet:
    """The numbered rows of a text file, worksheet or member of an archive. They are read once."""

    origin: str
    name: str
    rows: Iterator[Row]
    notes: list[str] = field(default_factory=list)
    separator: str = ""
    day_zero: date = date(1899, 12, 30)


def clean(cell: Cell) -> Cell:
    """A cell without padding, and with plain digits, spaces and minus signs."""
    if not isinstance(cell, str):
        return cell
    if not cell.isascii():
        # Composing superscripts too would turn a footnote mark into a digit.
        cell = "".join(c if unicodedata.category(c) == "No" else _plain(c) for c in cell)
    return cell.strip()


def _plain(character: str) -> str:
    return unicodedata.normalize("NFKC", character).translate(_INVISIBLE | _DASHES)


def head(sheet: Sheet, count: int = HEAD) -> list[Row]:
    """The first rows that are not blank, cleaned. The sheet still gives them afterwards."""
    cleaned = ((number, [clean(cell) for cell in cells]) for number, cells in sheet.rows)
    rows = list(islice((row for row in cleaned if any(cell != "" for cell in row[1])), count))
    sheet.rows = chain(rows, sheet.rows)
    return rows


def text(cell: Cell) -> str:
    """A cell as text; a whole number has no decimal point."""
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def key(name: Cell) -> str:
    """A name without case, spaces and punctuation; all spellings of a Z.1 code are one."""
    bare = _NOT_A_NAME.sub("", unicodedata.normalize("NFKC", text(name)).casefold())
    return code[1] if (code := _Z1_CODE.fullmatch(bare)) else bare


def quoted(cell: Cell, longest: int = 40) -> str:
    """A cell for a message: short, and with control characters spelt out."""
    content = text(cell)
    return repr(content if len(content) <= longest else f"{content[: longest - 3]}...")


def setting(name: str) -> str:
    """The two ways to give an option."""
    return f"--{name} (in the config, `{name}` beside `file`)"
