import numpy as np
import pytest

from bankruns.errors import ConvergenceError, InputError
from bankruns.papers.gkp2016._experiments.two_assets import two_asset_economy
from bankruns.papers.gkp2016._solver import anticipated, paths
from bankruns.papers.gkp2016._solver.appendix_e import AppendixE, Design
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.simulate import response, simulate, unanticipated_response
from bankruns.papers.gkp2016.solve import Solver, solve, with_shock

M = Parameters()
COARSE = Solver(10, 8)
LEVELS = ["q", "n_w", "n_r", "interbank", "y", "c"]


def surprise(economy=M, **options):
    return unanticipated_response(economy, run_variable=False, **options).set_index("date")


@pytest.mark.parametrize("omega", [M.omega, M.omega_1980s, 0.765, 0.9])
def test_household_budget_holds_without_being_imposed(omega):
    assert surprise(M._replace(omega=omega))["budget"].abs().max() < 1e-10


def test_household_budget_with_two_assets_and_with_run_risk(gkp2016, solution):
    assert surprise(two_asset_economy(M, gkp2016["two_assets"]))["budget"].abs().max() < 1e-10
    assert response(solution)["budget"].abs().max() < 1e-10


def test_a_run_loses_only_the_endowment_that_entrants_held_back():
    path = surprise(run=2)
    np.testing.assert_allclose(path.budget * path.y, -M.w_w * (path.index == 3), atol=1e-12)
    assert (path.loc[2, ["n_w", "k_w", "interbank"]] == 0).all()
    assert path.at[3, "n_w"] == pytest.approx((1 + M.sigma_w) * M.w_w)


def test_leverage_is_the_papers_closed_form():
    """Equations (23) and (27), which the solver does not use in this form."""
    path = surprise()
    now, then = path.iloc[1:-1], path.shift(-1).iloc[1:-1]
    wholesale = M.beta * (1 - M.sigma_w + M.sigma_w * then.psi_w)
    retail = M.beta * (1 - M.sigma_r + M.sigma_r * then.psi_r)
    phi_w = (wholesale * now.r_b - M.theta * (1 - M.omega)) / (
        M.theta * M.omega - wholesale * (now.r_kw - now.r_b)
    )
    np.testing.assert_allclose(now.phi_w, phi_w, rtol=1e-9)
    phi_r = retail * now.r / (M.theta - retail * (now.r_kr - now.r))
    np.testing.assert_allclose(now.phi_r, phi_r, rtol=1e-9)


def test_liquidation_price_is_the_present_value_of_equation_43():
    path = surprise(run=2, quarters=1500).loc[2:]
    discount = M.beta ** np.arange(len(path)) * path.c.iloc[0] / path.c
    value = (discount * (path.z - M.alpha_h * path.k_h)).iloc[1:].sum()
    assert path.at[2, "q"] == pytest.approx(value - M.alpha_h * path.at[2, "k_h"], rel=1e-5)


def test_paths_are_long_enough(monkeypatch):
    usual = surprise(run=2)
    monkeypatch.setattr(paths, "_TAIL", 500)
    np.testing.assert_allclose(surprise(run=2)[LEVELS], usual[LEVELS], rtol=1e-6)


def test_run_variable_is_that_of_the_run_that_follows():
    before = unanticipated_response(M, quarters=12).set_index("date").loc[1]
    run = surprise(run=2).loc[2]
    assert before.q_run == pytest.approx(run.q)
    leverage = before.phi_w / (before.phi_w - 1)
    assert before.x == pytest.approx((run.z + run.q) / before.q / before.r_b * leverage)


def test_run_probability_follows_equation_47(solution):
    path = response(solution, runs=[2]).dropna(subset="x")
    assert path.p.max() > 0.05
    np.testing.assert_allclose(path.p**2, np.maximum(1 - path.x, 0), atol=1e-11)


def test_anticipation_changes_nothing_where_no_run_is_possible(solution):
    feared = response(with_shock(solution, -0.02)).set_index("date")
    assert feared.p.max() == 0
    np.testing.assert_allclose(feared[LEVELS], surprise(shock=-0.02)[LEVELS], rtol=1e-9)


