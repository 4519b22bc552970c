"""Reading settings from files and from `--config`, without losing any."""

import json
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import yaml

from bankruns._nested import dotted, merge
from bankruns.errors import InputError

Config = dict[str, Any]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_yaml(path: Path) -> Config:
    """The keys and values of a YAML or JSON file, however an editor has encoded it."""
    try:
        text = _decoded(path.read_bytes())
    except OSError as error:
        renamed = path.with_name(f"{path.name}.txt")
        hint = f"; an editor has saved {renamed}" if renamed.is_file() else ""
        raise InputError(f"{path}: cannot be read ({error.strerror}){hint}") from error
    except UnicodeError as error:
        raise InputError(f"{path}: not text that can be read; save it as UTF-8") from error
    content = _parsed(text, str(path), _LOADER)
    if not isinstance(content, dict):
        raise InputError(f"{path}: holds no keys; it needs lines such as `quick: true`")
    if content.get("__use_yte__"):  # Snakemake's templates.
        import yte

        content = yte.process_yaml(text, require_use_yte=True)
    return content


def read_entries(entries: Iterable[str]) -> Config:
    """The settings in words such as `quick=true`, `a.b.c=1` or `a={b: 1}`; values stay text."""
    settings: Config = {}
    for entry in entries:
        key, _, text = entry.partition("=")
        value = _parsed(text, f"--config {key}", yaml.BaseLoader)
        for name in reversed(key.strip().split(".")):
            value = {name: value}
        merged = merge(settings, value)
        kept = dict(dotted(merged))
        if lost := [name for name, old in dotted(settings) if kept.get(name) != old]:
            raise InputError(f"--config: {lost[0]} is given twice; keep one")
        settings = merged
    return settings


def _decoded(content: bytes) -> str:
    """UTF-8, 16 or 32, with or without a byte-order mark, or else the Windows code page."""
    encoding = json.detect_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise
        text = content.decode("cp1252")
    return text.rstrip("\x1a")


def _parsed(text: str, source: str, loader: Any) -> Any:
    if loader is _LOADER and text.lstrip().startswith("{"):
        with suppress(json.JSONDecodeError):
            return json.loads(text, object_pairs_hook=partial(_json_object, source))
    try:
        reader = loader(text)
        if (tree := reader.get_single_node()) is None:
            return None
        _refuse_repeats(tree, source, "", set(), set())
        return reader.construct_document(tree)
    except InputError:
        raise
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        cause = " ".join(str(error).replace('in "<unicode string>",', "at").split())
        if "escape" in cause or "hexdecimal" in cause:
            cause += "; write a path with / or in single quotes"
        raise InputError(f"{source}: not valid YAML: {cause}") from error


def _json_object(source: str, pairs: list[tuple[str, Any]]) -> Config:
    found: Config = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"{source}: {key} is given twice; join the two")
        found[key] = value
    return found


def _refuse_repeats(
    node: yaml.Node, source: str, prefix: str, above: set[int], seen: set[int]
) -> None:
    """YAML would keep the last of two equal keys, and say nothing."""
    if id(node) in above:
        raise InputError(f"{source}: {prefix.rstrip('.')} refers to itself")
    if isinstance(node, yaml.ScalarNode) or id(node) in seen:
        return
    seen.add(id(node))
    children = [(str(number), item) for number, item in enumerate(node.value)]
    if isinstance(node, yaml.MappingNode):
        children = [(str(key.value), item) for key, item in node.value]
        lines: dict[str, int] = {}
        for key, _ in node.value:
            name, line = str(key.value), key.start_mark.line + 1
            if name in lines and name != "<<":
                where = f"line {line}" if lines[name] == line else f"lines {lines[name]} and {line}"
                raise InputError(f"{source}: {prefix}{name} is given twice, {where}; join the two")
            lines[name] = line
    for name, child in children:
        _refuse_repeats(child, source, f"{prefix}{name}.", above | {id(node)}, seen)
