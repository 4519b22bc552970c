"""Long simulations."""

import numpy as np
import pandas as pd

from bankruns.papers._shared import arguments
from bankruns.papers.gkp2020._solver.simulation import BURN_IN, draw, off_grid, walk
from bankruns.papers.gkp2020._solver.transition import stationary
from bankruns.papers.gkp2020.solve import Solution


def simulate(
    solution: Solution,
    quarters: int,
    rng: np.random.Generator | int,
    *,
    burn_in: int = BURN_IN,
    sunspots: bool = True,
) -> pd.DataFrame:
    """A random path of `quarters`, which starts `burn_in` after the risk-adjusted steady state.

    Parameters
    ----------
    rng
        A generator, or a seed.
    sunspots
        If false, no sunspot is ever seen, although everyone expects them (Table 2).

    Returns
    -------
    pandas.DataFrame
        A row for each quarter, with the fields of `equations.Allocation`, the flag `run`, and
        `run_probability`, the chance of that flag next quarter.

    Raises
    ------
    ConvergenceError
        If the economy strays so far from the grid that the solution is no longer defined.
    """
    quarters = arguments.count("quarters", quarters, least=0)
    burn_in = arguments.count("burn_in", burn_in, least=0)
    rng, date = arguments.generator("rng", rng), stationary(solution)
    shocks = draw(solution.parameters, quarters + burn_in, rng, sunspots)
    history = walk(date, solution.rest, shocks, burn_in)
    if quarters:
        arguments.warn_if_off_grid("gkp2020", off_grid(date, history))
    return history
