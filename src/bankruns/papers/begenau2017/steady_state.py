"""The deterministic economy of section 3: no shocks and no runs, but bailouts as in Table 2."""

from typing import NamedTuple

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.gamma_distribution import lower_tail
from bankruns.papers._begenau.stationary import stationary_point
from bankruns.papers.begenau2017.equations import (
    Pricing,
    Quarter,
    Shock,
    State,
    Values,
    pricing,
    quarter,
)
from bankruns.papers.begenau2017.parameters import Parameters, Regime

_GUESS = (0.75, -0.6, 0.91, 0.9, 1.0)


class SteadyState(NamedTuple):
    """A state that reproduces itself, with its allocation and its prices."""

    state: State
    quarter: Quarter
    pricing: Pricing


def _quarter(par: Parameters, state: State, p: Values, regime: Regime = Regime()) -> Quarter:
    return quarter(par, state, Shock(par.mu_y, par.phi_z * par.mu_y, 0.0), p, regime)


def held_at(par: Parameters, state: State, p: float, regime: Regime = Regime()) -> SteadyState:
    """The allocation and the residuals if one `state` and `p` were to last for ever."""
    now = _quarter(par, state, np.float64(p), regime)
    prices = pricing(par, regime, p, state, now, np.ones(1))
    return SteadyState(state, now, Pricing(*(np.ravel(value)[0] for value in prices)))


def _gaps(par: Parameters, regime: Regime, state: State, p: Floats) -> list[Floats]:
    now = _quarter(par, state, p, regime)
    prices = pricing(par, regime, p, state, now, np.ones(1))
    return [
        now.K_next / state.K - 1,
        prices.marginal_utility / now.marginal_utility - 1,
        prices.scale_gap,
        prices.leverage_gap,
        prices.requirement_gap * (0.01 if regime.default_target else 1),
    ]


def steady_state(parameters: Parameters, *, regime: Regime = Regime()) -> SteadyState:
    """The competitive steady state, followed from the paper's parameters to these.

    Raises
    ------
    ConvergenceError
        If no steady state with both kinds of bank is found.
    """
    state, p = stationary_point("begenau2017", _gaps, parameters, regime, _GUESS)
    return held_at(parameters, state, p, regime)


def planner(parameters: Parameters) -> tuple[State, Quarter]:
    """The stationary allocation of highest utility that respects the requirement (Table 1).

    The planner picks capital, its split and both leverages. The capital price is the marginal cost
    of the investment that replaces depreciation and bankruptcy losses. It is one price for both
    sectors, whereas footnote 23 lets each have its own.
    """
    from scipy.optimize import minimize

    par = parameters

    def allocation(x: Floats) -> tuple[State, Quarter]:
        K, share, L_s, L_c = np.exp(x[0]), 1 / (1 + np.exp(-x[1])), x[2], x[3]
        lost_s = par.xi_s * lower_tail(L_s - par.delta_s, par.sigma_rho_s).partial_mean
        lost_c = par.xi_c * lower_tail(L_c - par.delta_c, par.sigma_rho_c).partial_mean
        p = 1 + par.phi * (1 - par.delta_k) * (share * lost_s + (1 - share) * lost_c)
        Pi = _quarter(par, State(K, share, L_s, L_c), p).production.Pi
        state = State(K, share, L_s * Pi, L_c * Pi)
        return state, _quarter(par, state, p)

    def slack(x: Floats) -> float:
        state, now = allocation(x)
        return float(1 - par.theta - state.b_c / now.p)

    market, now, _ = steady_state(par)
    start = [np.log(market.K), 0.0, now.s.L, now.c.L]
    with np.errstate(all="ignore"):
        best = minimize(
            lambda x: -10 * np.log(allocation(x)[1].bundle / now.bundle),
            start,
            method="SLSQP",
            jac="3-point",
            bounds=[(start[0] - 2, start[0] + 2), (-20, 20), (0.01, 3), (0.01, 3)],
            constraints={"type": "ineq", "fun": slack},
            options={"ftol": 1e-13, "maxiter": 300},
        )
    if not best.success:
        gradient = float(np.abs(best.jac).max())
        raise ConvergenceError(f"the planner's problem ({best.message})", gradient, 0.0, best.nit)
    return allocation(best.x)
