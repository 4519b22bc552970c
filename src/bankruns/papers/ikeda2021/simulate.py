"""Paths of a solved economy, and their Euler errors.

A path is a frame with a row for each quarter. `tfp`, `assets`, `equity`, `rate`, `mean_return` and
`threshold` are the `equations.Position` at its end, and `output`, `profit` and `cover` are as in
`equations.Outcome`. The rest are `run`, next quarter's `run_probability`, `consumption`, `hours`,
`deposits`, `leverage` and the `spread` of the expected return on assets over the deposit rate.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats
from bankruns.papers.ikeda2021._solver import simulation
from bankruns.papers.ikeda2021._solver.records import Solution
from bankruns.papers.ikeda2021._solver.transition import History
from bankruns.papers.ikeda2021.equations import Position

_STORED = History._fields[:-1]
_DERIVED = ("run", "run_probability", "consumption", "hours", "deposits", "leverage", "spread")


def simulate(
    solution: Solution, quarters: int, rng: np.random.Generator, *, burn_in: int = 1000
) -> pd.DataFrame:
    """A random path of `quarters`, which starts `burn_in` after the stochastic steady state."""
    return _frame(simulation.draw(solution, burn_in + quarters, rng, burn_in))


def response(
    solution: Solution, shocks: ArrayLike, *, start: Position | None = None
) -> pd.DataFrame:
    """The path under one TFP shock a quarter, in standard deviations.

    It starts from the position `start`, by default the stochastic steady state.
    """
    if np.ndim(shocks) != 1 or not np.isfinite(shocks).all():
        raise InputError("ikeda2021: shocks must be finite, with one for each quarter")
    return _frame(simulation.respond(solution, shocks, start))


def euler_errors(solution: Solution, path: pd.DataFrame) -> Floats:
    """The Euler error of Appendix B.2 in each quarter of a path, as a share of consumption."""
    series = (path[name].to_numpy() for name in _STORED)
    return simulation.euler_errors(solution, History._make([*series, solution.parameters]))


def _frame(history: History) -> pd.DataFrame:
    return pd.DataFrame({name: getattr(history, name) for name in _STORED + _DERIVED})
