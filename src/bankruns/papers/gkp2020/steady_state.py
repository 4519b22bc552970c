"""The deterministic steady state without runs, around which the grids are laid."""

from math import exp
from typing import NamedTuple

from scipy.optimize import brentq

from bankruns.errors import InputError
from bankruns.papers.gkp2020.parameters import Parameters, Variant


class SteadyState(NamedTuple):
    """Quarterly levels; `m` is N / S and `excess_return` is Rb - 1 / beta."""

    capital: float
    price: float
    investment: float
    output: float
    consumption: float
    hours: float
    excess_return: float
    leverage: float = float("nan")
    bank_share: float = 0.0
    m: float = 0.0


def steady_state(parameters: Parameters, *, variant: Variant = Variant()) -> SteadyState:
    """The resting point of the economy with neither shocks nor runs.

    Raises
    ------
    InputError
        If bankers live so long that their net worth grows without bound.
    """
    p = parameters
    if variant.frictionless:
        return _production(p, variant, 0.0)
    if p.sigma >= p.beta:
        raise InputError(
            f"gkp2020: sigma ({p.sigma:g}) must be below beta ({p.beta:g}); otherwise bank net "
            "worth grows without bound and there is no steady state"
        )

    def with_banks(psi: float) -> SteadyState:
        leverage = psi / p.theta
        growth = psi / (p.beta * (1 - p.sigma + p.sigma * psi))  # (2.23)
        m = p.zeta / (1 - p.sigma * growth)  # (2.30)
        real = _production(p, variant, max(growth - 1 / p.beta, 0.0) / leverage)
        return real._replace(leverage=leverage, bank_share=leverage * m / real.price, m=m)

    def household_gap(psi: float) -> float:
        s = with_banks(psi)
        units = 1.0 if variant.cost_in_goods else s.consumption**p.gamma_h
        cost = p.chi * max(1 - s.bank_share - p.gamma, 0.0) * units
        return float(p.beta * s.excess_return * s.price - cost)  # (2.10)

    if household_gap(1.0) >= 0:
        return with_banks(1.0)
    explosive = p.beta * (1 - p.sigma) / (p.sigma * (1 - p.beta))
    return with_banks(brentq(household_gap, 1.0, explosive * (1 - 1e-12), xtol=1e-14))


def _production(p: Parameters, variant: Variant, excess_return: float) -> SteadyState:
    """The real side at a given excess return on capital."""
    marginal_cost = (p.epsilon - 1) / p.epsilon

    def at(log_capital: float) -> SteadyState:
        capital = exp(log_capital)
        anchor = p.delta * capital if variant.investment_per_capital else p.i_bar
        price = (p.eta + (1 - p.eta) * p.delta * capital / anchor) ** (p.eta / (1 - p.eta))
        rental = price * (1 / p.beta - 1 + p.delta + excess_return)
        output = rental * capital / (p.alpha * marginal_cost)
        hours = (output / capital**p.alpha) ** (1 / (1 - p.alpha))
        wage = (1 - p.alpha) * marginal_cost * output / hours
        consumption = (wage / hours**p.varphi) ** (1 / p.gamma_h)
        investment = anchor * price ** (1 / p.eta)
        return SteadyState(capital, price, investment, output, consumption, hours, excess_return)

    def excess_supply(log_capital: float) -> float:
        s = at(log_capital)
        return s.output - s.consumption - s.investment - p.g

    for upper in range(-10, 20):
        if excess_supply(upper - 1) < 0 <= excess_supply(upper):
            return at(brentq(excess_supply, upper - 1, upper, xtol=1e-14))
    raise InputError(
        f"gkp2020: no capital stock clears the goods market with g = {p.g:g} and "
        f"i_bar = {p.i_bar:g}, so there is no steady state"
    )
