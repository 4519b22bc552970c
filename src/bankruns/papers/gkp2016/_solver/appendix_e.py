"""The authors' algorithm as Appendix E states it, sharing no equation with the main solver.

Functions are piecewise linear on an even grid in levels. Each step solves a date's static system
at the transitions and run probability of the step before, and then updates those. The one liberty
taken is to move the run probability by the error in the inverse of (47). The fixed point is the
same, but (47) itself has an infinite slope, at which the iteration cycles.
"""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.papers.gkp2016._solver.appendix_e_step import SHOWN, Policy, Setup, read, step
from bankruns.papers.gkp2016.parameters import Parameters
from bankruns.papers.gkp2016.steady_state import steady_state


class Design(NamedTuple):
    """The grid, which Appendix E leaves open but for its lower ends. It ends at the steady state.

    `retail_floor` and `floor_valued` are as in the main solver. With a floor of zero the retail
    grid starts at `w_r`, as Appendix E states. With `copy_lowest`, the lowest retail node is not
    solved: its retail value is zero, and its other functions are those of the next node.
    """

    wholesale_nodes: int
    retail_nodes: int
    dividend_nodes: int = 3
    retail_floor: float = 0.0
    floor_valued: bool = True
    damping: float = 0.2
    max_iterations: int = 4000
    copy_lowest: bool = False


class AppendixE:
    """The solved functions."""

    def __init__(self, m: Parameters, shock: float, design: Design) -> None:
        self._s, self._shock, self._copy_lowest = (s := steady_state(m)), shock, design.copy_lowest
        floor = design.retail_floor * s.n_r
        axes = (
            (m.w_w, s.n_w, design.wholesale_nodes),
            (max(floor, m.w_r), s.n_r, design.retail_nodes),
            (m.z * (1 + shock), m.z, design.dividend_nodes),
        )
        self._setup = Setup(m, *axes, max(floor, 1.000001 * m.w_r), design.floor_valued)
        wholesale, retail, dividend = (np.linspace(*axis) for axis in axes)
        states = np.array(np.meshgrid(np.append(0, wholesale), retail, dividend, indexing="ij"))
        self._table = self._first_guess(*states[:2])
        for sunspots, tolerance in ((0.0, 1e-4), (1.0, 1e-6)):
            self._table = fixed_point(
                partial(self._update, states.reshape(3, -1), sunspots), self._table,
                label="Appendix E's algorithm", tolerance=tolerance,
                max_iterations=design.max_iterations, damping=design.damping,
            ).value  # fmt: skip

    def impact(self) -> dict[str, float]:
        """The date of the shock, with the run probability a quarter after a run at date 2."""
        m, s = self._setup.m, self._s
        z = m.z * (1 + self._shock * m.rho ** np.arange(4))
        q = s.q * np.linspace(1.05, 0.85, 20001)
        n_w = m.sigma_w * ((z[0] + q) * s.k_w - s.r_b * s.interbank) + m.w_w
        n_r = (z[0] + q) * s.k_r + s.r_b * s.interbank - s.r * s.retail_deposits
        n_r = m.sigma_r * n_r + m.w_r
        clears = self._read(n_w, n_r, z[0])[0] >= q
        first = int(np.argmax(clears))
        if not clears.any() or n_w[first] < m.w_w:
            raise NoEquilibriumError("The shock wipes out wholesale banks.")
        state = n_w[first], n_r[first], z[0]
        today = self._policy(*state)
        second = self._policy(today.n_w_next, today.n_r_next, z[1])
        run = self._policy(0.0, max(second.n_r_run, self._setup.floor), z[2], run=True)
        after = self._policy(run.n_w_next, run.n_r_next, z[3])
        if not 0 <= after.p <= 1:
            raise NoEquilibriumError("The path after a run leaves the grid.")
        found = self._step(self._table, np.reshape(state, (3, 1)), self._read(*state), 1.0)
        shown = dict(zip(SHOWN, found[len(today) :, 0].tolist(), strict=True))
        return shown | {"q": q[first], "n_w": n_w[first], "p": today.p, "p_after_run": after.p}

    def _first_guess(self, n_w: Floats, n_r: Floats) -> Floats:
        m, s = self._setup.m, self._s
        v_w = (1 - m.sigma_w + m.sigma_w * s.psi_w) * np.maximum(n_w - m.w_w, 0) / m.sigma_w
        v_r = (1 - m.sigma_r + m.sigma_r * s.psi_r) * (n_r - m.w_r) / m.sigma_r
        restart, retail = np.maximum(n_w, (1 + m.sigma_w) * m.w_w), n_r + m.w_r
        return np.array(np.broadcast_arrays(s.q, s.c, v_w, v_r, 0, restart, retail, retail))

    def _update(self, states: Floats, sunspots: float, table: Floats) -> Floats:
        found = self._step(table, states, table.reshape(len(table), -1), sunspots)
        new = found[: len(table)].reshape(table.shape)
        if self._copy_lowest:
            new[:, :, 0] = new[:, :, 1]
            new[Policy._fields.index("v_r"), :, 0] = 0.0
        return new

    def _step(self, table: Floats, states: Floats, old: Floats, sunspots: float) -> Floats:
        found = np.empty((len(old) + len(SHOWN), states.shape[1]))
        step(self._setup, table, states, old, sunspots, found)
        return found

    def _read(self, *state: Any, run: bool = False) -> Floats:
        states = np.array(np.broadcast_arrays(*state)).reshape(3, -1)
        found = np.empty((len(self._table), states.shape[1]))
        read(self._setup, self._table, run, states, found)
        return found

    def _policy(self, *state: float, run: bool = False) -> Policy:
        return Policy(*self._read(*state, run=run)[:, 0].tolist())
