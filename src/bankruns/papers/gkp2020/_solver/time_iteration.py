"""Sweeps over the grid until the functions settle (Appendix A.6)."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.papers.gkp2020._solver import transition
from bankruns.papers.gkp2020._solver.future import future_on
from bankruns.papers.gkp2020._solver.grid import Grid
from bankruns.papers.gkp2020._solver.node import solve_quarters
from bankruns.papers.gkp2020._solver.quarter import CONDITIONS, SHARE, UNKNOWNS
from bankruns.papers.gkp2020._solver.records import Solution
from bankruns.papers.gkp2020.equations import State
from bankruns.papers.gkp2020.parameters import Parameters, Variant
from bankruns.papers.gkp2020.steady_state import SteadyState

_PATIENCE = 30  # Sweeps that may leave some node unsolved before the search is given up.
_LOOSEST = 1e-5  # Nodes are solved ever more closely as the sweeps settle, and never worse.


def first_guess(
    p: Parameters, variant: Variant, steady: SteadyState, grid: Grid
) -> tuple[Floats, Floats]:
    """Unknowns and functions with roughly the right slopes around the steady state."""
    capital, _, m = grid.states().T
    gap = np.log(capital / steady.capital)
    share = np.zeros_like(m)
    if not variant.frictionless:
        share = np.minimum(steady.bank_share * np.sqrt(m / steady.m), 0.975 * (1 - p.gamma))
    log_price = np.log(steady.price) - 0.2 * gap + 0.1 * (share - steady.bank_share)
    log_consumption = np.log(steady.consumption) + 0.3 * gap
    ones = np.ones_like(m)
    payoff = np.exp(log_price) * (1 / p.beta + steady.excess_return)
    value = np.maximum(p.theta * share, 1.3 * np.maximum(m, p.zeta))
    unknowns = np.stack([log_price, log_consumption, ones, share, ones / p.beta], axis=-1)
    functions = np.stack([payoff, log_consumption, ones, steady.output * ones, value], axis=-1)
    return unknowns.reshape(*grid.shape, -1), functions.reshape(*grid.shape, -1)


def iterate(guess: Solution, strict: bool = False) -> Solution:
    """Sweep until the functions settle. Until then, a node without a solution keeps its values."""
    model, grid, solver = transition.stationary(guess).model, guess.grid, guess.solver
    states = grid.states()
    unknowns = guess.unknowns.reshape(len(states), -1).copy()
    jacobians = np.zeros((len(states), CONDITIONS, UNKNOWNS))
    errors, poor_sweeps = np.zeros(len(states)), 0
    tolerance, change = _LOOSEST, np.inf
    economy = "flexible prices" if guess.variant.flexible_prices else "sticky prices"
    label = f"gkp2020, {'no frictions' if guess.variant.frictionless else economy}"

    def sweep(functions: Floats) -> Floats:
        nonlocal poor_sweeps, tolerance, change
        tolerance = min(max(0.1 * change ** (4 / 3), transition.NODE_TOLERANCE), _LOOSEST)
        ahead = model._replace(future=future_on(grid, functions))
        trial = unknowns.copy()
        quarters, errors[:] = solve_quarters(ahead, states, trial, tolerance, jacobians)
        usable = errors < 1e-4
        poor_sweeps += not usable.all()
        if poor_sweeps > _PATIENCE:
            transition.require_solved(label, states, errors, tolerance)
        unknowns[usable] = trial[usable]
        # A node that failed starts next time from the prices of its richer neighbour.
        failed = np.flatnonzero(~usable & (states[:, 2] < grid.m[-1]))
        unknowns[failed, :SHARE] = unknowns[failed + 1, :SHARE]
        jacobians[~usable] = 0
        image = transition.functions_of(quarters, model.p.zeta, grid)
        image = np.where(usable.reshape(*grid.shape, 1), image, functions)
        change = float(np.abs(image - functions).max())
        return image

    functions, iterations, residual = fixed_point(
        sweep, guess.functions, label=label, tolerance=solver.tolerance,
        max_iterations=solver.max_iterations, memory=12, accelerate_below=2e-3,
        describe=lambda at: transition.describe(states.reshape(*grid.shape, 3)[at[:3]]),
    )  # fmt: skip
    if strict:
        transition.require_solved(label, states, errors, tolerance)
    solution = guess._replace(
        unknowns=unknowns.reshape(*grid.shape, -1), functions=functions,
        iterations=iterations, residual=residual,
    )  # fmt: skip
    return solution._replace(rest=_rest(solution))


def _rest(solution: Solution) -> State:
    """The risk-adjusted steady state."""
    date = transition.stationary(solution)

    def step(x: Floats) -> Floats:
        m = np.clip(x[1], *solution.grid.m[[1, -1]])  # Acceleration may overshoot.
        state = date.after(date.quarter(State(np.exp(x[0]), 1.0, m)), 0.0)
        return np.array([np.log(state.capital), state.m])

    guess = np.array([np.log(solution.rest.capital), solution.rest.m])
    x = fixed_point(
        step, guess, label="gkp2020, risk-adjusted steady state", tolerance=1e-9,
        max_iterations=5000, memory=2, accelerate_below=3e-4,
    ).value  # fmt: skip
    return State(float(np.exp(x[0])), 1.0, float(x[1]))
