"""One step of time iteration: every node's conditions, given next quarter's functions."""

from collections.abc import Iterator
from math import exp

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.batched import batched_newton
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016._solver.grid import (
    Grid,
    nodes,
    prospect,
    read_calm,
    read_run,
    run_prospect,
)
from bankruns.papers.gkp2016._solver.node import Date, Unknowns, at_rest, evaluate, unknown_names
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.steady_state import SteadyState

_TOLERANCE = 1e-9
_NEIGHBOURS = ((0, 1), (0, -1), (-1, 0), (1, 0))
_RISKS = (-0.3, 0.02, 0.1, 0.3)


def first_guess(m: Parameters, s: SteadyState, grid: Grid) -> dict[str, Floats]:
    """Unknowns and values at every node, with leverage rising as net worth falls."""
    n_w, n_r = nodes(grid)
    n_w_next = np.maximum(n_w, exp(grid.wholesale[1]))
    wholesale, retail = (s.n_w / n_w_next) ** 0.4, (s.n_r / n_r) ** 0.8
    x = {name: np.full(n_w.size, value) for name, value in at_rest(s).items()}
    b = np.where(n_w > 0, (s.psi_w * wholesale / m.theta - 1) / m.omega, 0.0)
    return x | {
        "b": b,
        "k_r": 1 - s.k_h - (1 + b) * n_w / s.q,
        "n_w": np.log(n_w_next),
        "n_r": np.log(n_r),
        "n_r_run": np.log(n_r),
        "psi_w": np.log(s.psi_w * wholesale),
        "psi_r": np.log(s.psi_r * retail),
    }


class Sweep:
    """Solves all nodes at once, each from its last solution, which `unknowns` holds."""

    def __init__(self, e: Economy, grid: Grid, guess: Unknowns, anticipated: bool = True) -> None:
        self._economy, self._grid = e, grid
        self._n_w, self._n_r = nodes(grid)
        self.shape = (grid.wholesale.size + 1, grid.retail.size)
        self.names = unknown_names(e, anticipated)
        self.unknowns = np.array([guess[name] for name in self.names])

    def __call__(self, z: float, z_next: float, values: Floats) -> Floats:
        """Today's table of values, given next quarter's.

        Raises
        ------
        ConvergenceError
            If any node is left unsolved.
        """
        e, grid = self._economy, self._grid

        def date(unknowns: Floats, at: Ints) -> Date:
            x = dict(zip(self.names, unknowns, strict=True))
            calm = run = prospect(z_next, read_calm(grid, values, 0, x["n_w"], x["n_r"]))
            if "risk" in x:
                run = run_prospect(e, z_next, read_run(grid, values, 0, x["n_r_run"]))
            state = eq.State(z, self._n_w[at], self._n_r[at])
            return evaluate(e, state, x, calm, run, exp(grid.retail[0]))

        def residuals(unknowns: Floats, at: Ints) -> Floats:
            found = date(unknowns, at)
            possible = (found.held.c > 0) & (found.psi_r > 0) & (found.psi_w > 0)
            return np.where(possible, np.array([found.gaps[name] for name in self.names]), np.nan)

        every = np.arange(self._n_w.size)
        x, errors = batched_newton(residuals, self.unknowns, every, tolerance=_TOLERANCE)
        while (failed := np.flatnonzero(np.isnan(x[0]))).size:
            for start in self._restarts(x, failed):
                if (retry := np.isnan(x[0, failed]) & ~np.isnan(start[0])).any():
                    x[:, failed[retry]] = batched_newton(
                        residuals, start[:, retry], failed[retry], tolerance=_TOLERANCE
                    )[0]
            if np.isnan(x[0, failed]).all():
                where = f"gkp2016 time iteration, {failed.size} node(s) unsolved, among them"
                node = failed[0]
                raise ConvergenceError(f"{where} {self.place(node)}", errors[node], _TOLERANCE, 30)
        self.unknowns = x
        return np.array(date(x, every).values()).reshape(values.shape)

    def place(self, node: int) -> str:
        """A node in words."""
        return f"N_w = {self._n_w[node]:.4g}, N_r = {self._n_r[node]:.4g}"

    def _restarts(self, x: Floats, failed: Ints) -> Iterator[Floats]:
        """Other guesses: the neighbours' solutions, then other run probabilities."""
        rows, columns = self.shape
        row, column = np.divmod(failed, columns)
        for up, across in _NEIGHBOURS:
            other_row = np.where(row > 0, np.clip(row + up, 1, rows - 1), 0)
            yield x[:, other_row * columns + np.clip(column + across, 0, columns - 1)]
        for risk in _RISKS if "risk" in self.names else ():
            for n_r_run in (np.log(self._n_r[failed]), self._grid.retail[0]):
                start = self.unknowns[:, failed]
                start[self.names.index("risk")], start[self.names.index("n_r_run")] = risk, n_r_run
                yield start
