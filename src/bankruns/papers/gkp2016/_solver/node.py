"""The conditions of a date as a square system, shared by the grid and by stacked paths."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016.equations import _where
from bankruns.papers.gkp2016.parameters import Economy
from bankruns.papers.gkp2016.steady_state import SteadyState

# Unknowns by name: the fields of `Choices`, and logs of net worth next quarter (`n_w`, `n_r`, and
# `n_r_run` if there is a run). Paths add `VALUES`, to which the date before looks forward.
Unknowns = Mapping[str, Any]
VALUES = ("q", "c", "psi_w", "psi_r")  # Franchise values are in logs.
EMPHASIS = 10.0  # Scales conditions on prices, which leverage amplifies, to the size of the others.


class Ahead(NamedTuple):
    """Logs of net worth next quarter; the last is retail banks' if there is a run."""

    n_w: Any
    n_r: Any
    n_r_run: Any = 0.0


class Gaps(NamedTuple):
    """The residual of the condition that determines each unknown."""

    q: Any
    b: Any
    k_r: Any
    n_w: Any
    n_r: Any
    risk: Any
    n_r_run: Any
    d_w: Any
    k_g: Any
    q_l: Any
    l_r: Any


class Date(NamedTuple):
    """All that follows from a date's unknowns."""

    now: eq.Choices
    held: eq.Allocation
    rates: eq.Returns
    gaps: Gaps
    psi_w: Any
    psi_r: Any


class Outlook(NamedTuple):
    """Next quarter without a run and with one, which leaves retail banks at least `floor`."""

    calm: eq.Prospect
    run: eq.Prospect
    floor: float
    anticipated: bool


def unknown_names(e: Economy, anticipated: bool) -> list[str]:
    """The unknowns that this economy needs."""
    names = ["q", "b", "k_r", "n_w", "n_r"]
    names += ["risk", "n_r_run"] * anticipated + ["d_w"] * e.wholesale_deposits
    return names + ["k_g"] * e.lender + ["q_l", "l_r"] * (e.z_l > 0)


def at_rest(s: SteadyState) -> dict[str, float]:
    """Every unknown in the steady state, with a start for those that concern runs."""
    return {
        "q": s.q, "b": s.interbank / s.n_w, "k_r": s.k_r, "d_w": s.wholesale_deposits / s.n_w,
        "n_w": np.log(s.n_w), "n_r": np.log(s.n_r), "risk": -1.0, "n_r_run": np.log(s.n_r / 2),
        "k_g": 0.0, "q_l": s.q_l, "l_r": s.l_r, "c": s.c,
        "psi_w": np.log(s.psi_w), "psi_r": np.log(s.psi_r),
    }  # fmt: skip


def unpacked(x: Unknowns) -> tuple[eq.Choices, Ahead]:
    """The unknowns as records, in which any that the economy lacks has its default."""
    now, ahead = ({n: x[n] for n in kind._fields if n in x} for kind in (eq.Choices, Ahead))
    return eq.Choices(**now), Ahead(**ahead)


def prospect(z: Any, values: Any, q_l: Any = 0.0) -> eq.Prospect:
    """A date as the date before sees it, from its `VALUES`."""
    return eq.Prospect(z, values[0], values[1], np.exp(values[2]), np.exp(values[3]), q_l)


def run_prospect(e: Economy, z: Any, values: Any) -> eq.Prospect:
    """A run as the date before expects it, from its `VALUES`."""
    return prospect(z, (values[0] - e.run_pessimism, values[1], values[2], values[3]))


def retail_in_run(
    e: Economy, now: eq.Choices, held: eq.Allocation, rates: eq.Returns, then: Outlook
) -> tuple[Any, Any]:
    """Retail net worth in a run next quarter, and what that outcome adds to franchise value.

    Should the run leave less than the floor, households make up the difference, in proportion to
    each bank's earlier net worth. The transfer adds to franchise values, if `floor_valued`, and
    leaves the return on the marginal asset alone.
    """
    m = e.parameters
    left = eq.retail_equity(e, now, held, rates, then.run, run=True)
    n_r = np.maximum(eq.retail_net_worth(e, left, run=True), then.floor)
    if e.floor_valued:
        left = np.maximum(left, (then.floor - m.w_r) / m.sigma_r)
    return n_r, rates.p * eq.bankers_discount(m.beta, m.sigma_r, then.run.psi_r) * left


def evaluate(e: Economy, state: eq.State, now: eq.Choices, ahead: Ahead, then: Outlook) -> Date:
    """A date's outcome, for arrays or, in compiled code, for numbers."""
    m, calm, run, operating = e.parameters, then.calm, then.run, state.n_w > 0
    held = eq.allocate(e, state, now)
    rates = eq.returns(m, now, held, calm, run)
    growth = eq.wholesale_growth(now, rates, calm)
    psi_w = eq.wholesale_franchise(m, rates.p, growth, calm)
    equity = eq.retail_equity(e, now, held, rates, calm, run=False)
    value = (1 - rates.p) * eq.bankers_discount(m.beta, m.sigma_r, calm.psi_r) * equity
    risk = n_r_run = d_w = k_g = q_l = l_r = 0.0
    if then.anticipated:
        left, value_in_run = retail_in_run(e, now, held, rates, then)
        value = value + value_in_run
        psi_w = _where(operating, psi_w, eq.survivor_franchise(e, rates, calm))
        n_r_run = (left - np.exp(ahead.n_r_run)) / state.n_r
        risk = _where(operating, EMPHASIS * eq.risk_gap(m, now.risk, rates.x), now.risk + 1)
    if e.wholesale_deposits:
        d_w = _where(operating, eq.funding_gap(m, now, rates), now.d_w)
    if e.lender:
        k_g = EMPHASIS * eq.lender_gap(m, now, rates, calm, run)
    if e.z_l > 0:
        q_l, l_r = eq.second_asset_gaps(e, now, rates, calm)
    psi_r = value / state.n_r
    room = np.minimum(eq.wholesale_gap(e, now, psi_w), eq.ceiling_gap(e, state.n_w, now))
    gaps = Gaps(
        q=EMPHASIS * eq.household_gap(m, now, held, rates.p, calm, run),
        b=_where(operating, room, now.b),
        k_r=eq.retail_gap(m, eq.retail_leverage(m, state, held), psi_r) / calm.psi_r,
        n_w=eq.wholesale_net_worth(m, state.n_w, growth) / np.exp(ahead.n_w) - 1,
        n_r=eq.retail_net_worth(e, equity, run=False) / np.exp(ahead.n_r) - 1,
        risk=risk, n_r_run=n_r_run, d_w=d_w, k_g=k_g, q_l=q_l, l_r=l_r,
    )  # fmt: skip
    return Date(now, held, rates, gaps, psi_w, psi_r)
