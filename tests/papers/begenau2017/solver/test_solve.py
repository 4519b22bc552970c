import numpy as np
import pytest
from scipy.optimize import fsolve

from bankruns.errors import ConvergenceError, NoEquilibriumError
from bankruns.papers._begenau.optimum import peak
from bankruns.papers._begenau.paths import draw_shocks
from bankruns.papers._begenau.shocks import CALM, OUTLOOK
from bankruns.papers.begenau2017._experiments.long_run import economy, solved_path
from bankruns.papers.begenau2017._results.economies import Simulation, welfare_gain
from bankruns.papers.begenau2017._solver.accuracy import residuals
from bankruns.papers.begenau2017._solver.simulation import Simulator
from bankruns.papers.begenau2017.equations import (
    Shock,
    State,
    deposit_payoff,
    marginal_debt_cost,
    quarter,
    utility,
)
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.simulate import OutsideBoxError
from bankruns.papers.begenau2017.solve import Solver, solve
from bankruns.papers.begenau2017.steady_state import steady_state

CERTAIN = Parameters(sigma_y=0.0, sigma_z=0.0, run_fraction=0.0)
SHORT = Simulation(quarters=20_000, checked_quarters=0)


@pytest.fixture(scope="module")
def solution():
    return solve(Parameters())


@pytest.fixture(scope="module")
def certain():
    return solve(CERTAIN)


def draw(solution, quarters, rng, burn_in=500):
    simulator = Simulator(solution)
    return simulator.along(*simulator.draw(quarters, rng, burn_in))


def largest(solution):
    history = draw(solution, 1000, np.random.default_rng(3))
    return {name: np.abs(values).max() for name, values in residuals(solution, history).items()}


@pytest.mark.parametrize(
    ("changes", "regime"),
    [
        ({}, Regime()),
        ({"delta_k_run": 0.3, "theta": 0.2}, Regime()),
        ({}, Regime(fair_fee=True)),
        ({}, Regime(shadow_investment=False)),
        ({}, Regime(default_target=0.001)),
        ({"gamma": 1.0, "psi": 0.04, "z_run": 0.9}, Regime()),
        ({"sigma_y": 0.0, "sigma_z": 0.0}, Regime()),
    ],
)
def test_all_seventeen_conditions_and_the_budget_hold_off_the_grid(changes, regime):
    errors = largest(solve(Parameters(**changes), regime=regime))
    assert [name[:4] for name in errors][:17] == [f"({n})" for n in range(45, 62)]
    assert len(errors) == 18
    assert max(errors.values()) < 2e-5


@pytest.mark.parametrize(
    ("changes", "broken"),
    [({"pi_b": 0.5}, "(50)"), ({"theta": 0.101}, "(52)"), ({"xi_c": 0.6}, "(55)")],
)
def test_the_check_sees_a_solution_of_another_model(solution, changes, broken):
    errors = largest(solution._replace(parameters=Parameters(**changes)))
    assert next(error for name, error in errors.items() if name.startswith(broken)) > 1e-4


def test_without_shocks_the_economy_rests_at_the_steady_state(certain):
    history, rest = draw(certain, 10, np.random.default_rng(0), 1000), steady_state(CERTAIN)
    assert np.array(history.state)[:, -1] == pytest.approx(np.array(rest.state), abs=1e-7)
    expected = utility(CERTAIN, rest.quarter.bundle) / (1 - CERTAIN.beta)
    assert Simulator(certain).value(history)[-1] == pytest.approx(expected, rel=1e-8)


def test_a_transition_agrees_with_a_perfect_foresight_path_in_all_four_states(certain):
    par, dates, rest = CERTAIN, 12, steady_state(CERTAIN)
    start = np.log([1.015 * rest.state.K, rest.quarter.p])
    shocks, simulator = np.full(dates + 2, CALM), Simulator(certain)
    ours = simulator.along(simulator.follow(shocks, start), shocks)
    shock = Shock(par.mu_y, par.phi_z * par.mu_y, 0.0)

    def gaps(x):
        p, K, share, b_s = x.reshape(4, dates)
        chosen = State(K, share, b_s, (1 - par.theta) * p)
        opening = State(*(np.r_[a[0], b[:-1]] for a, b in zip(ours.state, chosen, strict=True)))
        now = quarter(par, opening, shock, p)
        ahead = quarter(par, chosen, shock, np.r_[p[1:], ours.quarter.p[-1]])
        M, Pi = par.beta * ahead.marginal_utility / now.marginal_utility, ahead.production.Pi
        q_s, q_c = M * (deposit_payoff(par, ahead.s) + ahead.mrs_s), M * (1 + ahead.mrs_c)
        return np.r_[
            now.K_next - K,
            p - (q_c - par.kappa) * chosen.b_c - M * Pi * ahead.c.payoff,
            p - q_s * b_s - M * Pi * ahead.s.payoff,
            q_s - M * marginal_debt_cost(par, ahead.s),
        ]

    guess = np.repeat([rest.quarter.p, *rest.state[:3]], dates)
    path = fsolve(gaps, guess, xtol=1e-11).reshape(4, dates)
    simulated = np.array([ours.quarter.p, *ours.chosen[:3]])[:, :dates]
    assert simulated == pytest.approx(path, abs=1e-6)


