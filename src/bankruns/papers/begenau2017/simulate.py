"""Simulated histories of the solved model."""

import numpy as np
import pandas as pd

from bankruns.papers._begenau.model import BURN_IN
from bankruns.papers._begenau.simulator import OutsideBoxError
from bankruns.papers.begenau2017._solver.simulation import Simulator
from bankruns.papers.begenau2017.solve import Solution

__all__ = ["OutsideBoxError", "simulate"]


def simulate(
    solution: Solution, quarters: int, rng: np.random.Generator, *, burn_in: int = BURN_IN
) -> pd.DataFrame:
    """A random path of `quarters` after `burn_in`. Equal seeds give all economies the same shocks.

    `rng` may be a seed. `bankruns.models.solve("begenau2017").columns` describes the columns; the
    rows of Tables 3, 4 and 6-9 are among them, under the names of their claims.

    Raises
    ------
    NoEquilibriumError
        If the requirement stops binding, or a run takes more than S-banks own.
    OutsideBoxError
        If the path leaves the box on which the model was solved.
    """
    simulator = Simulator(solution)
    return simulator.frame(*simulator.draw(quarters, rng, burn_in))
