import numpy as np
import pytest

from bankruns.errors import InputError
from bankruns.numerics.roots import newton
from bankruns.papers.gkp2020._solver.paths import follow
from bankruns.papers.gkp2020._solver.transition import stationary
from bankruns.papers.gkp2020.parameters import Parameters, Variant
from bankruns.papers.gkp2020.solve import Solver, solve
from bankruns.papers.gkp2020.steady_state import steady_state


def foresight_gaps(p, x, xi, first, last, flexible=False):
    """The model without risk, written from the paper and sharing no code with the solver."""
    q, c, pi, sb, s, n, psi = x
    q0, _, _, sb0, s0, n0, _ = np.column_stack([first, x[:, :-1]])
    k, i = xi * s0, p.i_bar * q ** (1 / p.eta)
    y = (c + i + p.g) / (1 - p.rho_r / 2 * (pi - 1) ** 2)
    hours = (y / k**p.alpha) ** (1 / (1 - p.alpha))
    w = hours**p.varphi * c**p.gamma_h
    z = p.alpha / (1 - p.alpha) * w * hours / k
    mc = (w / (1 - p.alpha)) ** (1 - p.alpha) * (z / p.alpha) ** p.alpha
    rb = xi * (z + (1 - p.delta) * q) / q0

    def lead(series, end):
        return np.append(series[1:], end)

    lam = p.beta * (lead(c, last.consumption) / c) ** -p.gamma_h
    rb1, pi1 = lead(rb, 1 / p.beta + last.excess_return), lead(pi, 1)
    r0, phi = np.append(1 / p.beta, 1 / lam[:-1]), q * sb * s / n
    omega = lam * (1 - p.sigma + p.sigma * lead(psi, p.theta * last.leverage))
    target = 1 - 1 / p.epsilon
    ahead = lam * lead(y, last.output) / y * pi1 * (pi1 - 1)
    bonds = lam / pi1 * pi**p.kappa_pi * (mc / target) ** p.kappa_y / p.beta - 1
    gamma = p.i_bar * ((i / p.i_bar) ** (1 - p.eta) - p.eta) / (1 - p.eta)
    return np.concatenate([
        lam * rb1 * q - q - p.chi * (1 - sb - p.gamma) * c**p.gamma_h,
        pi - 1 if flexible else bonds,
        pi * (pi - 1) - p.epsilon / p.rho_r * (mc - target) - ahead,
        s - gamma - (1 - p.delta) * k,
        n - p.sigma * ((rb - r0) * q0 * sb0 * s0 + r0 * n0) - p.zeta * s0,
        psi - omega * ((rb1 - 1 / lam) * phi + 1 / lam),
        psi - p.theta * phi,
    ])  # fmt: skip


def as_unknowns(p, s):
    psi = p.theta * s.leverage
    return np.array([s.price, s.consumption, 1, s.bank_share, s.capital, s.m * s.capital, psi])


@pytest.mark.parametrize("seed", range(8))
def test_steady_state_solves_the_model_without_risk(seed):
    draw, p = np.random.default_rng(seed).uniform, Parameters()
    names = ("gamma_h", "varphi", "alpha", "delta", "eta", "g", "zeta", "theta", "gamma", "chi")
    p = p._replace(**{name: getattr(p, name) * draw(0.85, 1.15) for name in names})
    steady = steady_state(p)
    x = as_unknowns(p, steady)
    assert np.abs(foresight_gaps(p, np.tile(x, (3, 1)).T, 1.0, x, steady)).max() < 1e-9


def test_immortal_bankers_are_refused():
    with pytest.raises(InputError, match=r"sigma \(0.995\) must be below beta"):
        solve(Parameters(sigma=0.995))


@pytest.mark.parametrize("flexible", [False, True])
def test_with_little_risk_the_response_is_that_under_perfect_foresight(flexible):
    p, shock, length = Parameters(sigma_xi=2e-4, kappa=0.0), -4e-4, 120
    steady = steady_state(p)
    first, xi = as_unknowns(p, steady), 1 + shock * p.rho_xi ** np.arange(length)
    exact = newton(
        lambda x: foresight_gaps(p, x.reshape(7, -1), xi, first, steady, flexible),
        np.repeat(first, length),
        label="foresight",
    ).value.reshape(7, -1)
    solved = solve(p, Solver(5, 3, 100, 10), variant=Variant(flexible_prices=flexible))
    date = stationary(solved)
    path = follow([date], date.quarter(solved.rest), [shock], 20)
    for row, name in ((0, "price"), (1, "consumption"), (5, "net_worth")):
        expected = exact[row, :20] / first[row] - 1
        assert path[name][0] == pytest.approx(first[row], rel=2e-3)
        found = path[name][1:] / path[name][0] - 1
        assert found == pytest.approx(expected, abs=0.03 * np.abs(expected).max())
