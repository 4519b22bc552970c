"""Anticipated runs, without policy and with it: Figures 11 to 13 and 15 to 18."""

from collections.abc import Callable
from functools import cache

import numpy as np
import pandas as pd

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.papers.gkp2016._results.paths import Experiments, collect
from bankruns.papers.gkp2016._solver import anticipated
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.simulate import response
from bankruns.papers.gkp2016.solve import Solution, Solver, solve, with_shock
from bankruns.papers.gkp2016.steady_state import steady_state
from bankruns.reporting.accuracy import accuracy
from bankruns.reporting.profile import AFTER

_QUARTERS = 41


def solution_or_reason(parameters: Parameters, solver: Solver, shock: float) -> Solution | str:
    """The economy without policy, or why runs cannot be anticipated in it."""
    try:
        return solve(parameters, solver, shock=shock)
    except InputError as error:
        return str(error)


def unregulated(
    solution: Solution | str,
    run_date: int,
    lender_run_date: int,
    crisis_shock: float,
    crisis_run_date: int,
) -> dict[str, pd.DataFrame]:
    """The recession with no run and with one, and the crisis of 2007 to 2009."""

    def solved() -> Solution:
        if isinstance(solution, str):
            raise NoEquilibriumError(solution)
        return solution

    paths = collect({
        "anticipated": lambda: response(solved(), _QUARTERS),
        "anticipated_run": lambda: response(solved(), run_date + AFTER + 1, runs=[run_date]),
        "no_lender_run": lambda: response(solved(), _QUARTERS, runs=[lender_run_date]),
        "crisis": lambda: response(
            with_shock(solved(), crisis_shock), _QUARTERS, runs=[crisis_run_date]
        ),
    })  # fmt: skip
    return {"paths": paths, "errors": _errors("no policy", solved, paths, run_date)}


def lender(
    parameters: Parameters, solver: Solver, shock: float, lender_run_date: int
) -> dict[str, pd.DataFrame]:
    """The recession with a lender of last resort, with no run and with one."""
    solved = cache(lambda: solve(Economy(parameters, lender=True), solver, shock=shock))
    paths = collect({
        "lender": lambda: response(solved(), _QUARTERS),
        "lender_run": lambda: response(solved(), _QUARTERS, runs=[lender_run_date]),
    })  # fmt: skip
    errors = _errors("lender of last resort", solved, paths, lender_run_date)
    return {"paths": paths, "errors": errors}


def capped(
    parameters: Parameters, solver: Solver, shock: float, name: str, multiple: float
) -> dict[str, pd.DataFrame]:
    """The recession with wholesale leverage capped at a multiple of its steady state."""
    economy = Economy(parameters, leverage_cap=multiple * steady_state(parameters).phi_w)
    solved = cache(lambda: solve(economy, solver, shock=shock))
    paths = collect({name: lambda: response(solved(), _QUARTERS)})
    return {"paths": paths, "errors": _errors(name.replace("_", " "), solved, paths, 1)}


def _errors(
    economy: str, solved: Callable[[], Solution], paths: pd.DataFrame, run_date: int
) -> pd.DataFrame:
    """Residuals off the grid after the shock and after a run; no rows if these do not exist."""
    try:
        calm = Experiments([paths])[paths["experiment"].iloc[0]]
        solution = solved()
        legs = anticipated.recession(solution)
        legs.append(anticipated.run_at(solution, legs, run_date))
    except NoEquilibriumError:
        return accuracy(economy, {})
    shock, run = (anticipated.grid_errors(solution, leg, _QUARTERS) for leg in legs[1:])
    residuals = {name: np.append(shock[name], run[name]) for name in shock}
    surprise = legs[2].x["q"][0] / legs[1].run.q[run_date - 1] - 1
    residuals["liquidation price, exact path against grid"] = np.array([surprise])
    residuals["household budget, not imposed"] = calm["budget"].to_numpy()
    return accuracy(economy, residuals)
