"""The global solution of the model with runs and a cost of changing a bank's size."""

import numpy as np

from bankruns.errors import InputError
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers._begenau.grid import PILOT_DEGREE
from bankruns.papers._begenau.stationary import require_liquid
from bankruns.papers._shared import declared
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.begenau2022._solver.records import Decisions, Solution, Solver
from bankruns.papers.begenau2022._solver.time_iteration import Grid
from bankruns.papers.begenau2022.parameters import Parameters, Regime
from bankruns.papers.begenau2022.steady_state import SteadyState, steady_state

__all__ = ["Decisions", "Solution", "Solver", "solve"]

_SHARE_LOST_TO_RUNS = 0.3  # Roughly, in its logit, against the steady state.


def solve(
    parameters: Parameters,
    solver: Solver = Solver(),
    *,
    regime: Regime = Regime(),
    ceiling: Ceiling = Ceiling(),
) -> Solution:
    """The equilibrium on the states that a pilot simulation visits.

    `ceiling` is the common cap, on S-banks' assets over their equity with debt at face value.

    Raises
    ------
    InputError
        For a parameter outside its range, or if S-banks cannot meet a run out of their assets.
    ConvergenceError
        If the steady state or the time iteration misses its tolerance.
    """
    if not isinstance(regime, Regime):
        raise InputError(f"begenau2022: regime must be a parameters.Regime, not {regime!r}")
    par = declared.checked("begenau2022", parameters)
    rest = steady_state(par, regime=regime)
    require_liquid(par, rest.state.b_s, rest.quarter.p)
    pilot = Grid(par, regime, ceiling, _first_space(par, rest))
    grid, found = pilot.solve_where_visited(pilot.first_guess(rest), solver)
    functions = grid.space, grid.law(found.value), grid.decisions(found.value)
    return Solution(par, regime, ceiling, *functions, found.iterations, found.residual)


def _first_space(par: Parameters, rest: SteadyState) -> Polynomials:
    share, risk = rest.state.share, par.sigma_y + par.sigma_z
    lost = _SHARE_LOST_TO_RUNS * (par.run_fraction > 0)
    logit = np.log(share / (1 - share)) - lost if share else 0.0
    centre = np.array([np.log(rest.state.K), logit, np.log(rest.quarter.p)])
    half = np.array([2 * risk, lost, par.phi * risk / 2]) + 0.3 * Grid.smallest_range
    return Polynomials(centre - half, centre + half, PILOT_DEGREE)
