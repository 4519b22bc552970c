"""A copy of the project with the whole graph built on the quick preset."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PARTS = ["src", "config", "data", "docs", "profiles", "reference", "workflow"]


class Project:
    """The real workflow and command, in a folder that a test may edit."""

    def __init__(self, folder, snakemake):
        self.folder = folder
        self._snakemake = snakemake
        self.env = {**os.environ, "PYTHONPATH": str(folder / "src")}

    def __truediv__(self, path):
        return self.folder / path

    def run(self, *arguments, config=None, check=True):
        (self / "mine.yaml").write_text(json.dumps({"quick": True, **(config or {})}))
        arguments = (*arguments, "--configfile", "mine.yaml")
        return self._snakemake(self.folder, *arguments, project=self.folder, check=check)

    def jobs(self, *arguments, config=None):
        """The stages that a build runs, less the summaries."""
        done = self.run(*arguments, config=config)
        names = set(re.findall(r"^Job \d+: (\w+)$", done.stdout + done.stderr, re.MULTILINE))
        return {name for name in names if "_" in name and not name.startswith("report_")}

    def pending(self, config=None):
        return self.jobs("--dry-run", config=config)

    def command(self, *arguments):
        command = [sys.executable, "-m", "bankruns", *map(str, arguments)]
        return subprocess.run(
            command, cwd=self.folder, env=self.env, capture_output=True, text=True
        )

    def append(self, path, text):
        """Edit a file and backdate it, so that only its content can give the edit away."""
        with (self / path).open("a") as file:
            file.write(text)
        os.utime(self / path, (1e9, 1e9))

    def manifest(self):
        return json.loads((self / "results/manifest.json").read_text())


@pytest.fixture(scope="session")
def built(root, snakemake, tmp_path_factory):
    """Shared by all tests: read only."""
    folder = tmp_path_factory.mktemp("built") / "a project"
    for part in PARTS:
        shutil.copytree(root / part, folder / part, ignore=shutil.ignore_patterns("raw"))
    for file in filter(Path.is_file, root.iterdir()):
        shutil.copy(file, folder)
    project = Project(folder, snakemake)
    project.run("--cores", "8")
    return project


@pytest.fixture
def project(built, snakemake, tmp_path):
    """A test's own copy of the built project."""
    shutil.copytree(built.folder, tmp_path / "a copy")
    yield Project(tmp_path / "a copy", snakemake)
    shutil.rmtree(tmp_path / "a copy")
