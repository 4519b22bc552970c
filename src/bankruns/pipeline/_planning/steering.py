"""The files and priorities by which Snakemake is made to follow the receipts."""

import json
import os
import shutil
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from bankruns._files import write_text
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.stage import Stage
from bankruns.pipeline._running.launch import STATE

_LONG_AGO = 946_684_800


def stamp(stage: Stage) -> Path:
    """An input of the stage's rule that is newer than its outputs exactly when they are stale."""
    return STATE / f"{stage.name}.stamp"


def description(stage: Stage) -> Path:
    """The file that tells the job what to do; named by key, so that no other build changes it."""
    return STATE / f"{stage.name}-{stage.key}.json"


def prepare(graph: Graph, is_main_process: bool) -> None:
    """Write each stage's description, and date its stamp and outputs by what its receipt says.

    Snakemake's own records cannot be relied on alone: a clone or an unpacked archive has none, they
    miss a damaged output, and they count a failed job whose old outputs were kept as done.
    """
    STATE.mkdir(parents=True, exist_ok=True)
    for stage in graph.stages:
        text = json.dumps(vars(stage))
        if not description(stage).is_file() or description(stage).read_text() != text:
            write_text(description(stage), text)
    if not is_main_process:  # A cluster job reads the Snakefile again.
        return
    _clear_dead_lock()
    dates: dict[str, int] = {}
    for stage in graph.stages:
        now = time.time_ns()
        if stage.is_current(graph.hash_file):
            stamp(stage).touch()
            os.utime(stamp(stage), (_LONG_AGO, _LONG_AGO))
            newest = max([_LONG_AGO * 10**9, *(dates.get(path, 0) for path in stage.reads)])
            dates |= _dated_within(stage.outputs.values(), newest, max(newest, now))
        else:
            stamp(stage).write_text(str(now))
            before = stamp(stage).stat().st_mtime_ns - 10**7
            dates |= _dated_within(stage.outputs.values(), 0, before)


def priorities(graph: Graph) -> dict[str, int]:
    """For each stage, the length of the longest chain of work that it starts.

    Long chains go first, so that the build does not end with one core working through one.
    """
    chain_after: dict[str, float] = {}
    lengths = {}
    for stage in reversed(graph.stages):
        after = max((chain_after.get(path, 0) for path in stage.outputs.values()), default=0)
        length = _expected_seconds(stage) + after
        lengths[stage.name] = round(10 * length)
        for path in stage.reads:
            chain_after[path] = max(chain_after.get(path, 0), length)
    return lengths


def _expected_seconds(stage: Stage) -> float:
    """What the stage took last time, or else a guess from its kind."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        return float(json.loads(stage.receipt.read_bytes())["cpu_seconds"])
    if stage.runner == "exhibits":
        return 0.1 + 0.5 * sum(path.endswith(".png") for path in stage.outputs.values())
    is_model = stage.runner in ("compute", "point") and stage.scope != "data"
    return 3.0 * stage.threads if is_model else 0.3


def _dated_within(paths: Iterable[str], earliest: int, latest: int) -> dict[str, int]:
    """Move each existing file's date into a range, in nanoseconds, and return the dates."""
    dates = {}
    for path in paths:
        with suppress(OSError):
            date = os.stat(path).st_mtime_ns
            dates[path] = min(max(date, earliest), latest)
            if dates[path] != date:
                os.utime(path, ns=(dates[path], dates[path]))
    return dates


def _clear_dead_lock() -> None:
    """Remove the lock of a killed build. The system frees this file's lock when its holder dies."""
    import fcntl

    descriptor = os.open(STATE / "alive", os.O_CREAT | os.O_RDWR, 0o666)
    with suppress(OSError):
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            shutil.rmtree(".snakemake/locks", ignore_errors=True)
            os.makedirs(".snakemake/locks")
        finally:
            fcntl.flock(descriptor, fcntl.LOCK_SH)
