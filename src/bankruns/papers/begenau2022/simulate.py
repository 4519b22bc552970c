"""Simulated histories of the solved model: random ones, and the authors' own."""

import numpy as np
import pandas as pd

from bankruns.papers._begenau.model import BURN_IN
from bankruns.papers._begenau.simulator import OutsideBoxError
from bankruns.papers.begenau2022._solver import history
from bankruns.papers.begenau2022._solver.simulation import Simulator
from bankruns.papers.begenau2022.solve import Solution

__all__ = ["OutsideBoxError", "authors_history", "simulate"]


def simulate(
    solution: Solution, quarters: int, rng: np.random.Generator, *, burn_in: int = BURN_IN
) -> pd.DataFrame:
    """A random path, with the columns that `bankruns.models.solve("begenau2022").columns` lists.

    `rng` may be a seed, and equal seeds give all economies the same shocks. It raises an
    `OutsideBoxError` if the path leaves the box on which the model was solved, and a
    `NoEquilibriumError` if the requirement stops binding or a run takes all that S-banks own.
    """
    simulator = Simulator(solution)
    return simulator.frame(*simulator.draw(quarters, rng, burn_in))


def authors_history(solution: Solution) -> pd.DataFrame:
    """The same columns over the 4,999 quarters on which the authors' package takes its moments."""
    simulator = Simulator(solution)
    return simulator.frame(*history.authors_path(simulator))
