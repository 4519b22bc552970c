"""Reading and writing what stages store.

A data frame is Parquet. Anything else is an `.npz` archive: arrays as members, and the structure
around them (named tuples and dataclasses of this package, dictionaries, lists, tuples, scalars) as
JSON. Both carry a format version, hold no pickle, and have the same bytes for the same content.
"""

import dataclasses
import json
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from bankruns._files import atomic
from bankruns.errors import InputError
from bankruns.pipeline._record_names import name_of, record_type

FORMAT_VERSION = 1
_VERSION_KEY = b"bankruns.format_version"


def save(path: Path | str, value: Any) -> None:
    """Store `value` atomically, in the format that the suffix names."""
    path = Path(path)
    if path.suffix not in (".npz", ".parquet"):
        raise InputError(f"{path}: an artefact's name must end in .npz or .parquet")
    with atomic(path) as scratch:
        (_save_frame if path.suffix == ".parquet" else _save_archive)(scratch, value)


def load(path: Path | str) -> Any:
    """Read an artefact back.

    Raises
    ------
    InputError
        If the file is missing, damaged, or of a format version that this release does not know.
    """
    path = Path(path)
    try:
        return _load_frame(path) if path.suffix == ".parquet" else _load_archive(path)
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile) as error:
        raise InputError(f"{path}: not a readable artefact ({error}); build it again") from error


def _check_version(path: Path, version: object) -> None:
    if version != FORMAT_VERSION:
        raise InputError(
            f"{path}: its format version is {version}, and this release reads version "
            f"{FORMAT_VERSION}; build it again, or open it with the release that wrote it"
        )


def _save_frame(path: Path, frame: Any) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    table = pa.Table.from_pandas(frame, preserve_index=any(frame.index.names), nthreads=1)
    metadata = {**table.schema.metadata, _VERSION_KEY: json.dumps(FORMAT_VERSION)}
    pq.write_table(table.replace_schema_metadata(metadata), path)


def _load_frame(path: Path) -> Any:
    import pyarrow.parquet as pq

    with pq.ParquetFile(path) as file:
        table = file.read(use_threads=False)
    _check_version(path, json.loads((table.schema.metadata or {}).get(_VERSION_KEY, "null")))
    return table.to_pandas(use_threads=False)


def _save_archive(path: Path, value: Any) -> None:
    arrays: dict[str, Any] = {}
    header = {"format_version": FORMAT_VERSION, "value": _encode(value, "value", arrays)}
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(zipfile.ZipInfo("header.json"), json.dumps(header))
        for name, array in arrays.items():
            with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w", force_zip64=True) as member:
                np.lib.format.write_array(member, np.asarray(array, order="C"), allow_pickle=False)


def _load_archive(path: Path) -> Any:
    with path.open("rb") as file, np.lib.npyio.NpzFile(file) as archive:
        header = json.loads(bytes(archive["header.json"]))
        _check_version(path, header["format_version"])
        return _decode(header["value"], archive)


def _encode(value: Any, name: str, arrays: dict[str, Any]) -> Any:
    def members(items: Mapping[Any, Any]) -> dict[str, Any]:
        if not all(isinstance(key, str) for key in items):
            raise TypeError(f"{name}: only dictionaries keyed by strings can be stored")
        return {key: _encode(item, f"{name}/{key}", arrays) for key, item in items.items()}

    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, np.ndarray):
        arrays[name] = value
        return {"array": name}
    if hasattr(value, "_asdict") or dataclasses.is_dataclass(value):
        fields = getattr(value, "_fields", None) or [f.name for f in dataclasses.fields(value)]
        kind = name_of(type(value))
        return {"record": kind, "fields": members({f: getattr(value, f) for f in fields})}
    if isinstance(value, dict):
        return {"dict": members(value)}
    if isinstance(value, list | tuple):
        items = [_encode(item, f"{name}/{i}", arrays) for i, item in enumerate(value)]
        return items if isinstance(value, list) else {"tuple": items}
    raise TypeError(f"{name}: a {type(value).__name__} cannot be stored in an .npz artefact")


def _decode(node: Any, arrays: Mapping[str, Any]) -> Any:
    match node:
        case list():
            return [_decode(item, arrays) for item in node]
        case {"array": name}:
            return arrays[name]
        case {"tuple": items}:
            return tuple(_decode(items, arrays))
        case {"dict": members}:
            return {key: _decode(item, arrays) for key, item in members.items()}
        case {"record": kind, "fields": members}:
            return record_type(kind)(**_decode({"dict": members}, arrays))
    return node
