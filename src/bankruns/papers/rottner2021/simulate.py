"""Paths of a solved economy, and its risky steady state.

A path is a frame with a row for each quarter and these columns:

net_worth, volatility, productivity, capital
    The state: N over the capital brought into the quarter, sigma, A, and that capital.
next_capital, share, securities
    Securities outstanding at the end of the quarter, and the fraction and amount that banks hold.
leverage, promise
    Banks' assets over net worth, and what they owe next quarter for each security.
price, consumption, inflation, output, growth
    Q, C, gross inflation, Y, and 100 times the change in log Y.
premium
    Expected return on securities less the riskless rate, in % a year.
run_probability
    Probability of a run next quarter (68).
recovery
    The recovery ratio x (66); a run is an equilibrium if it is below one.
run, insolvent
    Whether there is a run, and whether it needed no sunspot as banks fail at any price.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.simulation import draw, follow, resting_state
from bankruns.papers.rottner2021.solve import Solution


def simulate(
    solution: Solution,
    quarters: int,
    rng: np.random.Generator,
    *,
    burn_in: int = 1000,
    sunspots: bool = True,
) -> pd.DataFrame:
    """A random path of `quarters`, which starts `burn_in` after the risky steady state.

    With `sunspots=False` agents still expect runs, but the sunspot never appears. Generators in
    the same state give the same shocks to any economy, with sunspots or without.
    """
    return _frame(draw(solution, quarters, rng, burn_in=burn_in, sunspots=sunspots))


def response(solution: Solution, shocks: ArrayLike, *, sunspots: ArrayLike = False) -> pd.DataFrame:
    """The path from the risky steady state under given innovations and sunspots.

    `shocks` has a row for each quarter: volatility, then productivity, in standard deviations.
    `sunspots` says whether the sunspot appears, for each quarter or for all.
    """
    innovations, seen = np.asarray(shocks, dtype=float), np.asarray(sunspots, dtype=bool)
    return _frame(follow(solution, resting_state(solution), innovations, seen))


def risky_steady_state(solution: Solution) -> pd.Series:
    """The quarter in which the economy rests when shocks and runs are expected but none comes."""
    return response(solution, np.zeros((1, 2))).iloc[0]


def _frame(history: History) -> pd.DataFrame:
    flags = {"run": history.run > 0, "insolvent": history.insolvent > 0}
    return pd.DataFrame(history._asdict() | flags | {"securities": history.securities}, copy=False)
