"""The economy with anticipated runs (section 5), by time iteration.

After a shock the dividend follows a known path, so it takes only the values of the dates on that
path. Time iteration at the steady-state dividend gives the functions of the distant future, and
one step back for each date gives the rest, with no interpolation in the dividend.
"""

from math import log

import numpy as np

from bankruns.errors import ConvergenceError, NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import Converged, fixed_point
from bankruns.numerics.progress import track
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.gkp2016._solver import checks, dividend, node, time_iteration
from bankruns.papers.gkp2016._solver.records import Grid, Solution, Solver
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.steady_state import SteadyState, steady_state

__all__ = ["Solution", "Solver", "solve", "with_shock"]

_HEADROOM = 1.25


def solve(
    parameters: Parameters | Economy,
    solver: Solver = Solver(),
    *,
    shock: float = -0.06,
    ceiling: Ceiling | None = None,
) -> Solution:
    """Solve the economy with anticipated runs.

    Parameters
    ----------
    parameters
        An `Economy` adds a lender of last resort or a leverage cap.
    shock
        The dividend's surprise change at date 0, as a share of its steady state.
    ceiling
        The cap that all models share, in place of the economy's own `ceiling`.

    Raises
    ------
    InputError
        If a value is out of range, there is no steady state, or the economy is not one that
        section 5 covers.
    ConvergenceError
        If the iteration falls short, or any node is left unsolved at any step.
    """
    e, solver, shock = checks.economy(parameters), checks.solver(solver), checks.shock(shock)
    if ceiling is not None:
        e = checks.economy(e._replace(ceiling=ceiling))
    m, s = e.parameters, steady_state(e.parameters)
    if s.kind != "C" or e.wholesale_deposits or e.z_l:
        raise NoEquilibriumError(
            "Runs can be anticipated only with one asset and wholesale banks that take "
            f"no deposits (type C); this steady state is of type {s.kind}."
        )
    grid = _make_grid(m, s, solver)
    x = time_iteration.first_guess(m, s, grid)
    values = np.array([x[name] for name in node.VALUES]).reshape(4, 1, -1, grid.retail.size)
    # The economy in which nobody expects a run, roughly solved, is the starting point.
    for anticipated, tolerance in ((False, 1e-2), (True, solver.tolerance)):
        sweep = time_iteration.Sweep(e, grid, x, anticipated)
        found = _iterate(sweep, m.z, values, tolerance, solver.max_iterations)
        values = found.value
        x |= dict(zip(sweep.names, sweep.unknowns, strict=True))
    choices = sweep.unknowns.reshape(-1, *values.shape[1:])
    at_rest = Solution(e, s, 0.0, grid, values, choices, found.iterations, found.residual)
    return with_shock(at_rest, shock)


def with_shock(solution: Solution, shock: float) -> Solution:
    """The same economy after a shock of another size, which needs only the steps back."""
    shock = checks.shock(shock)
    if shock == solution.shock:
        return solution
    e, values, choices = solution.economy, [solution.values[:, -1:]], [solution.choices[:, -1:]]
    names = node.unknown_names(e, anticipated=True)
    guess = {name: table.ravel() for name, table in zip(names, choices[0], strict=True)}
    sweep = time_iteration.Sweep(e, solution.grid, guess)
    dates = dividend.duration(e.parameters, shock)
    z = np.append(dividend.dividend(e.parameters, shock, np.arange(dates)), e.parameters.z)
    for date in track(range(dates - 1, -1, -1), "gkp2016 dates after the shock"):
        try:
            values.append(sweep(z[date], z[date + 1], values[-1]))
        except ConvergenceError as error:
            where = f"{error.where}, at date {date} of a {shock:.1%} shock (try a smaller shock)"
            raise ConvergenceError(where, *error.args[1:]) from error
        choices.append(sweep.unknowns.reshape(choices[0].shape))
    return solution._replace(
        shock=shock,
        values=np.ascontiguousarray(np.hstack(values[::-1])),
        choices=np.hstack(choices[::-1]),
    )


def _make_grid(m: Parameters, s: SteadyState, solver: Solver) -> Grid:
    """Wholesale nodes are an insolvent sector's entrants, then from the quarter after a run up."""
    restart = (1 + m.sigma_w) * m.w_w
    top = _HEADROOM * max(s.n_w, restart)
    wholesale = np.linspace(log(restart), log(top), solver.wholesale_nodes - 1)
    retail = np.linspace(log(solver.retail_floor), log(_HEADROOM), solver.retail_nodes)
    return Grid(np.append(log(m.w_w), wholesale), retail + log(s.n_r))


def _iterate(
    sweep: time_iteration.Sweep, z: float, values: Floats, tolerance: float, max_iterations: int
) -> Converged:
    return fixed_point(
        lambda table: sweep(z, z, table), values, label="gkp2016 time iteration",
        tolerance=tolerance, max_iterations=max_iterations, damping=0.7, memory=10,
        accelerate_below=3e-3,
        describe=lambda at: sweep.place(at[2] * sweep.shape[1] + at[3]),
    )  # fmt: skip
