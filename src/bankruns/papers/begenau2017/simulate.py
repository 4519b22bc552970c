"""Simulated histories of the solved model."""

import numpy as np
import pandas as pd

from bankruns.papers.begenau2017._solver.simulation import (
    OutsideBoxError,
    draw,
    rows,
    shadow_leverage,
)
from bankruns.papers.begenau2017.solve import Solution

__all__ = ["OutsideBoxError", "simulate"]


def simulate(
    solution: Solution, quarters: int, rng: np.random.Generator, *, burn_in: int = 1000
) -> pd.DataFrame:
    """A random path of `quarters` after `burn_in`. Equal seeds give all economies the same shocks.

    Returns
    -------
    pandas.DataFrame
        A row for each quarter: `run`, `output`, S-banks' `leverage` (assets over equity), the
        `endowment`, `productivity`, the fee `kappa`, and the rows of Tables 3, 4 and 6-9 under the
        names of their claims.

    Raises
    ------
    NoEquilibriumError
        If the requirement stops binding, or a run takes more than S-banks own.
    OutsideBoxError
        If the path leaves the box on which the model was solved.
    """
    history = draw(solution, quarters, rng, burn_in)
    leverage = shadow_leverage(history)
    columns = {
        "run": history.shock.withdrawn > 0,
        "output": history.quarter.production.gdp,
        "leverage": np.where(np.isfinite(leverage), leverage, np.nan),
        "endowment": history.shock.Y,
        "productivity": history.shock.Z,
        "kappa": history.decisions.kappa,
    }
    return pd.DataFrame(columns | rows(solution.parameters, history))
