"""What the Snakefile needs from Python: a checked graph, and the steps round a build."""

import atexit
import difflib
import json
import os
import sys
import time
from collections.abc import Mapping
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any

from bankruns._files import write_text
from bankruns._project import ROOT
from bankruns.errors import InputError
from bankruns.pipeline._jobs import client
from bankruns.pipeline._jobs.main import CONSOLE, KEEP_CURRENT, SHARED_CPUS
from bankruns.pipeline._planning.config import Configuration, read_yaml
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.stage import LAST_SETTINGS, Stage
from bankruns.pipeline._running import ending, forking, launch
from bankruns.pipeline._running.console import Console
from bankruns.pipeline._running.launch import plain_errors

__all__ = ["begin", "check_targets", "is_shown", "plain_errors", "reserved_threads", "start"]

_STARTED = time.time()


def start(workflow: Any, user: Mapping[str, Any]) -> Graph:
    """Check the request and the config, and return the empty graph."""
    os.environ |= {"BANKRUNS_PYTHON": sys.executable, "BANKRUNS_JOB": client.__file__}
    cores = workflow.resource_settings.cores
    if workflow.is_main_process and workflow.local_exec and cores:
        workflow.register_resource("_cores", min(cores, available_cpus()))
    with plain_errors():
        launch.prepare_platform()
        _refuse_what_cannot_work(workflow)
        sources = launch.request.sources if launch.request else _sources_unaided(workflow)
        root = Path(workflow.basedir)
        graph = Graph(root, Configuration(root, user, sources), _requested())
    if workflow.is_main_process:
        for variable in (CONSOLE, KEEP_CURRENT, SHARED_CPUS, client.ADDRESS):
            os.environ.pop(variable, None)
        console = Console() if launch.request and launch.request.own_console else None
        if console:
            console.attach()
        atexit.register(_end, workflow, graph, console, Path.cwd())
    return graph


def check_targets(workflow: Any, graph: Graph) -> None:
    """Refuse a target that no rule makes, and name the nearest."""
    names = [rule.name for rule in workflow.rules]
    files = [str(file) for rule in workflow.rules for file in (*rule.output, *rule.log)]
    for target in sorted(launch.request.options.targets) if launch.request else ():
        if target in names or os.path.relpath(target) in files or os.path.isfile(target):
            continue
        hint = "`bankruns run --help` lists the targets"
        if left_out := [p for p in graph.configuration.papers if p not in graph.scopes]:
            hint += f", and the config's `papers` leaves out {', '.join(left_out)}"
        starting = [name for name in graph.scopes if name.startswith(target.lower())]
        close = starting or difflib.get_close_matches(target.lower(), names + files, n=1)
        if close and not any(paper in target for paper in left_out):
            hint = f"did you mean {' or '.join(map(repr, close))}?"
        raise InputError(f"there is no target {target!r}; {hint}")


def begin(workflow: Any, graph: Graph) -> None:
    """Tell the jobs how to run, once it is known that there are some, and where."""
    asked = workflow.dag_settings
    if not (asked.forceall or asked.forcetargets or asked.forcerun):
        os.environ[KEEP_CURRENT] = "1"
    if _has_whole_machine(workflow):
        os.environ[SHARED_CPUS] = str(available_cpus())
    if workflow.local_exec:
        forking.offer_to_jobs()
    else:
        os.environ.pop(CONSOLE, None)  # What a job says does not reach this terminal.
    settings = {"config": graph.config, "config_changes": graph.configuration.user}
    write_text(LAST_SETTINGS, json.dumps(settings))
    ending.mark_report(graph)  # In case the build is killed.


def reserved_threads(workflow: Any, stage: Stage) -> int:
    """The cores set aside for a job.

    With the whole machine, each job reserves one and the system shares out the CPUs: a threaded
    job would otherwise wait for a second core to fall idle, and idle it in its serial parts.
    """
    if _has_whole_machine(workflow):
        return 1
    return min(stage.threads, available_cpus()) if workflow.local_exec else stage.threads


def available_cpus() -> int:
    """The CPUs that this process may use, whatever `--cores` says."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def is_shown(path: str) -> bool:
    """Whether `snakemake --report` includes this output."""
    return path.endswith((".png", ".csv"))


def _has_whole_machine(workflow: Any) -> bool:
    limits = workflow.resource_settings
    if not (workflow.is_main_process and workflow.local_exec):
        return False
    is_steered = limits.overwrite_threads or limits.max_threads
    return not is_steered and (limits.cores or 0) >= available_cpus()


def _requested() -> list[str]:
    """The targets, which Snakemake itself takes up only after it has read the Snakefile."""
    if not launch.request:
        return sys.argv[1:]
    options = launch.request.options
    return [*options.targets, *(options.forcerun or ()), *(options.until or ())]


def _refuse_what_cannot_work(workflow: Any) -> None:
    if not workflow.modifier.is_main_snakefile():
        raise InputError(
            f"{ROOT / 'Snakefile'} cannot be a Snakemake module, as its paths and receipts are "
            "fixed under results/; call `bankruns run --directory FOLDER` from a rule instead"
        )
    options = vars(launch.request.options) if launch.request else {}
    if options.get("touch") or options.get("executor") == "touch" or "--touch" in sys.argv:
        raise InputError(
            "--touch would change nothing: a result is current if its code, settings and inputs "
            "are the same, whatever its date. Build without it; only what is stale runs"
        )


def _sources_unaided(workflow: Any) -> list[str]:
    """Without the default profile, Snakemake has read the config: refuse what it has dropped."""
    files = list(workflow.overwrite_configfiles or ())
    for path in files:
        read_yaml(path)
    flags = [word.partition("=")[0] for word in sys.argv]
    for spellings in (("--configfile", "--configfiles"), ("--config", "-C")):
        if sum(flag in spellings for flag in flags) > 1:
            raise InputError(f"{spellings[0]} is given twice; put all its values after one flag")
    return list(map(str, files))


def _end(workflow: Any, graph: Graph, console: Console | None, folder: Path) -> None:
    """Runs at exit, as Snakemake calls no hook when it has nothing to do."""
    if console:
        console.close()
    if workflow.scheduler is None or workflow.dryrun:
        return
    with suppress(OSError), chdir(folder):
        errors = () if CONSOLE in os.environ else ending.errors(graph, _STARTED)
        lines = [*errors, *ending.last_words(graph)]
        if "all" not in map(str, workflow.output_settings.quiet or ()):
            print(*lines, sep="\n", file=sys.stderr)
