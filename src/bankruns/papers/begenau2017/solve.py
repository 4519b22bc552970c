"""The global solution of the model with runs (appendix C)."""

import numpy as np

from bankruns.errors import InputError
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers._begenau.grid import PILOT_DEGREE
from bankruns.papers._begenau.stationary import require_liquid
from bankruns.papers._shared import declared
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.begenau2017._solver.decisions import decisions_at
from bankruns.papers.begenau2017._solver.records import Decisions, Solution, Solver
from bankruns.papers.begenau2017._solver.time_iteration import PORTFOLIO, PRICES, Grid
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.steady_state import SteadyState, steady_state

__all__ = ["Decisions", "Solution", "Solver", "solve"]


def solve(
    parameters: Parameters,
    solver: Solver = Solver(),
    *,
    regime: Regime = Regime(),
    ceiling: Ceiling = Ceiling(),
) -> Solution:
    """Solve coarsely around the steady state, see where the economy goes, and solve there.

    `ceiling` is the common cap, on S-banks' assets over the equity that they issue.

    Raises
    ------
    InputError
        If a parameter lies outside its range.
    NoEquilibriumError
        If S-banks cannot meet a run out of their assets.
    ConvergenceError
        If the steady state or the time iteration misses its tolerance.
    """
    par = declared.checked("begenau2017", parameters)
    if not isinstance(regime, Regime):
        raise InputError(f"begenau2017: regime must be a parameters.Regime, not {regime!r}")
    rest = steady_state(par, regime=regime)
    require_liquid(par, rest.state.b_s, rest.quarter.p)
    first = Grid(par, regime, ceiling, _first_space(par, rest))
    grid, (unknowns, sweeps, residual) = first.solve_where_visited(first.first_guess(rest), solver)
    decisions = decisions_at(grid, unknowns[..., PORTFOLIO], unknowns[..., PRICES])
    law = grid.law(unknowns)
    return Solution(par, regime, grid.space, law, decisions, sweeps, residual, ceiling)


def _first_space(par: Parameters, rest: SteadyState) -> Polynomials:
    centre = np.log([rest.state.K, rest.quarter.p])
    half = np.array([2.0, 0.6]) * (par.sigma_y + par.sigma_z) + 0.3 * Grid.smallest_range
    return Polynomials(centre - half, centre + half, PILOT_DEGREE)
