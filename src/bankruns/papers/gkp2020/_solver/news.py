"""The economy while bankers hope for a boom, solved backwards from the day that they give up."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.progress import track
from bankruns.papers.gkp2020._solver.beliefs import beliefs
from bankruns.papers.gkp2020._solver.future import future_on
from bankruns.papers.gkp2020._solver.node import solve_quarters
from bankruns.papers.gkp2020._solver.quarter import CONDITIONS, UNKNOWNS
from bankruns.papers.gkp2020._solver.records import Solution
from bankruns.papers.gkp2020._solver.transition import (
    Date,
    functions_of,
    require_solved,
    stationary,
)

_TOLERANCE = 1e-8  # Far below the error of interpolation between the nodes.


def news_dates(solution: Solution) -> list[Date]:
    """Dates 0 to `boom_horizon` without the boom.

    The last date is the stationary equilibrium. Households know the bankers' beliefs and do not
    share them (footnote 35), so only the bankers' valuation differs from the stationary model.

    The effect of beliefs is solved for on the inner half of the range of capital, which is all that
    a few years from rest can reach, and is held constant beyond it.
    """
    p, grid = solution.parameters, solution.grid
    size = grid.log_capital.size
    edge = (size - 1) // 4 if size > 6 else 0
    inner, nearest = (
        slice(edge, size - edge),
        np.clip(np.arange(size) - edge, 0, size - 2 * edge - 1),
    )
    core = grid._replace(log_capital=grid.log_capital[inner])
    states, unknowns = core.states(), solution.unknowns[inner].reshape(-1, UNKNOWNS).copy()
    jacobians = np.zeros((len(states), CONDITIONS, UNKNOWNS))

    def extended(solved: Floats, without_news: Floats) -> Floats:
        effect = solved.reshape(*core.shape, -1) - without_news[inner]
        whole: Floats = without_news + effect[nearest]
        return whole

    dates = [stationary(solution)]
    for hazard in track(beliefs(p).hazard[-2::-1], "gkp2020, news"):
        later = dates[0]
        model = later.model._replace(future=later.functions, hazard=float(hazard))
        quarters, errors = solve_quarters(model, states, unknowns, _TOLERANCE, jacobians)
        label = f"gkp2020, {p.boom_horizon - len(dates)} quarters after the news"
        require_solved(label, states, errors, _TOLERANCE)
        functions = extended(functions_of(quarters, p.zeta, core), solution.functions)
        dense = grid.densify(extended(unknowns, solution.unknowns))
        dates.insert(0, Date(model, later.grid, dense, future_on(grid, functions)))
    return dates
