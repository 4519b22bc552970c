import numpy as np
import pytest
from scipy.optimize import brentq

from bankruns.errors import ConvergenceError
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.steady_state import (
    held_at,
    planner,
    steady_state,
)


@pytest.mark.parametrize("seed", range(6))
def test_the_papers_proposition_and_zero_profits_hold_without_bailouts(seed):
    rng, default = np.random.default_rng(seed), Parameters(pi_b=0.0)._asdict()
    moved = ("psi", "alpha", "nu", "theta", "delta_s", "xi_s", "sigma_rho_c", "delta_k")
    par = Parameters(**default | {name: default[name] * rng.uniform(0.8, 1.2) for name in moved})
    state, now, _ = steady_state(par)
    proposition = now.mrs_s / (par.xi_s * now.s.f) - (1 - par.xi_s) / par.xi_s * par.delta_s
    equity = now.p - (par.beta * (1 + now.mrs_c) - par.kappa) * state.b_c
    assert proposition == pytest.approx(now.s.L)
    assert equity == pytest.approx(par.beta * now.production.Pi * now.c.payoff)
    assert now.K_next == pytest.approx(state.K)
    assert state.b_c == pytest.approx((1 - par.theta) * now.p)


def test_the_two_other_regimes_meet_their_definitions():
    _, now, prices = steady_state(Parameters(), regime=Regime(fair_fee=True))
    assert prices.kappa == pytest.approx(0.989 * (now.c.F - 0.49 * now.c.G / now.c.L))
    default_rate = steady_state(Parameters(), regime=Regime(default_target=0.002)).quarter.c.F
    assert default_rate == pytest.approx(0.002)


def test_a_distant_calibration_stays_on_the_branch_where_few_banks_fail():
    assert steady_state(Parameters(delta_s=0.0)).quarter.s.F < 0.02


@pytest.mark.parametrize("theta", [0.1, 0.3])
def test_no_nearby_stationary_allocation_beats_the_planner(theta):
    par, rng = Parameters(theta=theta), np.random.default_rng(1)
    best, now = planner(par)
    assert now.K_next == pytest.approx(best.K)
    assert best.b_c <= (1 - theta) * now.p + 1e-9
    assert now.bundle > steady_state(par).quarter.bundle
    feasible = 0
    for move in rng.normal(1, 0.003, (30, 4)):
        state = type(best)(*np.array(best) * move)
        p = brentq(lambda p, state=state: held_at(par, state, p).quarter.K_next - state.K, 0.9, 1.1)
        if state.b_c <= (1 - theta) * p:
            feasible += 1
            assert held_at(par, state, p).quarter.bundle < now.bundle
    assert feasible > 5


def test_a_lost_steady_state_says_where_it_was_lost():
    with pytest.raises(ConvergenceError, match="of the way from the default parameters"):
        steady_state(Parameters(pi_b=0.95))
