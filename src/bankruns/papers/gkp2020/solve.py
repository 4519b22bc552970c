"""The global solution, by time iteration (Appendix A.6)."""

from math import inf, prod

import numpy as np

from bankruns.errors import InputError
from bankruns.papers._shared import arguments
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers._shared.declared import checked
from bankruns.papers.gkp2020._solver.grid import Grid, lay_grid
from bankruns.papers.gkp2020._solver.records import Solution, Solver
from bankruns.papers.gkp2020._solver.time_iteration import first_guess, iterate
from bankruns.papers.gkp2020.equations import State
from bankruns.papers.gkp2020.parameters import Parameters, Variant
from bankruns.papers.gkp2020.steady_state import steady_state

__all__ = ["Solution", "Solver", "solve"]

_FIRST_NODES = (5, 5, 24)
_MOST_NODES = 100_000  # The economy with news holds a dense copy of the grid for each date.


def solve(
    parameters: Parameters,
    solver: Solver = Solver(),
    *,
    variant: Variant = Variant(),
    guess: Solution | None = None,
    ceiling: Ceiling = Ceiling(),
) -> Solution:
    """Solve the model with runs, insolvency and an occasionally binding incentive constraint.

    Parameters
    ----------
    guess
        A solution at nearby parameters to begin from; by default a coarse grid is solved first.
    ceiling
        A cap on leverage, as `models.LeverageCap` sets it. The search begins from the economy
        without it.

    Raises
    ------
    InputError
        If a value is outside its range, or there is no steady state.
    ConvergenceError
        If the functions do not settle, or the conditions cannot be met at some node.
    """
    p, solver = checked("gkp2020", parameters), _checked_solver(solver)
    if not isinstance(variant, Variant):
        raise InputError(f"gkp2020: variant must be a Variant, not {variant!r}")
    variant, ceiling = Variant._make(map(bool, variant)), Ceiling._make(map(float, ceiling))
    if not (ceiling.leverage > 1 and 0 <= ceiling.eased_below < inf):
        raise InputError(f"gkp2020: {ceiling} needs leverage above 1 and eased_below from 0")
    steady = steady_state(p, variant=variant)
    nodes = (*solver[:2], 2 if variant.frictionless else solver.equity_nodes)
    if guess is None and ceiling != Ceiling():
        guess = solve(p, solver, variant=variant)
    if guess is None:
        few = tuple(map(min, nodes, _FIRST_NODES))
        grid = lay_grid(p, steady.capital, steady.price, steady.m, few)
        unknowns, functions = first_guess(p, variant, steady, grid)
        rest = State(steady.capital, 1.0, max(steady.m, p.zeta))
        loose = solver._replace(tolerance=1e-3)
        guess = iterate(Solution(p, variant, loose, grid, unknowns, functions, rest, 0, inf))
    # A cap keeps the grid of the economy without it, so that a slack cap changes nothing.
    same_grid = (guess.parameters, guess.variant, guess.solver) == (p, variant, solver)
    if not same_grid or ceiling == guess.ceiling:
        guess = _carried(guess, lay_grid(p, guess.rest.capital, steady.price, steady.m, nodes))
    start = guess._replace(parameters=p, variant=variant, solver=solver, ceiling=ceiling)
    return iterate(start, strict=True)


def _checked_solver(solver: Solver) -> Solver:
    def whole(name: str, least: int, most: int) -> int:
        return arguments.count(f"gkp2020: {name}", getattr(solver, name), least, most)

    nodes = [whole(name, 2, 1000) for name in Solver._fields[:3]]
    if prod(nodes) > _MOST_NODES:
        raise InputError(
            f"gkp2020: capital_nodes x quality_nodes x equity_nodes is {prod(nodes):,}; more than "
            f"{_MOST_NODES:,} may exhaust memory"
        )
    tolerance = arguments.finite("gkp2020: tolerance", solver.tolerance)
    capital, quality, equity = nodes
    sweeps = whole("max_iterations", 1, 10**9)
    return Solver(capital, quality, equity, whole("shock_nodes", 1, 200), tolerance, sweeps)


def _carried(solution: Solution, grid: Grid) -> Solution:
    """A solution interpolated on another grid."""
    states, old = grid.states(), solution.grid
    states[:, 2] = np.where(states[:, 2] > 0, np.maximum(states[:, 2], old.m[1]), 0)
    unknowns, functions = (
        old.dense().interpolate(old.densify(table), states).reshape(*grid.shape, -1)
        for table in (solution.unknowns, solution.functions)
    )
    return solution._replace(grid=grid, unknowns=unknowns, functions=functions)
