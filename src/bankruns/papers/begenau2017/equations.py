"""The model of appendix A.4, in the paper's symbols and with its equation numbers.

Every function works on numbers and on arrays that broadcast. S is the shadow sector, C the
commercial one.
"""

from math import isfinite
from typing import NamedTuple

import numpy as np

from bankruns.papers._begenau.blocks import (
    Production,
    Sector,
    Shock,
    State,
    Values,
    deposit_payoff,
    investment,
    isoelastic,
    production,
    sector,
)
from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.papers.begenau2017.parameters import Parameters, Regime

__all__ = [
    "Production", "Sector", "Shock", "State", "Values", "deposit_payoff", "production", "sector",
]  # fmt: skip


class Quarter(NamedTuple):
    """All that follows from the state, the shock and the capital price `p`."""

    p: Values
    production: Production
    s: Sector
    c: Sector
    I: Values
    C: Values
    K_next: Values
    Lambda: Values
    H: Values
    mrs_s: Values
    mrs_c: Values
    bundle: Values
    marginal_utility: Values


class Pricing(NamedTuple):
    """What next quarter's outcomes imply for today.

    Attributes
    ----------
    marginal_utility
        Today's marginal utility at which C-banks break even, equation (54). It discounts the rest.
    scale_gap, leverage_gap, requirement_gap
        Residuals of S-banks' zero profit (53), their leverage condition (50), and the requirement.
    """

    marginal_utility: Values
    q_s: Values
    q_c: Values
    kappa: Values
    multiplier: Values
    scale_gap: Values
    leverage_gap: Values
    requirement_gap: Values


def shadow_value(par: Parameters, regime: Regime, Pi: Values, p: Values) -> Values:
    """A unit of capital's value to an S-bank: `Pi`, less investment's profit if it has none."""
    if regime.shadow_investment:
        return Pi
    I, adjustment = investment(par, p, 1.0)
    return Pi - ((p - 1) * I - adjustment)


def quarter(
    par: Parameters, state: State, shock: Shock, p: Values, regime: Regime = Regime()
) -> Quarter:
    """The quarter's allocation: markets for goods (41) and capital (40), and liquidity (A.2)."""
    made = production(par, state, shock, p)
    ell, Pi, Pi_h = made.ell, made.Pi, made.Pi_h
    Pi_s = shadow_value(par, regime, Pi, p)
    s = sector(state.b_s / Pi_s, ell * (1 - Pi_h / Pi_s), par.delta_s, par.xi_s, par.sigma_rho_s)
    c = sector(state.b_c / Pi, 0.0, par.delta_c, par.xi_c, par.sigma_rho_c)

    K_s, K_c = state.share * state.K, (1 - state.share) * state.K
    sold = ell * K_s
    in_banks = state.K - sold
    I, adjustment = investment(par, p, in_banks if regime.shadow_investment else K_c)
    lost_s, lost_c, resale = (
        par.xi_s * s.G * (K_s - sold),
        par.xi_c * c.G * K_c,
        (1 - par.delta_k) * p,
    )
    goods_lost = lost_s * (Pi_s - resale) + lost_c * (Pi - resale) + par.xi_s * s.G * sold * Pi_h
    C = made.gdp - I - adjustment - goods_lost
    K_next = I + (1 - par.delta_k) * (in_banks - lost_s - lost_c) + (1 - par.delta_k_run) * sold

    A_s, A_c = state.b_s * K_s, state.b_c * K_c
    Lambda = np.maximum(1 - s.F, 0) ** par.nu
    from_s, from_c = Lambda * A_s**par.alpha, A_c**par.alpha
    H = (from_s + from_c) ** (1 / par.alpha)
    # Q Lambda_j (H / A_j)^(1 - alpha), written to reuse the powers above.
    spending = par.psi / (1 - par.psi) * C / (from_s + from_c)
    mrs_s, mrs_c = spending * from_s / A_s, spending * from_c / A_c
    bundle = C * (H / C) ** par.psi
    marginal_utility = (1 - par.psi) * bundle ** (1 - par.gamma) / C
    return Quarter(p, made, s, c, I, C, K_next, Lambda, H, mrs_s, mrs_c, bundle, marginal_utility)


def utility(par: Parameters, bundle: Values) -> Values:
    """Period utility of the bundle C^(1 - psi) H^psi."""
    return isoelastic(bundle, par.gamma)


def marginal_debt_cost(par: Parameters, s: Sector) -> Values:
    """An S-bank's cost of more debt: what owners repay (43) and what its price loses (44)."""
    repaid = 1 - s.F + s.loss * (1 - s.G) / s.L
    slope = (1 - par.delta_s * s.loss / s.L) / (1 - s.loss) ** 2
    destroyed = s.f * slope * ((1 - par.xi_s) * par.delta_s + par.xi_s * s.L)
    return repaid + (1 - par.pi_b) * (s.recovered / (1 - s.loss) + destroyed)


def issued(p: Values, q_s: Values, chosen: State) -> tuple[Values, Values]:
    """The equity that S-banks raise: over their assets, and in goods."""
    ratio = 1 - q_s * chosen.b_s / p
    return ratio, ratio * p * chosen.share * chosen.K


def room_under(ceiling: Ceiling, p: Values, q_s: Values, chosen: State) -> Values:
    """S-banks' equity over assets, as issued, less the least that the common cap allows."""
    ratio, equity = issued(p, q_s, chosen)
    return ratio - least_equity_ratio(ceiling, equity)


def pricing(
    par: Parameters,
    regime: Regime,
    p: Values,
    chosen: State,
    ahead: Quarter,
    odds: Values,
    ceiling: Ceiling = Ceiling(),
) -> Pricing:
    """The forward-looking conditions (47), (48) and (50)-(54) at today's capital price `p`.

    `ahead` holds next quarter's outcomes from the state `chosen`, and `odds` their probabilities,
    along the last axis. That axis has length one in `p`, `chosen` and the result. Under a
    `ceiling`, (50) becomes a complementarity: more debt gains nothing, or is not allowed.
    """
    weights = par.beta * odds * ahead.marginal_utility

    def worth(payoff: Values) -> Values:
        return np.sum(weights * payoff, axis=-1, keepdims=True)

    Pi = ahead.production.Pi
    insured = worth(ahead.c.F - ahead.c.recovered) if regime.fair_fee else 0.0
    flat_fee = 0.0 if regime.fair_fee else par.kappa
    deposit = worth(1 + ahead.mrs_c)
    raised = (deposit - insured) * chosen.b_c + worth(Pi * ahead.c.payoff)
    today = raised / (p + flat_fee * chosen.b_c)

    q_c, kappa = deposit / today, flat_fee + insured / today
    q_s = worth(deposit_payoff(par, ahead.s) + ahead.mrs_s) / today
    multiplier = q_c - kappa - worth(1 - ahead.c.F) / today
    Pi_s = shadow_value(par, regime, Pi, ahead.p)
    scale_gap = p - q_s * chosen.b_s - worth(Pi_s * ahead.s.payoff) / today
    leverage_gap = q_s - worth(marginal_debt_cost(par, ahead.s)) / today
    if isfinite(ceiling.leverage):
        leverage_gap = np.minimum(leverage_gap, room_under(ceiling, p, q_s, chosen))
    if regime.default_target:
        expected = np.sum(odds * ahead.c.F, axis=-1, keepdims=True)
        requirement_gap = np.log(expected / regime.default_target)
    else:
        requirement_gap = chosen.b_c / p - (1 - par.theta)
    return Pricing(today, q_s, q_c, kappa, multiplier, scale_gap, leverage_gap, requirement_gap)
