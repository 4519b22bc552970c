import numpy as np
import pytest
from scipy import integrate, stats

from bankruns.numerics.gamma_distribution import lower_tail
from bankruns.papers._begenau import shocks
from bankruns.papers._begenau.paths import draw_shocks
from bankruns.papers.begenau2017.equations import (
    Shock,
    State,
    deposit_payoff,
    marginal_debt_cost,
    quarter,
    sector,
    utility,
)
from bankruns.papers.begenau2017.parameters import Parameters

PAR = Parameters()
STATE, RUN = State(2.1, 0.3, 0.91, 0.9), Shock(0.5, 0.135, 1 / 3)


@pytest.mark.parametrize("sigma", [0.01, 0.115, 0.254, 1.0])
def test_the_compiled_tail_is_scipys(sigma):
    t = np.r_[-1, np.nan, np.random.default_rng(0).uniform(0.01, 3, 698)].reshape(7, -1).T
    law, weighted = (stats.gamma(sigma**-2 + n, scale=sigma**2) for n in (0, 1))
    expected = np.array([law.cdf(t), weighted.cdf(t), law.pdf(t)])
    assert np.array(lower_tail(t, sigma)) == pytest.approx(expected, abs=1e-9, nan_ok=True)
    assert lower_tail(0.9, sigma).probability == pytest.approx(law.cdf(0.9))


@pytest.mark.parametrize(("L", "loss"), [(0.9, 0.0), (0.95, 0.12), (1.3, 0.02)])
def test_payoffs_are_integrals_over_the_banks_shocks(L, loss):
    delta, xi, sigma = 0.3, 0.4, 0.2
    pdf, threshold = stats.gamma(sigma**-2, scale=sigma**2).pdf, (L - delta) / (1 - loss)
    owners = integrate.quad(
        lambda rho: max(rho * (1 - loss) - L, -delta) * pdf(rho), 0, 4, points=[threshold]
    )
    creditors = integrate.quad(lambda rho: (1 - xi) * rho * (1 - loss) / L * pdf(rho), 0, threshold)
    bank = sector(L, loss, delta, xi, sigma)
    assert bank.payoff == pytest.approx(owners[0], abs=1e-9)
    assert bank.recovered == pytest.approx(creditors[0], abs=1e-9)


@pytest.mark.parametrize("withdrawn", [0.0, 0.4])
def test_the_leverage_condition_is_the_derivative_of_the_banks_objective(withdrawn):
    x = 0.7

    def bank(L):
        return sector(L, withdrawn * L / x * (1 - x), PAR.delta_s, PAR.xi_s, PAR.sigma_rho_s)

    def objective(L):
        return L * deposit_payoff(PAR, bank(L)) + bank(L).payoff

    slope = (objective(0.9 + 1e-6) - objective(0.9 - 1e-6)) / 2e-6
    expected = deposit_payoff(PAR, bank(0.9)) - marginal_debt_cost(PAR, bank(0.9))
    assert slope == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("gamma", [1.0, 2.0, 4.5])
def test_marginal_rates_are_derivatives_of_utility(gamma):
    par = PAR._replace(gamma=gamma)
    now = quarter(par, STATE, RUN, 0.99)
    point = np.array([now.C, 0.91 * 0.3 * 2.1, 0.9 * 0.7 * 2.1])

    def felicity(C, A_s, A_c):
        H = (now.Lambda * A_s**par.alpha + A_c**par.alpha) ** (1 / par.alpha)
        return utility(par, C ** (1 - par.psi) * H**par.psi)

    slopes = [(felicity(*point + h) - felicity(*point - h)) / 2e-5 for h in 1e-5 * np.eye(3)]
    assert slopes == pytest.approx(now.marginal_utility * np.array([1, now.mrs_s, now.mrs_c]))


def test_the_fire_sale_pays_the_depositors_who_run_at_households_marginal_product():
    par = PAR._replace(z_run=0.9)
    ell, effective, _, _, Pi_h = quarter(par, STATE, RUN, 0.99).production
    wage = par.eta * RUN.Z * effective ** (1 - par.eta)
    labour_per_unit = (par.eta * par.z_run * RUN.Z / wage) ** (1 / (1 - par.eta))
    product = (1 - par.eta) * par.z_run * RUN.Z * labour_per_unit**par.eta
    assert Pi_h == pytest.approx(product + 0.99 * (1 - par.delta_k_run), rel=1e-12)
    assert ell * Pi_h == pytest.approx(RUN.withdrawn * STATE.b_s, rel=1e-12)


def test_the_chain_has_the_stated_moments():
    par = PAR._replace(p_z_tail=0.25)
    chain = shocks.transitions(par)[shocks.OUTLOOK]
    weights = np.linalg.matrix_power(chain, 200)[0]
    Y, Z, _ = shocks.shock_values(par)
    y, e = np.log(Y / par.mu_y), np.log(Z / Y / par.phi_z)
    assert chain.sum(axis=1) == pytest.approx(1)
    assert chain @ y == pytest.approx(par.rho_y * y)
    assert np.sqrt(weights @ y**2) == pytest.approx(par.sigma_y)
    assert np.sqrt(weights @ e**2) == pytest.approx(par.sigma_z)
    assert weights @ shocks.IS_RUN == pytest.approx(shocks.run_probability(par))
    drawn = draw_shocks(par, np.random.default_rng(0).random(100_000))
    assert np.bincount(drawn) / drawn.size == pytest.approx(weights, abs=0.005)
