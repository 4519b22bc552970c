"""Formats that store numbers and dates as such: Parquet and Stata."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from datetime import date, datetime
from typing import IO, Any

import numpy as np

from bankruns.data._reading.cells import Cell, Row, key
from bankruns.data._reading.limits import check_size


def cell_of(value: Any) -> Cell:
    """A stored value as a cell."""
    if isinstance(value, str):
        return value
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)


def _wanted(names: Iterable[str], columns: Collection[str] | None) -> list[str]:
    return [name for name in names if columns is None or key(name) in columns]


def parquet(
    stream: IO[bytes], origin: str, columns: Collection[str] | None, limit: int
) -> Iterator[Row]:
    """The rows of a Parquet file, whose index counts as columns."""
    import pandas as pd
    import pyarrow as pa
    import pyarrow.parquet as pq

    pa.array(pd.array([], "period[Q]"))  # This teaches Arrow how pandas stores periods.
    file = pq.ParquetFile(stream)
    names = _wanted(file.schema_arrow.names, columns)
    names = [name for name in names if not _is_row_counter(name, file.schema_arrow)]
    check_size(8 * file.metadata.num_rows * len(names), limit, origin, "unpacks to")
    batches = file.iter_batches(20_000, columns=names, use_threads=False)
    frames = (pd.DataFrame({name: batch[name].to_pandas() for name in names}) for batch in batches)
    yield from _frame_rows(names, frames)


def _is_row_counter(name: str, schema: Any) -> bool:
    return name.startswith("__index_level_") and str(schema.field(name).type) == "int64"


def stata(stream: IO[bytes], columns: Collection[str] | None) -> Iterator[Row]:
    """The rows of a Stata file; dates and quarters are told by their display format."""
    import pandas as pd

    with pd.read_stata(stream, iterator=True, convert_categoricals=False) as reader:
        names = _wanted(reader.variable_labels(), columns)

        def frames() -> Iterator[Any]:
            with suppress(StopIteration):
                while len(frame := reader.read(5000, columns=names)):
                    yield frame

        yield from _frame_rows(names, frames())


def _frame_rows(names: list[str], frames: Iterator[Any]) -> Iterator[Row]:
    """The names as row 0, then each observation under its number."""
    yield 0, [*names]
    count = 0
    for frame in frames:
        columns = []
        for _, column in frame.items():
            # The shortest decimal of a 32-bit float is the number that was stored in it.
            short = column.dtype == np.float32
            values = column.to_numpy().astype(str).astype(float) if short else column
            present = zip(values.tolist(), column.notna().tolist(), strict=True)
            columns.append([cell_of(value) if there else "" for value, there in present])
        yield from enumerate(map(list, zip(*columns, strict=True)), count + 1)
        count += len(frame)
