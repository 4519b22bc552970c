"""What follows a shock to the dividend, with runs anticipated or not.

Each function returns a frame with a row for each `date`, from -1 (the steady state) or 0, and
columns in the paper's symbols. Rates are gross and quarterly, and `p` and the recovery rate `x`
concern a run in the next quarter. `models.solve("gkp2016").columns` describes each column.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from bankruns.papers._shared.arguments import generator
from bankruns.papers.gkp2016._solver import checks
from bankruns.papers.gkp2016._solver.anticipated import Recession
from bankruns.papers.gkp2016._solver.history import with_common_names
from bankruns.papers.gkp2016._solver.unanticipated import Surprise
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.solve import Solution


def simulate(solution: Solution, quarters: int, rng: np.random.Generator | int) -> pd.DataFrame:
    """The path after the solution's shock, with a run in each quarter at the model's probability.

    The model has no recurring shocks, so the path returns to the steady state. It starts at date
    0, and repeats `y`, `phi_w`, `p` and `c` under the names that all papers share: `output`,
    `leverage`, `run_probability` and `consumption`. `rng` is a generator or a seed.
    """
    quarters, _ = checks.dates(quarters)
    return _random_path(Recession(solution), quarters, generator("rng", rng))


def _random_path(recession: Recession, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
    runs = recession.drawn_runs(rng.random(quarters))
    path = with_common_names(recession.history(quarters, runs))
    checks.warn_if_off_grid(recession.solution.grid, path)
    return path


def response(solution: Solution, quarters: int = 41, *, runs: Sequence[int] = ()) -> pd.DataFrame:
    """The path after the solution's shock if runs are anticipated, and occur at the dates `runs`.

    A run is an equilibrium only if the recovery rate `x` of the date before is below one.
    """
    quarters, runs = checks.dates(quarters, runs)
    path = Recession(solution).history(quarters, runs)
    checks.warn_if_off_grid(solution.grid, path)
    return path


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
    quarters, runs = checks.dates(quarters, () if run is None else (run,))
    surprise = Surprise(checks.economy(parameters), checks.shock(shock))
    return surprise.history(quarters, runs[0] if runs else None, run_variable)
