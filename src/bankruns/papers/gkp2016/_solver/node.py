"""The conditions of a date as a square system, shared by the grid and by stacked paths."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016.parameters import Economy
from bankruns.papers.gkp2016.steady_state import SteadyState

# Unknowns by name: the fields of `Choices`, and logs of net worth next quarter (`n_w`, `n_r`, and
# `n_r_run` if there is a run). Paths add `VALUES`, to which the date before looks forward.
Unknowns = Mapping[str, Any]
VALUES = ("q", "c", "psi_w", "psi_r")  # Franchise values are in logs.
EMPHASIS = 10.0  # Scales conditions on prices, which leverage amplifies, to the size of the others.


class Date(NamedTuple):
    """All that follows from a date's unknowns. `gaps` has one residual for each unknown."""

    now: eq.Choices
    held: eq.Allocation
    rates: eq.Returns
    gaps: dict[str, Any]
    psi_w: Any
    psi_r: Any

    def values(self) -> list[Any]:
        """The date's `VALUES`."""
        return [self.now.q, self.held.c, np.log(self.psi_w), np.log(self.psi_r)]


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


def choices(x: Unknowns) -> eq.Choices:
    """The choices among the unknowns."""
    return eq.Choices(**{name: x[name] for name in eq.Choices._fields if name in x})


def evaluate(
    e: Economy, state: eq.State, x: Unknowns, calm: eq.Prospect, run: eq.Prospect, floor: float
) -> Date:
    """A date's outcome, given next quarter without a run and with one.

    Should a run leave retail banks with less than `floor`, households make up the difference, in
    proportion to each bank's earlier net worth. The transfer adds to franchise values and leaves
    the return on the marginal asset alone.
    """
    m, now, operating = e.parameters, choices(x), state.n_w > 0
    held = eq.allocate(e, state, now)
    rates = eq.returns(m, now, held, calm, run)
    growth = eq.wholesale_growth(now, rates, calm)
    psi_w = eq.wholesale_franchise(m, rates.p, growth, calm)
    equity = eq.retail_equity(e, now, held, rates, calm, run=False)
    value = (1 - rates.p) * eq.bankers_discount(m.beta, m.sigma_r, calm.psi_r) * equity
    gaps = {}
    if "risk" in x:
        left = eq.retail_equity(e, now, held, rates, run, run=True)
        n_r_run = np.maximum(eq.retail_net_worth(e, left, run=True), floor)
        if e.floor_valued:
            left = np.maximum(left, (floor - m.w_r) / m.sigma_r)
        value = value + rates.p * eq.bankers_discount(m.beta, m.sigma_r, run.psi_r) * left
        gaps["n_r_run"] = (n_r_run - np.exp(x["n_r_run"])) / state.n_r
        psi_w = np.where(operating, psi_w, eq.survivor_franchise(e, rates, calm))
        gaps["risk"] = np.where(
            operating, EMPHASIS * eq.risk_gap(m, now.risk, rates.x), now.risk + 1
        )
    psi_r = value / state.n_r
    gaps["q"] = EMPHASIS * eq.household_gap(m, now, held, rates.p, calm, run)
    room = np.minimum(eq.wholesale_gap(e, now, psi_w), eq.ceiling_gap(e, state.n_w, now))
    gaps["b"] = np.where(operating, room, now.b)
    gaps["k_r"] = eq.retail_gap(m, eq.retail_leverage(m, state, held), psi_r) / calm.psi_r
    gaps["n_w"] = eq.wholesale_net_worth(m, state.n_w, growth) / np.exp(x["n_w"]) - 1
    gaps["n_r"] = eq.retail_net_worth(e, equity, run=False) / np.exp(x["n_r"]) - 1
    if e.wholesale_deposits:
        gaps["d_w"] = np.where(operating, eq.funding_gap(m, now, rates), now.d_w)
    if e.lender:
        gaps["k_g"] = EMPHASIS * eq.lender_gap(m, now, rates, calm, run)
    if e.z_l > 0:
        gaps["q_l"], gaps["l_r"] = eq.second_asset_gaps(e, now, rates, calm)
    return Date(now, held, rates, gaps, psi_w, psi_r)
