"""JSON that lists one record for each observation, as FRED's and the World Bank's interfaces do."""

import json
from collections.abc import Iterator
from typing import Any

from bankruns.data._reading import dates
from bankruns.data._reading.cells import Row, Sheet, clean, quoted
from bankruns.data._reading.formats.typed import cell_of
from bankruns.data._reading.numbers import is_number
from bankruns.errors import InputError

_DEEPEST = 4


def sheets(content: str, origin: str, name: str) -> Iterator[Sheet]:
    """A sheet for each list of dated records. Rows count the records."""
    document = json.loads(content)
    lists = dict(_dated_lists(document, name))
    if not lists:
        fields = document if isinstance(document, dict) else {}
        if error := next((fields[key] for key in ("error_message", "error") if key in fields), ""):
            raise InputError(
                f"{origin}: it holds no data but the provider's error, {quoted(str(error), 200)}"
            )
        raise InputError(
            f"{origin}: this JSON has no list of records with a date and a value, the one layout "
            "that is read; export the data as CSV or Excel"
        )
    for title, records in lists.items():
        notes = ["JSON"]
        if isinstance(document, dict) and isinstance(count := document.get("count"), int):
            notes += [f"only {len(records)} of the provider's {count} records"] * (
                count > len(records)
            )
        if len(lists) == 1:
            yield Sheet(origin, name, _rows(records), notes)
        else:
            yield Sheet(f"{origin}, list {quoted(title)}", title, _rows(records), notes)


def _dated_lists(node: Any, title: str, depth: int = 0) -> Iterator[tuple[str, list[Any]]]:
    if isinstance(node, list) and node and all(isinstance(item, dict) for item in node):
        sample = [
            [clean(cell_of(v)) for v in _flat(item).values()]
            for item in node[:: 1 + len(node) // 50]
        ]
        if any(any(map(dates.is_date, cells)) and any(map(is_number, cells)) for cells in sample):
            yield title, node
            return
    if isinstance(node, dict | list) and depth < _DEEPEST:
        parts = node.items() if isinstance(node, dict) else enumerate(node, 1)
        for name, part in parts:
            yield from _dated_lists(part, f"{title} {name}" if depth else str(name), depth + 1)


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """The record's plain fields, and those of the records directly within it."""
    fields: dict[str, Any] = {}
    for name, value in record.items():
        if isinstance(value, dict):
            fields |= {f"{name} {inner}": part for inner, part in value.items()}
        else:
            fields[name] = value
    return {name: value for name, value in fields.items() if not isinstance(value, dict | list)}


def _rows(records: list[dict[str, Any]]) -> Iterator[Row]:
    names = list(dict.fromkeys(name for record in records[:300] for name in _flat(record)))
    yield 0, [*names]
    for number, fields in enumerate(map(_flat, records), 1):
        yield number, [cell_of(fields.get(name)) for name in names]
