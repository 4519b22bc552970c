"""The equilibrium conditions of one date, in the paper's symbols.

Every function works on numbers or on arrays that broadcast, so the same lines serve the nodes of
a grid, compiled, and the dates of a path. `r`, `r_b` and the returns are set today and paid next
quarter.
"""

from typing import Any, NamedTuple

import numpy as np

from bankruns.papers._shared.cap import least_equity_ratio
from bankruns.papers.gkp2016.parameters import Economy, Parameters

_Values = Any  # A float, or an array of them.
_SAFE_SLOPE = 0.03


class State(NamedTuple):
    """The dividend and both sectors' net worth. On the date of a run `n_w` is zero."""

    z: _Values
    n_w: _Values
    n_r: _Values


class Choices(NamedTuple):
    """The unknowns of a date.

    `b` and `d_w` are a wholesale bank's interbank debt and deposits per unit of its net worth.
    `risk` is the run probability where positive, and a measure of the distance from it otherwise.
    """

    q: _Values
    b: _Values
    k_r: _Values
    risk: _Values = -1.0
    d_w: _Values = 0.0
    k_g: _Values = 0.0
    q_l: _Values = 0.0
    l_r: _Values = 1.0


class Prospect(NamedTuple):
    """Next quarter with or without a run; `psi` is franchise value per unit of net worth."""

    z: _Values
    q: _Values
    c: _Values
    psi_w: _Values
    psi_r: _Values
    q_l: _Values = 0.0


class Allocation(NamedTuple):
    """Aggregate holdings and debts, retail banks' loans at cost, net output and consumption."""

    k_w: _Values
    k_h: _Values
    interbank: _Values
    wholesale_deposits: _Values
    retail_deposits: _Values
    retail_loans: _Values
    y: _Values
    c: _Values


class Returns(NamedTuple):
    """Rates without a run; the run probability and recovery rate; and Lemma 3's excess return."""

    r: _Values
    r_b: _Values
    r_kw: _Values
    r_kr: _Values
    p: _Values
    x: _Values
    mu: _Values


def _where(condition: _Values, chosen: _Values, otherwise: _Values) -> _Values:
    """`numpy.where`, under a name that compiled code replaces by a plain branch."""
    return np.where(condition, chosen, otherwise)


def net_output(e: Economy, z: _Values, k_h: _Values, now: Choices) -> _Values:
    """Dividends and endowments less management costs, (37) and (38)."""
    m = e.parameters
    costs = m.alpha_h * k_h**2 + m.alpha_r * now.k_r**2 + m.alpha_g * now.k_g**2
    costs = costs + e.alpha_l * (1 - now.l_r) ** 2
    return z * (1 + m.w_h / m.z) + (e.z_l + m.w_r + m.w_w) - costs / 2


def bankers_consumption(m: Parameters, state: State) -> _Values:
    """What exiting bankers consume, (36); in a run, the endowment that entrants hold back."""
    wholesale = _where(state.n_w > 0, (1 / m.sigma_w - 1) * (state.n_w - m.w_w), m.w_w)
    return wholesale + (1 / m.sigma_r - 1) * (state.n_r - m.w_r)


def allocate(e: Economy, state: State, now: Choices) -> Allocation:
    """Market clearing, (1) and (39), and the balance sheets (31) and (32)."""
    m = e.parameters
    k_w = (1 + now.d_w + now.b) * state.n_w / now.q
    k_h = 1 - now.k_g - now.k_r - k_w
    interbank = now.b * state.n_w
    loans = (now.q + m.alpha_r * now.k_r) * now.k_r + now.q_l * now.l_r
    y = net_output(e, state.z, k_h, now)
    c = y - bankers_consumption(m, state)
    deposits = loans + interbank - state.n_r
    return Allocation(k_w, k_h, interbank, now.d_w * state.n_w, deposits, loans, y, c)


def bankers_discount(beta: float, sigma: float, psi: _Values) -> _Values:
    """The value of a unit of net worth next quarter, (16)."""
    return beta * (1 - sigma) + beta * sigma * psi


def returns(
    m: Parameters, now: Choices, held: Allocation, calm: Prospect, run: Prospect
) -> Returns:
    """The deposit rate (7), returns (18), the promised rate (44) and the recovery rate (41)."""
    p = np.maximum(now.risk, 0.0)
    r = 1 / (m.beta * held.c * ((1 - p) / calm.c + p / run.c))
    payoff, run_payoff = calm.z + calm.q, run.z + run.q
    cost = now.q + m.alpha_r * now.k_r
    weight = (1 - p) * bankers_discount(m.beta, m.sigma_r, calm.psi_r)
    run_weight = p * bankers_discount(m.beta, m.sigma_r, run.psi_r)
    mu = weight * (payoff / cost - r) + run_weight * (run_payoff / cost - r)
    assets = run_payoff / now.q * (1 + now.d_w + now.b)
    seized = (assets - r * now.d_w) / np.maximum(now.b, 1e-9)  # in a run, for each unit lent
    r_b = r + (m.gamma * mu - run_weight * (seized - r)) / weight
    return Returns(r, r_b, payoff / now.q, payoff / cost, p, seized / r_b, mu)


def wholesale_growth(now: Choices, rates: Returns, then: Prospect) -> _Values:
    """A wholesale bank's net worth next quarter per unit today, (19)."""
    assets = (1 + now.d_w + now.b) * (then.z + then.q) / now.q
    return assets - rates.r_b * now.b - rates.r * now.d_w


