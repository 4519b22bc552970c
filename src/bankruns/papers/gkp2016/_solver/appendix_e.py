"""The authors' algorithm as Appendix E states it, sharing no equation with the main solver.

Functions are piecewise linear on an even grid in levels. Each step solves a date's static system
at the transitions and run probability of the step before, and then updates those. The one liberty
taken is to move the run probability by the error in the inverse of (47). The fixed point is the
same, but (47) itself has an infinite slope, at which the iteration cycles.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from bankruns.errors import ConvergenceError, NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.papers.gkp2016.parameters import Parameters
from bankruns.papers.gkp2016.steady_state import steady_state

_RISK_STEP = 3.0


class Design(NamedTuple):
    """The grid, which Appendix E leaves open but for its lower ends. It ends at the steady state.

    `retail_floor` and `floor_valued` are as in the main solver. With a floor of zero the retail
    grid starts at `w_r`, as Appendix E states.
    """

    wholesale_nodes: int
    retail_nodes: int
    dividend_nodes: int = 3
    retail_floor: float = 0.0
    floor_valued: bool = True
    damping: float = 0.2
    max_iterations: int = 4000


class _Policy(NamedTuple):
    """Appendix E's NRPol, and its RPol where wholesale net worth is zero."""

    q: Floats
    c: Floats
    v_w: Floats
    v_r: Floats
    p: Floats
    n_w_next: Floats
    n_r_next: Floats
    n_r_run: Floats


