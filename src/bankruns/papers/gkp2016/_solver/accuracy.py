"""Residuals of the grid's functions away from their nodes."""

import numpy as np

from bankruns.numerics.arrays import Bools, Floats, Ints
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016._solver import dividend, node
from bankruns.papers.gkp2016._solver.anticipated import follow, world_of
from bankruns.papers.gkp2016._solver.paths import Path, complete, prospect
from bankruns.papers.gkp2016._solver.records import Solution


def grid_errors(solution: Solution, path: Path, quarters: int) -> dict[str, Floats]:
    """Residuals of the interpolated functions, as they run on from the first state of a path."""
    n_w, n_r = path.state.n_w[0], path.state.n_r[0]
    x = follow(solution, path.start, eq.State(path.state.z[0], n_w, n_r))
    now, then = ({name: v[lag : quarters + lag] for name, v in x.items()} for lag in (0, 1))
    dates = path.start + np.arange(quarters + 1)
    z = dividend.dividend(solution.parameters, solution.shock, dates)
    state = eq.State(
        z[:-1], np.append(n_w, np.exp(now["n_w"][:-1])), np.append(n_r, np.exp(now["n_r"][:-1]))
    )
    now["b"] = np.where(
        _within_cap(solution, dates[:-1], state), solution.economy.leverage_cap - 1, now["b"]
    )
    calm = prospect(z[1:], then)
    gaps = complete(world_of(solution), path.start, now, state, calm, dates[1:]).outcome.gaps
    return {
        "households' demand for capital": gaps.q / node.EMPHASIS,
        "wholesale incentive constraint": gaps.b[state.n_w > 0],
        "retail incentive constraint": gaps.k_r,
    }


def _within_cap(solution: Solution, dates: Ints, state: eq.State) -> Bools:
    """Whether the paper's cap binds at all corners of each state's cell, and so at the state.

    A cubic would reach across the kink beyond the cell, and miss that debt is constant in it.
    """
    debt, grid = solution.choices[1], solution.grid
    binds = np.isclose(debt + 1, solution.economy.leverage_cap, rtol=1e-8)
    row = 1 + np.searchsorted(np.exp(grid.wholesale[1:-1]), state.n_w)
    column = np.searchsorted(np.exp(grid.retail[1:-1]), state.n_r)
    date = np.minimum(dates, len(debt) - 1)
    corners = [binds[date, row + up, column + across] for up in (0, 1) for across in (0, 1)]
    within: Bools = np.all(corners, axis=0) & (state.n_w > 0)
    return within
