"""A stage of the workflow, its rerun key, and the receipt that a finished job leaves."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from bankruns import _sources

RECEIPTS = Path("results/.stages")
LAST_SETTINGS = RECEIPTS / "last-settings"  # For a build that ends without a manifest.
LIBRARIES = (
    "arviz_stats",
    "python_calamine",
    "matplotlib",
    "numba",
    "numpy",
    "pandas",
    "pandera",
    "pyarrow",
    "scipy",
    "statsmodels",
)

Paths = str | None | list["Paths"] | dict[str, "Paths"]


@dataclass
class Stage:
    """One job: `runner` loads the inputs, calls `call` and writes the outputs.

    `inputs` reach the function as loaded artefacts, `files` as paths, `settings` as values.
    `options` are for the runner.
    """

    name: str
    scope: str
    call: str
    outputs: dict[str, str]
    inputs: dict[str, Paths] = field(default_factory=dict)
    files: dict[str, Paths] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    runner: str = "compute"
    threads: int = 1
    optional: bool = False
    key: str = ""

    @property
    def reads(self) -> list[str]:
        """Every path that the job reads, in a fixed order."""
        return flatten(self.inputs) + flatten(self.files)

    @property
    def receipt(self) -> Path:
        """Where the job records what it read and wrote."""
        return RECEIPTS / f"{self.name}.json"

    @property
    def log(self) -> Path:
        """The log of the stage's rule."""
        return Path(f"results/logs/{self.name}.log")

    def code_digest(self) -> str:
        """A hash of all the code that the job can run, and of its libraries' versions."""
        return _code_digest(self.runner, self.call.partition(":")[0])

    def rerun_key(self) -> str:
        """A hash of all that decides the outputs, apart from the contents of the inputs."""
        names = map_paths([self.inputs, self.files], lambda path: Path(path).name)
        parts = [self.code_digest(), self.call, self.settings, self.options, self.outputs, names]
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:24]

    def is_current(self, hash_file: Callable[[str], str]) -> bool:
        """Whether the receipt shows this key, and the inputs and outputs that are now on disk."""
        try:
            receipt = json.loads(self.receipt.read_bytes())
            return bool(
                receipt["key"] == self.key
                and receipt["input_hashes"] == [hash_file(path) for path in self.reads]
                and receipt["output_hashes"] == {p: hash_file(p) for p in self.outputs.values()}
            )
        except (OSError, ValueError, KeyError):
            return False


def map_paths(paths: Any, function: Callable[[str], Any]) -> Any:
    """Apply `function` to each path in nested lists and dictionaries; None stays None."""
    if isinstance(paths, dict):
        return {name: map_paths(item, function) for name, item in paths.items()}
    if isinstance(paths, list | tuple):
        return [map_paths(item, function) for item in paths]
    return None if paths is None else function(paths)


def flatten(paths: Any) -> list[str]:
    """The paths in nested lists and dictionaries."""
    found: list[str] = []
    map_paths(paths, found.append)
    return found


@cache
def library_version(name: str) -> str:
    """The installed version of a library, found without importing it."""
    from importlib.metadata import version

    return version(name)


@cache
def _code_digest(runner: str, module: str) -> str:
    sources = _sources.closure(
        ["bankruns.pipeline._jobs.main", f"bankruns.pipeline._jobs.{runner}", module]
    )
    imported = {name.partition(".")[0] for source in sources.values() for name in source.imports}
    versions = [library_version(name) for name in LIBRARIES if name in imported]
    return hashlib.sha256(f"{_sources.digest(sources)}{versions}".encode()).hexdigest()
