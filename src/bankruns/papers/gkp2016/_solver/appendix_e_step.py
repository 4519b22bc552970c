"""Step 5 of Appendix E at one state, compiled. It shares no equation with the main solver.

A table is shaped (function, row, retail node, dividend node), and row 0 is the state of a run.
"""

from math import nan, sqrt
from typing import NamedTuple

from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import locate_even, trilinear
from bankruns.numerics.jit import fused, jit
from bankruns.papers.gkp2016.parameters import Parameters

_RISK_STEP = 3.0
_Cell = tuple[int, float]


class Policy(NamedTuple):
    """Appendix E's NRPol, and its RPol where wholesale net worth is zero."""

    q: float
    c: float
    v_w: float
    v_r: float
    p: float
    n_w_next: float
    n_r_next: float
    n_r_run: float


SHOWN = ("interbank", "y", "r_kw", "r_b", "q_run")  # What `step` gives after a `Policy`.


class Setup(NamedTuple):
    """Parameters, the first node, last node and size of each axis, and the retail floor."""

    m: Parameters
    wholesale: tuple[float, float, int]
    retail: tuple[float, float, int]
    dividend: tuple[float, float, int]
    floor: float
    floor_valued: bool


@fused
def _cells(setup: Setup, run: bool, n_w: float, n_r: float, z: float) -> tuple[_Cell, _Cell, _Cell]:
    row, up = locate_even(*setup.wholesale, n_w)
    rows = (0, 0.0) if run else (row + 1, up)
    return rows, locate_even(*setup.retail, n_r), locate_even(*setup.dividend, z)


@fused
def _values(table: Floats, cells: tuple[_Cell, _Cell, _Cell]) -> tuple[float, float, float, float]:
    """The price, consumption and both sectors' values."""
    return (
        trilinear(table[0], *cells),
        trilinear(table[1], *cells),
        trilinear(table[2], *cells),
        trilinear(table[3], *cells),
    )


@jit
def read(setup: Setup, table: Floats, run: bool, states: Floats, found: Floats) -> None:
    """Fill in a table's functions at each column `(n_w, n_r, z)` of `states`."""
    for at in range(states.shape[1]):
        cells = _cells(setup, run, states[0, at], states[1, at], states[2, at])
        for function in range(len(table)):
            found[function, at] = trilinear(table[function], *cells)


@fused
def _markets(
    m: Parameters, q: float, loans: float, wholesale_assets: float, goods: float, payoff: float
) -> tuple[float, float, float, float]:
    """The price at which households hold what banks leave, `k_r`, `k_h` and management costs."""
    for _ in range(50):
        root = sqrt(q**2 + 4 * m.alpha_r * loans)
        k_r = 2 * loans / (q + root)
        k_h = 1 - k_r - wholesale_assets / q
        costs = (m.alpha_h * k_h**2 + m.alpha_r * k_r**2) / 2
        gap = q + m.alpha_h * k_h - (goods - costs) * payoff
        if abs(gap) < 1e-11:
            return q, k_r, k_h, costs
        k_r_slope = -k_r / root
        k_h_slope = wholesale_assets / q**2 - k_r_slope
        costs_slope = m.alpha_h * k_h * k_h_slope + m.alpha_r * k_r * k_r_slope
        q -= gap / (1 + m.alpha_h * k_h_slope + payoff * costs_slope)
    return nan, nan, nan, nan


@fused
def _at_state(
    setup: Setup, table: Floats, n_w: float, n_r: float, z: float, old: Policy, sunspots: float
) -> tuple[float, ...]:
    """The no-run system, or the run system if `n_w` is zero. A 1 marks no run and a 2 a run."""
    m, p, alive = setup.m, old.p, n_w > 0
    z_next, n_r_run = m.z + m.rho * (z - m.z), max(old.n_r_run, setup.floor)
    q1, c1, v_w1, v_r1 = _values(table, _cells(setup, False, old.n_w_next, old.n_r_next, z_next))
    q2, c2, _, v_r2 = _values(table, _cells(setup, True, 0.0, n_r_run, z_next))
    weight1, weight2 = (1 - p) * v_r1 / (old.n_r_next - m.w_r), p * v_r2 / (n_r_run - m.w_r)
    if not setup.floor_valued:
        v_r2 *= (old.n_r_run - m.w_r) / (n_r_run - m.w_r)

    # Both incentive constraints bind, and markets clear.
    b = (m.beta * (1 - p) * v_w1 / m.theta - n_w) / m.omega if alive else 0.0
    retail_assets = m.beta * ((1 - p) * v_r1 + p * v_r2) / m.theta
    loans, gross = retail_assets - m.gamma * b, z * (1 + m.w_h / m.z) + m.w_r + m.w_w
    goods = gross - (1 / m.sigma_r - 1) * (n_r - m.w_r)
    goods -= (1 / m.sigma_w - 1) * (n_w - m.w_w) if alive else m.w_w
    payoff = m.beta * ((1 - p) * (z_next + q1) / c1 + p * (z_next + q2) / c2)
    q, k_r, k_h, costs = _markets(m, old.q, loans, n_w + b, goods, payoff)
    c, k_w, deposits = goods - costs, 1 - k_r - k_h, loans + b - n_r

    # The deposit rate, and the interbank rate that leaves retail banks indifferent.
    r = 1 / (m.beta * c * ((1 - p) / c1 + p / c2))
    blend1 = m.gamma * (z_next + q1) / (q + m.alpha_r * k_r) + (1 - m.gamma) * r
    blend2 = m.gamma * (z_next + q2) / (q + m.alpha_r * k_r) + (1 - m.gamma) * r
    seized = (z_next + q2) * k_w / b if b > 0 else 10.0
    r_b = blend1 + weight2 / weight1 * (blend2 - seized)

    # Values (72) and (73), the run probability, and net worth next quarter.
    psi_w, psi_r = m.theta * (1 + m.omega * b / n_w), m.theta * retail_assets / n_r
    v_w = (1 - m.sigma_w + m.sigma_w * psi_w) * (n_w - m.w_w) / m.sigma_w if alive else 0.0
    v_r = (1 - m.sigma_r + m.sigma_r * psi_r) * (n_r - m.w_r) / m.sigma_r
    risk = p + sunspots * _RISK_STEP * (1 - seized / r_b - p ** (1 / m.delta))
    equity = (z_next + q1) * k_w - r_b * b if alive else m.w_w
    return (
        q, c, v_w, v_r, min(max(risk, 0.0), 1.0),
        m.sigma_w * equity + m.w_w,
        m.sigma_r * ((z_next + q1) * k_r + r_b * b - r * deposits) + m.w_r,
        m.sigma_r * ((z_next + q2) * (1 - k_h) - r * deposits) + m.w_r,
        b, gross - costs, (z_next + q1) / q, r_b, q2,
    )  # fmt: skip


@jit
def step(
    setup: Setup, table: Floats, states: Floats, old: Floats, sunspots: float, new: Floats
) -> None:
    """Fill in a `Policy` and `SHOWN` at each column of `states`, from the `old` policy there."""
    for at in range(states.shape[1]):
        was = old[:, at]
        policy = Policy(was[0], was[1], was[2], was[3], was[4], was[5], was[6], was[7])
        n_w, n_r, z = states[0, at], states[1, at], states[2, at]
        found = _at_state(setup, table, n_w, n_r, z, policy, sunspots)
        for k in range(len(found)):
            new[k, at] = found[k]
