"""A handful of results from parameters alone."""

from math import nan

import numpy as np

from bankruns.papers.rottner2021._experiments.moments import moments
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.simulation import draw
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import Solution, Solver, solve


def headline(
    parameters: Parameters, solver: Solver, simulation: dict[str, int]
) -> dict[str, float]:
    """Moments of Table 2 without and with the tax, and the typical run."""

    def history(solution: Solution) -> History:
        rng = np.random.default_rng(simulation["seed"])
        return draw(solution, simulation["quarters"], rng, burn_in=simulation["burn_in"])

    baseline = solve(parameters, solver)
    taxed = moments(history(solve(parameters, solver, taxed=True, guess=baseline)))
    path = history(baseline)
    plain, runs = moments(path), path.run > 0
    return {
        "Runs, % a year": plain["run_frequency"],
        "Mean bank share, %": plain["asset_share"],
        "Mean output": plain["output_mean"],
        "Mean leverage": plain["leverage_mean"],
        "S.d. of leverage": plain["leverage_sd"],
        "Fall of output in a run, %": -np.median(path.growth[runs]) if runs.any() else nan,
        "Runs under the tax, % a year": taxed["run_frequency"],
        "Mean bank share under the tax, %": taxed["asset_share"],
        "Mean output under the tax": taxed["output_mean"],
    }
