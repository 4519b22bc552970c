"""The values that Table 2 does not give, derived from other numbers that the paper prints."""

from typing import NamedTuple

import pandas as pd

from bankruns.papers.begenau2017._experiments.calibration import TARGETS, derive
from bankruns.papers.begenau2017._results.economies import Simulation
from bankruns.papers.begenau2017.parameters import Parameters
from bankruns.papers.begenau2017.solve import Solver

_SIMULATION = Simulation()


class Targets(NamedTuple):
    """What `eta`, `delta_c`, `p_z_tail`, `run_fraction` and `z_run` are fitted to, in that order.

    Attributes
    ----------
    capital
        Steady-state capital (Table 1).
    default_rate_c, liquidation_sd
        C-banks' mean default rate in %, and the s.d. of early liquidations (Table 3).
    gdp_corr_y
        The correlation of GDP with the endowment (Table 4).
    debt_corr_run_sum
        The sum of the two Debt rows' correlations with runs (Table 6).
    """

    capital: float = 2.12
    default_rate_c: float = 0.296
    gdp_corr_y: float = 0.894
    liquidation_sd: float = 0.053
    debt_corr_run_sum: float = -0.006


def calibrate(
    parameters: Parameters,
    targets: Targets = Targets(),
    solver: Solver = Solver(),
    *,
    quarters: int = _SIMULATION.quarters,
    burn_in: int = _SIMULATION.burn_in,
    seed: int = _SIMULATION.seed,
) -> pd.DataFrame:
    """The value of each fitted parameter that hits its target, the others staying as given.

    Returns
    -------
    pandas.DataFrame
        For each `parameter` its `value`, how far the target's `rounding` could move it, the
        `moment` and its `target`.

    Raises
    ------
    InputError
        If no value in a parameter's plausible range meets its target.
    """
    simulation, rows = Simulation(quarters, burn_in, seed=seed), []
    for name, moment in TARGETS.items():
        target = getattr(targets, moment.name)
        derived = derive(name, target, parameters, solver, simulation)
        rows.append((name, *derived, moment.description, target))
    return pd.DataFrame(rows, columns=["parameter", "value", "rounding", "moment", "target"])