class AppendixE:
    """The solved functions."""

    def __init__(self, m: Parameters, shock: float, design: Design) -> None:
        self._m, self._s, self._shock = m, (s := steady_state(m)), shock
        self._valued = design.floor_valued
        self._floor = max(design.retail_floor * s.n_r, 1.000001 * m.w_r)
        self._axes = (
            np.linspace(m.w_w, s.n_w, design.wholesale_nodes),
            np.linspace(max(design.retail_floor * s.n_r, m.w_r), s.n_r, design.retail_nodes),
            np.linspace(m.z * (1 + shock), m.z, design.dividend_nodes),
        )
        n_w, n_r, z = np.meshgrid(np.append(0, self._axes[0]), *self._axes[1:], indexing="ij")
        v_w = (1 - m.sigma_w + m.sigma_w * s.psi_w) * np.maximum(n_w - m.w_w, 0) / m.sigma_w
        v_r = (1 - m.sigma_r + m.sigma_r * s.psi_r) * (n_r - m.w_r) / m.sigma_r
        restart = np.maximum(n_w, (1 + m.sigma_w) * m.w_w)
        table = np.array(
            np.broadcast_arrays(s.q, s.c, v_w, v_r, 0, restart, n_r + m.w_r, n_r + m.w_r)
        )

        def update(sunspots: float, old: Floats) -> Floats:
            with np.errstate(all="ignore"):
                return self._step(old, n_w, n_r, z, _Policy(*old), sunspots)[0]

        for sunspots, tolerance in ((0.0, 1e-4), (1.0, 1e-6)):
            found = fixed_point(
                partial(update, sunspots), table, label="Appendix E's algorithm",
                tolerance=tolerance, max_iterations=design.max_iterations, damping=design.damping,
            )  # fmt: skip
            table = found.value
        self._table = table

    def impact(self) -> dict[str, float]:
        """The date of the shock, with the run probability a quarter after a run at date 2."""
        m, s = self._m, self._s
        z = m.z * (1 + self._shock * m.rho ** np.arange(4))
        q = s.q * np.linspace(1.05, 0.85, 20001)
        n_w = m.sigma_w * ((z[0] + q) * s.k_w - s.r_b * s.interbank) + m.w_w
        n_r = (z[0] + q) * s.k_r + s.r_b * s.interbank - s.r * s.retail_deposits
        n_r = m.sigma_r * n_r + m.w_r
        clears = self._calm(self._table[:1], n_w, n_r, z[0])[0] >= q
        first = int(np.argmax(clears))
        if not clears.any() or n_w[first] < m.w_w:
            raise NoEquilibriumError("The shock wipes out wholesale banks.")
        n_w, n_r = n_w[first : first + 1], n_r[first : first + 1]
        today = _Policy(*self._calm(self._table, n_w, n_r, z[0]))
        _, shown = self._step(self._table, n_w, n_r, z[:1], today, 1.0)
        second = _Policy(*self._calm(self._table, today.n_w_next, today.n_r_next, z[1]))
        run = _Policy(*self._run(self._table, np.maximum(second.n_r_run, self._floor), z[2]))
        after = _Policy(*self._calm(self._table, run.n_w_next, run.n_r_next, z[3]))
        if not 0 <= after.p[0] <= 1:
            raise NoEquilibriumError("The path after a run leaves the grid.")
        shown |= {"q": q[first : first + 1], "n_w": n_w, "p": today.p, "p_after_run": after.p}
        return {name: float(value[0]) for name, value in shown.items()}

    def _calm(self, table: Floats, *point: Floats) -> Floats:
        return _interpolate(self._axes, table[:, 1:], point)

    def _run(self, table: Floats, *point: Floats) -> Floats:
        return _interpolate(self._axes[1:], table[:, 0], point)

    def _step(
        self, table: Floats, n_w: Floats, n_r: Floats, z: Floats, old: _Policy, sunspots: float
    ) -> tuple[Floats, dict[str, Floats]]:
        """Step 5, for the no-run and the run system together."""
        m, p, alive = self._m, old.p, n_w > 0
        z_next = m.z + m.rho * (z - m.z)
        q1, c1, v_w1, v_r1 = self._calm(table[:4], old.n_w_next, old.n_r_next, z_next)
        n_r_run = np.maximum(old.n_r_run, self._floor)
        q2, c2, _, v_r2 = self._run(table[:4], n_r_run, z_next)
        run = p * v_r2 / (n_r_run - m.w_r)
        if not self._valued:
            v_r2 = v_r2 * (old.n_r_run - m.w_r) / (n_r_run - m.w_r)
        b = np.where(alive, (m.beta * (1 - p) * v_w1 / m.theta - n_w) / m.omega, 0)
        retail_assets = m.beta * ((1 - p) * v_r1 + p * v_r2) / m.theta
        loans = retail_assets - m.gamma * b
        goods = z * (1 + m.w_h / m.z) + m.w_r - (1 / m.sigma_r - 1) * (n_r - m.w_r)
        goods = goods + np.where(alive, m.w_w - (1 / m.sigma_w - 1) * (n_w - m.w_w), 0)
        payoff = m.beta * ((1 - p) * (z_next + q1) / c1 + p * (z_next + q2) / c2)

        def static(q: Floats) -> tuple[Floats, Floats, Floats, Floats]:
            k_r = 2 * loans / (q + np.sqrt(q**2 + 4 * m.alpha_r * loans))
            k_h = 1 - k_r - (n_w + b) / q
            costs = (m.alpha_h * k_h**2 + m.alpha_r * k_r**2) / 2
            return q + m.alpha_h * k_h - (goods - costs) * payoff, k_r, k_h, costs

        q = old.q
        for _ in range(50):
            gap, k_r, k_h, costs = static(q)
            if not np.abs(gap).max() > 1e-11:
                break
            q = q - gap * 1e-7 / (static(q + 1e-7)[0] - gap)
        else:
            raise ConvergenceError("Appendix E's static system", np.abs(gap).max(), 1e-11, 50)
        c, k_w, deposits = goods - costs, 1 - k_r - k_h, loans + b - n_r
        r = 1 / (m.beta * c * ((1 - p) / c1 + p / c2))
        calm = (1 - p) * v_r1 / (old.n_r_next - m.w_r)
        blend1, blend2 = (
            m.gamma * (z_next + price) / (q + m.alpha_r * k_r) + (1 - m.gamma) * r
            for price in (q1, q2)
        )
        seized = np.where(b > 0, (z_next + q2) * k_w / b, 10)
        r_b = blend1 + run / calm * (blend2 - seized)
        equity = np.where(alive, (z_next + q1) * k_w - r_b * b, m.w_w)
        psi_w = np.where(alive, m.theta * (1 + m.omega * b / n_w), 0)
        new = _Policy(
            q, c,
            np.where(alive, (1 - m.sigma_w + m.sigma_w * psi_w) * (n_w - m.w_w) / m.sigma_w, 0),
            (1 - m.sigma_r + m.sigma_r * m.theta * retail_assets / n_r) * (n_r - m.w_r) / m.sigma_r,
            np.clip(p + sunspots * _RISK_STEP * (1 - seized / r_b - p ** (1 / m.delta)), 0, 1),
            m.sigma_w * equity + m.w_w,
            m.sigma_r * ((z_next + q1) * k_r + r_b * b - r * deposits) + m.w_r,
            m.sigma_r * ((z_next + q2) * (1 - k_h) - r * deposits) + m.w_r,
        )  # fmt: skip
        y = z * (1 + m.w_h / m.z) + m.w_r + m.w_w - costs
        shown = {"interbank": b, "y": y, "r_kw": (z_next + q1) / q, "r_b": r_b, "q_run": q2}
        return np.array(new), shown


def _interpolate(axes: tuple[Floats, ...], table: Floats, point: tuple[Floats, ...]) -> Floats:
    function = RegularGridInterpolator(
        axes, np.moveaxis(table, 0, -1), bounds_error=False, fill_value=None
    )
    return np.moveaxis(function(point), -1, 0)
