"""The long simulations, and what counts as a crisis in them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.econometrics.events import follows_event
from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.records import Solution
from bankruns.papers.ikeda2021._solver.simulation import BURN_IN, draw, euler_errors, respond
from bankruns.papers.ikeda2021._solver.transition import follow
from bankruns.reporting.accuracy import accuracy

CALM_QUARTERS = 12
_CHECKED_QUARTERS, _CHECK_BURN_IN = 10_000, 500


class Simulation(NamedTuple):
    """`samples` simulations of `quarters` quarters. Each loses its first 1,000, as in the paper."""

    quarters: int = 100_000
    samples: int = 40
    seed: int = 2021


def shocks(sampling: Simulation) -> Iterator[Floats]:
    """The shocks of each sample."""
    for rng in np.random.default_rng(sampling.seed).spawn(sampling.samples):
        yield rng.standard_normal(sampling.quarters)


def samples(solution: Solution, sampling: Simulation) -> Iterator[History]:
    """Independent samples. Every economy meets the same shocks."""
    return (follow(solution.economy, solution.rest, row, BURN_IN) for row in shocks(sampling))


def first_sample(solution: Solution, sampling: Simulation) -> History:
    """The one sample that stands for the paper's."""
    return next(samples(solution, sampling))


def at_rest(solution: Solution) -> History:
    """One quarter in the stochastic steady state."""
    return respond(solution, [0.0])


def calm(path: History) -> Bools:
    """Quarters with no run in the three years before."""
    return ~follows_event(path.run, CALM_QUARTERS)


def crises(path: History) -> Bools:
    """Runs after three calm years (section 3.3)."""
    return path.run & calm(path)


def means(path: History) -> dict[str, float]:
    """Table 3's variables, with probabilities in percent."""
    levels = ("output", "consumption", "hours", "equity", "leverage")
    shares = {
        "run_probability": path.run_probability,
        "run_frequency": path.run,
        "crisis_probability": crises(path),
    }
    percents = {name: 100 * float(series.mean()) for name, series in shares.items()}
    return {name: float(getattr(path, name).mean()) for name in levels} | percents


def check_path(solution: Solution, sampling: Simulation) -> History:
    """The 9,500 quarters on which Euler errors are measured (Appendix B.2)."""
    rng = np.random.default_rng(sampling.seed)
    return draw(solution, min(_CHECKED_QUARTERS, sampling.quarters), rng, _CHECK_BURN_IN)


def euler_accuracy(economy: str, solution: Solution, sampling: Simulation) -> pd.DataFrame:
    """An economy's row of the accuracy table."""
    errors = euler_errors(solution, check_path(solution, sampling))
    return accuracy(economy, {"Euler equation, share of consumption": errors})
