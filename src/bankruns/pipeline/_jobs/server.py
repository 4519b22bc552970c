"""Imports the third-party libraries once, and forks a fresh process for each job of a build.

`python -m bankruns.pipeline._jobs.server SOCKET` takes the number of a listening socket. No module
that a job runs is imported here, so each job sees the package as it is on disk. A job dies with
its client and with the server, and the server ends when its standard input closes.
"""

import ctypes
import gc
import io
import marshal
import os
import selectors
import signal
import socket
import sys
import traceback
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import NoReturn

from bankruns.pipeline._jobs.client import is_own

_BEFORE_ANY_JOB = ("numpy", "numpy.random", "numba", "pandas", "pyarrow.parquet")
_WHEN_IDLE = (
    "psutil", "statistics", "scipy.optimize", "pandera.pandas", "pyarrow.pandas_compat",
    "numba.np.arrayobj", "numba.np.arraymath", "numba.np.linalg", "numba.cpython.unicode",
    "scipy.interpolate", "matplotlib.figure", "matplotlib.backends.backend_agg",
    "matplotlib.backends.backend_pdf", "fontTools.subset", "PIL.PngImagePlugin", "jinja2", "yaml",
)  # fmt: skip
_PR_SET_PDEATHSIG = 1


class _Server:
    def __init__(self, listener: socket.socket) -> None:
        self._listener = listener
        self._events = selectors.PollSelector()
        self._events.register(listener, selectors.EVENT_READ, self._start_job)
        self._events.register(sys.stdin, selectors.EVENT_READ, partial(os._exit, 0))
        self._clients: dict[int, socket.socket] = {}

    def serve(self) -> NoReturn:
        """Handle one event at a time, and go on importing while there is none."""
        pending: list[Callable[[], object]] = [_start_numba]
        pending += [partial(import_module, name) for name in _WHEN_IDLE]
        pending.append(_start_drawing)
        while True:
            if ready := self._events.select(0 if pending else None):
                ready[0][0].data()
            elif pending:
                with suppress(Exception):  # A job that needs it will say what is wrong.
                    pending.pop(0)()

    def _start_job(self) -> None:
        client, _ = self._listener.accept()
        streams: list[int] = []
        try:
            if not is_own(client):
                raise PermissionError
            size, streams, _, _ = socket.recv_fds(client, 4, 3)
            request = marshal.loads(client.recv(int.from_bytes(size), socket.MSG_WAITALL))
            client.sendall(b"+")
            self._fork(client, streams, request)
        except (OSError, EOFError, ValueError):
            client.close()
        for stream in streams:
            os.close(stream)

    def _fork(self, client: socket.socket, streams: list[int], request: tuple) -> None:
        ended, held_by_job = os.pipe()
        server = os.getpid()
        gc.freeze()  # Collections in the job would otherwise copy every page of the libraries.
        with warnings.catch_warnings(action="ignore"):  # pyarrow's allocator has a thread.
            job = os.fork()
        if job == 0:
            for connection in (self._listener, client, *self._clients.values()):
                connection.close()
            _be_job(server, streams, *request)
        os.close(held_by_job)
        self._clients[job] = client
        self._events.register(client, selectors.EVENT_READ, partial(self._kill, job))
        self._events.register(ended, selectors.EVENT_READ, partial(self._report, job, ended))

    def _kill(self, job: int) -> None:
        self._events.unregister(self._clients[job])
        os.kill(job, signal.SIGKILL)

    def _report(self, job: int, ended: int) -> None:
        self._events.unregister(ended)
        os.close(ended)
        status = os.waitstatus_to_exitcode(os.waitpid(job, 0)[1])
        with self._clients.pop(job) as client, suppress(OSError, KeyError):
            self._events.unregister(client)
            client.sendall(str(status).encode())


def _start_numba() -> None:
    """Compile the runtime that every compiled function needs."""
    from numba.core.registry import cpu_target
    from numba.core.runtime import rtsys

    rtsys.initialize(cpu_target.target_context)


def _start_drawing() -> None:
    """Draw once, which builds the parser of mathematics and imports what saving needs."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(1, 1), layout="constrained")
    figure.add_subplot(title="$x^y$", xticks=[], yticks=[])
    with import_module("matplotlib").rc_context({"pdf.fonttype": 42}):
        for kind in ("png", "pdf"):
            figure.savefig(io.BytesIO(), format=kind)


def _be_job(
    server: int, streams: list[int], arguments: list[str], folder: str, variables: dict[str, str]
) -> NoReturn:
    try:
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() == server:
            signal.signal(signal.SIGINT, signal.default_int_handler)
            for number, stream in enumerate(streams):
                os.dup2(stream, number)
                os.close(stream)
            os.chdir(folder)
            os.environ.clear()
            os.environ.update(variables)
            gc.enable()
            for name in [name for name in sys.modules if name.partition(".")[0] == "bankruns"]:
                del sys.modules[name]
            import_module("bankruns.pipeline._jobs.main").run_and_exit(arguments)
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(1)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()
    for library in _BEFORE_ANY_JOB:
        import_module(library)
    _Server(socket.socket(fileno=int(sys.argv[1]))).serve()
