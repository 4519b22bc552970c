"""The long simulations, and what is measured on each of them."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.papers.gkp2020._solver.quarter import Quarters
from bankruns.papers.gkp2020._solver.simulation import BRIEF, BURN_IN, WHOLE, draw, walk
from bankruns.papers.gkp2020._solver.transition import stationary
from bankruns.papers.gkp2020.equations import State
from bankruns.papers.gkp2020.solve import Solution

SMALL_SAMPLE = 5_000


class Simulation(NamedTuple):
    """The length and the seed of every simulation, so that all economies meet the same shocks."""

    quarters: int
    seed: int

    def of(self, solution: Solution, sunspots: bool = True, brief: bool = False) -> pd.DataFrame:
        """The frame of `simulate` without `run_probability`, or only its `brief` columns."""
        rng = np.random.default_rng(self.seed)
        shocks = draw(solution.parameters, self.quarters + BURN_IN, rng, sunspots)
        return walk(stationary(solution), solution.rest, shocks, BURN_IN, BRIEF if brief else WHOLE)


def sample(solution: Solution, history: pd.DataFrame, size: int = SMALL_SAMPLE) -> Quarters:
    """At least `size` evenly spaced quarters of a simulation, with their outlook and errors."""
    states = history.iloc[:: max(len(history) // size, 1)][list(State._fields)]
    return stationary(solution).interpolated(np.array(states, order="C"))


def volatility(series: pd.Series) -> float:
    """100 times the standard deviation of its log."""
    return 100 * float(np.log(series.to_numpy()).std(ddof=1))


def volatilities(history: pd.DataFrame) -> dict[str, float]:
    """The column of Table 2."""
    series = {name: history[name] for name in ("output", "investment", "consumption", "hours")}
    series["demand"] = history["consumption"] + history["investment"]
    return {f"sd_{name}": volatility(x) for name, x in series.items()}
