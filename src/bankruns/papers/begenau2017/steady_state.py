"""The deterministic economy of section 3: no shocks and no runs, but bailouts as in Table 2."""

from typing import NamedTuple

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import Converged
from bankruns.numerics.gamma_distribution import lower_tail
from bankruns.numerics.roots import continuation, newton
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

_GUESS = np.array([0.75, -0.6, 0.91, 0.9, 1.0])  # log K, logit share, b_s, b_c, p
_SHORTEST_STRIDE, _LONGEST_LEAP = 2.0**-10, 2.0


class SteadyState(NamedTuple):
    """A state that reproduces itself, with its allocation and its prices."""

    state: State
    quarter: Quarter
    pricing: Pricing


def _quarter(par: Parameters, state: State, p: Values) -> Quarter:
    return quarter(par, state, Shock(par.mu_y, par.phi_z * par.mu_y, 0.0), p)


def held_at(par: Parameters, state: State, p: float, regime: Regime = Regime()) -> SteadyState:
    """The allocation and the residuals if one `state` and `p` were to last for ever."""
    now = _quarter(par, state, np.float64(p))
    prices = pricing(par, regime, p, state, now, np.ones(1))
    return SteadyState(state, now, Pricing(*(np.ravel(value)[0] for value in prices)))


def _candidate(par: Parameters, regime: Regime, x: Floats) -> SteadyState:
    return held_at(par, State(np.exp(x[0]), 1 / (1 + np.exp(-x[1])), x[2], x[3]), x[4], regime)


def _root(par: Parameters, regime: Regime, guess: Floats) -> Converged:
    def residuals(x: Floats) -> list[float]:
        state, now, prices = _candidate(par, regime, x)
        return [
            now.K_next / state.K - 1,
            prices.marginal_utility / now.marginal_utility - 1,
            prices.scale_gap,
            prices.leverage_gap,
            prices.requirement_gap * (0.01 if regime.default_target else 1),
        ]

    root = newton(residuals, guess, label="steady state", tolerance=1e-12, max_iterations=25)
    # A distant root may lie on another branch, on which nearly all S-banks fail.
    if (leap := abs(root.value[1] - guess[1])) > _LONGEST_LEAP:
        raise ConvergenceError("steady state", leap, _LONGEST_LEAP, root.iterations)
    return root


def steady_state(parameters: Parameters, *, regime: Regime = Regime()) -> SteadyState:
    """The competitive steady state, followed from the paper's parameters to these.

    Raises
    ------
    ConvergenceError
        If no steady state with both kinds of bank is found.
    """
    start, end = np.array(Parameters()), np.array(parameters)
    x, done = _root(Parameters(), regime, _GUESS).value, 0.0

    def stride(guess: Floats, remaining: float) -> Converged:
        nonlocal x, done
        found = _root(Parameters(*(end + remaining * (start - end))), regime, guess)
        x, done = found.value, 1 - remaining
        return found

    try:
        continuation(stride, x, shortest_stride=_SHORTEST_STRIDE)
    except ConvergenceError as error:
        where = (
            f"the steady state of begenau2017, lost {done:.0%} of the way from the default "
            f"parameters to these, where S-banks hold {1 / (1 + np.exp(-x[1])):.2g} of "
            "capital (there may be none with both kinds of bank)"
        )
        raise ConvergenceError(where, *error.args[1:]) from error
    return _candidate(parameters, regime, x)


def planner(parameters: Parameters) -> tuple[State, Quarter]:
    """The stationary allocation of highest utility that respects the requirement (Table 1).

    The planner picks capital, its split and both leverages. The capital price is the marginal cost
    of the investment that replaces depreciation and bankruptcy losses.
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
