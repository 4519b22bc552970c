"""The blocks that both versions have. Equation numbers are those of the 2017 paper.

Every function works on numbers and on arrays that broadcast.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.gamma_distribution import lower_tail

Calibration: TypeAlias = Any
"""The `Parameters` of either version; they name what they share alike."""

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


def production(par: Calibration, state: State, shock: Shock, p: Values) -> Production:
    """Fire sale, labour market and returns: equations (2), (35) and (58)-(61).

    The sale lowers effective capital and so moves its own price, hence the short iteration.
    """
    zeta = par.z_run ** (1 / (1 - par.eta))
    resale, claimed = (1 - par.delta_k_run) * p, shock.withdrawn * state.b_s
    idle, product = state.K * state.share * (1 - zeta), (1 - par.eta) * shock.Z
    ell = claimed / resale
    for _ in range(_SALE_ITERATIONS):
        capital = state.K - idle * np.minimum(ell, 1)
        mpk = product * capital**-par.eta
        Pi_h = zeta * mpk + resale
        before, ell = ell, claimed / Pi_h
        if not (change := np.abs(ell - before).max()) > _SALE_TOLERANCE:
            Pi = mpk + p - par.delta_k + (p - 1) ** 2 / (2 * par.phi)
            return Production(ell, capital, shock.Y + mpk * capital / (1 - par.eta), Pi, Pi_h)
    raise ConvergenceError("the fire-sale price", change, _SALE_TOLERANCE, _SALE_ITERATIONS)


def sector(L: Values, loss: Values, delta: float, xi: float, sigma: float) -> Sector:
    """Default, recovery and the owners' payoff: appendix A.3 and equations (27), (36), (37)."""
    F, G, f = lower_tail((L - delta) / (1 - loss), sigma)
    recovered = (1 - xi) * G * (1 - loss) / L
    payoff = (1 - G) * (1 - loss) - (1 - F) * L - F * delta
    return Sector(L, loss, F, G, f, recovered, payoff)


def deposit_payoff(par: Calibration, s: Sector) -> Values:
    """What a unit of S-bank debt repays on average, with bailouts: equation (42)."""
    return 1 - s.F + par.pi_b * s.F + (1 - par.pi_b) * s.recovered


def investment(par: Calibration, p: Values, capital: Values) -> tuple[Values, Values]:
    """What the owners of `capital` invest at the price `p`, and their adjustment cost."""
    return (par.delta_k + (p - 1) / par.phi) * capital, (p - 1) ** 2 / (2 * par.phi) * capital


def isoelastic(amount: Values, curvature: float) -> Values:
    """Power utility, which is the logarithm at a curvature of one."""
    return np.log(amount) if curvature == 1 else amount ** (1 - curvature) / (1 - curvature)
