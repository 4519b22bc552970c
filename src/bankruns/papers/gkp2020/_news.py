"""The economy while bankers hope for a boom, solved backwards from the day that they give up."""

import numpy as np

from bankruns.numerics.progress import track
from bankruns.papers.gkp2020._beliefs import beliefs
from bankruns.papers.gkp2020._dates import (
    NODE_TOLERANCE,
    Date,
    functions_of,
    require_solved,
    stationary,
)
from bankruns.papers.gkp2020._quarter import CONDITIONS, UNKNOWNS, Quarters, solve_quarters
from bankruns.papers.gkp2020.solve import Solution


def news_dates(solution: Solution) -> tuple[list[Date], list[Quarters]]:
    """Dates 0 to `boom_horizon` without the boom, and each one's quarters at the grid's nodes.

    The last date is the stationary equilibrium. Households know the bankers' beliefs and do not
    share them (footnote 35), so only the bankers' valuation differs from the stationary model.
    """
    p, grid, states = solution.parameters, solution.grid, solution.grid.states()
    unknowns = solution.unknowns.reshape(len(states), -1).copy()
    jacobians = np.zeros((len(states), CONDITIONS, UNKNOWNS))
    dates = [stationary(solution)]
    nodes = [dates[0].interpolated(states)]
    for hazard in track(beliefs(p).hazard[-2::-1], "gkp2020, news"):
        later = dates[0]
        future = later.model.future._replace(functions=later.functions)
        model = later.model._replace(future=future, hazard=float(hazard))
        quarters, errors = solve_quarters(model, states, unknowns, NODE_TOLERANCE, jacobians)
        label = f"gkp2020, {p.boom_horizon - len(dates)} quarters after the news"
        require_solved(label, states, errors)
        functions = grid.densify(functions_of(quarters, p.zeta, grid))
        dates.insert(0, Date(model, later.grid, grid.densify(unknowns), functions))
        nodes.insert(0, quarters)
    return dates, nodes