def test_the_compiled_loops_agree_with_numpy(solution):
    shocks = draw_shocks(solution.parameters, np.random.default_rng(5).random(300))
    simulator, outlooks = Simulator(solution), OUTLOOK[shocks]
    path = simulator.follow(shocks)
    basis = solution.space.basis(path)
    moved = np.einsum("ctk,kt->ct", solution.law[:, outlooks[:-1], shocks[1:]], basis[:, :-1])
    decided = np.einsum("ftk,kt->ft", np.array(solution.decisions)[:, outlooks], basis)
    assert path[:, 1:] == pytest.approx(moved, abs=1e-13)
    assert np.array(simulator.decide(path, outlooks)) == pytest.approx(decided, abs=1e-11)


def test_moments_gathered_by_batch_are_those_of_the_whole_path(solution):
    found = economy(Parameters(), Regime(), Solver(), SHORT)
    simulator, *drawn = solved_path(solution, Solver(), SHORT)
    path = simulator.frame(*drawn)
    for row in ("welfare", "capital_share_s", "deposit_rate_c"):
        x, shocks = path[row], (path[name] for name in ("endowment", "productivity", "run"))
        expected = [x.mean(), x.std(ddof=0), *(x.corr(shock) for shock in shocks), x.autocorr()]
        assert list(found.moments[row].values()) == pytest.approx(expected, rel=1e-3, abs=1e-4)
        assert found.batch(3).moment(row, "sd") == pytest.approx(x[3000:4000].std(ddof=0))
    assert np.isnan(found.moment("theta", "corr_y"))


@pytest.mark.parametrize("gamma", [1.0, 2.0])
def test_a_gain_holds_across_seeds_degrees_and_ways_of_measuring_it(gamma):
    def gain(solver, simulation):
        pair = (Parameters(gamma=gamma, theta=theta) for theta in (0.15, 0.1))
        return welfare_gain(*(economy(par, Regime(), solver, simulation) for par in pair))

    first, second = gain(Solver(), SHORT), gain(Solver(degree=7), SHORT._replace(seed=1))
    steady = [steady_state(Parameters(theta=theta)).quarter.bundle for theta in (0.15, 0.1)]
    assert first.percent == pytest.approx(second.percent, abs=5e-4)
    assert first.percent == pytest.approx(first.from_utility, abs=1e-3)
    assert first.percent == pytest.approx(100 * (steady[0] / steady[1] - 1), abs=0.02)
    assert first.standard_error < 2e-4


def test_the_peak_of_a_known_curve():
    thetas = np.array([0.08, 0.1, 0.12, 0.13, 0.15, 0.2])
    gains = -np.exp(-40 * (thetas - 0.126)) - 40 * thetas
    assert peak(thetas, gains) == pytest.approx(0.126, abs=3e-4)
    assert np.isnan(peak(thetas, thetas))
    assert np.isnan(peak(np.empty(0), np.empty(0)))


def test_an_unfinished_iteration_raises():
    with pytest.raises(ConvergenceError, match=r"time iteration.*for capital.*after 3 iterations"):
        solve(Parameters(), Solver(max_iterations=3))


def test_leaving_the_box_is_an_error_that_the_stages_cure():
    # Runs are too rare for the pilot simulation to meet one.
    par = Parameters(sigma_y=0.0, sigma_z=0.0, p_norun_run=5e-5, delta_k_run=0.3)
    with pytest.raises(OutsideBoxError, match=r"solver\.margin"):
        draw(solve(par), 200_000, np.random.default_rng(Simulation().seed))
    simulator, path, _ = solved_path(solve(par), Solver(), Simulation())
    assert simulator.box_used(path) <= 1


def test_a_simulation_refuses_a_negative_multiplier(solution):
    decisions = solution.decisions._replace(multiplier=-solution.decisions.multiplier)
    with pytest.raises(NoEquilibriumError, match="does not bind"):
        draw(solution._replace(decisions=decisions), 10, np.random.default_rng(0))


def test_a_run_that_banks_cannot_meet_leaves_an_absent_economy():
    result = economy(Parameters(run_fraction=0.8, delta_k_run=0.3), Regime(), Solver(), SHORT)
    assert "to meet a run" in result.absent
    assert np.isnan(result.moment("gdp"))
    assert np.isnan(welfare_gain(result, result).percent)
