"""`bankruns download`: get the optional public data, which the next build then uses."""

import argparse
import sys
from collections.abc import Mapping, Sequence
from contextlib import chdir
from functools import reduce
from pathlib import Path
from textwrap import TextWrapper
from typing import Any

from bankruns._files import sha256
from bankruns._project import ROOT
from bankruns.data._sources import credits, download, providers
from bankruns.data._sources.catalogue import DOWNLOADS, Catalogue
from bankruns.errors import InputError
from bankruns.pipeline._planning.config import Configuration, merge, read_yaml
from bankruns.pipeline._planning.config_files import read_entries

OPTIONAL = ("z1", "ebp", "spf", "tfp", "financial_cp", "abcp", "bill", "cd_rate")
# The snapshot has these, and gives the reference numbers, so a build takes a download of one of
# them only if its config says so.
SHIPPED = ("gdp", "baa_spread", "dealer_assets", "dealer_liabilities")
BY_HAND = ("jst", "xlf", "compustat", "bank_panel")

_WRAPPER = TextWrapper(
    100, subsequent_indent=" " * 4, break_long_words=False, break_on_hyphens=False
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bankruns download",
        description=f"Fetch the optional public data into {DOWNLOADS}, where the next build finds "
        "them. A file that is already there is kept. The exit status is 1 if a source failed.",
    )
    add = parser.add_argument
    add(
        "sources",
        nargs="*",
        metavar="SOURCE",
        help=f"default: {', '.join(OPTIONAL)}, and any of {', '.join(SHIPPED)} for which the "
        "config has `download: true`",
    )
    add(
        "--configfile", action="append", default=[], type=Path, metavar="FILE", help="your settings"
    )
    add("--config", action="extend", nargs="+", default=[], metavar="KEY=VALUE", help="one setting")
    add("--directory", default=Path(), type=Path, metavar="FOLDER", help="the folder of the build")
    add("-n", "--dry-run", action="store_true", help="only say what would be fetched")
    return parser


def main(arguments: list[str]) -> int:
    """Fetch each source in turn, past any that fails; the caller prints any `BankrunsError`."""
    given = _parser().parse_args(arguments)
    if unknown := [name for name in given.sources if name not in (*OPTIONAL, *SHIPPED)]:
        raise InputError(
            f"{unknown[0]!r} cannot be downloaded; these can: {', '.join((*OPTIONAL, *SHIPPED))}"
        )
    config = _data_section(given.configfile, given.config)
    asked = [name for name in SHIPPED if config[name].get("download")]
    names = list(dict.fromkeys(given.sources)) or [*OPTIONAL, *asked]
    try:
        given.directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{given.directory}: cannot be made ({error.strerror})") from error
    with chdir(given.directory):
        catalogue, failed = Catalogue(config), []
        for number, name in enumerate(names, 1):
            print(f"[{number}/{len(names)}] {name}", flush=True)
            try:
                print(f"  {_get(name, config, catalogue, given.dry_run)}", flush=True)
            except (InputError, OSError) as error:
                print(f"  {name} failed: {error}", file=sys.stderr, flush=True)
                failed.append(name)
        absent = [
            n for n in BY_HAND if not (given.sources or config[n].get("file") or _has(catalogue, n))
        ]
    _conclude(names, failed, absent, config, given.dry_run)
    return int(bool(failed))


def _data_section(files: Sequence[Path], entries: Sequence[str]) -> Mapping[str, Any]:
    """The settings as a build would see them."""
    user = reduce(merge, [*map(read_yaml, files), read_entries(entries)])
    section: Mapping[str, Any] = Configuration(ROOT, user, files).values["data"]
    return section


def _has(catalogue: Catalogue, name: str) -> bool:
    try:
        return catalogue.locate(name) is not None
    except InputError:  # It is there twice, which the build will say.
        return True


def _get(name: str, config: Mapping[str, Any], catalogue: Catalogue, dry_run: bool) -> str:
    """Fetch one source unless the build has it already, and say what happened."""
    entry = config[name]
    if not entry.get("download"):
        found = catalogue.locate(name)
        # The Board gives every release this one name, so it may well be the wrong one.
        if found and (entry.get("file") or not _is_other_release(found)):
            return f"already there: {found}"
        entry = {"sha256": entry.get("sha256")}
    request = providers.request(name, entry, config["downloads"])
    target = DOWNLOADS / request.file
    if target.is_file():
        return f"already there: {target}"
    if dry_run:
        return f"would fetch {request.url}"
    print(f"  fetching {request.url}", flush=True)
    download.fetch(request, target)
    return f"saved {target}, {target.stat().st_size / 1e6:.2f} MB, sha256 {sha256(target)}"


def _is_other_release(path: Path) -> bool:
    return path.name == "z1_csv_files.zip" and sha256(path) != providers.Z1_SHA256


def _conclude(
    names: list[str], failed: list[str], absent: list[str], config: Mapping[str, Any], dry_run: bool
) -> None:
    sources = credits.by_key()
    if by_hand := [*failed, *absent]:
        print("\nTo get by hand:")
    for name in by_hand:
        print(_WRAPPER.fill(f"  {name}: {sources[name]['title']}. {sources[name]['access']}"))
    print()
    if failed:
        print(f"Failed: {', '.join(failed)}. Run the command again to try just what is missing.")
    unused = [
        n for n in names if n in SHIPPED and n not in failed and not config[n].get("download")
    ]
    if not dry_run and (there := len(names) - len(failed)):
        print(f"{there} of {len(names)} sources are there. `bankruns run` builds with them.")
    for name in unused:
        print(f"But a build keeps the snapshot's {name} unless data.{name}.download is true.")
