"""Formats that store numbers and dates as such: Excel, Parquet and Stata."""

import io
import warnings
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from datetime import date, datetime
from typing import IO, Any

import numpy as np

from bankruns.data._reading.cells import Cell, Row, Sheet, key, quoted
from bankruns.data._reading.limits import check_size


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return value
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)


def workbook(stream: IO[bytes], origin: str) -> Iterator[Sheet]:
    """The worksheets of an .xlsx file; a formula gives its last saved value."""
    from openpyxl.reader.excel import ExcelReader

    def rows(page: Any) -> Iterator[Row]:
        page.reset_dimensions()  # Some programs state them wrongly.
        for number, values in enumerate(page.iter_rows(values_only=True), 1):
            yield number, [_cell(value) for value in values]

    warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")  # Only on styling.
    reader = ExcelReader(stream, read_only=True, data_only=True, keep_links=False)
    reader.read_properties = lambda: None  # The Philadelphia Fed's hold a malformed time.
    reader.read()
    for page in reader.wb.worksheets:
        where = f"{origin}, sheet {quoted(page.title)}"
        yield Sheet(where, page.title, rows(page), ["Excel"], day_zero=reader.wb.epoch.date())


def old_workbook(stream: IO[bytes], origin: str) -> Iterator[Sheet]:
    """The worksheets of an .xls file."""
    import xlrd

    book = xlrd.open_workbook(file_contents=stream.read(), logfile=io.StringIO())

    def value(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        return _cell(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    day_zero = date(1904, 1, 1) if book.datemode else date(1899, 12, 30)
    for page in book.sheets():
        rows = ((n, [value(cell) for cell in row]) for n, row in enumerate(page.get_rows(), 1))
        where = f"{origin}, sheet {quoted(page.name)}"
        yield Sheet(where, page.name, rows, ["Excel"], day_zero=day_zero)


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
            columns.append([_cell(value) if there else "" for value, there in present])
        yield from enumerate(map(list, zip(*columns, strict=True)), count + 1)
        count += len(frame)