def test_the_authors_algorithm_gives_the_same_answer(solution):
    theirs = AppendixE(M, -0.06, Design(28, 14, 3, Solver().retail_floor)).impact()
    path = response(solution, runs=[2]).set_index("date")
    assert path.at[0, "p"] == pytest.approx(theirs["p"], abs=0.003)
    assert path.at[3, "p"] == pytest.approx(theirs["p_after_run"], abs=0.003)
    for name, tolerance in {"q": 3e-4, "y": 5e-4, "q_run": 1e-3, "n_w": 0.01}.items():
        assert path.at[0, name] == pytest.approx(theirs[name], rel=tolerance)


def test_the_expected_liquidation_price_comes_true(solution):
    path = response(solution, runs=[2]).set_index("date")
    assert path.at[1, "q_run"] == pytest.approx(path.at[2, "q"], rel=1e-3)


def test_lemma_4_agrees_with_the_banks_problem_solved_by_brute_force(solution, bank_value):
    path = anticipated.Recession(solution).path()
    now, value = response(solution).set_index("date").loc[0], bank_value(path, 0)
    assert value(now.phi_w) == pytest.approx(now.psi_w)
    assert value(3) - value(2) == pytest.approx(now.wholesale_excess)
    slope = value(now.phi_w + 1) - value(now.phi_w)
    assert slope == pytest.approx(M.theta * M.omega - now.wholesale_limit)
    psi_r = (1 - now.p) * path.calm.psi_r[0] + now.p * path.run.psi_r[0]
    safe_rate = now.r + M.gamma * now.retail_excess / (M.beta * (1 - M.sigma_r + M.sigma_r * psi_r))
    best_safe = value(safe_rate / (safe_rate - (path.run.z[0] + now.q_run) / now.q))
    assert now.default_gain == pytest.approx(now.psi_w / best_safe - 1)


def test_the_lender_buys_by_its_rule_and_only_after_a_run():
    helped = solve(Economy(lender=True), COARSE)
    assert response(helped).k_g.max() == 0
    path = response(helped, runs=[1]).set_index("date")
    rule = M.varphi / M.alpha_g * path.q * (path.expected_r_kw / path.r - 1 / M.varphi)
    np.testing.assert_allclose(path.k_g, np.maximum(rule, 0), atol=1e-9)
    assert path.at[1, "k_g"] == pytest.approx(0.05, abs=0.005)


def test_a_cap_binds_and_rules_runs_out():
    capped = Economy(leverage_cap=23.0)
    path = response(solve(capped, COARSE)).set_index("date")
    assert path.phi_w.max() == pytest.approx(23)
    np.testing.assert_allclose(path[LEVELS], surprise(capped)[LEVELS], rtol=1e-8)


@pytest.mark.parametrize(
    "changes", [{"beta": 0.988}, {"alpha_h": 0.04}, {"omega": 0.55}, {"rho": 0.0}, {"delta": 1.0}]
)
def test_other_parameters_solve(changes):
    path = response(solve(M._replace(**changes), COARSE), 160)
    assert path.budget.abs().max() < 1e-10
    np.testing.assert_allclose(path[LEVELS].iloc[-1], path[LEVELS].iloc[0], rtol=1e-4)


def test_simulated_runs_occur_where_the_draw_is_below_the_probability(solution):
    counts = []
    for seed in range(25):
        path = simulate(solution, 12, np.random.default_rng(seed)).set_index("date")
        draws = np.random.default_rng(seed).random(12)[1:]
        np.testing.assert_array_equal(path.run.loc[1:], draws < path.p.loc[0:10].to_numpy())
        counts.append(path.run.sum())
    assert min(counts) == 0 < max(counts)


def test_failures_raise(solution):
    with pytest.raises(ConvergenceError, match=r"time iteration, worst at N_w = "):
        solve(M, COARSE._replace(max_iterations=3))
    with pytest.raises(InputError, match="type E"):
        solve(M._replace(omega=0.9))
    with pytest.raises(InputError, match=r"insolvent.*smaller shock"):
        surprise(shock=-0.3)
    with pytest.raises(InputError, match="nothing to run on"):
        surprise(M._replace(omega=0.9), run=2)
    with pytest.raises(InputError, match="must rise from 1"):
        response(solution, runs=[3, 3])
