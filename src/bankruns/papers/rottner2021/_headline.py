"""A handful of results from parameters alone."""

from math import nan

import numpy as np

from bankruns.papers.rottner2021._moments import moments
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.simulate import History, simulate
from bankruns.papers.rottner2021.solve import Solution, Solver, solve


def headline(
    parameters: Parameters, solver: Solver, simulation: dict[str, int]
) -> dict[str, float]:
    """Moments of Table 2 without and with the tax, and the typical run."""

    def history(solution: Solution) -> History:
        rng = np.random.default_rng(simulation["seed"])
        return simulate(solution, simulation["quarters"], rng, burn_in=simulation["burn_in"])

    baseline = solve(parameters, solver)
    taxed = moments(history(solve(parameters, solver, taxed=True, guess=baseline)))
    path = history(baseline)
    plain, runs = moments(path), path.run > 0
    names = ("run_frequency", "asset_share", "output_mean", "leverage_mean", "leverage_sd")
    return {
        **{name: plain[name] for name in names},
        "output_fall_in_run": -np.median(path.growth[runs]) if runs.any() else nan,
        **{f"tax_{name}": taxed[name] for name in names[:3]},
    }
