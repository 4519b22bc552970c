"""The main results, for sweeps, the finer grid and the table of other readings."""

from math import nan

import numpy as np

from bankruns.papers.gkp2020._dates import stationary
from bankruns.papers.gkp2020._experiments import RUN_PERIOD
from bankruns.papers.gkp2020._experiments_long_run import Simulation, sample, volatilities
from bankruns.papers.gkp2020._forecasts import excess_return
from bankruns.papers.gkp2020._paths import follow, threshold_shock
from bankruns.papers.gkp2020.parameters import Parameters, Variant
from bankruns.papers.gkp2020.solve import Solution, Solver, solve


def headline(
    parameters: Parameters, solver: Solver, reading: Variant, simulation: Simulation
) -> dict[str, float]:
    """Solve from nothing and summarise; what concerns a run is NaN if none is within reach."""
    solution = solve(parameters, solver, reading)
    history, date = simulation.of(solution), stationary(solution)
    calm = volatilities(simulation.of(solution, sunspots=False))
    shocked = follow([date], date.quarter(solution.rest), [-parameters.sigma_xi])
    shock, investment, output = panic(solution)
    return {
        "Runs, % a year": 400 * float(history["run"].mean()),
        "Mean leverage": float(history["leverage"].mean()),
        "Mean excess return, % a year": float(excess_return(sample(solution, history)).mean()),
        "S.d. of output, %": calm["sd_output"],
        "S.d. of investment, %": calm["sd_investment"],
        "Fall of investment after a 1 s.d. shock, %": _fall(shocked["investment"]),
        "Threshold shock, %": shock,
        "Fall of investment in a run, %": investment,
        "Fall of output in a run, %": output,
    }


def panic(solution: Solution) -> tuple[float, float, float]:
    """Figure 2's threshold shock, and the falls of investment and output in its run, all in %."""
    date = stationary(solution)
    rest = date.quarter(solution.rest)
    if (shock := threshold_shock(date, rest)) is None:
        return nan, nan, nan
    path = follow([date], rest, [shock] * RUN_PERIOD, run_at=RUN_PERIOD)
    return 100 * shock, _fall(path["investment"]), _fall(path["output"])


def _fall(levels: np.ndarray) -> float:
    return 100 * float(1 - levels[-1] / levels[0])
