"""The files from outside the project that a build read, and what a deposit does with each."""

from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import Any, NamedTuple

from bankruns.data._reading.cells import Options
from bankruns.data._sources import credits, providers
from bankruns.data._sources.catalogue import DOWNLOADS, RAW, USUAL_NAMES, Catalogue

Manifest = Mapping[str, Any]

_NO_SOURCE = ("mirror", "downloads")
_DATA_SETS = {"financial_cp": "daily_rates", "abcp": "daily_rates", "bill": "daily_rates",
              "dealer_assets": "leverage", "dealer_liabilities": "leverage"}  # fmt: skip
# Whatever their files are called, these can be read only from their providers' data.
_ONE_PROVIDER = ("z1", "spf", "jst", "tfp", "ebp", "compustat")


class File(NamedTuple):
    """An input: where the build read it, and where it belongs in the deposit."""

    path: str
    place: str
    sha256: str


class Input(NamedTuple):
    """The files of one key under `data`.

    `entry` is the provider's in `data/sources.yaml`, or None if only the depositor knows it.
    `place` is the file or folder in the deposit, and `span` the periods of the data set made of it.
    """

    key: str
    files: list[File]
    place: Path
    entry: credits.Entry | None
    included: bool
    address: str
    span: str


def inputs(manifest: Manifest) -> list[Input]:
    """Every source whose files the build read."""
    read = _outside(manifest["stages"])
    config = manifest["config"]["data"]
    catalogue, entries = Catalogue(config), credits.by_key()
    found, places = [], dict[Path, Path]()
    for key in (key for key in config if key not in _NO_SOURCE):
        files = [file for file in catalogue.source(key).files if str(file) in read]
        if not files:
            continue
        setting = config[key]
        request = (
            providers.request(key, setting, config["downloads"])
            if setting.get("download")
            else None
        )
        path = DOWNLOADS / request.file if request else catalogue.locate(key)
        assert path is not None
        place = places.setdefault(path, _place(key, path))
        as_provided = _is_as_provided(key, path, setting)
        entry = entries.get(key) if as_provided or key in _ONE_PROVIDER else None
        if not request and as_provided and path.parent == DOWNLOADS:
            request = providers.request(key, {}, config["downloads"])
        found.append(
            Input(
                key,
                [
                    File(str(f), (place / f.relative_to(path)).as_posix(), read[str(f)])
                    for f in files
                ],
                place,
                entry,
                included=as_provided and entry is not None and entry["licence"] == "public domain",
                address=request.url if request else "",
                span=_span(Path(f"results/data/{_DATA_SETS.get(key, key)}.parquet")),
            )
        )
    known = {file.path for source in found for file in source.files}
    for other in sorted(read.keys() - known):
        place = _place("other", Path(other))
        found.append(
            Input("", [File(other, place.as_posix(), read[other])], place, None, False, "", "")
        )
    return found


def _outside(stages: Mapping[str, Any]) -> dict[str, str]:
    """The checksum of each input that neither comes with the project nor was built."""
    built = {path for stage in stages.values() for path in stage["outputs"]}
    read = {path: sha for stage in stages.values() for path, sha in stage["inputs"].items()}
    return {p: sha for p, sha in read.items() if p not in built and not p.startswith("shipped:")}


def _place(key: str, path: Path) -> Path:
    """Where a replicator has the file: always under data/raw/."""
    inside = path.is_relative_to(RAW) and ".." not in path.parts
    return path if inside else RAW / key / path.resolve().name


def _is_as_provided(key: str, path: Path, setting: Mapping[str, Any]) -> bool:
    """Whether the file is the provider's own: downloaded, or under the name that it gives it.

    A file of any other name may hold licensed series beside the one that was read.
    """
    series = providers.FRED_SERIES.get(key)
    if setting.get("download"):
        return series is None or (setting.get("series") or series).upper() == series
    return path.name in USUAL_NAMES.get(key, ()) or (path.stem == series and path.is_file())


def _span(data_set: Path) -> str:
    import pyarrow.parquet as pq

    if not data_set.is_file():
        return ""
    column = "year" if "year" in pq.read_schema(data_set).names else "quarter"
    periods = pq.read_table(data_set, columns=[column])[column].to_pylist()
    return f"{min(periods)} to {max(periods)}"


def descendants(stages: Mapping[str, Any], sources: list[Input]) -> set[str]:
    """The stored numbers that descend from withheld files, and so may repeat them."""
    tainted = {file.path for source in sources if not source.included for file in source.files}
    derived: set[str] = set()
    for stage in stages.values():
        if not (tainted | derived).isdisjoint(stage["inputs"]):
            derived.update(stage["outputs"])
    return {path for path in derived if path.endswith((".parquet", ".npz"))}


def replicators_config(manifest: Manifest, sources: list[Input]) -> dict[str, Any]:
    """The depositor's settings, with files at their new places and the withheld ones pinned."""
    changes: dict[str, Any] = deepcopy(dict(manifest["config_changes"]))
    data = changes.pop("data", {})
    data.pop("mirror", None)
    for key in data.keys() - {source.key for source in sources}:
        if data[key].get("file"):  # Named but not read, as under another measure of leverage.
            reading = ("file", "sha256", *Options._fields)
            data[key] = {name: value for name, value in data[key].items() if name not in reading}
    for source in (source for source in sources if source.key):
        setting = dict(data.get(source.key, {}))
        if setting.get("file"):
            setting["file"] = source.place.relative_to(RAW).as_posix()
        if not source.included and [file.place for file in source.files] == [
            source.place.as_posix()
        ]:
            setting["sha256"] = source.files[0].sha256
        if setting:
            data[source.key] = setting
    return changes | ({"data": data} if data else {})
