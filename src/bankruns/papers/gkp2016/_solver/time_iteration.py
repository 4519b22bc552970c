"""One step of time iteration: every node's conditions, given next quarter's functions."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from math import exp

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers.gkp2016._solver.grid import axes_of
from bankruns.papers.gkp2016._solver.node import VALUES, Unknowns, at_rest, unknown_names
from bankruns.papers.gkp2016._solver.node_solver import MOST_STEPS, TOLERANCE, Quarter, solve_nodes
from bankruns.papers.gkp2016._solver.records import Grid
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.steady_state import SteadyState

_NEIGHBOURS = ((0, 1), (0, -1), (-1, 0), (1, 0))
_RISKS = (-0.3, 0.02, 0.1, 0.3, 0.2)
_LEFT_IN_RUN = (1.0, 0.0, 0.7, 0.5, 0.35)  # Shares of retail net worth, before the floor.


def nodes(grid: Grid) -> tuple[Floats, Floats]:
    """Both net worths at each entry of a table, flattened."""
    rows = np.append(0.0, np.exp(grid.wholesale))
    return np.repeat(rows, grid.retail.size), np.tile(np.exp(grid.retail), rows.size)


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
    """Solves every node, each from its last solution, which `unknowns` holds."""

    def __init__(self, e: Economy, grid: Grid, guess: Unknowns, anticipated: bool = True) -> None:
        self._quarter = Quarter(e, axes_of(*grid), 0.0, 0.0, exp(grid.retail[0]), anticipated)
        self._net_worth = np.column_stack(nodes(grid))
        self.shape = (grid.wholesale.size + 1, grid.retail.size)
        self.names = unknown_names(e, anticipated)
        self.unknowns = np.array([guess[name] for name in self.names])
        size, count = self.unknowns.shape
        self._inverses, self._scratch = np.zeros((count, size, size)), np.empty((size + 4, size))

    def __call__(self, z: float, z_next: float, table: Floats) -> Floats:
        """Today's table of values, given next quarter's.

        Raises
        ------
        ConvergenceError
            If any node is left unsolved.
        """
        quarter = self._quarter._replace(z=float(z), z_next=float(z_next))
        table, x = np.ascontiguousarray(table), self.unknowns.T.copy()
        values, errors = np.empty((len(x), len(VALUES))), np.full(len(x), np.inf)

        def unsolved() -> Ints:
            solve_nodes(
                quarter, table, self._net_worth, x, self._inverses, values, errors, self._scratch
            )
            left = np.flatnonzero(errors >= TOLERANCE)
            x[left], self._inverses[left] = np.nan, 0.0
            return left

        failed = unsolved()
        while count := failed.size:
            for restart in self._restarts():
                x[failed] = restart(x, failed)
                if not (failed := unsolved()).size:
                    break
            if failed.size == count:
                where = f"gkp2016 time iteration, {count} node(s) unsolved, among them"
                at = failed[0]
                raise ConvergenceError(
                    f"{where} {self.place(at)}", errors[at], TOLERANCE, MOST_STEPS
                )
        self.unknowns = x.T
        return values.T.reshape(table.shape)

    def place(self, node: int) -> str:
        """A node in words."""
        return "N_w = {:.4g}, N_r = {:.4g}".format(*self._net_worth[node])

    def _restarts(self) -> Iterator[Callable[[Floats, Ints], Floats]]:
        """Other guesses for failed nodes: the neighbours' solutions, then other probabilities."""
        for up, across in _NEIGHBOURS:
            yield partial(self._neighbours, up, across)
        for risk, left in product(_RISKS, _LEFT_IN_RUN) if "risk" in self.names else ():
            yield partial(self._other_risk, risk, left)

    def _neighbours(self, up: int, across: int, x: Floats, failed: Ints) -> Floats:
        rows, columns = self.shape
        row, column = np.divmod(failed, columns)
        other_row = np.where(row > 0, np.clip(row + up, 1, rows - 1), 0)
        start: Floats = x[other_row * columns + np.clip(column + across, 0, columns - 1)]
        return start

    def _other_risk(self, risk: float, left: float, _: Floats, failed: Ints) -> Floats:
        start: Floats = self.unknowns.T[failed]
        n_r_run = np.maximum(left * self._net_worth[failed, 1], self._quarter.floor)
        start[:, self.names.index("risk")] = risk
        start[:, self.names.index("n_r_run")] = np.log(n_r_run)
        return start
