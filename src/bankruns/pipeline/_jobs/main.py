"""The entry point of every job: `python -m bankruns.pipeline._jobs.main STAGE.json LOG THREADS`."""

import gc
import json
import logging
import os
import sys
import time
from dataclasses import asdict
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from bankruns._files import sha256, write_text
from bankruns.errors import BankrunsError
from bankruns.pipeline._jobs import costs
from bankruns.pipeline._planning.stage import Stage

# What a build tells its jobs through the environment.
KEEP_CURRENT = "BANKRUNS_KEEP_CURRENT"  # Nothing was forced, so a receipt that fits ends the job.
SHARED_CPUS = "BANKRUNS_SHARED_CPUS"  # The build has the whole machine, with this many CPUs.
CONSOLE = "BANKRUNS_CONSOLE"  # Progress is shown by the build: `bar` or `lines`.

_log = logging.getLogger("bankruns")


def run_and_exit(arguments: list[str]) -> NoReturn:
    """Do the job and end the process with its status."""
    status = _main(*arguments)
    logging.shutdown()
    sys.stdout.flush()
    os._exit(status)  # Tearing down numba and pandas would add a few tenths of a second a job.


def _main(description: str, log: str, threads: str) -> int:
    started = time.perf_counter()
    stage = Stage(**json.loads(Path(description).read_bytes()))
    if os.environ.get(KEEP_CURRENT) and stage.is_current(lambda path: sha256(Path(path))):
        earlier = json.loads(stage.receipt.read_bytes()).get("log", "")
        write_text(Path(log), f"{earlier}[{stage.name}] kept, as its inputs are the same\n")
        return 0
    # A threaded BLAS adds in an order that depends on the thread count, and so moves last digits.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[variable] = "1"
    if cpus := os.environ.get(SHARED_CPUS):
        threads = str(min(stage.threads, int(cpus)))
    os.environ["NUMBA_NUM_THREADS"] = threads
    _open_log(stage.name, log)
    gc.set_threshold(100_000, 20, 100)  # Imports and compilation make millions of lasting objects.
    try:
        _log.debug("calling %s with %s", stage.call, json.dumps(stage.settings))
        input_hashes = [sha256(Path(path)) for path in stage.reads]
        import_module(f"bankruns.pipeline._jobs.{stage.runner}").run(stage)
    except BankrunsError as error:
        _log.error("error: %s", error)
        _log.debug("raised here:", exc_info=True)
        return 1
    except Exception:
        _log.exception("failed:")
        return 1
    used = costs.measure(time.perf_counter() - started)
    _log.debug("done in %s s, with threads: %s", used["s"], threads)
    receipt = {
        "key": stage.key,
        "stage": asdict(stage),
        "input_hashes": input_hashes,
        "output_hashes": {path: sha256(Path(path)) for path in stage.outputs.values()},
        "seconds": used["s"],
        "cpu_seconds": used["cpu_time"],
        "megabytes": round(used["max_rss"]),
        "log": Path(log).read_text(encoding="utf-8"),  # Snakemake deletes it before each job.
    }
    costs.write_benchmark(stage.name, used)
    write_text(stage.receipt, json.dumps(receipt))
    return 0


def _open_log(name: str, path: str) -> None:
    """Everything goes to the rule's log; warnings, errors and maybe progress to the terminal."""
    console = os.environ.get(CONSOLE)
    terminal = logging.StreamHandler()
    terminal.setLevel(logging.WARNING if console else logging.INFO)
    if console == "bar":
        terminal.setFormatter(logging.Formatter(f"\r\033[K[{name}] %(message)s"))
    handlers: list[logging.Handler] = [terminal, logging.FileHandler(path, "w", encoding="utf-8")]
    logging.basicConfig(format=f"[{name}] %(message)s", handlers=handlers, force=True)
    logging.captureWarnings(True)
    _log.setLevel(logging.DEBUG)


if __name__ == "__main__":
    run_and_exit(sys.argv[1:])
