"""Time iteration on polynomials in the position, on a box that a pilot simulation finds."""

from abc import ABC, abstractmethod
from math import isfinite
from typing import Any, ClassVar, Self

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import Converged, fixed_point
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers._begenau.blocks import Calibration
from bankruns.papers._begenau.paths import draw_shocks, walk
from bankruns.papers._begenau.shocks import OUTLOOK, OUTLOOKS, shock_values, transitions
from bankruns.papers._shared.cap import Ceiling

PILOT_DEGREE = 2
_PILOTS, _PILOT_TOLERANCE, _PILOT_QUARTERS = 6, 1e-5, 20_000
_TRUSTED_REACH = 1.4  # How far, in half-widths of its box, a pilot solution is believed.


class Grid(ABC):
    """The nodes of one box. Arrays run over (outlook, node, next state or unknown).

    Attributes
    ----------
    unknowns, weights
        The name of each unknown at a node, and its weight in the test of convergence.
    smallest_range
        Of each coordinate, when the box is sized.
    """

    name: ClassVar[str]
    unknowns: ClassVar[tuple[str, ...]]
    weights: ClassVar[Floats]
    smallest_range: ClassVar[Floats]

    def __init__(self, par: Calibration, regime: Any, ceiling: Ceiling, space: Polynomials) -> None:
        self.par, self.regime, self.ceiling, self.space = par, regime, ceiling, space
        self.nodes = space.nodes()[..., None]
        self.p = np.exp(self.nodes[-1])
        self.projection = space.projection()
        self.shock = shock_values(par)
        self.odds = transitions(par, getattr(regime, "run_row_sum", 1.0))[:, None, :]

    @abstractmethod
    def sweep(self, unknowns: Floats) -> Floats:
        """One step back in time."""

    @abstractmethod
    def law(self, unknowns: Floats) -> Floats:
        """Coefficients of next quarter's position: (coordinate, outlook, next state, term)."""

    def fit(self, values: Floats) -> Floats:
        """Coefficients (outlook, column, term) of `values` (outlook, node, column)."""
        return np.swapaxes(values, -1, -2) @ self.projection

    def fit_one(self, values: Floats) -> Floats:
        """Coefficients (outlook, term) of `values` with a single column."""
        return self.fit(values)[:, 0]

    def expected(self, values: Floats) -> Floats:
        """Coefficients (outlook, term) of the mean over next quarter's states."""
        return self.fit_one((self.odds * values).sum(axis=-1, keepdims=True))

    def present_value(self, flow: Floats, discount: Floats | float, ahead: Floats) -> Floats:
        """Solve v = flow + E[discount v(ahead)], which is linear in the coefficients of v."""
        weighted = self.space.basis(ahead) * self.odds * discount
        carried = weighted @ np.eye(OUTLOOKS)[OUTLOOK]
        operator = np.einsum("konl,nm->omlk", carried, self.projection, optimize=True)
        system = np.eye(flow.size) - operator.reshape(flow.size, -1)
        return np.linalg.solve(system, flow.ravel()).reshape(flow.shape)

    def solve_where_visited(self, guess: Floats, solver: Any) -> tuple[Self, Converged]:
        """Solve coarsely on this box, see where the economy goes, and solve there."""
        grid = self
        for attempt in range(1, _PILOTS + 1):
            pilot, rough = grid, grid._iterate(guess, _PILOT_TOLERANCE, solver.max_iterations).value
            visited = pilot._visited(rough)
            reach = np.abs(pilot.space.scaled(visited)).max()
            trusted = reach < _TRUSTED_REACH or attempt == _PILOTS
            margin = solver.margin * np.maximum(np.ptp(visited, axis=1), self.smallest_range)
            degree = solver.degree if trusted else PILOT_DEGREE
            space = Polynomials(visited[:, 0] - margin, visited[:, 1] + margin, degree)
            grid = type(self)(self.par, self.regime, self.ceiling, space)
            guess = grid._guess_from(pilot, rough)
            if trusted:
                break
        return grid, grid._iterate(guess, solver.tolerance, solver.max_iterations)

    def _guess_from(self, coarse: Self, unknowns: Floats) -> Floats:
        inside = np.clip(self.space.nodes().T, coarse.space.low, coarse.space.high).T
        return np.swapaxes(coarse.fit(unknowns) @ coarse.space.basis(inside), -1, -2)

    def _visited(self, unknowns: Floats) -> Floats:
        """The least and the greatest value of each coordinate in a pilot simulation."""
        # One fixed history, so that the solution does not depend on the seed of a later one.
        shocks = draw_shocks(self.par, np.random.default_rng(0).random(_PILOT_QUARTERS))
        path = walk(self.space, self.law(unknowns), (self.space.low + self.space.high) / 2, shocks)
        return np.column_stack([path.min(axis=1), path.max(axis=1)])

    def _iterate(self, guess: Floats, tolerance: float, max_iterations: int) -> Converged:
        label = f"time iteration of {self.name} at theta = {self.par.theta:g}"
        try:
            with np.errstate(all="ignore"):
                return fixed_point(
                    self.sweep, guess, label=label, tolerance=tolerance,
                    max_iterations=max_iterations, memory=20, accelerate_below=3e-3,
                    weights=self.weights, describe=self._describe,
                )  # fmt: skip
        except ConvergenceError as error:
            if not (isfinite(self.ceiling.leverage) and self.ceiling.eased_below):
                raise
            hint = "S-banks choose their equity, so they can shrink to ease the cap; try release=0"
            raise ConvergenceError(f"{error.where} ({hint})", *error.args[1:]) from error

    def _describe(self, index: tuple[int, ...]) -> str:
        outlook, node, column = index
        K, p = np.exp(self.nodes[[0, -1], node, 0])
        times = "in a run" if outlook % 2 else "without a run"
        return f"{self.unknowns[column]} for capital {K:.4g} and price {p:.4g} {times}"
