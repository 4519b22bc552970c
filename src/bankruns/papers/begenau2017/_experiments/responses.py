"""Responses to a run (Figure 7), the comparison profile, and the tables of all economies."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bankruns.papers._begenau.paths import draw_shocks
from bankruns.papers._begenau.shocks import CALM, LOW_Z, RUN
from bankruns.papers.begenau2017._experiments.long_run import solved_path
from bankruns.papers.begenau2017._experiments.profile import profile
from bankruns.papers.begenau2017._results.economies import Economy, Simulation
from bankruns.papers.begenau2017._solver.simulation import ROWS, Simulator
from bankruns.papers.begenau2017.solve import Solution, Solver


class Responses(NamedTuple):
    """The size of Figure 7's experiment."""

    paths: int = 1000
    quarters: int = 25
    seed: int = 7


def impulse_responses(simulator: Simulator, responses: Responses) -> pd.DataFrame:
    """Mean paths from rest in quarter 0, after each of three shocks in quarter 1.

    The scenarios then share their random numbers. These are stratified across paths in each
    quarter, which removes most of the noise from the means.
    """
    rng, size = np.random.default_rng(responses.seed), (responses.paths, responses.quarters - 1)
    strata = rng.permuted(np.indices(size)[0], axis=0)
    uniforms = (strata + rng.random(size)) / responses.paths
    start, quarters = simulator.rest.position[:, 0], np.arange(responses.quarters + 1)
    frames = []
    for scenario, first in (("no_shock", CALM), ("low_z", LOW_Z), ("run", RUN)):
        drawn = draw_shocks(simulator.par, uniforms, first)
        shocks = np.hstack([np.full((responses.paths, 2), CALM), drawn])
        columns = simulator.columns(simulator.along(simulator.follow(shocks, start), shocks))
        means = {row: columns[row].mean(axis=0) for row in ROWS}
        frames.append(pd.DataFrame({"scenario": scenario, "quarter": quarters} | means))
    return pd.concat(frames, ignore_index=True)


def runs(
    solution: Solution,
    solver: Solver,
    simulation: Simulation,
    responses: Responses,
    economies: dict[str, Economy],
) -> dict[str, Any]:
    """The benchmark's responses and profile, and all economies' moments and errors."""
    simulator, path, shocks = solved_path(solution, solver, simulation)
    errors = [
        (name, equation, error.mean_log10, error.max_log10)
        for name, economy in economies.items()
        for equation, error in economy.errors.items()
    ]
    moments = [
        {"economy": name, "variable": row} | statistics
        for name, economy in economies.items()
        for row, statistics in economy.moments.items()
    ]
    return {
        "responses": impulse_responses(simulator, responses),
        "profile": profile(simulator, simulator.frame(path, shocks), economies),
        "errors": pd.DataFrame(errors, columns=["economy", "equation", "mean_log10", "max_log10"]),
        "moments": pd.DataFrame(moments),
    }
