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


TOY_CODE = """
import logging, os, signal, sys, time
from pathlib import Path


def first(number: int, fault: str) -> dict:
    logging.getLogger("bankruns").warning("a warning")
    if fault == "wait":
        Path("job.pid").write_text(f"{os.getpid()} {os.getppid()} ")
        time.sleep(600)
    if fault == "kill":
        os.kill(os.getpid(), signal.SIGKILL)
    return {"parity": number % 2, "inverse": 1 / (fault != "raise")}


def second(first: dict) -> dict:
    with open("calls.txt", "a") as calls:
        print(os.environ["NUMBA_NUM_THREADS"], "pandas" in sys.modules, file=calls)
    held, started = b"x" * 400 * 2**20, time.process_time()
    while time.process_time() < started + 0.2:
        pass
    return first | {"size": len(held)}


def page(stage) -> None:
    Path("results/report.html").write_text("<main><p>The report.</p></main>")
    Path("results/findings.csv").write_text("id,verdict\\na,holds\\nb,in-part\\nc,holds\\n")
"""
TOY_RULES = """
import os
from bankruns.pipeline._planning.stage import Stage

toy = graph.scope("toy", "bankruns")
given = {"number": os.environ.get("NUMBER", 1), "fault": os.environ.get("FAULT", "")}
first = toy.stage("first", "_toy:first", "first.npz", settings=given)
second = toy.stage("second", "_toy:second", "second.npz", {"first": first}, threads=2)
outputs, files = {"": "results/report.html"}, {"built": second}
page = Stage("report_html", "report", "bankruns._toy:page", outputs, {}, files, runner="summary")
graph.add(page)
"""


class Toy(Project):
    """The real machinery on three stages, which the variables NUMBER and FAULT steer."""

    def start(self, *arguments, program=("bankruns", "run"), stderr=subprocess.PIPE, **variables):
        return subprocess.Popen(
            [sys.executable, "-m", *program, *arguments],
            cwd=self.folder,
            env=self.env | variables,
            stderr=stderr,
            text=True,
            start_new_session=True,
        )

    def build(self, *arguments, status=0, **options):
        """What the build says."""
        process = self.start(*arguments, **options)
        said = process.communicate()[1]
        assert process.returncode == status, said
        return said

    def calls(self):
        """For each call of the second stage, its threads and whether it was forked."""
        return (self / "calls.txt").read_text().splitlines()


@pytest.fixture
def toy(root, snakemake, tmp_path):
    folder = tmp_path / "a toy"
    for part in ("src", "config", "profiles", "workflow/schemas"):
        shutil.copytree(root / part, folder / part)
    (folder / "workflow/rules").mkdir()
    rules = ("workflow/rules/stages.smk", "workflow/rules/downloads.smk")
    for file in ("Snakefile", "pyproject.toml", *rules):
        shutil.copy(root / file, folder / file)
    (folder / "src/bankruns/_toy.py").write_text(TOY_CODE)
    (folder / "workflow/rules/data.smk").write_text(TOY_RULES)
    return Toy(folder, snakemake)
