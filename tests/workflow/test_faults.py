import contextlib
import os
import signal
import subprocess
import sys

import pytest

from bankruns.pipeline import artefacts

SOLUTION = "results/ikeda2021/solution.npz"
CLAIMS = "results/ikeda2021/claims.csv"


@pytest.mark.parametrize(
    ("config", "message"),
    [
        (
            {"gkp2020": {"paramters": {}}},
            "gkp2020.paramters: unknown key; did you mean 'parameters'",
        ),
        ({"rottner2021": {"parameters": {"beta": 1.5}}}, "rottner2021.parameters.beta: 1.5 is"),
        ({"ikeda2021": {"parameters": {"beta": "nan"}}}, "beta: 'nan' is not of type 'number'"),
        ({"papers": ["rottner"]}, "papers.0: 'rottner' is not one of"),
        (
            {"sweeps": {"s": {"paper": "ikeda2021", "parameters": {"lamda": [0.1]}}}},
            "sweeps.s: ikeda2021.parameters.lamda: unknown key; did you mean 'lambda'",
        ),
    ],
)
def test_a_bad_config_gets_one_message_before_any_job(snakemake, tmp_path, config, message):
    (tmp_path / "mine.yaml").write_text(str(config))
    done = snakemake(tmp_path, "--configfile", "mine.yaml", check=False)
    errors = [line for line in done.stderr.splitlines() if "mine.yaml: " in line]
    assert done.returncode == 2
    assert len(errors) == 1
    assert message in errors[0]
    assert "Traceback" not in done.stderr
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("quick: true\n\tpapers: []\n", "line 2"),
        ("# empty", "holds no keys"),
        (None, "cannot be read"),
    ],
)
def test_a_config_file_that_does_not_parse_is_named(tmp_path, text, message):
    if text:
        (tmp_path / "mine.yaml").write_text(text)
    command = [sys.executable, "-m", "bankruns", "run", "--configfile", "mine.yaml"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2
    assert done.stderr.startswith("error: mine.yaml: ")
    assert message in done.stderr


def test_a_failed_job_keeps_the_old_results_and_is_not_counted_as_done(project):
    before = (project / SOLUTION).read_bytes()
    config = {"ikeda2021": {"solver": {"max_iterations": 2}}}
    for _ in range(2):
        done = project.run("ikeda2021", config=config, check=False)
        assert done.returncode == 1
        assert "no convergence after 2 iterations" in done.stderr.rpartition("Error in rule")[2]
        assert (project / SOLUTION).read_bytes() == before


@pytest.mark.parametrize("fault", ["truncated", "foreign"])
def test_a_damaged_artefact_is_rebuilt(project, monkeypatch, fault):
    path = project / SOLUTION
    before = path.read_bytes()
    if fault == "truncated":
        path.write_bytes(before[:100])
    else:
        monkeypatch.setattr(artefacts, "FORMAT_VERSION", 99)
        artefacts.save(path, [])
    assert project.jobs(SOLUTION) == {"ikeda2021_solve"}
    assert path.read_bytes() == before


def test_a_build_killed_mid_job_resumes_to_the_same_numbers(built, project):
    for path in (project / "results/ikeda2021").glob("*.*"):
        path.unlink()
    log = project / "results/logs/ikeda2021_simulate.log"
    log.unlink()
    command = [sys.executable, "-m", "snakemake", "-c2", "ikeda2021", "--configfile", "mine.yaml"]
    with subprocess.Popen(
        command,
        cwd=project.folder,
        env=project.env,
        start_new_session=True,
        stderr=subprocess.DEVNULL,
    ) as build:
        while build.poll() is None and not log.exists():
            with contextlib.suppress(subprocess.TimeoutExpired):
                build.wait(0.02)
        os.killpg(build.pid, signal.SIGKILL)
    assert not (project / CLAIMS).exists()
    assert any((project / ".snakemake/locks").iterdir())
    project.run("ikeda2021")
    assert (project / CLAIMS).read_bytes() == (built / CLAIMS).read_bytes()
