"""Starts and stops the server from which the jobs of a local build are forked."""

import atexit
import os
import socket
import subprocess
import sys
from contextlib import suppress

from bankruns.pipeline._jobs.client import ADDRESS

_LIBRARY_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS")
_running: dict[str, subprocess.Popen[bytes]] = {}


def start() -> None:
    """Let the server begin its imports. Only Linux can fork safely once they are done."""
    if _running or sys.platform != "linux" or os.environ.get("BANKRUNS_FORK") == "0":
        return
    address = f"bankruns-{os.urandom(16).hex()}"
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"\0{address}")
        listener.listen(socket.SOMAXCONN)
        _running[address] = subprocess.Popen(
            [sys.executable, "-Pm", "bankruns.pipeline._jobs.server", str(listener.fileno())],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
            env=os.environ | dict.fromkeys(_LIBRARY_THREADS, "1"),
        )
        atexit.register(stop)


def offer_to_jobs() -> None:
    """Tell the jobs that start from here on where the server is."""
    start()
    os.environ[ADDRESS] = next(iter(_running), "")


def stop() -> None:
    """End the server, and with it any job that it still has."""
    os.environ.pop(ADDRESS, None)
    while _running:
        with _running.popitem()[1] as server:
            server.kill()
