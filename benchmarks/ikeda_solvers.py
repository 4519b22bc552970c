"""Ikeda and Matsumoto (2021) to the paper's mean Euler error, by our solver and by the paper's.

Each solver starts from a constant saving rate and runs at the cheapest of its settings that meets
the target: ever finer grids for time iteration, ever tighter tolerances for the paper's algorithm
at its own sample and quadrature. Errors are measured alike, on common shocks.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from harness import agree, best_time, report

from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.papers.ikeda2021.simulate import euler_errors, simulate
from bankruns.papers.ikeda2021.solve import Solver, solve

TARGET = -4.42


def cheapest(solvers: Iterable[Solver]) -> tuple[Solver, pd.DataFrame, float]:
    """The first solver to meet the target, its simulation and its mean log10 Euler error."""
    for solver in solvers:
        solution = solve(Parameters(), solver)
        path = simulate(solution, 9_500, np.random.default_rng(0), burn_in=500)
        error = float(np.log10(np.abs(euler_errors(solution, path))).mean())
        if error <= TARGET:
            return solver, path, error
    raise RuntimeError(f"{solver.method} does not reach a mean log10 Euler error of {TARGET}")


ours, our_path, our_error = cheapest(
    Solver(leverage_nodes=6 * size + 1, output_nodes=size, tfp_nodes=size + 1, tolerance=1e-5)
    for size in range(2, 14)
)
peer, peer_path, peer_error = cheapest(
    Solver("parameterised_expectations", sample_tolerance=tolerance)
    for tolerance in np.geomspace(1e-2, 1e-4, 9)
)
# A quarter that is a run under one solver alone parts the paths for a while, so compare medians.
gap = np.median(np.abs(our_path.assets / peer_path.assets - 1))
agreement = agree(gap, 0.0, 1e-3, "median investment on common shocks")
our_seconds = best_time(lambda: solve(Parameters(), ours))
peer_seconds = best_time(lambda: solve(Parameters(), peer))
errors = f"mean log10 Euler errors {our_error:.2f} and {peer_error:.2f}"
work = f"Ikeda-Matsumoto to a mean log10 Euler error of {TARGET}"
report(work, "the paper's algorithm", our_seconds, peer_seconds, f"{agreement}; {errors}")
