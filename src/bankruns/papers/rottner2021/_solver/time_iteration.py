"""Time iteration, with one Newton step for each node and sweep."""

from math import log

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.stencils import axis_nodes
from bankruns.papers.rottner2021._solver.conditions import CONDITION, Conditions
from bankruns.papers.rottner2021._solver.expectations import States
from bankruns.papers.rottner2021._solver.grid import FUNCTION, Functions, Grid
from bankruns.papers.rottner2021._solver.look_ahead import integrands, quadrature
from bankruns.papers.rottner2021._solver.node import CONTROLS, Nodes, Rules
from bankruns.papers.rottner2021._solver.records import Solution, Solver
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.steady_state import SteadyState, default_threshold

_WEIGHTS = np.array([1, 1, 1, 1, 1, 0.003]).reshape(-1, 1, 1, 1, 1)
_LARGEST_RISE = 0.15  # In log lambda, which extrapolation could otherwise blow up in a few sweeps.
_LEAST_VALUE = 0.3  # A floor for lambda in corners of the grid where banks expect losses.
_RESIDUAL_MARGIN = 1000
_STALE_RESIDUAL = 1e-3
_STALE_SWEEPS = 25


def iterate(rules: Rules, steady: SteadyState, solver: Solver, start: Floats) -> Solution:
    """The equilibrium on the grid of `rules`, from the `Functions` in `start`."""
    p, sweep = rules.parameters, _Sweep(rules, solver)
    label = f"rottner2021 {'taxed economy' if p.leverage_tax else 'baseline'}"
    if np.isfinite(rules.ceiling.leverage):
        label += f" with leverage capped at {rules.ceiling.leverage:.3g}"
    with np.errstate(all="ignore"):  # An iterate that is not finite raises a ConvergenceError.
        found = fixed_point(
            sweep, start[: CONTROLS + 1], label=label, tolerance=solver.tolerance,
            max_iterations=solver.max_iterations, memory=15, accelerate_below=1e-3,
            weights=_WEIGHTS, describe=sweep.describe,
        )  # fmt: skip
    at = Conditions(*sweep.conditions(found.value).T)
    residual, limit = float(sweep.nodes.errors().max()), _RESIDUAL_MARGIN * solver.tolerance
    if not residual < limit:
        where = f"{label}, equations at the nodes"
        raise ConvergenceError(where, residual, limit, found.iterations)
    rest = np.reshape([at.payoff, at.distance, at.premium], (-1, *start.shape[1:]))
    return Solution(
        p, steady, rules.grid, np.concatenate([found.value, rest]), found.iterations, residual,
        rules.ceiling, rules.complementarity,
    )  # fmt: skip


def first_guess(p: Parameters, steady: SteadyState, grid: Grid) -> Floats:
    """The steady state, but with a fire sale where net worth is low, which restrains leverage."""
    n, *_ = grid.nodes()
    shortfall = np.log(1.08 / (n / steady.net_worth + 0.08)) / np.log(1.08 / 0.08)
    holding_cost = p.intermediation_cost * steady.share * steady.consumption**p.sigma_h
    price = np.exp(-min(6 * holding_cost, 0.2) * shortfall.clip(min=0))
    thresholds = [default_threshold(max(s, p.sigma), p.psi) for s in axis_nodes(grid.volatility)]
    debt = steady.payoff * np.reshape(thresholds, (-1, 1, 1))
    equity = 1 - debt / (1 / p.beta + p.leverage_tax)
    log_value = log(steady.bank_value) + 2 * shortfall
    return np.array(
        np.broadcast_arrays(price, steady.consumption, 1, debt * price, equity, log_value)
    )


class _Sweep:
    """One step back in time."""

    def __init__(self, rules: Rules, solver: Solver) -> None:
        self._rules, self._sweeps = rules, 0
        n, sigma, a, capital = rules.grid.nodes()
        sizes = solver.volatility_points, solver.productivity_points
        points = quadrature(rules.parameters, sigma[0, ..., 0].ravel(), a[0, ..., 0].ravel(), sizes)
        pair = np.arange(n.size) // rules.grid.capital.size % len(points.volatility)
        self.nodes = Nodes(rules, points, States(pair, n.ravel(), a.ravel(), capital.ravel()))

    def conditions(self, functions: Floats) -> Floats:
        """The conditions at every node when `functions` hold both today and tomorrow."""
        self.nodes.expect(integrands(self._rules.parameters, self._rules.grid, functions))
        return self.nodes.evaluate(functions[:CONTROLS].reshape(CONTROLS, -1).T)

    def __call__(self, functions: Floats) -> Floats:
        value = self.conditions(functions)[:, CONDITION.bank_value]
        errors = self.nodes.errors()
        if not (finite := np.isfinite(errors)).all():
            return np.where(finite.reshape(functions.shape[1:]), functions, np.nan)
        limit = _STALE_RESIDUAL if self._sweeps % _STALE_SWEEPS else -1
        self._sweeps += 1
        if (stale := np.flatnonzero(errors > limit)).size:
            self.nodes.refresh(stale)
        controls, _ = self.nodes.step()
        old = functions[FUNCTION.log_bank_value].ravel()
        rise = np.log(np.maximum(value, _LEAST_VALUE)) - old
        log_value = old + rise.clip(-_LARGEST_RISE, _LARGEST_RISE)
        return np.ascontiguousarray(np.vstack([controls.T, log_value])).reshape(functions.shape)

    def describe(self, index: tuple[int, ...]) -> str:
        """An entry of the iterate, in words."""
        n, sigma, a, capital = (state[index[1:]] for state in self._rules.grid.nodes())
        name = Functions._fields[index[0]].replace("_", " ")
        return f"{name} for N/S = {n:.3g}, sigma = {sigma:.3g}, A = {a:.4g}, S = {capital:.4g}"
