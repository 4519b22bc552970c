"""What the Snakefile needs from Python: a checked graph, and the files that steer its jobs."""

import fcntl
import json
import os
import shutil
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from bankruns._files import write_text
from bankruns.errors import BankrunsError
from bankruns.pipeline._planning.config import Configuration
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.stage import Stage

_STATE = Path(".snakemake/bankruns")
_LONG_AGO = 946_684_800
_STARTED = time.time()


@contextmanager
def plain_errors() -> Iterator[None]:
    """End with the message alone when the user's input is at fault."""
    try:
        yield
    except BankrunsError as error:
        print(f"error: {error}", file=sys.stderr, flush=True)
        os._exit(2)  # Snakemake would dress any exception, SystemExit too, in a traceback.


def start(workflow: Any, user: Mapping[str, Any]) -> Graph:
    """Check the config and return the empty graph."""
    os.environ["BANKRUNS_PYTHON"] = sys.executable
    cores = workflow.resource_settings.cores
    if workflow.is_main_process and workflow.local_exec and cores:
        workflow.register_resource("_cores", min(cores, available_cpus()))
    root = Path(workflow.basedir)
    with plain_errors():
        configuration = Configuration(root, user, workflow.overwrite_configfiles or ())
    # Snakemake learns its targets only after it has read the Snakefile.
    return Graph(root, configuration, requested=sys.argv[1:])


def available_cpus() -> int:
    """The CPUs that this process may use, whatever `--cores` says."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def is_shown(path: str) -> bool:
    """Whether `snakemake --report` includes this output."""
    return path.endswith((".png", ".csv"))


def stamp(stage: Stage) -> Path:
    """An input of the stage's rule that is newer than its outputs exactly when they are stale."""
    return _STATE / f"{stage.name}.stamp"


def log(stage: Stage) -> Path:
    """The log of the stage's rule."""
    return Path(f"results/logs/{stage.name}.log")


def description(stage: Stage) -> Path:
    """The file that tells the job what to do; named by key, so that no other build changes it."""
    return _STATE / f"{stage.name}-{stage.key}.json"


def prepare(graph: Graph, is_main_process: bool) -> None:
    """Write each stage's description, and date its stamp by what its receipt says.

    Snakemake's own records cannot be relied on alone: a clone or an unpacked archive has none, they
    miss a damaged output, and they count a failed job whose old outputs were kept as done.
    """
    _STATE.mkdir(parents=True, exist_ok=True)
    for stage in graph.stages:
        text = json.dumps(asdict(stage))
        if not description(stage).is_file() or description(stage).read_text() != text:
            write_text(description(stage), text)
    if not is_main_process:  # A cluster job reads the Snakefile again.
        return
    _clear_dead_lock()
    for stage in graph.stages:
        if stage.is_current(graph.hash_file):
            stamp(stage).touch()
            os.utime(stamp(stage), (_LONG_AGO, _LONG_AGO))
        else:
            stamp(stage).write_text(str(time.time_ns()))


def repeat_errors(graph: Graph) -> None:
    """Say again why this build's jobs failed, as Snakemake's own messages bury it."""
    for stage in graph.stages:
        with suppress(OSError):
            if log(stage).stat().st_mtime >= _STARTED:
                lines = log(stage).read_text(encoding="utf-8").splitlines()
                for line in lines:
                    if line.startswith(f"[{stage.name}] error: "):
                        print(line, file=sys.stderr)


def _clear_dead_lock() -> None:
    """Remove the lock of a killed build. The system frees this file's lock when its holder dies."""
    descriptor = os.open(_STATE / "alive", os.O_CREAT | os.O_RDWR, 0o666)
    with suppress(OSError):
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            shutil.rmtree(".snakemake/locks", ignore_errors=True)
            os.makedirs(".snakemake/locks")
        finally:
            fcntl.flock(descriptor, fcntl.LOCK_SH)
