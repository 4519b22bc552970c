"""Parameters of the quarterly model, and the switches that select an economy or a reading."""

from typing import Annotated, NamedTuple

from bankruns.papers._shared.declared import fitted, inferred, printed


class Parameters(NamedTuple):
    """Table 1 and Section 4.3."""

    # fmt: off
    beta: Annotated[float, printed("discount factor", "(0.8, 1)")] = 0.99
    gamma_h: Annotated[float, printed("risk aversion", "(0, 20]")] = 2.0
    varphi: Annotated[float, printed("inverse Frisch elasticity", "[0, 20]")] = 0.5
    epsilon: Annotated[float, printed(
        "elasticity of substitution between goods", "(1, 1000]"
    )] = 11.0
    alpha: Annotated[float, printed("capital share", "(0, 1)")] = 0.33
    delta: Annotated[float, inferred(
        "depreciation", "(0, 1)", printed=0.33, note="from its own target of I/K = 0.025"
    )] = 0.025
    eta: Annotated[float, printed("elasticity of Q to investment", "(0, 1)")] = 0.25
    i_bar: Annotated[float, fitted(
        "investment at Q = 1", "(0, 1000]",
        note="fitted to Q = 1 at the risk-adjusted steady state; takes the place of a and b",
    )] = 0.414
    g: Annotated[float, printed("government spending", "[0, 1000]")] = 0.45
    rho_r: Annotated[float, printed("cost of adjusting prices", "(0, 100000]")] = 1000.0
    kappa_pi: Annotated[float, printed("policy response to inflation", "(1, 20]")] = 1.5
    kappa_y: Annotated[float, printed(
        "policy response to the markup", "[0, 5]", note="as in Table 1; the text says 0.5"
    )] = 0.125
    sigma: Annotated[float, printed("bankers' survival rate", "(0, 1)")] = 0.93
    zeta: Annotated[float, fitted(
        "new bankers' equity per unit of capital", "(0, 0.05]", printed=0.001,
        note="fitted to 4% runs a year; rounds to the printed value",
    )] = 0.0007355
    theta: Annotated[float, printed("divertible share of assets", "(0, 1)")] = 0.22
    gamma: Annotated[float, printed(
        "share of capital that households hold at no cost", "[0, 1)"
    )] = 0.61
    chi: Annotated[float, fitted(
        "slope of households' cost of holding capital", "(0, 10]", printed=0.105,
        note="fitted to a 35% fall of investment in a run",
    )] = 0.05571
    kappa: Annotated[float, printed("probability of a sunspot", "[0, 1)")] = 0.15
    sigma_xi: Annotated[float, printed(
        "s.d. of innovations to capital quality", "(0, 0.05]"
    )] = 0.005
    rho_xi: Annotated[float, printed("persistence of capital quality", "[0, 1)")] = 0.7
    boom_size: Annotated[float, printed(
        "size B of the hoped-for boom", "[0, 0.1]", note="two standard deviations"
    )] = 0.01
    p_bar: Annotated[float, fitted(
        "prior probability of the boom", "[0, 1]",
        note="fitted to a run threshold of zero in 2008Q4",
    )] = 0.99943
    mu_b: Annotated[float, printed(
        "likeliest date of the boom in quarters after the news", "[1, 60]", note="2007Q2"
    )] = 9.0
    sigma_b: Annotated[float, inferred(
        "s.d. of the boom's date in quarters", "[0.25, 60]",
        note="puts 2008Q4 three s.d. after the likeliest date",
    )] = 2.0
    boom_horizon: Annotated[int, inferred(
        "quarters T after which hope ends", "[1, 60]", note="hope ends in 2008Q4"
    )] = 15
    # fmt: on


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
