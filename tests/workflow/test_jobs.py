"""How jobs are started, measured, kept and ended, on a toy graph."""

import json
import os
import pty
import signal
import sys
import time
from contextlib import suppress

import pandas as pd
import psutil
import pytest

from bankruns.pipeline import artefacts
from bankruns.pipeline._planning.snakefile import available_cpus

forks = pytest.mark.skipif(sys.platform != "linux", reason="jobs are forked on Linux only")


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_gone(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    return True


@forks
def test_a_forked_job_is_measured_like_a_plain_one_and_gives_the_same_bytes(toy):
    stored = []
    for arguments, fork in (((), "1"), (("--forceall", "--cores", "1"), "0")):
        toy.build(*arguments, BANKRUNS_FORK=fork)
        (row,) = pd.read_table(toy / "results/benchmarks/toy_second.tsv").itertuples()
        receipt = json.loads((toy / "results/.stages/toy_second.json").read_text())
        assert row.s >= 0.2 <= row.cpu_time == receipt["cpu_seconds"]
        assert 400 < receipt["megabytes"] == round(row.max_rss)
        stored.append((toy / "results/toy/second.npz").read_bytes())
    assert toy.calls() == [f"{min(2, available_cpus())} True", "1 False"]
    assert stored[0] == stored[1]


def test_a_rerun_stops_where_the_bytes_are_the_same_and_sees_an_edit(toy):
    toy.build()
    toy.build(NUMBER="3")
    assert len(toy.calls()) == 1
    log = (toy / "results/logs/toy_second.log").read_text()
    assert "done in" in log
    assert "kept" in log
    toy.build("toy_first", NUMBER="5")
    assert "Nothing to be done" in toy.build(NUMBER="5")
    code = toy / "src/bankruns/_toy.py"
    code.write_text(code.read_text().replace("number % 2", "number % 3"))
    os.utime(toy / "results/toy/first.npz", (4e9, 4e9))  # As from a machine with a fast clock.
    toy.build(NUMBER="5")
    assert artefacts.load(toy / "results/toy/second.npz")["parity"] == 2


def test_a_report_left_behind_is_marked_until_it_is_current_again(toy):
    said = toy.build().splitlines()
    report = toy / "results/report.html"
    assert said[-2:] == ["3 findings: holds 2, in-part 1.", f"Report: {report}"]
    assert "[toy_first] a warning" in said
    assert len(said) <= 6
    page = report.read_text()

    said = toy.build(status=1, FAULT="raise")
    assert "ZeroDivisionError" in said
    assert "toy_first failed; see results/logs/toy_first.log" in said
    assert said.endswith("is out of date, and is marked so; a complete build renews it.\n")
    assert report.read_text().startswith('<main><p class="banner"')

    toy.build("toy")
    assert report.read_text() == page
    assert "out of date" in toy.build("toy", "-c1", program=["snakemake"], NUMBER="2")
    assert report.read_text().count("banner") == 1


@forks
def test_a_job_that_the_system_kills_fails_the_build(toy):
    assert "toy_first.log was ended by signal 9" in toy.build(status=1, FAULT="kill")


@forks
@pytest.mark.parametrize("victim", ["build", "client", "server", "Ctrl-C"])
def test_no_process_outlives_a_kill(toy, victim):
    pids = toy / "job.pid"
    with toy.start(FAULT="wait") as build:
        try:
            wait_until(lambda: pids.is_file() and pids.read_text().endswith(" "))
            job, server = map(int, pids.read_text().split())
            family = psutil.Process(build.pid).children(recursive=True)
            (client,) = (p.pid for p in family if "-IS" in p.cmdline())
            if victim == "Ctrl-C":
                os.killpg(build.pid, signal.SIGINT)
            else:
                chosen = {"build": build.pid, "client": client, "server": server}[victim]
                os.kill(chosen, signal.SIGKILL)
            wait_until(lambda: all(map(is_gone, (build.pid, job, server, client))))
        finally:
            with suppress(ProcessLookupError):
                os.killpg(build.pid, signal.SIGKILL)
    assert build.returncode != 0
    assert not (toy / "results/.stages/toy_first.json").exists()


def test_a_terminal_gets_a_bar(toy):
    screen, terminal = pty.openpty()
    build = toy.start(stderr=terminal, TERM="xterm")
    os.close(terminal)
    shown = b""
    with suppress(OSError), open(screen, "rb", buffering=0) as file:
        while chunk := file.read(4096):
            shown += chunk
    assert build.wait() == 0
    assert b"\r\033[K[#####---------------] 1/4" in shown
    assert b"4 of 4 jobs done" in shown


def test_a_home_that_cannot_be_written_is_no_obstacle(toy, tmp_path):
    (tmp_path / "a file").touch()
    places = dict.fromkeys(("XDG_CACHE_HOME", "XDG_CONFIG_HOME", "BANKRUNS_CACHE"), "")
    places |= {"HOME": str(tmp_path / "a file/home"), "TMPDIR": str(tmp_path)}
    assert "Report:" in toy.build("-c1", program=["snakemake"], **places)
    (cache,) = tmp_path.glob("bankruns-cache-*")
    assert cache.stat().st_mode & 0o777 == 0o700
    assert (cache / "bankruns/sources").is_dir()
