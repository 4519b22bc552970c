import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def root():
    """The project's folder."""
    return ROOT


@pytest.fixture(scope="session")
def shipped():
    """Each section of the shipped config, with a paper's declared parameters and provenance."""
    from bankruns.pipeline._planning.config import Configuration

    return Configuration(ROOT, {}).shipped


@pytest.fixture(scope="session")
def mirror():
    """Providers' files, which may not be shipped. Tests that need them are skipped without."""
    folder = Path(os.environ.get("BANKRUNS_TEST_MIRROR", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("no mirror of the providers' files; set BANKRUNS_TEST_MIRROR")
    return folder


@pytest.fixture(scope="session")
def snakemake():
    """Run the real workflow in a folder, and return the finished process."""

    def run(folder, *arguments, project=ROOT, check=True, env=None):
        command = [sys.executable, "-m", "snakemake", *map(str, arguments)]
        command += ["--snakefile", str(project / "Snakefile")]
        if "--cores" not in command:
            command += ["--cores", "2"]
        variables = {**os.environ, "PYTHONPATH": str(project / "src"), **(env or {})}
        done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)
        assert not check or done.returncode == 0, done.stdout + done.stderr
        return done

    return run
