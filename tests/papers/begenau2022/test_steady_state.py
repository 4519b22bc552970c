import numpy as np
import pytest

from bankruns.errors import InputError
from bankruns.papers._begenau.blocks import deposit_payoff
from bankruns.papers.begenau2022._experiments.steady import steady
from bankruns.papers.begenau2022.equations import (
    Growth,
    Shock,
    State,
    marginal_debt_cost,
    quarter,
    utility,
)
from bankruns.papers.begenau2022.parameters import Parameters, Regime
from bankruns.papers.begenau2022.steady_state import steady_state

PAR, GROWTH = Parameters(nu=3.0), Growth(0.95, 1.02)


def test_the_23_stored_values_agree_to_eight_digits(misses):
    found = {f"steady.{name}": value for name, value in steady(Parameters()).items()}
    assert len(found) == 23
    assert misses(found) == {}


def test_without_shadow_banks_liquidity_is_the_commercial_banks_debt():
    par = Parameters(gamma_h=0, psi=0.00225)
    state, now, _, q_c, *_ = steady_state(par, regime=Regime(commercial_only=True))
    assert state.share == 0
    assert pytest.approx(state.b_c * state.K) == now.H
    assert q_c == pytest.approx(par.beta * (1 + par.psi * now.C**par.gamma))


def test_an_impossible_parameter_is_named():
    with pytest.raises(InputError, match="phi_k"):
        steady_state(Parameters(phi_k=0))


def test_marginal_rates_are_derivatives_of_utility():
    now = quarter(PAR, State(3.1, 0.3, 0.85, 0.9), Shock(1, 0.19, 1 / 3), 0.99, GROWTH)
    point, a = np.array([now.C, 0.85 * 0.3 * 3.1, 0.9 * 0.7 * 3.1]), PAR.alpha * now.Lambda

    def felicity(C, A_s, A_c):
        return utility(PAR, C, (a * A_s**0.2 + (1 - a) * A_c**0.2) ** 5)

    slopes = [(felicity(*point + h) - felicity(*point - h)) / 2e-5 for h in 1e-5 * np.eye(3)]
    assert slopes == pytest.approx(now.marginal_utility * np.array([1, now.mrs_s, now.mrs_c]))


@pytest.mark.parametrize("u", [0.0, 1 / 3])
def test_the_leverage_condition_is_the_objectives_derivative_but_for_one_term(u):
    def bank(b):  # So small a sector does not move the fire-sale price.
        return quarter(PAR, State(3.1, 1e-12, b, 0.9), Shock(1, 0.19, u), 1.0, GROWTH)

    def repaid(now):
        return u + (1 - u) * deposit_payoff(PAR, now.s)

    def objective(b):
        now = bank(b)
        ell, _, _, Pi, _ = now.production
        return b * repaid(now) + Pi * (1 - ell) * (now.s.payoff + now.franchise.s)

    now = bank(0.9)
    left_out = now.s.F * PAR.delta_s * now.production.ell * now.production.Pi / 0.9
    slope = (objective(0.9 + 1e-6) - objective(0.9 - 1e-6)) / 2e-6
    expected = repaid(now) - marginal_debt_cost(PAR, 0.9, now) + left_out
    assert slope == pytest.approx(expected, abs=1e-8)
