"""The four parameters that are fitted here and not taken from the paper."""

from collections.abc import Sequence
from math import exp, log
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Floats
from bankruns.numerics.roots import jacobian, newton
from bankruns.papers.gkp2020._experiments.crisis import recession
from bankruns.papers.gkp2020._experiments.sampling import Simulation
from bankruns.papers.gkp2020._solver.news import news_dates
from bankruns.papers.gkp2020._solver.paths import panic
from bankruns.papers.gkp2020._solver.transition import stationary
from bankruns.papers.gkp2020.parameters import Parameters, Variant
from bankruns.papers.gkp2020.solve import Solver, solve

_FITTED = ("chi", "zeta", "i_bar")


class Targets(NamedTuple):
    """What `chi`, `zeta`, `i_bar` and `p_bar` are fitted to, in that order.

    Attributes
    ----------
    investment_drop
        Fall of investment in the run of Figure 2, %.
    run_frequency
        Runs, % a year.
    asset_price
        Q at the risk-adjusted steady state.
    threshold
        The innovation, in %, that makes a run possible in 2008Q4 after the boom (Figure 7).
    """

    investment_drop: float = 35.0
    run_frequency: float = 4.0
    asset_price: float = 1.0
    threshold: float = 0.0


def calibrate(
    parameters: Parameters,
    targets: Targets = Targets(),
    solver: Solver = Solver(),
    *,
    variant: Variant = Variant(),
    shocks: Sequence[float] = (-0.002, -0.004, -0.003, -0.005),
    quarters: int = 500_000,
    seed: int = 1,
) -> pd.DataFrame:
    """Fit `chi`, `zeta` and `i_bar` together, and then `p_bar`.

    Parameters
    ----------
    parameters
        Gives the first guess, and the parameters that are not fitted.
    shocks
        The innovations of 2007Q4 to 2008Q3 that precede the threshold.
    quarters, seed
        The simulation in which runs are counted, with the same draws at every trial.

    Returns
    -------
    pandas.DataFrame
        For each `parameter` its `guess` and `value`, the `moment`, its `target` and what is
        `achieved`.

    Raises
    ------
    ConvergenceError
        If the targets cannot be met.
    """
    solution, achieved = solve(parameters, solver, variant=variant), [np.nan] * len(targets)
    # The run frequency is a count, and can be steered only to a third of its sampling error.
    close_enough = Targets(0.02, 14 / quarters**0.5, 5e-5, 0.002)

    def misses(first: int, end: int) -> Floats:
        return (np.subtract(achieved, targets) / close_enough)[first:end]

    def stationary_misses(logs: Floats) -> Floats:
        nonlocal solution
        p = parameters._replace(**dict(zip(_FITTED, np.exp(logs), strict=True)))
        solution = solve(p, solver, variant=variant, guess=solution)
        runs = Simulation(quarters, seed).of(solution, brief=True)["run"]
        price = stationary(solution).quarter(solution.rest)["price"]
        achieved[:3] = panic(solution)[1], 400 * runs.mean(), price
        return misses(0, 3)

    def belief_miss(log_odds: Floats) -> Floats:
        nonlocal solution
        p = solution.parameters._replace(p_bar=1 / (1 + exp(-log_odds[0])))
        solution = solution._replace(parameters=p)
        dates = news_dates(solution)
        path = recession(dates, dates[-1].quarter(solution.rest), shocks)
        achieved[3] = 100 * path["run_threshold"][-1]
        return misses(3, 4)

    # One Jacobian, over steps wide enough to see through the noise of counting runs.
    guess = np.log([getattr(parameters, name) for name in _FITTED])
    slopes = jacobian(stationary_misses, guess, stationary_misses(guess), step=0.005)
    newton(
        stationary_misses, guess, label="gkp2020, calibration of chi, zeta and i_bar", tolerance=1,
        max_iterations=15, direction=lambda _, gaps: np.linalg.solve(slopes, -gaps).astype(float),
    )  # fmt: skip
    prior = min(max(parameters.p_bar, 0.99), 0.9999)
    newton(
        belief_miss, [log(prior / (1 - prior))], label="gkp2020, calibration of p_bar",
        tolerance=1, max_iterations=15, step=0.01,
    )  # fmt: skip
    names = [*_FITTED, "p_bar"]
    return pd.DataFrame(
        {
            "parameter": names,
            "guess": [getattr(parameters, name) for name in names],
            "value": [getattr(solution.parameters, name) for name in names],
            "moment": Targets._fields,
            "target": targets,
            "achieved": achieved,
        }
    )
