"""Residuals of the grid's functions away from their nodes."""

import numpy as np

from bankruns.numerics.arrays import Floats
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
    calm = prospect(z[1:], then)
    gaps = complete(world_of(solution), path.start, now, state, calm, dates[1:]).outcome.gaps
    return {
        "households' demand for capital": gaps.q / node.EMPHASIS,
        "wholesale incentive constraint": gaps.b[state.n_w > 0],
        "retail incentive constraint": gaps.k_r,
    }
