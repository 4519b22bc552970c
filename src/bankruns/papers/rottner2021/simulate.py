"""Paths of a solved economy, and its risky steady state.

A path is a frame with a row for each quarter. `bankruns.models.solve("rottner2021").columns` gives
the meaning and unit of each column.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bankruns.papers._shared.arguments import count, generator, warn_if_off_grid
from bankruns.papers.rottner2021._solver.coverage import off_grid
from bankruns.papers.rottner2021._solver.simulation import draw, follow, resting_state
from bankruns.papers.rottner2021.solve import Solution


def simulate(
    solution: Solution,
    quarters: int,
    rng: np.random.Generator | int,
    *,
    burn_in: int = 1000,
    sunspots: bool = True,
) -> pd.DataFrame:
    """A random path of `quarters`, which starts `burn_in` after the risky steady state.

    With `sunspots=False` agents still expect runs, but the sunspot never appears. Generators in
    the same state give the same shocks to any economy, with sunspots or without. `rng` may be a
    seed. An `OffGridWarning` is raised if over 1% of the path lies off the solution's grid.
    """
    quarters, burn_in = count("quarters", quarters, least=0), count("burn_in", burn_in, least=0)
    path = draw(solution, quarters, generator("rng", rng), burn_in=burn_in, sunspots=sunspots)
    if quarters:
        warn_if_off_grid("rottner2021", off_grid(solution, path))
    return path.to_frame()


def response(solution: Solution, shocks: ArrayLike, *, sunspots: ArrayLike = False) -> pd.DataFrame:
    """The path from the risky steady state under given innovations and sunspots.

    `shocks` has a row for each quarter: volatility, then productivity, in standard deviations.
    `sunspots` says whether the sunspot appears, for each quarter or for all.
    """
    innovations, seen = np.asarray(shocks, dtype=float), np.asarray(sunspots, dtype=bool)
    path = follow(solution, resting_state(solution), innovations, seen)
    if len(innovations):
        warn_if_off_grid("rottner2021", off_grid(solution, path))
    return path.to_frame()


def risky_steady_state(solution: Solution) -> pd.Series:
    """The quarter in which the economy rests when shocks and runs are expected but none comes."""
    return response(solution, np.zeros((1, 2))).iloc[0]
