"""Paths of a solved economy, and their Euler errors.

A path is a frame with a row for each quarter. `models.solve("ikeda2021").columns` gives the meaning
and unit of each column.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats
from bankruns.papers._shared.arguments import count, generator, warn_if_off_grid
from bankruns.papers.ikeda2021._solver import simulation
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.records import Solution
from bankruns.papers.ikeda2021.equations import Position


def simulate(
    solution: Solution,
    quarters: int,
    rng: np.random.Generator | int,
    *,
    burn_in: int = simulation.BURN_IN,
) -> pd.DataFrame:
    """A random path of `quarters`, which starts `burn_in` after the stochastic steady state.

    `rng` is a generator or a seed.
    """
    quarters, burn_in = count("quarters", quarters), count("burn_in", burn_in, least=0)
    path = simulation.draw(solution, burn_in + quarters, generator("rng", rng), burn_in)
    warn_if_off_grid("ikeda2021", simulation.off_grid(solution, path))
    return path.frame()


def response(
    solution: Solution, shocks: ArrayLike, *, start: Position | None = None
) -> pd.DataFrame:
    """The path under one TFP shock a quarter, in standard deviations.

    It starts from the position `start`, by default the stochastic steady state.
    """
    if np.ndim(shocks) != 1 or not np.isfinite(shocks).all():
        raise InputError("ikeda2021: shocks must be finite, with one for each quarter")
    path = simulation.respond(solution, shocks, start)
    if path.tfp.size:
        warn_if_off_grid("ikeda2021", simulation.off_grid(solution, path))
    return path.frame()


def euler_errors(solution: Solution, path: pd.DataFrame) -> Floats:
    """The Euler error of Appendix B.2 in each quarter of a path, as a share of consumption."""
    return simulation.euler_errors(solution, History.from_frame(path, solution.parameters))
