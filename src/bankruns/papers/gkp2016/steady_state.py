"""The steady state without runs at any parameters, by Appendix B."""

from contextlib import suppress
from functools import partial
from math import nan
from typing import NamedTuple

import numpy as np

from bankruns.errors import ConvergenceError, InputError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.roots import newton
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016.parameters import Economy, Parameters

# Where each sector's return on equity starts, between the deposit rate and its upper limit.
_STARTS = ((0.7, 0.7), (0.3, 0.7), (0.92, 0.7), (0.7, 0.95), (0.3, 0.3), (0.92, 0.95), (0.05, 0.7))
_ROUNDING = 1e-9


class SteadyState(NamedTuple):
    """A steady state, in the paper's symbols; rates are gross and quarterly.

    `kind` is C if wholesale banks borrow only from retail banks, D if they also take deposits, and
    E if the interbank market is shut. `psi` is franchise value per unit of net worth, and `phi_r`
    is the weighted leverage of (25).
    """

    kind: str
    q: float
    k_w: float
    k_r: float
    k_h: float
    n_w: float
    n_r: float
    interbank: float
    wholesale_deposits: float
    retail_deposits: float
    phi_w: float
    phi_r: float
    psi_w: float
    psi_r: float
    r: float
    r_b: float
    r_kw: float
    r_kr: float
    y: float
    c: float
    q_l: float
    l_r: float


def steady_state(parameters: Parameters, *, z_l: float = 0.0, alpha_l: float = 0.0) -> SteadyState:
    """The steady state of type C, D or E, whichever satisfies its inequalities.

    A positive dividend `z_l` adds the second asset, with households' management cost `alpha_l`.

    Raises
    ------
    InputError
        If there is none in which both sectors are constrained and everybody holds capital.
    """
    m = parameters
    if m.omega + m.gamma <= 1:
        raise InputError(
            f"gkp2016: omega + gamma is {m.omega + m.gamma:.4g}, and Assumption 2 needs more than 1"
        )
    if max(m.sigma_r, m.sigma_w) >= m.beta:
        raise InputError(
            "gkp2016: sigma_r and sigma_w must be below beta, or bankers save without limit"
        )
    economy = Economy(m, z_l=z_l, alpha_l=alpha_l)
    for start in _STARTS:
        for kind in "CED":
            with suppress(ConvergenceError):
                odds = np.log(start) - np.log1p(-np.array(start))
                gaps = partial(_gaps, economy, kind)
                root = newton(gaps, odds, label="steady state", tolerance=1e-13, max_iterations=30)
                if _is_equilibrium(m, found := _candidate(economy, kind, root.value)):
                    return found
    raise InputError(
        "gkp2016: these parameters have no steady state of type C, D or E, in which both kinds of "
        "bank are constrained, all sectors hold capital and consumption is positive"
    )


def _bank(beta: float, sigma: float, entry: float, odds: float) -> tuple[float, float, float]:
    """Return on equity, net worth and franchise value, for a return between 1/beta and 1/sigma."""
    growth = 1 / beta + (1 / sigma - 1 / beta) / (1 + np.exp(-odds))
    psi = beta * (1 - sigma) * growth / (1 - beta * sigma * growth)
    return growth, entry / (1 - sigma * growth), psi


def _candidate(e: Economy, kind: str, odds: Floats) -> SteadyState:
    """All that follows from the two returns on equity, before the last two conditions."""
    m, r = e.parameters, 1 / e.parameters.beta
    x_w, n_w, psi_w = _bank(m.beta, m.sigma_w, m.w_w, odds[0])
    x_r, n_r, psi_r = _bank(m.beta, m.sigma_r, m.w_r, odds[1])
    r_kr = r + (x_r - r) * m.theta / psi_r
    r_b = r + m.gamma * (r_kr - r)
    if kind == "C":
        r_kw = r_b + (x_w - r_b) / (1 + (psi_w / m.theta - 1) / m.omega)
    else:
        r_kw = r + (x_w - r) * m.theta / psi_w
    q = m.z / (r_kw - 1) if r_kw > 1 else nan
    k_h, k_r = q * (r_kw / r - 1) / m.alpha_h, q * (r_kw / r_kr - 1) / m.alpha_r
    q_l = e.z_l / (r_kr - 1)
    l_r = 1 - q_l * (r_kr / r - 1) / e.alpha_l if e.z_l else 1.0
    loans = (q + m.alpha_r * k_r) * k_r + q_l * l_r
    interbank = (psi_r * n_r / m.theta - loans) / m.gamma
    k_w = 1 - k_h - k_r
    y = eq.net_output(e, m.z, k_h, eq.Choices(q, nan, k_r, l_r=l_r))
    c = y - eq.bankers_consumption(m, eq.State(m.z, n_w, n_r))
    numbers = (
        q, k_w, k_r, k_h, n_w, n_r, interbank, q * k_w - n_w - interbank, loans + interbank - n_r,
        q * k_w / n_w, psi_r / m.theta, psi_w, psi_r, r, r_b, r_kw, r_kr, y, c, q_l, l_r,
    )  # fmt: skip
    return SteadyState(kind, *map(float, numbers))


def _advantage(m: Parameters, s: SteadyState) -> float:
    rates = eq.Returns(s.r, s.r_b, s.r_kw, s.r_kr, p=0.0, x=nan, mu=nan)
    return float(eq.interbank_advantage(m, rates))


def _gaps(e: Economy, kind: str, odds: Floats) -> tuple[float, float]:
    """The wholesale incentive constraint, and the condition that defines the type."""
    m, s = e.parameters, _candidate(e, kind, odds)
    divertible = s.n_w + s.wholesale_deposits + m.omega * s.interbank
    defining = {"C": s.wholesale_deposits, "D": 100 * _advantage(m, s), "E": s.interbank}
    return s.psi_w * s.n_w / m.theta - divertible, defining[kind]


def _is_equilibrium(m: Parameters, s: SteadyState) -> bool:
    advantage = _advantage(m, s) * {"C": 1, "D": 0, "E": -1}[s.kind]
    funding = min(s.interbank, s.wholesale_deposits, 100 * advantage) > -_ROUNDING
    return funding and min(s.k_w, s.k_r, s.k_h, s.l_r, s.c, s.retail_deposits) > 0
