"""Table 1 derived again from its stated targets. No result of the archive uses these values."""

from collections.abc import Callable
from functools import cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import BankrunsError, InputError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.roots import newton
from bankruns.papers._shared.declared import checked
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._experiments.sampling import at_rest
from bankruns.papers.ikeda2021._solver.equilibrium import equilibrium
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.papers.ikeda2021.solve import Solution, Solver, solve


class Targets(NamedTuple):
    """The targets of section 3.1, as fractions. The last four hold in the stochastic steady state.

    Attributes
    ----------
    annual_rate, liquidation_discount
        The risk-free rate, and the loss on assets sold early.
    annual_run_probability
        Four times the quarterly probability of a run.
    restart_share
        Equity after a run, over steady-state equity.
    """

    annual_rate: float = 0.03
    liquidation_discount: float = 0.15
    hours: float = 1.0
    leverage: float = 10.0
    annual_run_probability: float = 0.05
    restart_share: float = 0.3


def calibrate(
    parameters: Parameters,
    targets: Targets = Targets(),
    solver: Solver = Solver(),
) -> pd.DataFrame:
    """The value of each targeted parameter that hits its target, the others staying as given.

    Returns
    -------
    pandas.DataFrame
        Each `parameter` and its `value`. Where none was found it is NaN, and `reason` says why.
        The model is solved by time iteration.
    """
    p = checked("ikeda2021", parameters)
    solver = solver._replace(method="time_iteration")

    @cache
    def as_given() -> Solution:
        return solve(p, solver)

    def rest(**change: float) -> History:
        nearby = as_given().economy.grid.saving
        return at_rest(equilibrium(p._replace(**change), solver, guess=nearby))

    def rescale(name: str, factor: Callable[[History], Floats]) -> float:
        def update(log_value: Floats) -> Floats:
            return log_value + np.log(factor(rest(**{name: float(np.exp(log_value[0]))})))

        guess, label = np.log([getattr(p, name)]), f"ikeda2021 calibration of {name}"
        found = fixed_point(update, guess, label=label, tolerance=1e-5, max_iterations=15, memory=1)
        return float(np.exp(found.value[0]))

    derivations: dict[str, Callable[[], float]] = {
        "beta": lambda: (1 + targets.annual_rate) ** -0.25,
        "lambda": lambda: 1 / (1 - targets.liquidation_discount) - 1,
        "psi": lambda: rescale("psi", lambda at: (at.hours / targets.hours) ** (1 / p.nu)),
        "gamma": lambda: _gamma(p, targets),
        "n0": lambda: rescale("n0", lambda at: at.leverage / targets.leverage),
        "nbar": lambda: targets.restart_share * as_given().rest.equity,
    }
    rows = []
    for name, derive in derivations.items():
        try:
            rows.append((name, derive(), ""))
        except BankrunsError as error:
            rows.append((name, np.nan, f"No value was found ({error})."))
    return pd.DataFrame(rows, columns=["parameter", "value", "reason"])


def _gamma(p: Parameters, targets: Targets) -> float:
    """The bank's condition alone ties gamma to leverage and the probability of a run."""
    threshold = NormalDist().inv_cdf(targets.annual_run_probability / 4)

    def gap(gamma: Floats) -> list[float]:
        leverage = eq.chosen_leverage(p._replace(gamma=float(gamma[0])), threshold)
        return [1 / leverage - 1 / targets.leverage]

    gamma = float(newton(gap, [p.gamma], label="ikeda2021 calibration of gamma").value[0])
    if not 0 < gamma < 1:
        raise InputError(f"the targets call for gamma = {gamma:.3g}, which is not a probability")
    return gamma
