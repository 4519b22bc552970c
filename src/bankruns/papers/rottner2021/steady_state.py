"""The deterministic steady state. The risky one needs a solution: see `simulate`."""

from collections.abc import Callable
from math import exp
from typing import NamedTuple

from bankruns.errors import InputError
from bankruns.numerics.roots import bisect
from bankruns.papers.rottner2021.equations import default_put
from bankruns.papers.rottner2021.parameters import Parameters


class SteadyState(NamedTuple):
    """Where the economy rests when neither shocks nor runs are expected; Q and Pi are one.

    `net_worth` is per unit of capital, `share` is S_B/S, `payoff` is R_K, `promise` is b,
    `bank_value` is lambda and `spread` is R_K - 1/beta in % a year.
    """

    output: float
    consumption: float
    labour: float
    capital: float
    net_worth: float
    share: float
    leverage: float
    payoff: float
    promise: float
    bank_value: float
    spread: float


def steady_state(parameters: Parameters, *, taxed: bool = False) -> SteadyState:
    """The steady state in which the incentive constraint binds, with the tax if `taxed`.

    Raises
    ------
    InputError
        If there is none at these parameters.
    """
    p = parameters.in_force(taxed)
    threshold = default_threshold(p.sigma, p.psi)
    funding = 1 / p.beta + p.leverage_tax

    def at(payoff: float) -> SteadyState:
        output, consumption, labour, capital = _real_side(p, payoff)
        leverage = 1 / (1 - threshold * payoff / funding)
        equity_return = leverage * payoff * (1 - threshold)
        holding_cost = (p.beta * payoff - 1) / consumption**p.sigma_h
        share = 1 - p.gamma_f - holding_cost / p.intermediation_cost
        value = (1 - p.theta) / (1 / (p.beta * equity_return) - p.theta)
        return SteadyState(
            output, consumption, labour, capital, share / leverage, share, leverage, payoff,
            threshold * payoff, value, 400 * (payoff - 1 / p.beta),
        )  # fmt: skip

    def saving(payoff: float) -> float:
        s = at(payoff)
        retained = p.theta * max(s.share, 0) * (s.payoff - s.promise)
        return retained + (1 - p.theta) * p.zeta - max(s.net_worth, 0)

    if not saving(1 / p.beta) < 0:
        raise InputError(
            "rottner2021: there is no steady state with a positive spread: banks would grow until "
            "their constraint is slack; lower theta, zeta or gamma_f"
        )
    # At the upper end, banks that retain their earnings would grow for ever.
    highest = 1 / (p.theta * (1 - threshold) + threshold / funding)
    return at(_root(saving, 1 / p.beta, highest))


def default_threshold(volatility: float, psi: float) -> float:
    """The omega-bar at which the incentive constraint (33) binds without aggregate risk."""
    return _root(lambda w: default_put(w, volatility, psi)[0] - 1 + exp(-psi / 2), 1e-9, 1)


def _real_side(p: Parameters, payoff: float) -> tuple[float, float, float, float]:
    """Output, consumption, labour and capital when securities return `payoff`."""
    cost = (p.epsilon - 1) / p.epsilon
    capital_ratio = cost * p.alpha / (payoff - 1 + p.delta)
    output_per_hour = (p.a * capital_ratio**p.alpha) ** (1 / (1 - p.alpha))
    net_output = output_per_hour * (1 - p.delta * capital_ratio)

    def excess_disutility(labour: float) -> float:
        consumption = max(net_output * labour - p.g, 0)
        wage = cost * (1 - p.alpha) * output_per_hour
        return float(p.chi * labour**p.varphi * consumption**p.sigma_h - wage)

    labour = _root(excess_disutility, 0, 1e6)
    output = output_per_hour * labour
    return output, net_output * labour - p.g, labour, capital_ratio * output


def _root(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a function that is negative at `low` and positive at `high` changes sign."""
    return sum(bisect(lambda x: not rising(x) < 0, low, high)) / 2
