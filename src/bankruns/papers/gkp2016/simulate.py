"""What follows a shock to the dividend, with runs anticipated or not.

Each function returns a frame with a row for each `date`, from -1 (the steady state) or 0, and
columns in the paper's symbols. Rates are gross and quarterly, and `p` and the recovery rate `x`
concern a run in the next quarter. The paper's page in the documentation lists the columns.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from bankruns.errors import InputError
from bankruns.papers.gkp2016._solver import anticipated, unanticipated
from bankruns.papers.gkp2016._solver.history import history
from bankruns.papers.gkp2016._solver.paths import legacy
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.solve import Solution


def simulate(solution: Solution, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
    """The path after the solution's shock, with a run in each quarter at the model's probability.

    The model has no recurring shocks, so the path returns to the steady state. It starts at date
    0, and repeats `y` and `phi_w` as `output` and `leverage`, the names that all papers share.
    """
    _check(quarters, ())
    draws = rng.random(quarters)
    paths = anticipated.recession(solution)
    for date in range(1, quarters):
        if draws[date] < legacy(paths[-1], date - 1).rates.p:
            paths.append(anticipated.run_at(solution, paths, date))
    frame = history(solution.economy, paths, quarters).iloc[1:].reset_index(drop=True)
    return frame.assign(output=frame["y"], leverage=frame["phi_w"])


def response(solution: Solution, quarters: int = 41, *, runs: Sequence[int] = ()) -> pd.DataFrame:
    """The path after the solution's shock if runs are anticipated, and occur at the dates `runs`.

    A run is an equilibrium only if the recovery rate `x` of the date before is below one.
    """
    _check(quarters, runs)
    paths = anticipated.recession(solution)
    for date in runs:
        paths.append(anticipated.run_at(solution, paths, date))
    return history(solution.economy, paths, quarters)


def unanticipated_response(
    parameters: Parameters | Economy,
    quarters: int = 41,
    *,
    shock: float = -0.06,
    run: int | None = None,
    run_variable: bool = True,
) -> pd.DataFrame:
    """The path after a shock if nobody expects a run (section 4.3), with one at date `run` or none.

    With `run_variable`, `x` and `q_run` say, up to any run, what a surprise run in the next
    quarter would bring. That takes one more path for each date.
    """
    _check(quarters, () if run is None else (run,))
    e = parameters if isinstance(parameters, Economy) else Economy(parameters)
    world, (end, calm) = unanticipated.recession(e, shock)
    paths = [end, calm]
    if run is not None:
        paths.append(unanticipated.run_after(world, end, legacy(calm, run - 1), run))
    frame = history(world.economy, paths, quarters)
    if run_variable:
        dates = run or quarters
        x, q_run = unanticipated.recovery_rates(world, end, calm, dates)
        frame.loc[:dates, "x"], frame.loc[:dates, "q_run"] = x, q_run
    return frame


def _check(quarters: int, runs: Sequence[int]) -> None:
    dates = [0, *runs, quarters]
    if any(np.diff(dates) <= 0):
        raise InputError(
            f"gkp2016: quarters must be positive, and the dates of runs must rise from 1 and lie "
            f"below it; got quarters = {quarters} and runs at {list(runs)}"
        )
