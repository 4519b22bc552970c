"""What a job has used, for its receipt and for `results/benchmarks/`.

The job measures itself: Snakemake would sample the client, which does none of the work.
"""

import sys
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from bankruns._files import write_text

_COLUMNS = ("s", "h:m:s", "max_rss", "max_vms", "max_uss", "max_pss", "io_in", "io_out",
            "mean_load", "cpu_time")  # fmt: skip
_MEGABYTE = 2**20


def measure(seconds: float) -> dict[str, float]:
    """Snakemake's columns, in megabytes. Of the memory, only `max_rss` is a true peak."""
    import resource  # Windows has none, and must get as far as being told to use WSL.

    import psutil

    usage = resource.getrusage(resource.RUSAGE_SELF)
    cpu = usage.ru_utime + usage.ru_stime
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 2**10)
    sizes = {"max_rss": peak}
    with suppress(psutil.Error, OSError, AttributeError, ValueError):  # Not on every system.
        process = psutil.Process()
        memory = process.memory_full_info()
        sizes |= {"max_vms": memory.vms, "max_uss": memory.uss, "max_pss": memory.pss}
        traffic = process.io_counters()
        sizes |= {"io_in": traffic.read_bytes, "io_out": traffic.write_bytes}
    costs = {"s": seconds, "mean_load": 100 * cpu / seconds, "cpu_time": cpu}
    costs |= {name: size / _MEGABYTE for name, size in sizes.items()}
    return {name: round(value, 2) for name, value in costs.items()}


def write_benchmark(name: str, costs: dict[str, float]) -> None:
    """One row in the form of Snakemake's `benchmark:`."""
    row = {**costs, "h:m:s": timedelta(seconds=int(costs["s"]))}
    lines = (_COLUMNS, [str(row.get(column, "NA")) for column in _COLUMNS])
    text = "".join("\t".join(line) + "\n" for line in lines)
    write_text(Path(f"results/benchmarks/{name}.tsv"), text)
