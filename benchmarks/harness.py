"""Timing, and the hand-over of a problem to the peers' environment."""

import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

HERE = Path(__file__).parent


def best_time(work: Callable[[], Any], repeats: int = 5) -> float:
    """The fewest CPU seconds over several calls. Call `work` once beforehand to compile it."""
    times = []
    for _ in range(repeats):
        started = time.process_time()
        work()
        times.append(time.process_time() - started)
    return min(times)


def in_turns(*timers: Callable[[], float], turns: int = 5) -> list[float]:
    """The fewest seconds of each timer. They take turns, as a shared machine's speed drifts."""
    return np.min([[timer() for timer in timers] for _ in range(turns)], axis=0).tolist()


def race_peer(
    name: str, problem: dict[str, Any], check: Callable[[Any], str], ours: Callable[[], Any],
    turns: int = 5,
) -> tuple[float, float, str]:  # fmt: skip
    """Our seconds, those of a function of `peers.py`, and what `check` said of its answer first."""
    with tempfile.TemporaryDirectory() as folder:
        np.savez(f"{folder}/problem.npz", **problem)
        command = [str(HERE / ".peers/bin/python"), str(HERE / "peers.py"), name, folder]
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as peer:
            if peer.stdout.readline().strip() != "solved":
                raise RuntimeError(f"the peer {name} failed")
            agreement = check(np.load(f"{folder}/answer.npy"))

            def theirs() -> float:
                print("time", file=peer.stdin, flush=True)
                return float(peer.stdout.readline())

            return *in_turns(lambda: best_time(ours, 1), theirs, turns=turns), agreement


def agree(ours: Any, theirs: Any, tolerance: float, what: str) -> str:
    """Stop unless the answers agree; otherwise say how well."""
    gap = float(np.abs(np.asarray(ours) - theirs).max())
    if not gap <= tolerance:
        raise RuntimeError(f"{what} differ by {gap:.2g}, more than {tolerance:g}")
    return f"{what} within {gap:.1e}"


def report(work: str, peer: str, ours: float, theirs: float, agreement: str) -> None:
    """Print one comparison as a line of JSON."""
    times = {"ours_seconds": round(ours, 4), "peer_seconds": round(theirs, 4)}
    ratio = round(theirs / ours, 1)
    print(json.dumps({"work": work, "peer": peer, **times, "ratio": ratio, "agreement": agreement}))
