"""Time and memory of Rottner's filter and simulation at the usual size and at ten times that."""

import json
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from harness import best_time

from bankruns.papers.rottner2021._experiments.state_space import Filter, run_filter
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.simulate import simulate
from bankruns.papers.rottner2021.solve import solve

solution = solve(Parameters())
truth = simulate(solution, 120, np.random.default_rng(0))
quarters = pd.period_range("1985Q1", periods=120, freq="Q").astype(str)
data = pd.DataFrame({"growth": truth.growth, "leverage": truth.leverage}, index=quarters)


def filter_with(particles: int) -> object:
    """The default filter on 120 simulated quarters."""
    settings = Filter(particles=particles, least_effective=0)
    return run_filter(solution, data, data.var(), settings, np.random.default_rng(1))


def simulate_for(quarters: int) -> object:
    """One long simulation."""
    return simulate(solution, quarters, np.random.default_rng(1))


def megabytes(work: Callable[[], object]) -> float:
    """The most memory that `work` holds at once."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


for name, work, usual in (("particles", filter_with, 10_000), ("quarters", simulate_for, 500_000)):
    work(100)
    for size in (usual, 10 * usual):
        seconds, memory = best_time(partial(work, size), 2), megabytes(partial(work, size))
        print(
            json.dumps({name: size, "cpu_seconds": round(seconds, 2), "megabytes": round(memory)})
        )
