"""The record of sources in `data/sources.yaml`."""

from typing import Any

import yaml

from bankruns._project import ROOT

Entry = dict[str, Any]


def read() -> dict[str, dict[str, Any]]:
    """The whole record: `sources`, `replacements` and `papers`."""
    record: dict[str, dict[str, Any]] = yaml.safe_load((ROOT / "data/sources.yaml").read_bytes())
    return record


def by_key() -> dict[str, Entry]:
    """The entry of each key under `data` in the config that has a known provider."""
    record = read()
    entries = {**record["sources"], **record["replacements"]}
    return {key: entry for name, entry in entries.items() for key in entry.get("keys", [name])}
