"""Shorthand for the papers' rule files."""

from collections.abc import Mapping
from typing import Any


def pick(mapping: Mapping[str, Any], *names: str) -> dict[str, Any]:
    """The named entries, so that a stage gets only the settings and inputs that it uses."""
    return {name: mapping[name] for name in names}


def frames(*names: str) -> dict[str, str]:
    """Outputs that are data frames, each in a file of its own name."""
    return {name: f"{name}.parquet" for name in names}


def origins(shipped: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that `tables.printed_values` needs, from a paper's shipped config."""
    return {"provenance": shipped["provenance"], "shipped": shipped["parameters"]}
