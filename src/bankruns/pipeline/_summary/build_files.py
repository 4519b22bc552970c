"""Reading what a build has written: CSV rows, receipts, exhibits' titles and the manifest."""

import csv
import json
import os
import platform
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from bankruns.errors import InputError
from bankruns.pipeline._planning.stage import RECEIPTS

MANIFEST = Path("results/manifest.json")
MANIFEST_VERSION = 1


def read_rows(path: Path | str, columns: Iterable[str] = ()) -> list[dict[str, str]]:
    """The rows of a CSV file that must have the given columns."""
    try:
        with Path(path).open(encoding="utf-8-sig", newline="") as file:
            reader = csv.DictReader(file, restval="")
            rows = list(reader)
            missing = [name for name in columns if name not in (reader.fieldnames or ())]
    except (OSError, UnicodeError, csv.Error) as error:
        raise InputError(f"{path}: cannot be read ({error})") from error
    if missing:
        raise InputError(f"{path}, line 1: no column named {', '.join(missing)}")
    return rows


def read_receipts(names: Iterable[str]) -> dict[str, dict[str, Any]]:
    """The receipts of finished stages."""
    return {name: json.loads((RECEIPTS / f"{name}.json").read_bytes()) for name in names}


def read_manifest() -> dict[str, Any]:
    """The manifest of the build in the working folder."""
    try:
        manifest: dict[str, Any] = json.loads(MANIFEST.read_bytes())
        version = manifest["format_version"]
    except FileNotFoundError:
        raise InputError(f"{MANIFEST}: missing; finish a build in this folder first") from None
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{MANIFEST}: damaged ({error}); build again") from error
    if version != MANIFEST_VERSION:
        raise InputError(
            f"{MANIFEST}: its format version is {version}, and this release reads version "
            f"{MANIFEST_VERSION}; build again"
        )
    return manifest


def read_exhibit(stem: str) -> dict[str, Any]:
    """An exhibit's `title` and `file`, with a table's `cells` and `notes`."""
    if Path(stem).parent.name == "tables":
        return {**json.loads(Path(f"{stem}.json").read_bytes()), "file": f"{stem}.csv"}
    from PIL import Image

    with Image.open(f"{stem}.png") as image:
        return {"title": image.info["Title"], "file": f"{stem}.png", "size": image.size}


def hardware() -> dict[str, Any]:
    """This machine, without its name."""
    processor = platform.processor()
    with suppress(OSError):
        if found := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            processor = found[1]
    return {
        "system": f"{platform.system()} {platform.machine()}",
        "processor": processor,
        "cpus": os.cpu_count(),
        "memory_gigabytes": round(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30),
    }
