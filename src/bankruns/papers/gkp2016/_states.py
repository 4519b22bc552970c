"""Paths from states that the caller chooses."""

import numpy as np

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.papers.gkp2016._solver import dividend
from bankruns.papers.gkp2016._solver.anticipated import path_from, world_of
from bankruns.papers.gkp2016._solver.paths import Path
from bankruns.papers.gkp2016.equations import State
from bankruns.papers.gkp2016.solve import Solution, with_shock

_LATEST = 5000  # By this date a shock is lost in rounding, at any persistence.


def paths_from(solution: Solution, end: Path, states: State) -> list[Path]:
    """For each entry of the states, the path back to the resting point `end`."""
    _require_domain(solution, states)
    paths = {}
    for z in np.unique(states.z):
        shocked, date = _passing_through(solution, z)
        for row in np.flatnonzero(states.z == z):
            n_w, n_r = states.n_w[row], states.n_r[row]
            try:
                paths[row] = path_from(shocked, end, date, State(z, n_w, n_r))
            except NoEquilibriumError as error:
                raise NoEquilibriumError(
                    f"gkp2016: no path was found from z = {z:.4g}, n_w = {n_w:.4g} and "
                    f"n_r = {n_r:.4g}. Choose states nearer to rest."
                ) from error
    return [paths[row] for row in sorted(paths)]


def _passing_through(solution: Solution, z: float) -> tuple[Solution, int]:
    """A solution and its date at which the dividend is `z`; this one, if it has such a date."""
    m = solution.parameters
    known = dividend.dividend(m, solution.shock, np.arange(_LATEST))
    if (dates := np.flatnonzero(known == z)).size:
        return solution, int(dates[0])
    return with_shock(solution, z / m.z - 1), 0


def _require_domain(solution: Solution, states: State) -> None:
    m, floor = solution.parameters, world_of(solution).floor
    run = states.n_w == 0
    domains = {
        "z": (states.z > 0, f"positive (it rests at {m.z:.4g})"),
        "n_w": (run | (states.n_w >= m.w_w), f"0, for a run, or at least w_w, {m.w_w:.4g}"),
        "n_r": (
            states.n_r >= np.where(run, floor, m.w_r),
            f"at least w_r, {m.w_r:.4g}, and in a run at least the retail floor, {floor:.4g}",
        ),
    }
    for name, (inside, wanted) in domains.items():
        if not inside.all():
            value = getattr(states, name)[~inside][0]
            raise InputError(f"gkp2016: {name} must be {wanted}, not {value:g}")
