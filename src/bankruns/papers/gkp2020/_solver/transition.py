"""The equilibrium at one date: a sweep over the grid, or a single state off it."""

from typing import NamedTuple

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.quadrature import gauss_legendre
from bankruns.papers.gkp2020._solver.future import BalanceSheet, Future, arrival, future_on
from bankruns.papers.gkp2020._solver.grid import Grid
from bankruns.papers.gkp2020._solver.node import SLACK, solve_quarters
from bankruns.papers.gkp2020._solver.quarter import Quarters, Setting
from bankruns.papers.gkp2020._solver.records import Solution
from bankruns.papers.gkp2020.equations import State

NODE_TOLERANCE = 1e-9
REACH = 5.0  # Innovations are integrated over this many s.d. each way.


class Date(NamedTuple):
    """A date's problem, and the unknowns and functions that solve it, on the dense grid."""

    model: Setting
    grid: Grid
    unknowns: Floats
    functions: Future

    def quarter(self, state: State) -> np.void:
        """Solve the equilibrium conditions at `state`, starting from the interpolated unknowns."""
        states = np.array([state], dtype=float)
        guess = self.grid.interpolate(self.unknowns, states)
        quarters, errors = solve_quarters(self.model, states, guess, NODE_TOLERANCE / SLACK)
        require_solved("gkp2020, a quarter of a path", states, errors)
        solved: np.void = quarters[0]
        return solved

    def interpolated(self, states: Floats) -> Quarters:
        """The quarters at rows (K, xi, m), with the errors that interpolation leaves in them."""
        unknowns = self.grid.interpolate(self.unknowns, states)
        return solve_quarters(self.model, states, unknowns, np.inf)[0]

    def after(self, last: np.void, innovation: float, run: bool = False) -> State:
        """The state at this date, given the quarter before it."""
        p, variant = self.model.p, self.model.variant
        xi = float(1 - p.rho_xi + p.rho_xi * last["xi"] + innovation)
        sheet = sheet_of(last)
        at_entry = variant.insolvency_at_entry
        m = arrival(p.sigma, at_entry, self.functions, sheet, xi, bool(run))[0]
        return State(xi * sheet.stock, xi, m)


def stationary(solution: Solution) -> Date:
    """A solution as a date that is followed by itself."""
    grid, rule = solution.grid, gauss_legendre(solution.solver.shock_nodes)
    future = future_on(grid, solution.functions)
    model = Setting(
        solution.parameters, solution.variant, rule, REACH, future, future, 0.0, solution.ceiling
    )
    return Date(model, grid.dense(), grid.densify(solution.unknowns), future)


def functions_of(quarters: Quarters, zeta: float, grid: Grid) -> Floats:
    """The table of functions that the quarter before needs, in the order of `future`."""
    value = quarters["psi"] * np.maximum(quarters["m"], zeta)
    log_consumption = np.log(quarters["consumption"])
    columns = [
        quarters["payoff"],
        log_consumption,
        quarters["inflation"],
        quarters["output"],
        value,
    ]
    return np.stack(columns, axis=-1).reshape(*grid.shape, -1)


def sheet_of(quarter: np.void) -> BalanceSheet:
    """What a quarter hands on to the next."""
    return BalanceSheet(*(float(quarter[name]) for name in BalanceSheet._fields))


def states_of(quarters: Quarters) -> Floats:
    """One row (K, xi, m) for each quarter."""
    return np.column_stack([quarters[name] for name in State._fields])


def describe(state: Floats) -> str:
    """A state in words."""
    return f"K = {state[0]:.4g}, xi = {state[1]:.4f}, N/S = {state[2]:.4g}"


def require_solved(
    label: str, states: Floats, errors: Floats, tolerance: float = NODE_TOLERANCE
) -> None:
    """Raise unless the equilibrium conditions hold at every state."""
    worst = int(errors.argmax())
    if errors[worst] > SLACK * tolerance:
        where = f"{label}: no equilibrium found at {describe(states[worst])}"
        raise ConvergenceError(where, float(errors[worst]), SLACK * tolerance, 40)
