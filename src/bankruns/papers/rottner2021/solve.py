"""The global solution, by time iteration with one Newton step for each node and sweep."""

from math import log

import numpy as np

from bankruns.errors import ConvergenceError, InputError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.stencils import axis_nodes
from bankruns.papers.rottner2021._solver.expectations import (
    Conditions,
    States,
    conditions,
    look_ahead,
    quadrature,
)
from bankruns.papers.rottner2021._solver.grid import FUNCTION, Functions, Grid, build_grid
from bankruns.papers.rottner2021._solver.records import Solution, Solver
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.steady_state import SteadyState, default_threshold, steady_state

__all__ = ["Solution", "Solver", "solve"]

_CONTROLS = 5
_LARGEST_STEP = np.array([0.01, 0.01, 0.005, 0.004, 0.005])[:, None]
_WEIGHTS = np.array([1, 1, 1, 1, 1, 0.003]).reshape(-1, 1, 1, 1, 1)
_LARGEST_RISE = 0.15  # In log lambda, which extrapolation could otherwise blow up in a few sweeps.
_LEAST_VALUE = 0.3  # A floor for lambda in corners of the grid where banks expect losses.
_RESIDUAL_MARGIN = 1000
_DIFFERENCE = 1e-7
_STALE_RESIDUAL = 1e-4
_STALE_SWEEPS = 25
_FLATTEST_INCENTIVE = -0.1


def solve(
    parameters: Parameters,
    solver: Solver = Solver(),
    *,
    taxed: bool = False,
    guess: Solution | None = None,
) -> Solution:
    """Solve the model with runs anticipated.

    Parameters
    ----------
    taxed
        Whether banks pay `parameters.leverage_tax`.
    guess
        The solution of a nearby economy on a grid of the same size, to start from.

    Raises
    ------
    InputError
        If the parameters have no steady state.
    ConvergenceError
        If time iteration falls short of the tolerance.
    """
    p, steady = parameters.in_force(taxed), steady_state(parameters, taxed=taxed)
    if guess and guess.functions.shape[1:] != solver[:4]:
        raise InputError(f"the guess has {guess.functions.shape[1:]} nodes, not {solver[:4]}")
    grid = build_grid(p, steady, solver[:4])
    sweep = _Sweep(p, grid, solver)
    start = guess.functions[: _CONTROLS + 1] if guess else _first_guess(p, steady, grid)
    label = f"rottner2021 {'taxed economy' if taxed else 'baseline'}"
    found = fixed_point(
        sweep, start, label=label, tolerance=solver.tolerance, max_iterations=solver.max_iterations,
        memory=15, accelerate_below=1e-3, weights=_WEIGHTS, describe=sweep.describe,
    )  # fmt: skip
    at = Conditions(*sweep.conditions(found.value))
    residual = float(np.abs(at[:_CONTROLS]).max())
    if not residual < _RESIDUAL_MARGIN * solver.tolerance:
        limit = _RESIDUAL_MARGIN * solver.tolerance
        raise ConvergenceError(
            f"{label}, equations at the nodes", residual, limit, found.iterations
        )
    rest = np.reshape([at.payoff, at.distance, at.premium], (-1, *solver[:4]))
    return Solution(
        p, steady, grid, np.concatenate([found.value, rest]), found.iterations, residual
    )


def _first_guess(p: Parameters, steady: SteadyState, grid: Grid) -> Floats:
    """The steady state, but with a fire sale where net worth is low, which restrains leverage."""
    n, *_ = np.meshgrid(grid.net_worth, *map(axis_nodes, grid[1:]), indexing="ij")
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
    """One step back in time. It keeps each node's inverse Jacobian until that goes stale."""

    def __init__(self, p: Parameters, grid: Grid, solver: Solver) -> None:
        self._p, self._grid = p, grid
        self._axes = (grid.net_worth, *map(axis_nodes, grid[1:]))
        n, sigma, a, capital = np.meshgrid(*self._axes, indexing="ij")
        sizes = solver.volatility_points, solver.productivity_points
        self._points = quadrature(p, grid, sigma[0, ..., 0].ravel(), a[0, ..., 0].ravel(), sizes)
        pair = np.arange(n.size) // grid.capital.size % len(self._points.volatility)
        self._states = States(pair, n.ravel(), a.ravel(), capital.ravel())
        self._inverses = np.empty((n.size, _CONTROLS, _CONTROLS))
        self._sweeps = 0

    def conditions(self, functions: Floats) -> Floats:
        """The conditions at every node when `functions` hold both today and tomorrow."""
        self._ahead = look_ahead(self._p, self._grid, self._points, functions)
        return self._evaluate(self._states, functions[:_CONTROLS].reshape(_CONTROLS, -1))

    def __call__(self, functions: Floats) -> Floats:
        at = self.conditions(functions)
        errors, controls = at[:_CONTROLS], functions[:_CONTROLS].reshape(_CONTROLS, -1)
        if not (finite := np.isfinite(errors).all(axis=0)).all():
            return np.where(finite.reshape(functions.shape[1:]), functions, np.nan)
        limit = _STALE_RESIDUAL if self._sweeps % _STALE_SWEEPS else -1
        self._sweeps += 1
        if (stale := np.flatnonzero(np.abs(errors).max(axis=0) > limit)).size:
            self._refresh(stale, controls[:, stale], errors[:, stale])
        step = -np.einsum("nij,jn->in", self._inverses, errors)
        step /= np.maximum(np.abs(step / _LARGEST_STEP).max(axis=0), 1)
        old = functions[FUNCTION.log_bank_value].ravel()
        rise = np.log(np.maximum(Conditions(*at).bank_value, _LEAST_VALUE)) - old
        log_value = old + rise.clip(-_LARGEST_RISE, _LARGEST_RISE)
        return np.vstack([controls + step, log_value]).reshape(functions.shape)

    def describe(self, index: tuple[int, ...]) -> str:
        """An entry of the iterate, in words."""
        n, sigma, a, capital = (axis[i] for axis, i in zip(self._axes, index[1:], strict=True))
        name = Functions._fields[index[0]].replace("_", " ")
        return f"{name} for N/S = {n:.3g}, sigma = {sigma:.3g}, A = {a:.4g}, S = {capital:.4g}"

    def _evaluate(self, states: States, controls: Floats) -> Floats:
        return conditions(self._p, self._grid, self._points, self._ahead, states, controls)

    def _refresh(self, nodes: Ints, controls: Floats, errors: Floats) -> None:
        states = States._make(values[nodes] for values in self._states)
        moves = _DIFFERENCE * np.eye(_CONTROLS)[:, :, None]
        moved = np.array([self._evaluate(states, controls + move)[:_CONTROLS] for move in moves])
        jacobians = (moved - errors).T / _DIFFERENCE
        # Where a run is all but certain to be open, the incentive gap stops falling in the
        # promise, and Newton's method would walk away from the root.
        slope = jacobians[:, Conditions._fields.index("incentive"), FUNCTION.promise]
        np.minimum(slope, _FLATTEST_INCENTIVE, out=slope)
        try:
            self._inverses[nodes] = np.linalg.inv(jacobians)
        except np.linalg.LinAlgError:
            self._inverses[nodes] = np.nan
