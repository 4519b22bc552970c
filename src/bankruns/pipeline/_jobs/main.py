"""The entry point of every job: `python -m bankruns.pipeline._jobs.main STAGE.json LOG THREADS`."""

import gc
import json
import logging
import os
import resource
import sys
import time
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

from bankruns._files import sha256, write_text
from bankruns.errors import BankrunsError
from bankruns.pipeline._planning.stage import Stage

_log = logging.getLogger("bankruns")


def _main(description: str, log: str, threads: str) -> int:
    stage = Stage(**json.loads(Path(description).read_bytes()))
    # A threaded BLAS adds in an order that depends on the thread count, and so moves last digits.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[variable] = "1"
    os.environ["NUMBA_NUM_THREADS"] = threads
    _open_log(stage.name, log)
    gc.set_threshold(100_000, 20, 100)  # Imports and compilation make millions of lasting objects.
    started = time.perf_counter()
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
    usage = resource.getrusage(resource.RUSAGE_SELF)
    receipt = {
        "key": stage.key,
        "stage": asdict(stage),
        "code": stage.code_digest(),
        "input_hashes": input_hashes,
        "output_hashes": {path: sha256(Path(path)) for path in stage.outputs.values()},
        "seconds": round(time.perf_counter() - started, 2),
        "cpu_seconds": round(usage.ru_utime + usage.ru_stime, 2),
        "megabytes": round(usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)),
    }
    write_text(stage.receipt, json.dumps(receipt))
    _log.debug("done in %s s", receipt["seconds"])
    return 0


def _open_log(name: str, path: str) -> None:
    """Everything goes to the rule's log; progress, warnings and errors to the terminal too."""
    terminal = logging.StreamHandler()
    terminal.setLevel(logging.INFO)
    handlers: list[logging.Handler] = [terminal, logging.FileHandler(path, "w", encoding="utf-8")]
    logging.basicConfig(format=f"[{name}] %(message)s", handlers=handlers)
    logging.captureWarnings(True)
    _log.setLevel(logging.DEBUG)


if __name__ == "__main__":
    status = _main(*sys.argv[1:])
    logging.shutdown()
    sys.stdout.flush()
    os._exit(status)  # Tearing down numba and pandas would add a few tenths of a second a job.
