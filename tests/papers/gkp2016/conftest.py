import numpy as np
import pytest
from scipy.optimize import brentq

from bankruns.papers.gkp2016.parameters import Parameters
from bankruns.papers.gkp2016.solve import Solver, solve


@pytest.fixture(scope="session")
def gkp2016(shipped):
    """The paper's section of the shipped config."""
    return shipped["gkp2016"]


@pytest.fixture(scope="session")
def solution():
    return solve(Parameters(), Solver(16, 14))


@pytest.fixture(scope="session")
def bank_value():
    """A lone bank's value at each leverage, with its rate from the lender's indifference (44)."""
    m = Parameters()

    def at(path, date):
        def both(name):
            return np.array([getattr(then, name)[date] for then in (path.calm, path.run)])

        rates = path.outcome.rates
        p, r, excess = rates.p[date], rates.r[date], rates.mu[date]
        returns = (both("z") + both("q")) / path.x["q"][date]
        retail = np.array([1 - p, p]) * m.beta * (1 - m.sigma_r + m.sigma_r * both("psi_r"))
        own = np.array([1 - p, p]) * m.beta * (1 - m.sigma_w + m.sigma_w * both("psi_w"))

        def value(phi):
            def lenders_gain(rate):
                return retail @ (np.minimum(rate, returns * phi / (phi - 1)) - r) - m.gamma * excess

            rate = brentq(lenders_gain, 0.9, 1.1, xtol=1e-15)
            return own @ np.maximum(returns * phi - rate * (phi - 1), 0)

        return value

    return at
