"""Anticipated runs, without policy and with it: Figures 11 to 13 and 15 to 18."""

from collections.abc import Callable
from functools import cache

import numpy as np
import pandas as pd

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.papers.gkp2016._results.paths import collect
from bankruns.papers.gkp2016._solver.accuracy import grid_errors
from bankruns.papers.gkp2016._solver.anticipated import Recession
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.solve import Solution, Solver, solve, with_shock
from bankruns.papers.gkp2016.steady_state import steady_state
from bankruns.reporting.accuracy import accuracy
from bankruns.reporting.profile import AFTER

_QUARTERS = 41


def solution_or_reason(
    parameters: Parameters, solver: Solver, shock: float, floor_valued: bool = True
) -> Solution | str:
    """The economy without policy, or why runs cannot be anticipated in it."""
    try:
        return solve(Economy(parameters, floor_valued=floor_valued), solver, shock=shock)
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

    recession = cache(lambda: Recession(solved()))
    paths = collect({
        "anticipated": lambda: recession().history(_QUARTERS),
        "anticipated_run": lambda: recession().history(run_date + AFTER + 1, [run_date]),
        "no_lender_run": lambda: recession().history(_QUARTERS, [lender_run_date]),
        "crisis": lambda: Recession(with_shock(solved(), crisis_shock)).history(
            _QUARTERS, [crisis_run_date]
        ),
        "anticipated_no_run": lambda: recession().history(run_date + AFTER + 1),
    })  # fmt: skip
    return {"paths": paths, "errors": _errors("no policy", recession, run_date)}


def lender(
    parameters: Parameters,
    solver: Solver,
    shock: float,
    lender_run_date: int,
    floor_valued: bool = True,
) -> dict[str, pd.DataFrame]:
    """The recession with a lender of last resort, with no run and with one."""
    economy = Economy(parameters, lender=True, floor_valued=floor_valued)
    recession = cache(lambda: Recession(solve(economy, solver, shock=shock)))
    paths = collect({
        "lender": lambda: recession().history(_QUARTERS),
        "lender_run": lambda: recession().history(_QUARTERS, [lender_run_date]),
    })  # fmt: skip
    return {"paths": paths, "errors": _errors("lender of last resort", recession, lender_run_date)}


def capped(
    parameters: Parameters,
    solver: Solver,
    shock: float,
    name: str,
    multiple: float,
    floor_valued: bool = True,
) -> dict[str, pd.DataFrame]:
    """The recession with wholesale leverage capped at a multiple of its steady state."""
    cap = multiple * steady_state(parameters).phi_w
    economy = Economy(parameters, leverage_cap=cap, floor_valued=floor_valued)
    recession = cache(lambda: Recession(solve(economy, solver, shock=shock)))
    paths = collect({name: lambda: recession().history(_QUARTERS)})
    return {"paths": paths, "errors": _errors(name.replace("_", " "), recession, 1)}


def _errors(economy: str, recession: Callable[[], Recession], run_date: int) -> pd.DataFrame:
    """Residuals off the grid after the shock and after a run; no rows if these do not exist."""
    try:
        calm, run = recession().path(), recession().path(run_date)
    except InputError:
        return accuracy(economy, {})
    legs = [grid_errors(recession().solution, path, _QUARTERS) for path in (calm, run)]
    residuals = {name: np.concatenate([leg[name] for leg in legs]) for name in legs[0]}
    surprise = run.x["q"][0] / calm.run.q[run_date - 1] - 1
    residuals["liquidation price, exact path against grid"] = np.array([surprise])
    residuals["household budget, not imposed"] = recession().history(_QUARTERS)["budget"].to_numpy()
    return accuracy(economy, residuals)
