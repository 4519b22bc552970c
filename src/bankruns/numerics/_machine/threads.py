"""Independent items, such as nodes or particles, spread over threads.

Compiled functions release the interpreter's lock, so plain threads run them side by side. Each
item is worked on alone and nothing is summed here, so results do not depend on the thread count.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import pairwise


def thread_count() -> int:
    """`NUMBA_NUM_THREADS`, which the workflow sets for each job, or else the CPUs at hand."""
    if chosen := os.environ.get("NUMBA_NUM_THREADS"):
        return max(int(chosen), 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parts(work: Callable[[slice], object], items: int, least: int = 1) -> None:
    """Call `work` on consecutive slices that cover `items`, each of `least` items or more.

    `work` writes its results into its own slice of arrays that the caller holds.
    """
    if items < 2 * least:
        work(slice(0, items))
        return
    parts = min(thread_count(), items // least)
    edges = [items * part // parts for part in range(parts + 1)]
    first, *others = (slice(*ends) for ends in pairwise(edges))
    pending = [_pool(os.getpid()).submit(work, part) for part in others]
    try:
        work(first)
    finally:
        for future in pending:
            future.result()


@cache
def _pool(_process: int) -> ThreadPoolExecutor:
    """One for each process, as threads do not survive a fork."""
    return ThreadPoolExecutor()
