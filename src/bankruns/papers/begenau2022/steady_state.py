"""The economy without shocks or runs, at the mean endowment. Bailouts are kept."""

from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau.stationary import stationary_point
from bankruns.papers._shared import declared
from bankruns.papers.begenau2022.equations import (
    Growth,
    Quarter,
    Shock,
    State,
    Worth,
    outlays,
    quarter,
    utility,
    worth,
)
from bankruns.papers.begenau2022.parameters import Parameters, Regime

_GUESS = (1.15, -0.5, 0.85, 0.9, 1.0)


class SteadyState(NamedTuple):
    """A state that reproduces itself, with its allocation, its prices and households' value."""

    state: State
    quarter: Quarter
    q_s: float
    q_c: float
    multiplier: float
    value: float


def _held_at(
    par: Parameters, regime: Regime, state: State, p: Floats | float
) -> tuple[State, Quarter, Worth]:
    """The state, its allocation, and `Worth` in goods."""
    if regime.commercial_only:
        state = state._replace(share=0 * state.share)
    shock = Shock(par.mu_y, par.phi_z * par.mu_y, 0.0)
    now = quarter(par, state, shock, p, Growth(1.0, 1.0), regime)
    return state, now, worth(par, state, now, np.ones(1) / now.marginal_utility)


def _gaps(par: Parameters, regime: Regime, state: State, p: Floats) -> list[Floats]:
    _, now, prices = _held_at(par, regime, state, p)
    outlay_s, outlay_c = outlays(par, p, now.growth)
    shadow = [prices.funding_s - outlay_s, prices.deposit_s - prices.debt_cost_s]
    if regime.commercial_only:  # These two unknowns then enter nothing, and are held anywhere.
        shadow = [state.share - 0.5, state.b_s - 0.5]
    requirement = state.b_c / p - (1 - par.theta)
    return [now.K_next / state.K - 1, prices.funding_c - outlay_c, requirement, *shadow]


def steady_state(parameters: Parameters, *, regime: Regime = Regime()) -> SteadyState:
    """The steady state, followed from the authors' parameters to these.

    Raises
    ------
    InputError
        If a parameter lies outside its range.
    ConvergenceError
        If none is found.
    """
    par = declared.checked("begenau2022", parameters)
    point = stationary_point("begenau2022", _gaps, par, regime, _GUESS)
    state, now, prices = _held_at(par, regime, *point)
    q_s, q_c = prices.deposit_s.item(), prices.deposit_c.item()
    multiplier = q_c - par.kappa - prices.debt_cost_c.item()
    value = float(utility(par, now.C, now.H) / (1 - par.beta))
    return SteadyState(state, now, q_s, q_c, multiplier, value)
