"""Digests of the package's own code, blind to comments, docstrings and timestamps.

Rerun keys and the cache of compiled code both rest on them. Imports are followed through the
syntax tree, so an import made from a string is not seen, and one under `TYPE_CHECKING` is skipped.
"""

import ast
import hashlib
import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from bankruns._files import cache_folder, write_text
from bankruns._project import PACKAGE

_OWN_SOURCE = Path(__file__).read_bytes()


class Source(NamedTuple):
    """The digest of one module's syntax tree, and every dotted name that it imports."""

    digest: str
    imports: list[str]


def closure(modules: Iterable[str]) -> dict[str, Source]:
    """The given modules of this package and all that they import from it, however deeply."""
    found: dict[str, Source] = {}
    pending, seen = list(modules), set()
    while pending:
        name = pending.pop()
        if name in seen or name.partition(".")[0] != PACKAGE.name:
            continue
        seen.add(name)
        pending.append(name.rpartition(".")[0])
        if path := module_path(name):
            status = path.stat()
            found[name] = _read(path, (status.st_mtime_ns, status.st_ctime_ns, status.st_size))
            pending.extend(found[name].imports)
    return found


def digest(sources: dict[str, Source]) -> str:
    """One hash for a set of modules."""
    lines = sorted(f"{name} {source.digest}" for name, source in sources.items())
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


@cache
def module_path(name: str) -> Path | None:
    """The file of a module of this package, or None if the name is not a module."""
    base = PACKAGE.joinpath(*name.split(".")[1:])
    return next((p for p in (base / "__init__.py", base.with_suffix(".py")) if p.is_file()), None)


@cache
def _read(path: Path, _version: tuple[int, int, int]) -> Source:
    """Parse a module, or recall the result from disk: parsing them all would take seconds."""
    text = path.read_bytes()
    name = hashlib.sha256(_OWN_SOURCE + sys.version.encode() + text).hexdigest()
    memo = cache_folder() / "sources" / name
    with suppress(OSError, ValueError, TypeError):
        return Source(*json.loads(memo.read_bytes()))
    tree = ast.parse(text, str(path))
    for node in ast.walk(tree):
        if isinstance(body := getattr(node, "body", None), list):
            body[:] = [statement for statement in body if not _is_docstring(statement)]
    tree_digest = hashlib.sha256(ast.dump(tree).encode()).hexdigest()
    source = Source(tree_digest, sorted(set(_imports(tree, path))))
    with suppress(OSError):
        write_text(memo, json.dumps(source))
    return source


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _imports(node: ast.AST, path: Path) -> Iterator[str]:
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        if node.level:
            raise ImportError(f"{path}, line {node.lineno}: rerun keys need absolute imports")
        yield from (f"{node.module}.{alias.name}" for alias in node.names)
    else:
        children: Iterable[ast.AST] = ast.iter_child_nodes(node)
        if isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING"):
            children = node.orelse
        for child in children:
            yield from _imports(child, path)
