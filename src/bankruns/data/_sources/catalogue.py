"""From the config's `data` section to files. The rule file imports this, so it stays light."""

import difflib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from bankruns._files import sha256
from bankruns.data._reading.cells import Options
from bankruns.data._reading.folders import files_of
from bankruns.data._reading.limits import COMPUSTAT_LIMIT, SERIES_LIMIT, check_size
from bankruns.data._sources import providers
from bankruns.errors import InputError

RAW = Path("data/raw")
DOWNLOADS = RAW / "downloads"

# The names under which a source is found when the config names no file.
USUAL_NAMES = {
    "z1": ["z1-2016-12-08", "z1-2016-12-08.zip", "z1_csv_files.zip"],
    "xlf": ["XLF.csv"],
    "spf": ["meanLevel.xlsx"],
    "jst": ["JSTdatasetR3.xlsx", "JSTdatasetR6.xlsx", "JSTdatasetR6.dta"],
    "tfp": ["data_quarterly_2019.02.12.xlsx", "quarterly_tfp.xlsx"],
    "ebp": ["ebp_csv.csv"],
    **{
        source: [f"{providers.FRED_SERIES[source]}.{suffix}" for suffix in ("csv", "txt")]
        for source in ("financial_cp", "abcp", "bill", "cd_rate")
    },
}


class Source(NamedTuple):
    """The files of a source, none if it is absent, and how to read them."""

    files: list[Path]
    options: dict[str, Any]


class Catalogue:
    """Finds each source's files. `downloads` maps those still to be fetched to their requests."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        self._config = config
        self._folders = [RAW]
        self.downloads: dict[Path, providers.Request] = {}
        if config["mirror"]:
            self._folders.append(Path(config["mirror"]).expanduser())
            if not self._folders[-1].is_dir():
                raise InputError(f"data.mirror: {config['mirror']} is not a folder")

    def is_named(self, name: str) -> bool:
        """Whether the config asks for this source, as a file or as a download."""
        return bool(self._config[name].get("file") or self._config[name].get("download"))

    def locate(self, name: str) -> Path | None:
        """The file or folder that the config names, or else the one under a usual name."""
        if file := self._config[name].get("file"):
            return self._named(name, Path(file).expanduser())
        return next(filter(None, map(self._find, USUAL_NAMES.get(name, ()))), None)

    def source(self, name: str) -> Source:
        """The source as the config describes it."""
        entry = self._config[name]
        options = {key: entry[key] for key in Options._fields if entry.get(key) is not None}
        checksum = entry.get("sha256")
        if entry.get("file") and entry.get("download"):
            raise InputError(f"data.{name}: give `file` or `download`, not both")
        if entry.get("vintage") and not entry.get("download"):
            raise InputError(f"data.{name}.vintage: it has an effect only with `download: true`")
        path: Path | None
        if entry.get("download"):
            request = providers.request(name, entry, self._config["downloads"])
            path = DOWNLOADS / request.file
            if not path.is_file():
                self.downloads[path] = request
                return Source([path], options)
            checksum = request.sha256
        else:
            path = self.locate(name)
        if path is None:
            return Source([], options)
        files = files_of(path)
        for file in files:  # Here, before anything spends time on hashing it.
            limit = COMPUSTAT_LIMIT if name == "compustat" else SERIES_LIMIT
            check_size(file.stat().st_size, limit, str(file))
            if {"{", "}"} & set(str(file)):
                raise InputError(f"{file}: Snakemake takes braces for wildcards; rename it")
        if checksum and (not path.is_file() or sha256(path) != checksum.lower()):
            raise InputError(
                f"{path}: its SHA-256 is not {checksum}, as data.{name}.sha256 demands; remove "
                "that setting to use the file all the same"
            )
        return Source(files, options)

    def _named(self, name: str, file: Path) -> Path:
        if found := self._find(file) or (file.exists() and file):
            return found
        places = "" if file.is_absolute() else f" in {' or '.join(map(str, self._folders))}"
        near = {p.name.lower(): p.name for p in (RAW / file).parent.glob("*")}
        close = difflib.get_close_matches(file.name.lower(), near, n=1)
        hint = f"; did you mean {near[close[0]]}?" if close else ""
        raise InputError(f"data.{name}.file: there is no {file}{places}{hint}")

    def _find(self, file: Path | str) -> Path | None:
        """The file in the first folder that has it, directly or up to two levels down."""
        for folder in self._folders:
            if (folder / file).exists():
                return folder / file
            below = [*folder.glob("*/"), *folder.glob("*/*/")]
            found = sorted(parent / file for parent in below if (parent / file).exists())
            if len(found) > 1:
                raise InputError(
                    f"both {found[0]} and {found[1]} exist; name the one to use under `data` in "
                    "the config, with its folder"
                )
            if found:
                return found[0]
        return None

    def leverage_measure(self) -> str:
        """The measure that the config chooses, or else the one whose files it names."""
        needs = {"file": "leverage", "dealers": "dealer_assets", "compustat": "compustat"}
        named = [measure for measure, source in needs.items() if self.is_named(source)]
        chosen: str | None = self._config["leverage"]["measure"]
        if self.is_named("dealer_assets") != self.is_named("dealer_liabilities"):
            raise InputError("data.dealer_assets and data.dealer_liabilities: give both or neither")
        if chosen in ("file", "compustat") and chosen not in named:
            raise InputError(f"data.leverage.measure: {chosen} needs data.{needs[chosen]}.file")
        if chosen is None and len(named) > 1:
            raise InputError(
                f"data.leverage.measure: the config has files for {' and '.join(named)}; "
                "say which of these to use"
            )
        return chosen or (named[0] if named else "dealers")
