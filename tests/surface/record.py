"""Describes the public surface, one item a line. `python tests/surface/record.py` prints it."""

import ast
import csv
import inspect
import runpy
from importlib import import_module
from pathlib import Path

import pyarrow.parquet as pq

import bankruns
from bankruns._nested import dotted


def python_names():
    """Each public name, with the arguments of functions, records and methods."""
    package = Path(bankruns.__file__).parent
    for path in sorted(package.rglob("*.py")):
        parts = path.relative_to(package.parent).with_suffix("").parts
        parts = parts[:-1] if parts[-1] == "__init__" else parts
        if any(part.startswith("_") for part in parts):
            continue
        module = import_module(".".join(parts))
        for name in sorted({*_defined(path), *getattr(module, "__all__", ())}):
            if not name.startswith("_"):
                yield from _described(f"{module.__name__}.{name}", getattr(module, name))


def _defined(path):
    for node in ast.parse(path.read_text()).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            stored = (n for n in ast.walk(node) if isinstance(n, ast.Name))
            targets = getattr(node, "targets", None) or [node.target]
            inside = {id(n) for target in targets for n in ast.walk(target)}
            yield from (n.id for n in stored if id(n) in inside)


def _described(name, value):
    value = getattr(value, "py_func", value)
    is_ours = getattr(value, "__module__", "").startswith("bankruns")
    if not is_ours or not (inspect.isfunction(value) or inspect.isclass(value)):
        yield name
        return
    yield name + _arguments(value)
    if inspect.isclass(value):
        for member, item in vars(value).items():
            if not member.startswith("_") and member not in getattr(value, "_fields", ()):
                yield f"{name}.{member}" + (_arguments(item) if inspect.isfunction(item) else "")


def _arguments(function):
    try:
        arguments = inspect.signature(function).parameters.values()
    except ValueError:
        return ""
    marks = {"KEYWORD_ONLY": ":", "VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}
    words = [
        marks.get(a.kind.name, "") + a.name + "=" * (a.default is not a.empty) for a in arguments
    ]
    return f"({', '.join(words)})"


def workflow_names(graph):
    """Config keys, targets and output paths."""
    for rule_file in graph.rule_files():
        runpy.run_path(str(rule_file), {"graph": graph})
    yield from (f"key {key}" for key, _ in dotted(graph.configuration.defaults))
    yield from (f"target {name}" for name in [*graph.scopes, *(s.name for s in graph.stages)])
    yield from (f"output {path}" for stage in graph.stages for path in stage.outputs.values())


def columns(path):
    """The columns of a CSV or Parquet file, less the notice of a quick build."""
    if path.suffix == ".parquet":
        return pq.read_schema(path).names
    with path.open(encoding="utf-8", newline="") as file:
        return [name for name in next(csv.reader(file)) if name != "notice"]


if __name__ == "__main__":
    print("\n".join(python_names()))
