"""From a file of any supported kind to its sheets. The kind is told by content, not by name."""

import gzip
import io
import warnings
import zipfile
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np

from bankruns.data import _text
from bankruns.data._cells import Cell, Options, Row, Sheet, key, quoted, setting
from bankruns.data._folders import is_table
from bankruns.errors import InputError

SERIES_LIMIT = 200 * 10**6
COMPUSTAT_LIMIT = 10 * 10**9
_MOST_MEMBERS = 5000


class _Request(NamedTuple):
    encoding: str | None
    limit: int
    columns: Collection[str] | None


def sheets(
    paths: Sequence[Path],
    options: Options,
    limit: int = SERIES_LIMIT,
    columns: Collection[str] | None = None,
) -> Iterator[Sheet]:
    """Each sheet of the files, or those that `options.sheet` names; read one before the next.

    Stata and Parquet files give only the `columns` with these keys, if any are named.
    """
    passed = []
    for path in paths:
        with _readable(str(path)):
            if not path.is_file():
                raise InputError(f"{path}: no such file")
            check_size(path.stat().st_size, limit, str(path))
            with path.open("rb") as stream:
                request = _Request(options.encoding, limit, columns)
                for sheet in _open(stream, str(path), path.stem, request):
                    if options.sheet is None or key(options.sheet) == key(sheet.name):
                        sheet.rows = _guarded(sheet.rows, sheet.origin)
                        yield sheet
                        passed.append("")
                    else:
                        passed.append(sheet.name)
    if options.sheet is not None and all(passed):
        raise InputError(
            f"{paths[0]}: {setting('sheet')} names {quoted(options.sheet)}, but the sheets are "
            f"{', '.join(map(quoted, passed[:20]))}"
        )


def check_size(size: int, limit: int, origin: str, verb: str = "has") -> None:
    """Refuse what is larger than `limit` bytes."""
    if size > limit:
        raise InputError(
            f"{origin}: it {verb} {size / 1e6:,.0f} MB, and the limit is {limit / 1e6:,.0f} MB; "
            "export fewer columns or rows"
        )


@contextmanager
def _readable(origin: str) -> Iterator[None]:
    """Name the file in whatever a library raises; on damaged files they raise almost anything."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        cause = str(error).partition("\n")[0][:200] or type(error).__name__
        raise InputError(f"{origin}: damaged, cut short or unreadable ({cause!r})") from error


def _guarded(rows: Iterator[Row], origin: str) -> Iterator[Row]:
    with _readable(origin):
        yield from rows


def _open(
    stream: Any, origin: str, name: str, request: _Request, depth: int = 0
) -> Iterator[Sheet]:
    start = stream.read(64)
    stream.seek(0)
    packed = start.startswith((b"\x1f\x8b", b"PK\x03\x04", b"PK\x05\x06"))
    if packed and depth > 1:
        raise InputError(f"{origin}: archives within archives; unpack it first")
    if start.startswith(b"\x1f\x8b"):
        with gzip.open(stream) as unpacked:
            yield from _open(unpacked, origin, Path(name).stem, request, depth + 1)
    elif packed:
        yield from _archive(_in_memory(stream, origin) if depth else stream, origin, request, depth)
    elif start.startswith(b"\xd0\xcf\x11\xe0"):
        yield from _old_workbook(_in_memory(stream, origin), origin)
    elif start.startswith(b"PAR1"):
        source = _in_memory(stream, origin) if depth else stream
        yield Sheet(origin, name, _frame_rows(_parquet(source, origin, request)), ["Parquet"])
    elif start.startswith(b"<stata_dta>") or _is_old_stata(start):
        source = _in_memory(stream, origin) if depth else stream
        yield Sheet(origin, name, _frame_rows(_stata(source, request)), ["Stata"])
    else:
        yield _text.sheet(stream, origin, name, request.encoding, request.limit)


def _is_old_stata(start: bytes) -> bool:
    return len(start) > 3 and 104 <= start[0] <= 115 and start[1:3] in (b"\1\1", b"\2\1")


def _in_memory(stream: IO[bytes], origin: str) -> IO[bytes]:
    """A copy that can be read in any order."""
    content = stream.read(SERIES_LIMIT + 1)
    if len(content) > SERIES_LIMIT:
        raise InputError(f"{origin}: over {SERIES_LIMIT / 1e6:.0f} MB; unpack it or save it as CSV")
    return io.BytesIO(content)


def _archive(stream: IO[bytes], origin: str, request: _Request, depth: int) -> Iterator[Sheet]:
    with zipfile.ZipFile(stream) as archive:
        members = archive.infolist()
        if len(members) > _MOST_MEMBERS:
            raise InputError(
                f"{origin}: it has {len(members)} members; the limit is {_MOST_MEMBERS}"
            )
        workbook = "xl/workbook.xml" in archive.namelist()
        limit = min(request.limit, 2 * SERIES_LIMIT) if workbook else request.limit
        check_size(sum(member.file_size for member in members), limit, origin, "unpacks to")
        if workbook:
            yield from _workbook(stream, origin)
            return
        tables = [m for m in members if m.file_size and is_table(Path(m.filename))]
        if not tables:
            raise InputError(
                f"{origin}: it holds no table that can be read; save it as CSV or .xlsx"
            )
        for member in tables:
            with archive.open(member) as inner:
                where = f"{origin}, member {quoted(member.filename)}"
                yield from _open(inner, where, Path(member.filename).stem, request, depth + 1)


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return value
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)


def _workbook(stream: IO[bytes], origin: str) -> Iterator[Sheet]:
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


def _old_workbook(stream: IO[bytes], origin: str) -> Iterator[Sheet]:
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


def _wanted(names: Iterable[str], request: _Request) -> list[str]:
    return [name for name in names if request.columns is None or key(name) in request.columns]


def _parquet(stream: IO[bytes], origin: str, request: _Request) -> Iterator[Any]:
    import pandas as pd
    import pyarrow as pa
    import pyarrow.parquet as pq

    pa.array(pd.array([], "period[Q]"))  # This teaches Arrow how pandas stores periods.
    file = pq.ParquetFile(stream)
    names = _wanted(file.schema_arrow.names, request)
    check_size(8 * file.metadata.num_rows * len(names), request.limit, origin, "unpacks to")
    for batch in file.iter_batches(20_000, columns=names, use_threads=False):
        yield pd.DataFrame({name: batch[name].to_pandas() for name in names})


def _stata(stream: IO[bytes], request: _Request) -> Iterator[Any]:
    import pandas as pd

    with pd.read_stata(stream, chunksize=5000, convert_categoricals=False) as reader:
        for frame in reader:
            yield frame[_wanted(frame.columns, request)]


def _frame_rows(frames: Iterator[Any]) -> Iterator[Row]:
    """The names as row 0, then each observation under its number."""
    count = 0
    for frame in frames:
        if count == 0:
            yield 0, [str(name) for name in frame.columns]
        columns = []
        for _, column in frame.items():
            # The shortest decimal of a 32-bit float is the number that was stored in it.
            short = column.dtype == np.float32
            values = column.to_numpy().astype(str).astype(float) if short else column
            present = zip(values.tolist(), column.notna().tolist(), strict=True)
            columns.append([_cell(value) if there else "" for value, there in present])
        yield from enumerate(map(list, zip(*columns, strict=True)), count + 1)
        count += len(frame)