def retail_equity(
    e: Economy, now: Choices, held: Allocation, rates: Returns, then: Prospect, run: bool = False
) -> _Values:
    """Retail banks' net worth next quarter, (10). In a run they seize wholesale banks' assets."""
    payoff = then.z + then.q
    repaid = rates.r_b * held.interbank
    if run:
        repaid = payoff * held.k_w - rates.r * held.wholesale_deposits
    loans = payoff * now.k_r + (e.z_l + then.q_l) * now.l_r
    return loans + repaid - rates.r * held.retail_deposits


def wholesale_net_worth(m: Parameters, n_w: _Values, growth: _Values) -> _Values:
    """The sector's net worth next quarter, (34); after a run, two quarters' entrants."""
    return m.sigma_w * _where(n_w > 0, growth * n_w, m.w_w) + m.w_w


def retail_net_worth(e: Economy, equity: _Values, run: bool = False) -> _Values:
    """The sector's net worth next quarter, (35)."""
    m = e.parameters
    return m.sigma_w * equity + m.w_w if run and e.run_misprint else m.sigma_r * equity + m.w_r


def wholesale_franchise(m: Parameters, p: _Values, growth: _Values, calm: Prospect) -> _Values:
    """Franchise value per unit of net worth of a bank that fails in a run, (46)."""
    return (1 - p) * bankers_discount(m.beta, m.sigma_w, calm.psi_w) * growth


def survivor_franchise(e: Economy, rates: Returns, calm: Prospect) -> _Values:
    """Franchise value, by (23) and (24), of a lone wholesale bank that has outlived a run."""
    m = e.parameters
    discount = bankers_discount(m.beta, m.sigma_w, calm.psi_w)
    margin = discount * (rates.r_kw - rates.r_b)
    # Where the margin would let it borrow without limit, its leverage is merely very high.
    b = (discount * rates.r_kw - m.theta) / np.maximum(m.theta * m.omega - margin, 0.001)
    # The sector has no net worth, so a ceiling that is eased at all is lifted.
    cap = e.leverage_cap if e.ceiling.eased_below > 0 else min(e.leverage_cap, e.ceiling.leverage)
    return discount * rates.r_kw + np.maximum(margin, 0) * np.minimum(b, cap - 1)


def household_gap(
    m: Parameters, now: Choices, held: Allocation, p: _Values, calm: Prospect, run: Prospect
) -> _Values:
    """Households' demand for capital, (8)."""
    payoff = (1 - p) * (calm.z + calm.q) / calm.c + p * (run.z + run.q) / run.c
    return m.beta * held.c * payoff / (now.q + m.alpha_h * held.k_h) - 1


def wholesale_gap(e: Economy, now: Choices, psi_w: _Values) -> _Values:
    """The incentive constraint (22) binds, or the cap of section 7.2 does."""
    m = e.parameters
    room = psi_w / (m.theta * (1 + now.d_w + m.omega * now.b)) - 1
    return np.minimum(room, 1 - (1 + now.d_w + now.b) / e.leverage_cap)


def ceiling_gap(e: Economy, n_w: _Values, now: Choices) -> _Values:
    """The room under the cap that all models share, as a share of the leverage that it allows."""
    return 1 - least_equity_ratio(e.ceiling, n_w) * (1 + now.d_w + now.b)


def retail_leverage(m: Parameters, state: State, held: Allocation) -> _Values:
    """Assets, weighted by how easily they are diverted, over net worth, (25)."""
    return (held.retail_loans + m.gamma * held.interbank) / state.n_r


def retail_gap(m: Parameters, phi_r: _Values, psi_r: _Values) -> _Values:
    """The incentive constraint binds, (27)."""
    return psi_r - m.theta * phi_r


def risk_gap(m: Parameters, risk: _Values, x: _Values) -> _Values:
    """The run probability (47), inverted to avoid its infinite slope at a recovery rate of one."""
    shortfall = _where(risk > 0, np.abs(risk) ** (1 / m.delta), _SAFE_SLOPE * risk)
    return 1 - x - shortfall


def interbank_advantage(m: Parameters, rates: Returns) -> _Values:
    """Lemma 1's gain from funding with interbank debt rather than deposits."""
    return (rates.r_kw - rates.r_b) - m.omega * (rates.r_kw - rates.r)


def funding_gap(m: Parameters, now: Choices, rates: Returns) -> _Values:
    """Appendix A: no deposits (type C), indifference (D), or no interbank debt (E)."""
    return np.maximum(np.minimum(now.d_w, 1000 * interbank_advantage(m, rates)), -now.b)


def lender_gap(
    m: Parameters, now: Choices, rates: Returns, calm: Prospect, run: Prospect
) -> _Values:
    """The central bank buys until its expected return (51) falls to the deposit rate, (52)."""
    payoff = calm.z + (1 - rates.p) * calm.q + rates.p * run.q
    return np.minimum(
        m.alpha_g * now.k_g, now.q + m.alpha_g * now.k_g - m.varphi * payoff / rates.r
    )


def second_asset_gaps(
    e: Economy, now: Choices, rates: Returns, calm: Prospect
) -> tuple[_Values, _Values]:
    """Households' demand (49) and retail banks' indifference (50), with no run expected."""
    payoff = e.z_l + calm.q_l
    household = payoff / (now.q_l + e.alpha_l * (1 - now.l_r)) - rates.r
    return household, payoff / now.q_l - rates.r_kr
