"""What `bankruns run` shows of a build: a bar in a terminal, and a few lines elsewhere.

Snakemake's own messages still go to `.snakemake/log/`. Its `rich` logger plugin draws a bar for
each rule, and here each of over a hundred rules is one job.
"""

import logging
import os
import sys
import threading
import time
from contextlib import suppress

from bankruns.pipeline._jobs.main import CONSOLE

_BAR_WIDTH = 20
_LINES = 5
_CLEAR = "\r\033[K"
# Snakemake's words for a failed job, which has already said why.
_ECHOES = ("RuleException:\nCalledProcessError", "Exiting because a job", "Restored previous",
           "WorkflowError:\nAt least one job", "At least one job")  # fmt: skip


class Console(logging.Filter):
    """A filter on Snakemake's terminal output, which turns a build's events into progress."""

    def __init__(self) -> None:
        super().__init__()
        self._is_terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        self._lock = threading.RLock()
        self._closed = threading.Event()
        self._started = time.monotonic()
        self._is_building = False
        self._running: dict[int, str] = {}
        self._done = self._total = 0

    def attach(self) -> None:
        """Take over from Snakemake's handler, ahead of its own filter."""
        os.environ[CONSOLE] = "bar" if self._is_terminal else "lines"
        for handler in logging.getLogger("snakemake.logging").handlers:
            if handler.name == "DefaultStreamHandler":
                handler.filters.insert(0, self)
        if self._is_terminal:
            threading.Thread(target=self._keep_drawing, daemon=True).start()

    def filter(self, record: logging.LogRecord) -> bool:
        """Note the event, and let through only warnings and errors that add something."""
        event, message = vars(record), str(record.msg)
        with self._lock:
            match str(event.get("event")):
                case "workflow_started":
                    self._is_building = True
                case "run_info":
                    self._total = event["stats"]["total"]
                    self._say(f"Running {self._total} job{'s' * (self._total != 1)}.")
                case "job_info":
                    self._running[event["jobid"]] = event["rule_name"]
                case "job_finished":
                    self._running.pop(event["job_id"], None)
                case "progress":
                    self._advance(event["done"], event["total"])
                case "job_error":
                    self._running.pop(event["jobid"], None)
                    self._say(f"{event['rule_name']} failed; see {', '.join(event['log'])}")
                    return CONSOLE not in os.environ  # On a cluster it has the queue's reason.
            if record.levelno < logging.WARNING:
                if message.startswith(("Nothing to be done", "Terminating", "Will exit")):
                    self._say(message)
                return not (self._is_building or message.startswith(("Assuming", "host:")))
            self._erase()
            return not message.startswith(_ECHOES)

    def close(self) -> None:
        """Replace the bar by the count of jobs and the time that they took."""
        with self._lock:
            self._closed.set()
            if self._total and (self._is_terminal or self._done < self._total):
                self._say(self._count())

    def _advance(self, done: int, total: int) -> None:
        is_due = _LINES * done // total > _LINES * self._done // total
        self._done, self._total = done, total
        if not self._is_terminal and is_due and (total > 2 * _LINES or done == total):
            self._say(self._count())

    def _count(self) -> str:
        return f"{self._done} of {self._total} jobs done in {self._clock()}."

    def _clock(self) -> str:
        return "{}:{:02d}".format(*divmod(int(time.monotonic() - self._started), 60))

    def _say(self, line: str) -> None:
        self._erase()
        print(line, file=sys.stderr, flush=True)

    def _erase(self) -> None:
        if self._is_terminal:
            print(_CLEAR, end="", file=sys.stderr, flush=True)

    def _keep_drawing(self) -> None:
        while not self._closed.wait(0.25):
            with self._lock, suppress(OSError):
                if self._running and not self._closed.is_set():
                    width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
                    print(_CLEAR + self._bar()[: width - 1], end="", file=sys.stderr, flush=True)

    def _bar(self) -> str:
        full = _BAR_WIDTH * self._done // max(self._total, 1)
        bar = "#" * full + "-" * (_BAR_WIDTH - full)
        jobs = ", ".join(map(_with_state, self._running.values()))
        return f"[{bar}] {self._done}/{self._total} {self._clock()} {jobs}"


def _with_state(job: str) -> str:
    """A job's name, with the count in its last line of progress if it has one."""
    with suppress(OSError, IndexError), open(f"results/logs/{job}.log", errors="replace") as log:
        state = log.readlines()[-1].rpartition(": ")[2].split()
        if len(state) == 3 and state[1] == "of":
            return f"{job} ({state[0]}/{state[2]})"
    return job
