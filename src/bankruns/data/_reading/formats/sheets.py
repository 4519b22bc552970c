"""From a file of any supported kind to its sheets. The kind is told by content, not by name."""

import gzip
import io
import zipfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

from bankruns.data._reading.cells import Options, Row, Sheet, key, quoted, setting
from bankruns.data._reading.folders import is_table
from bankruns.data._reading.formats import text, typed, workbooks
from bankruns.data._reading.limits import SERIES_LIMIT, check_size
from bankruns.errors import InputError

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


@contextmanager
def _readable(origin: str) -> Iterator[None]:
    """Name the file in whatever a library raises; on damaged files they raise almost anything."""
    try:
        yield
    except InputError:
        raise
    except BaseException as error:
        # Calamine's panics derive from BaseException, and their class cannot be imported.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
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
        if not depth:  # The last four bytes give the size, less any multiple of 4 GiB.
            stream.seek(-4, io.SEEK_END)
            stated = int.from_bytes(stream.read(4), "little")
            stream.seek(0)
            check_size(stated, request.limit, origin, "is cut short, or unpacks to")
        with gzip.open(stream) as unpacked:
            yield from _open(unpacked, origin, Path(name).stem, request, depth + 1)
    elif packed:
        yield from _archive(_in_memory(stream, origin) if depth else stream, origin, request, depth)
    elif start.startswith(b"\xd0\xcf\x11\xe0"):
        yield from workbooks.old_workbook(_in_memory(stream, origin), origin)
    elif start.startswith(b"PAR1"):
        source = _in_memory(stream, origin) if depth else stream
        yield Sheet(
            origin,
            name,
            typed.parquet(source, origin, request.columns, request.limit),
            ["Parquet"],
        )
    elif start.startswith(b"<stata_dta>") or _is_old_stata(start):
        source = _in_memory(stream, origin) if depth else stream
        yield Sheet(origin, name, typed.stata(source, request.columns), ["Stata"])
    else:
        yield from text.sheets(stream, origin, name, request.encoding, request.limit)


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
            yield from workbooks.new_workbook(stream, archive, origin)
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
