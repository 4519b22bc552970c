"""The published model, one function to a block. The paper's page states the equations.

Every function works on numbers and on arrays that broadcast. S is the shadow sector, C the
commercial one.
"""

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
from bankruns.papers.begenau2022.parameters import Parameters, Regime

__all__ = ["Production", "Sector", "Shock", "State", "production", "sector"]


class Growth(NamedTuple):
    """Each sector's next capital over its capital before any fire sale."""

    s: Values
    c: Values


class Quarter(NamedTuple):
    """All that follows from the state, the shock, the capital price `p` and banks' growth.

    Attributes
    ----------
    s, c
        The banks that remain after any run. Their default penalty includes the franchise value.
    franchise
        That value, per unit of asset value.
    """

    p: Values
    withdrawn: Values
    growth: Growth
    production: Production
    s: Sector
    c: Sector
    franchise: Growth
    I: Values
    C: Values
    K_next: Values
    Lambda: Values
    H: Values
    mrs_s: Values
    mrs_c: Values
    marginal_utility: Values


class Worth(NamedTuple):
    """Discounted expectations in units of utility. Over today's marginal utility they are prices.

    Attributes
    ----------
    deposit_s, deposit_c
        Of a unit of each debt, with its liquidity.
    funding_s, funding_c
        Of all claims on a unit of each sector's capital: its debt and its equity.
    debt_cost_s, debt_cost_c
        Of what one more unit of debt costs a bank.
    """

    deposit_s: Values
    deposit_c: Values
    funding_s: Values
    funding_c: Values
    debt_cost_s: Values
    debt_cost_c: Values


def liquidity(
    par: Parameters, regime: Regime, state: State, Lambda: Values
) -> tuple[Values, Values, Values]:
    """Liquidity H, and its derivatives in S-banks' and C-banks' debt."""
    A_s, A_c = state.b_s * state.share * state.K, state.b_c * (1 - state.share) * state.K
    if regime.commercial_only:
        return A_c + 0 * Lambda, 0.0, 1.0
    weight = par.alpha * Lambda
    from_s, from_c = weight * A_s**par.epsilon, (1 - weight) * A_c**par.epsilon
    H = (from_s + from_c) ** (1 / par.epsilon)
    scale = H / (from_s + from_c)
    return H, scale * from_s / A_s, scale * from_c / A_c


def quarter(
    par: Parameters, state: State, shock: Shock, p: Values, growth: Growth,
    regime: Regime = Regime(),
) -> Quarter:  # fmt: skip
    """The quarter's allocation. Those who run are paid in full, and a smaller bank remains."""
    made = production(par, state, shock, p)
    ell, Pi, stayed = made.ell, made.Pi, 1 - shock.withdrawn
    w = Growth(*(par.phi_k * (k**2 - 1) / (2 * Pi) for k in growth))
    remaining = stayed * state.b_s / Pi / (1 - ell)
    s = sector(remaining, 0.0, par.delta_s + w.s, par.xi_s, par.sigma_rho_s)
    c = sector(state.b_c / Pi, 0.0, par.delta_c + w.c, par.xi_c, par.sigma_rho_c)

    sold = ell * state.share * state.K
    kept_s, kept_c = state.share * state.K - sold, (1 - state.share) * state.K
    I, adjustment = investment(par, p, kept_s + kept_c)
    resizing = par.phi_k / 2 * ((growth.s - 1) ** 2 * kept_s + (growth.c - 1) ** 2 * kept_c)
    lost = par.xi_s * s.G * kept_s + par.xi_c * c.G * kept_c
    C = made.gdp - I - adjustment - resizing - lost * (Pi - (1 - par.delta_k) * p)
    K_next = I + (1 - par.delta_k) * (kept_s + kept_c - lost) + (1 - par.delta_k_run) * sold

    sound = stayed * (1 - (1 - par.pi_b) * s.F) if regime.runs_spoil_liquidity else 1 - s.F
    Lambda = np.maximum(sound, 0) ** par.nu
    H, slope_s, slope_c = liquidity(par, regime, state, Lambda)
    marginal_utility = C**-par.gamma
    price_of_H = par.psi * H**-par.gamma_h / marginal_utility
    return Quarter(
        p, shock.withdrawn, growth, made, s, c, w, I, C, K_next, Lambda, H,
        price_of_H * slope_s, price_of_H * slope_c, marginal_utility,
    )  # fmt: skip


def utility(par: Parameters, C: Values, H: Values) -> Values:
    """Period utility, separable in consumption and liquidity."""
    return isoelastic(C, par.gamma) + par.psi * isoelastic(H, par.gamma_h)


def marginal_debt_cost(par: Parameters, b_s: Values, ahead: Quarter) -> Values:
    """An S-bank's cost of more debt: what its owners repay, and what its debt's price loses.

    As in the authors' package, the first leaves out the default penalty that a larger fire sale
    saves, F delta ell / L.
    """
    s, ell, w = ahead.s, ahead.production.ell, ahead.franchise.s
    L, stayed = b_s / ahead.production.Pi, 1 - ahead.withdrawn
    repaid = (1 - s.F) * (stayed + ell * w / L) + (1 - s.G) * ell / L
    destroyed = par.xi_s * stayed * L + (1 - par.xi_s) * (1 - ell) * (par.delta_s + w)
    price_lost = (1 - par.xi_s) * s.G / L + s.f * stayed / (1 - ell) ** 2 * destroyed
    return repaid + (1 - par.pi_b) * price_lost


def worth(par: Parameters, chosen: State, ahead: Quarter, odds: Values) -> Worth:
    """What next quarter is worth, from the state `chosen`.

    `ahead` holds its outcomes and `odds` their probabilities, along the last axis. That axis has
    length one in `chosen` and the result.
    """
    weights = par.beta * odds * ahead.marginal_utility

    def expected(payoff: Values) -> Values:
        return np.sum(weights * payoff, axis=-1, keepdims=True)

    u, (ell, _, _, Pi, _) = ahead.withdrawn, ahead.production
    deposit_s = expected(u + (1 - u) * deposit_payoff(par, ahead.s) + ahead.mrs_s)
    deposit_c = expected(1 + ahead.mrs_c)
    equity_s = expected(Pi * (1 - ell) * (ahead.s.payoff + ahead.franchise.s))
    equity_c = expected(Pi * (ahead.c.payoff + ahead.franchise.c))
    return Worth(
        deposit_s,
        deposit_c,
        deposit_s * chosen.b_s + equity_s,
        deposit_c * chosen.b_c + equity_c,
        expected(marginal_debt_cost(par, chosen.b_s, ahead)),
        expected(1 - ahead.c.F),
    )


def outlays(par: Parameters, p: Values, growth: Growth) -> tuple[Values, Values]:
    """What one more unit of capital costs an S-bank, and a C-bank with its insurance fee.

    Banks make no profit where these equal their funding over today's marginal utility.
    """
    fee = par.kappa * (1 - par.theta) * p
    return p + par.phi_k * (growth.s - 1), p + fee + par.phi_k * (growth.c - 1)
