"""Finding a table by the names of its columns, as panels need."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from bankruns.data._reading.cells import Cell, Options, Sheet, head, key, setting, text
from bankruns.data._reading.tables.table import Table
from bankruns.errors import InputError

Spellings = Mapping[str, Sequence[str]]


def code_of(name: Cell) -> str:
    """The key of a name; of one such as "(atq) Assets - Total", that of the code alone."""
    coded = re.match(r"\((\w+)\) ", text(name))
    return key(coded[1] if coded else name)


def _header(sheet: Sheet, spellings: Spellings) -> tuple[int, dict[str, int]]:
    """Among the first rows, the one with most of the names, and the column of each that it has."""
    best: tuple[int, dict[str, int]] = (0, {})
    for index, (_, cells) in enumerate(head(sheet, 60)):
        keys = list(map(code_of, cells))
        columns = {
            name: keys.index(found)
            for name, known in spellings.items()
            if (found := next((k for k in map(key, known) if k in keys), None))
        }
        if len(columns) > len(best[1]):
            best = index, columns
    return best


def find(
    sheets: Iterator[Sheet],
    options: Options,
    required: Spellings,
    optional: Spellings | None = None,
) -> tuple[Table, dict[str, int]]:
    """The first table with a spelling of each required name, and its columns by name.

    The entry `date` of `required` is the date.
    """
    faults = []
    for sheet in sheets:
        index, columns = _header(sheet, {**(optional or {}), **required})
        if absent := [
            " or ".join(known) for name, known in required.items() if name not in columns
        ]:
            faults.append((len(absent), f"{sheet.origin}: no column named {'; '.join(absent)}"))
            continue
        names, *sample = (cells for _, cells in head(sheet)[index:])
        sheet.rows = islice(sheet.rows, index + 1, None)
        return Table(sheet, options, names, columns["date"], [], sample), columns
    raise InputError(min(faults)[1])


def refuse_another(sheets: Iterator[Sheet], required: Spellings, origin: str) -> None:
    """Raise if a later sheet has such a table too, lest half of a panel pass for all of it."""
    for sheet in sheets:
        if len(_header(sheet, required)[1]) == len(required):
            raise InputError(
                f"{origin} and {sheet.origin} both hold such a table; join them into one, or "
                f"choose with {setting('sheet')}"
            )
