"""The equilibrium conditions, numbered as in the paper.

X = Z + (1 - delta) Q is a security's payoff, so that R_K' = X'/Q, and b = (Rbar + tau) D / S_B is
what banks promise for each security that they hold, so that omega-bar' = b/X'.
"""

from math import exp, log
from typing import NamedTuple

from bankruns.numerics.jit import jit
from bankruns.numerics.special import normal_cdf
from bankruns.papers.rottner2021.parameters import Parameters


class Controls(NamedTuple):
    """The unknowns at a state: Q, C, Pi, b and 1/phi."""

    price: float
    consumption: float
    inflation: float
    promise: float
    equity: float


class Goods(NamedTuple):
    """Output Y and the capital S that is carried into the next quarter."""

    output: float
    next_capital: float


class Expectations(NamedTuple):
    """Expectations of next quarter, with marginal utility u' and W' = theta lambda' + 1 - theta.

    EN and ER sum over the outcomes without and with a run, their probabilities included.
    """

    marginal_utility: float  # E[u']
    bond: float  # E[u'/Pi']
    phillips: float  # E[u' (Pi' - 1) Pi' Y']
    securities: float  # E[u' X']
    payoff: float  # E[X']
    survival: float  # EN[u']
    recovery: float  # ER[u' X']
    franchise: float  # EN[u' W']
    franchise_payoff: float  # EN[u' W' X']
    prudence: float  # left side of (43) less its right side, times u Q
    temptation: float  # minus the derivative of `prudence` in b
    distance: float  # standard deviations from the mean fire-sale payoff down to b


class Residuals(NamedTuple):
    """Unit-free errors of the five conditions that determine the controls."""

    phillips_curve: float
    bond: float
    securities: float
    participation: float
    incentive: float


@jit
def default_put(threshold: float, volatility: float, psi: float) -> tuple[float, float]:
    """Value of limited liability on the substandard security (34), and its default probability."""
    d = (log(threshold) + (psi + volatility**2) / 2) / volatility
    default = normal_cdf(d)
    return threshold * default - exp(-psi / 2) * normal_cdf(d - volatility), default


@jit
def goods_market(p: Parameters, capital: float, c: Controls) -> Goods:
    """Investment (59), the law of motion of capital (60) and the resource constraint (B.27)."""
    rate = p.delta * c.price ** (1 / p.eta)
    new_capital = (rate / c.price - p.delta * p.eta) / (1 - p.eta)
    output = (c.consumption + rate * capital + p.g) / (1 - p.rho_r / 2 * (c.inflation - 1) ** 2)
    return Goods(output, (1 - p.delta + new_capital) * capital)


@jit
def marginal_cost(
    p: Parameters, capital: float, productivity: float, output: float, consumption: float
) -> float:
    """Production (47), with labour supplied by (9) and demanded by (50)."""
    labour = (output / (productivity * capital**p.alpha)) ** (1 / (1 - p.alpha))
    return p.chi * labour ** (1 + p.varphi) * consumption**p.sigma_h / ((1 - p.alpha) * output)


@jit
def security_payoff(
    p: Parameters, capital: float, output: float, cost: float, price: float
) -> float:
    """Profit (52) plus the value of undepreciated capital (51)."""
    return p.alpha * cost * output / capital + (1 - p.delta) * price


@jit
def bank_share(net_worth: float, next_capital: float, c: Controls) -> float:
    """Banks' share of securities S_B/S, from their balance sheet (36)."""
    return net_worth / (c.equity * c.price * next_capital)


@jit
def next_net_worth(p: Parameters, share: float, payoff: float, promise: float) -> float:
    """Net worth per unit of capital without a run, (B.13) to (B.15); with one, `share` is zero."""
    return p.theta * share * (payoff - promise) + (1 - p.theta) * p.zeta


@jit
def residuals(
    p: Parameters, c: Controls, output: float, cost: float, share: float, e: Expectations
) -> Residuals:
    """Phillips curve (57), bond (61)-(62), securities (B.5), participation (42), incentive (43)."""
    goods_per_util = c.consumption**p.sigma_h
    discount = p.beta * goods_per_util
    flexible_cost = (p.epsilon - 1) / p.epsilon
    pressure = p.epsilon / p.rho_r * (cost - flexible_cost) + discount * e.phillips / output
    interest = c.inflation**p.kappa_pi * (cost / flexible_cost) ** p.kappa_y / p.beta
    holding_cost = p.intermediation_cost * (1 - share - p.gamma_f) * goods_per_util
    deposits = c.price * (1 - c.equity)
    repaid = e.survival * c.promise + e.recovery - p.leverage_tax * deposits * e.marginal_utility
    return Residuals(
        (c.inflation - 1) * c.inflation - pressure,
        1 - interest * discount * e.bond,
        1 - discount * e.securities / (c.price + holding_cost),
        1 - discount * repaid / deposits,
        e.prudence / (e.franchise_payoff + e.recovery),
    )


@jit
def multipliers(p: Parameters, c: Controls, e: Expectations) -> tuple[float, float]:
    """The multipliers on participation, lambda (44), and on the incentive constraint (B.12)."""
    discount = p.beta * c.consumption**p.sigma_h
    value = discount * (e.franchise_payoff - c.promise * e.franchise) / (c.price * c.equity)
    funds = e.survival / (1 + p.leverage_tax * discount * e.marginal_utility)
    return value, (value * funds - e.franchise) / e.temptation


@jit
def return_to_leverage(p: Parameters, c: Controls, e: Expectations) -> float:
    """A bank's marginal return to leverage, when its promise moves to keep depositors in (42).

    Without a cap it has the sign of the multiplier (B.12).
    """
    discount = p.beta * c.consumption**p.sigma_h
    owed = 1 + p.leverage_tax * discount * e.marginal_utility - discount * e.recovery / c.price
    return e.franchise_payoff / (c.price * e.franchise) - owed / (discount * e.survival)


@jit
def finance_premium(p: Parameters, c: Controls, e: Expectations) -> float:
    """Expected return on securities less the riskless real rate, in % a year."""
    return 400 * (e.payoff / c.price - 1 / (p.beta * c.consumption**p.sigma_h * e.marginal_utility))
