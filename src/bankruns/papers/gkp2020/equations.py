"""The equilibrium conditions. Numbers are the paper's; a prime marks next quarter."""

from math import nan
from typing import NamedTuple

from bankruns.numerics.jit import jit
from bankruns.papers.gkp2020.parameters import Parameters, Variant


class State(NamedTuple):
    """Capital K = xi S(-1), its quality xi, and bank equity m = N / S(-1), zero in a run."""

    capital: float
    xi: float
    m: float


class Controls(NamedTuple):
    """The unknowns at a state: Q, C, gross inflation, Sb / S and the promised deposit rate."""

    price: float
    consumption: float
    inflation: float
    bank_share: float
    deposit_rate: float


class Allocation(NamedTuple):
    """A state, its controls, and all that follows from them within the quarter.

    Attributes
    ----------
    stock
        Capital at the end of the quarter, S.
    payoff
        What a unit of capital yields, Z + (1 - delta) Q.
    leverage
        Q Sb / N; NaN where there are no banks.
    debt, entry
        Promised to depositors, and brought by new bankers, next quarter; both per unit of `stock`.
    """

    capital: float
    xi: float
    m: float
    price: float
    consumption: float
    inflation: float
    bank_share: float
    deposit_rate: float
    investment: float
    stock: float
    output: float
    hours: float
    marginal_cost: float
    rental: float
    payoff: float
    policy_rate: float
    net_worth: float
    deposits: float
    leverage: float
    debt: float
    entry: float


class Expectations(NamedTuple):
    """Integrals over next quarter, with Rb = xi' (Z' + (1 - delta) Q') / Q.

    `solvent` and `default` restrict an integral to those outcomes; it is not a conditional mean.
    """

    asset_return: float  # Rb
    discount: float  # Lambda'
    discounted_return: float  # Lambda' Rb
    nominal_discount: float  # Lambda' / pi'
    price_pressure: float  # Lambda' (Y' / Y) pi' (pi' - 1)
    solvent_discount: float  # Lambda'
    default_return: float  # Lambda' Rb
    solvent_omega: float  # Omega'
    solvent_omega_return: float  # Omega' Rb
    omega_return: float  # Omega' Rb


class Residuals(NamedTuple):
    """Equilibrium sets the first four to zero, and the smaller of the last two."""

    capital: float
    bonds: float
    pricing: float
    deposits: float
    incentive: float
    margin: float


@jit
def capital_goods(p: Parameters, anchor: float, price: float) -> tuple[float, float]:
    """Investment and new capital, (3.49) and (2.1); both equal `anchor` at a price of one."""
    investment = anchor * price ** (1 / p.eta)
    return investment, (investment / price - p.eta * anchor) / (1 - p.eta)


@jit
def allocation(p: Parameters, variant: Variant, state: State, x: Controls) -> Allocation:
    """Production, policy and the banks' balance sheet."""
    capital, xi, m = state
    anchor = p.delta * capital if variant.investment_per_capital else p.i_bar
    investment, new_capital = capital_goods(p, anchor, x.price)
    stock = new_capital + (1 - p.delta) * capital

    adjustment = p.rho_r / 2 * (x.inflation - 1) ** 2
    output = (x.consumption + investment + p.g) / (1 - adjustment)  # (3.54)
    hours = (output / capital**p.alpha) ** (1 / (1 - p.alpha))  # (3.55)
    wage = hours**p.varphi * x.consumption**p.gamma_h  # (2.7)
    marginal_cost = wage * hours / ((1 - p.alpha) * output)  # (3.52)
    rental = p.alpha * marginal_cost * output / capital  # (3.44)
    utilisation = marginal_cost * p.epsilon / (p.epsilon - 1)  # (3.51)
    policy_rate = x.inflation**p.kappa_pi * utilisation**p.kappa_y / p.beta  # (3.50)

    if m > 0 and not variant.frictionless:
        share, net_worth, entry = x.bank_share, m * capital / xi, p.zeta
        leverage = x.price * share * stock / net_worth  # (2.29)
    else:
        share, net_worth, leverage = 0.0, 0.0, nan  # (2.32)
        entry = p.zeta * (1 + p.sigma * capital / xi / stock)  # (2.34)
    deposits = x.price * share * stock - net_worth  # (2.13)
    return Allocation(
        capital, xi, m, x.price, x.consumption, x.inflation, share, x.deposit_rate,
        investment, stock, output, hours, marginal_cost, rental, rental + (1 - p.delta) * x.price,
        policy_rate, net_worth, deposits, leverage, x.deposit_rate * deposits / stock, entry,
    )  # fmt: skip


@jit
def franchise_value(now: Allocation, e: Expectations) -> float:
    """Tobin's Q of a bank, psi in (2.23). In a run it is the value of storing a unit of equity."""
    if now.net_worth == 0:
        return e.solvent_omega
    owed = (now.leverage - 1) * now.deposit_rate
    return now.leverage * e.solvent_omega_return - owed * e.solvent_omega


@jit
def residuals(
    p: Parameters, variant: Variant, x: Controls, now: Allocation, e: Expectations
) -> Residuals:
    """The conditions that look ahead."""
    cost = 0.0 if variant.frictionless else p.chi * max(1 - now.bank_share - p.gamma, 0.0)
    if not variant.cost_in_goods:
        cost *= now.consumption**p.gamma_h  # (2.11)
    capital = e.discounted_return - 1 - cost / now.price  # (2.10)

    cost_gap = now.marginal_cost - (p.epsilon - 1) / p.epsilon
    if variant.flexible_prices:
        bonds, pricing = now.inflation - 1, cost_gap
    else:
        bonds = now.policy_rate * e.nominal_discount - 1  # (3.53)
        pressure = p.epsilon / p.rho_r * cost_gap + e.price_pressure
        pricing = now.inflation * (now.inflation - 1) - pressure  # (3.47)

    promised = now.deposit_rate * e.solvent_discount
    if now.net_worth == 0:
        return Residuals(capital, bonds, pricing, promised - 1, -x.bank_share, 1.0)
    deposits = promised + e.default_return * now.leverage / (now.leverage - 1) - 1  # (A.73)
    incentive = franchise_value(now, e) / now.leverage - p.theta  # (2.24)
    cost_of_funds = (1 - e.default_return) / e.solvent_discount
    margin = e.solvent_omega_return / e.solvent_omega - cost_of_funds  # (A.100) over E[Omega']
    return Residuals(capital, bonds, pricing, deposits, incentive, margin)
