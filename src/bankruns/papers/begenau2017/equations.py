"""The model of appendix A.4, in the paper's symbols and with its equation numbers.

Every function works on numbers and on arrays that broadcast. S is the shadow sector, C the
commercial one.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.gamma_distribution import lower_tail
from bankruns.papers.begenau2017.parameters import Parameters, Regime

Values: TypeAlias = Any
"""A number or an array of numbers."""

_SALE_TOLERANCE, _SALE_ITERATIONS = 1e-13, 200


class State(NamedTuple):
    """Capital, S-banks' share of it, and each sector's debt per unit of capital."""

    K: Values
    share: Values
    b_s: Values
    b_c: Values


class Shock(NamedTuple):
    """The endowment, productivity, and the fraction of S-bank deposits withdrawn early."""

    Y: Values
    Z: Values
    withdrawn: Values


class Production(NamedTuple):
    """Output and the value of capital.

    Attributes
    ----------
    ell
        Share of S-banks' capital sold to households in a run.
    effective_capital
        All capital, with that of households weighted by their demand for labour.
    Pi, Pi_h
        Value of a unit of capital to a bank, and to a household (the fire-sale price).
    """

    ell: Values
    effective_capital: Values
    gdp: Values
    Pi: Values
    Pi_h: Values


class Sector(NamedTuple):
    """One kind of bank, after its idiosyncratic shocks rho.

    Attributes
    ----------
    L
        Market leverage, equation (6).
    loss
        Share of the assets' value lost in the fire sale, ell (1 - x).
    F, G, f
        Default rate, E[rho; default], and the density of rho at the default threshold.
    recovered
        F times the recovery rate of equation (37).
    payoff
        The owners' payoff per unit of asset value, net of the default penalty (script F).
    """

    L: Values
    loss: Values
    F: Values
    G: Values
    f: Values
    recovered: Values
    payoff: Values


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


def production(par: Parameters, state: State, shock: Shock, p: Values) -> Production:
    """Fire sale, labour market and returns: equations (2), (35) and (58)-(61).

    The sale lowers effective capital and so moves its own price, hence the short iteration.
    """
    zeta = par.z_run ** (1 / (1 - par.eta))
    resale = (1 - par.delta_k_run) * p
    ell = shock.withdrawn * state.b_s / resale
    for _ in range(_SALE_ITERATIONS):
        capital = state.K * (1 - state.share * np.minimum(ell, 1) * (1 - zeta))
        mpk = (1 - par.eta) * shock.Z * capital**-par.eta
        Pi_h = zeta * mpk + resale
        before, ell = ell, shock.withdrawn * state.b_s / Pi_h
        if not (change := np.max(np.abs(ell - before))) > _SALE_TOLERANCE:
            Pi = mpk + p - par.delta_k + (p - 1) ** 2 / (2 * par.phi)
            return Production(ell, capital, shock.Y + mpk * capital / (1 - par.eta), Pi, Pi_h)
    raise ConvergenceError("the fire-sale price", change, _SALE_TOLERANCE, _SALE_ITERATIONS)


def sector(L: Values, loss: Values, delta: float, xi: float, sigma: float) -> Sector:
    """Default, recovery and the owners' payoff: appendix A.3 and equations (27), (36), (37)."""
    F, G, f = lower_tail((L - delta) / (1 - loss), sigma)
    recovered = (1 - xi) * G * (1 - loss) / L
    payoff = (1 - G) * (1 - loss) - (1 - F) * L - F * delta
    return Sector(L, loss, F, G, f, recovered, payoff)


def quarter(par: Parameters, state: State, shock: Shock, p: Values) -> Quarter:
    """The quarter's allocation: markets for goods (41) and capital (40), and liquidity (A.2)."""
    made = production(par, state, shock, p)
    ell, Pi, Pi_h = made.ell, made.Pi, made.Pi_h
    s = sector(state.b_s / Pi, ell * (1 - Pi_h / Pi), par.delta_s, par.xi_s, par.sigma_rho_s)
    c = sector(state.b_c / Pi, 0.0, par.delta_c, par.xi_c, par.sigma_rho_c)

    K_s, K_c = state.share * state.K, (1 - state.share) * state.K
    sold = ell * K_s
    in_banks = state.K - sold
    I = (par.delta_k + (p - 1) / par.phi) * in_banks
    adjustment = (p - 1) ** 2 / (2 * par.phi) * in_banks
    foreclosed = par.xi_c * c.G * K_c + par.xi_s * s.G * (K_s - sold)
    goods_lost = foreclosed * (Pi - (1 - par.delta_k) * p) + par.xi_s * s.G * sold * Pi_h
    C = made.gdp - I - adjustment - goods_lost
    K_next = I + (1 - par.delta_k) * (in_banks - foreclosed) + (1 - par.delta_k_run) * sold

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
    return np.log(bundle) if par.gamma == 1 else bundle ** (1 - par.gamma) / (1 - par.gamma)


def deposit_payoff(par: Parameters, s: Sector) -> Values:
    """What a unit of S-bank debt repays on average, with bailouts: equation (42)."""
    return 1 - s.F + par.pi_b * s.F + (1 - par.pi_b) * s.recovered


def marginal_debt_cost(par: Parameters, s: Sector) -> Values:
    """An S-bank's cost of more debt: what owners repay (43) and what its price loses (44)."""
    repaid = 1 - s.F + s.loss * (1 - s.G) / s.L
    slope = (1 - par.delta_s * s.loss / s.L) / (1 - s.loss) ** 2
    destroyed = s.f * slope * ((1 - par.xi_s) * par.delta_s + par.xi_s * s.L)
    return repaid + (1 - par.pi_b) * (s.recovered / (1 - s.loss) + destroyed)


def pricing(
    par: Parameters, regime: Regime, p: Values, chosen: State, ahead: Quarter, odds: Values
) -> Pricing:
    """The forward-looking conditions (47), (48) and (50)-(54) at today's capital price `p`.

    `ahead` holds next quarter's outcomes from the state `chosen`, and `odds` their probabilities,
    along the last axis. That axis has length one in `p`, `chosen` and the result.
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
    scale_gap = p - q_s * chosen.b_s - worth(Pi * ahead.s.payoff) / today
    leverage_gap = q_s - worth(marginal_debt_cost(par, ahead.s)) / today
    if regime.default_target:
        expected = np.sum(odds * ahead.c.F, axis=-1, keepdims=True)
        requirement_gap = np.log(expected / regime.default_target)
    else:
        requirement_gap = chosen.b_c / p - (1 - par.theta)
    return Pricing(today, q_s, q_c, kappa, multiplier, scale_gap, leverage_gap, requirement_gap)
