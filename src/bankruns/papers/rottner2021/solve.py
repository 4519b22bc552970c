"""The global solution, by time iteration."""

from math import isfinite

from bankruns.errors import ConvergenceError, InputError
from bankruns.papers._shared.arguments import count
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers._shared.declared import checked
from bankruns.papers.rottner2021._solver.coverage import widened, widened_like
from bankruns.papers.rottner2021._solver.grid import build_grid
from bankruns.papers.rottner2021._solver.lookup import on_grid
from bankruns.papers.rottner2021._solver.node import Rules
from bankruns.papers.rottner2021._solver.records import Solution, Solver
from bankruns.papers.rottner2021._solver.time_iteration import first_guess, iterate
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.steady_state import SteadyState, steady_state

__all__ = ["Solution", "Solver", "solve"]

_SIZES = {
    "net_worth_nodes": (4, 400), "volatility_nodes": (4, 100), "productivity_nodes": (3, 30),
    "capital_nodes": (3, 30), "volatility_points": (2, 30), "productivity_points": (2, 30),
}  # fmt: skip
_COARSE = Solver(16, 7, 3, 3, 3, 3, tolerance=1e-4, max_iterations=200)


def solve(
    parameters: Parameters,
    solver: Solver = Solver(),
    *,
    taxed: bool = False,
    guess: Solution | None = None,
    ceiling: Ceiling = Ceiling(),
    complementarity: bool | None = None,
) -> Solution:
    """Solve the model with runs anticipated.

    Parameters
    ----------
    taxed
        Whether banks pay `parameters.leverage_tax`.
    guess
        The solution of a nearby economy on a grid of the same size, to start from.
    ceiling
        The cap on leverage that `models.LeverageCap` sets.
    complementarity
        Whether banks may borrow less than their constraints allow, where more would not pay. By
        default they may under a cap; without one (43) always binds, as in the paper.

    Raises
    ------
    InputError
        If a parameter is out of its range, or there is no steady state.
    ConvergenceError
        If time iteration falls short of the tolerance.
    """
    parameters = checked("rottner2021", parameters)
    sizes = {name: count(name, getattr(solver, name), *ends) for name, ends in _SIZES.items()}
    solver = solver._replace(**sizes)
    p, steady = parameters.in_force(taxed), steady_state(parameters, taxed=taxed)
    if guess and guess.functions.shape[1:] != solver[:4]:
        raise InputError(f"the guess has {guess.functions.shape[1:]} nodes, not {solver[:4]}")
    if complementarity is None:
        complementarity = isfinite(ceiling.leverage)
    rules = Rules(p, build_grid(p, steady, solver[:4]), ceiling, bool(complementarity))
    if guess:
        rules = rules._replace(grid=widened_like(rules.grid, steady.capital, guess))
        return iterate(rules, steady, solver, guess.functions)
    try:
        return _from_coarse_grid(rules, steady, solver)
    except ConvergenceError:
        return iterate(rules, steady, solver, first_guess(p, steady, rules.grid))


def _from_coarse_grid(rules: Rules, steady: SteadyState, solver: Solver) -> Solution:
    """A rough solution spares the costly first sweeps, and shows where the economy goes."""
    coarse = rules._replace(grid=build_grid(rules.parameters, steady, _COARSE[:4]))
    rough = iterate(coarse, steady, _COARSE, first_guess(rules.parameters, steady, coarse.grid))
    grid = widened(rules.grid, rough)
    return iterate(rules._replace(grid=grid), steady, solver, on_grid(rough, grid))
