"""Parameters of the quarterly model, and the switches that select an economy or a reading."""

from typing import NamedTuple


class Parameters(NamedTuple):
    """Table 1 and Section 4.3. `config/gkp2020.yaml` gives each one's meaning and origin."""

    beta: float = 0.99
    gamma_h: float = 2.0
    varphi: float = 0.5
    epsilon: float = 11.0
    alpha: float = 0.33
    delta: float = 0.025
    eta: float = 0.25
    i_bar: float = 0.414
    g: float = 0.45
    rho_r: float = 1000.0
    kappa_pi: float = 1.5
    kappa_y: float = 0.125
    sigma: float = 0.93
    zeta: float = 0.0007355
    theta: float = 0.22
    gamma: float = 0.61
    chi: float = 0.05571
    kappa: float = 0.15
    sigma_xi: float = 0.005
    rho_xi: float = 0.7
    boom_size: float = 0.01
    p_bar: float = 0.99943
    mu_b: float = 9.0
    sigma_b: float = 2.0
    boom_horizon: int = 15


class Variant(NamedTuple):
    """Departures from the baseline economy.

    Attributes
    ----------
    flexible_prices
        Marginal cost is constant and there is no inflation (Section 4.2.3).
    frictionless
        Households hold all capital, at no cost (Figure 1).
    cost_in_goods
        The households' cost in equation (2.11) is not divided by marginal utility.
    investment_per_capital
        New capital is Gamma(I/K) K, as equation (A.61) suggests; `i_bar` is then not used.
    insolvency_at_entry
        Banks fail whenever they are insolvent at the prices that hold with only entrants left,
        as (A.107) suggests, even if higher prices at which they are solvent also clear markets.
    """

    flexible_prices: bool = False
    frictionless: bool = False
    cost_in_goods: bool = False
    investment_per_capital: bool = False
    insolvency_at_entry: bool = False
