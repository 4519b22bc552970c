"""The equations against the paper's primitives, solved or integrated by SciPy."""

from math import exp, log

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar
from scipy.stats import norm

from bankruns.errors import InputError
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.papers.ikeda2021.steady_state import steady_state

P = Parameters()


@pytest.fixture(scope="module")
def past():
    return steady_state(P).position


@pytest.mark.parametrize("seed", range(4))
def test_lemma_1_agrees_with_the_firm_and_the_labour_market(seed):
    alpha, nu, psi, capital, tfp, shock = np.random.default_rng(seed).uniform(0.2, 0.6, 6)
    p = P._replace(alpha=alpha, nu=5 * nu, psi=psi)
    now = eq.outcome(p, eq.position(p, tfp, capital, capital / 10, 1.0), shock)
    scale = exp(p.rho_a * tfp + p.sigma_a * shock) * capital**alpha
    hours = brentq(lambda h: (1 - alpha) * scale * h**-alpha - psi * h ** (1 / p.nu), 1e-6, 1e3)
    disutility = psi * hours ** (1 + 1 / p.nu) / (1 + 1 / p.nu)
    assert now.output == pytest.approx(scale * hours ** (1 - alpha))
    assert eq.hours(p, now.output) == pytest.approx(hours)
    assert eq.net_output_share(p) * now.output == pytest.approx(now.output - disutility)


def test_equity_follows_its_three_cases(past):
    zero = eq.break_even_shock(P, past)
    run, loss, gain = (eq.outcome(P, past, e) for e in (past.threshold - 1e-9, zero - 1, zero + 1))
    assert eq.outcome(P, past, zero).profit == pytest.approx(0, abs=1e-15)
    assert run.equity == P.nbar
    assert run.recovery == pytest.approx(1 - P.lambda_ * P.gamma)
    assert loss.equity == pytest.approx(P.chi1 * (past.equity + loss.profit) + P.n0)
    assert gain.equity == pytest.approx(P.chi1 * (past.equity + P.chi0 * gain.profit) + P.n0)


@pytest.mark.parametrize("share", [0.99, 0.3, 0.01])
def test_noisy_thresholds_solve_equations_23_and_24(past, share):
    noise, sigma = share * eq.noise_bound(P), eq.return_volatility(P)
    signal, default = eq.noisy_thresholds(P, past, noise)
    running = norm.cdf((signal - default) / noise)
    owed = past.rate * (1 - past.equity / past.assets) * (1 + P.lambda_ * running)
    assert default == pytest.approx(log(owed), abs=1e-12)
    # Bayes' rule, by brute force.
    returns = default + noise * (np.arange(-12_000, 12_000) + 0.5) / 1000
    posterior = norm.pdf(returns, past.mean_return, sigma) * norm.pdf(signal, returns, noise)
    assert posterior[returns < default].sum() / posterior.sum() == pytest.approx(P.gamma, abs=1e-6)


def test_noisy_thresholds_tend_to_equation_30(past):
    limit = log(past.rate * (1 - past.equity / past.assets) * (1 + P.lambda_ * (1 - P.gamma)))
    assert past.mean_return + eq.return_volatility(P) * past.threshold == pytest.approx(limit)
    noises = np.array([1e-5, 1e-6, 1e-7, 1e-8])
    gaps = np.abs([np.array(eq.noisy_thresholds(P, past, noise)) - limit for noise in noises])
    assert (gaps < 10 * noises[:, None]).all()


def test_thresholds_rise_with_leverage(past):
    thresholds = [
        eq.noisy_thresholds(P, past._replace(equity=past.assets / leverage), 1e-3)
        for leverage in (5, 10, 20, 40)
    ]
    assert (np.diff(thresholds, axis=0) > 0).all()


@pytest.mark.parametrize("share", [0.0, 1.0, 2.0])
def test_noise_outside_the_uniqueness_condition_is_refused(past, share):
    with pytest.raises(InputError, match="unique"):
        eq.noisy_thresholds(P, past, share * eq.noise_bound(P))


def test_the_limit_condition_maximises_the_noisy_objective(past):
    """This settles the sign of the last term of equation (31)."""
    noise, sigma = 1e-6, eq.return_volatility(P)

    def loss(leverage):
        sheet = past._replace(equity=past.assets / leverage)
        signal, default = eq.noisy_thresholds(P, sheet, noise)

        def profit(r):
            owed = past.rate * (1 + P.lambda_ * norm.cdf((signal - r) / noise)) * (leverage - 1)
            return (exp(r) * leverage - owed) * norm.pdf(r, past.mean_return, sigma)

        cut = default + 10 * noise
        return -quad(profit, default, cut)[0] - quad(profit, cut, default + 12 * sigma)[0]

    best = minimize_scalar(loss, bounds=(7, 13), method="bounded", options={"xatol": 1e-3})
    assert best.x == pytest.approx(eq.chosen_leverage(P, past.threshold), abs=0.01)
    objective = eq.bank_objective(P, best.x, past.mean_return - log(past.rate))
    assert past.rate * objective == pytest.approx(-best.fun, rel=1e-4)
