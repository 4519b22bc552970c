from math import log

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.stats import norm

from bankruns.errors import ConvergenceError, InputError
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.simulation import draw, euler_errors, respond
from bankruns.papers.ikeda2021.calibrate import Targets
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation
from bankruns.papers.ikeda2021.solve import Solver, solve
from bankruns.pipeline import artefacts

P = Parameters()
COARSE = Solver(leverage_nodes=31, output_nodes=4, tfp_nodes=7)
PAPERS = Solver("parameterised_expectations")


def sample(solution, quarters=3000):
    return draw(solution, quarters, np.random.default_rng(5))


def log_errors(solution, path):
    return np.log10(np.abs(euler_errors(solution, path)) + 1e-16)


def test_defaults_equal_the_config(shipped):
    config = shipped["ikeda2021"]
    assert Solver()._asdict() == config["solver"]
    assert Targets()._asdict() == config["calibration"]["targets"]


def test_euler_errors_are_below_the_papers(solution):
    errors = log_errors(solution, sample(solution))
    assert errors.mean() < -5
    assert errors.max() < -4.4


def test_without_leverage_the_saving_rate_is_alpha_beta():
    """Banks with little debt never fail and earn no spread, which is the Brock-Mirman economy."""
    p = P._replace(n0=0.005, sigma_a=0.001)
    path = sample(solve(p, COARSE), 300)
    assert path.assets / path.output == pytest.approx(p.alpha * p.beta, rel=1e-5)


@pytest.mark.parametrize(
    "regulation",
    [Regulation(), Regulation(0.025), Regulation(0.025, literal=True), Regulation(cap=15)],
)
def test_the_euler_equation_holds_by_brute_force(regulation):
    """Equation (4) from the primitives on 20,000 shocks, before a run and in the quarter of one."""
    solved = solve(P, regulation=regulation)
    path = respond(solved, [0.0, solved.rest.threshold - 0.1])
    assert path.run.tolist() == [False, True]
    shocks = norm.ppf((np.arange(20_000) + 0.5) / 20_000)

    def marginal_utility(at):
        return 1 / (at.consumption - P.psi * at.hours ** (1 + 1 / P.nu) / (1 + 1 / P.nu))

    for t in (0, 1):
        then = respond(solved, shocks[:, None], eq.Position(*(series[t] for series in path[:6])))
        cover = P.alpha * then.output / (path.rate[t] * path.deposits[t])
        recovery = np.where(cover < 1 + P.lambda_ * (1 - P.gamma), cover - P.lambda_, 1)
        right = P.beta * path.rate[t] * (recovery * marginal_utility(then)).mean()
        assert right == pytest.approx(marginal_utility(path)[t], rel=3e-4)


@pytest.mark.parametrize("tau", [0.0, 0.025])
def test_leverage_is_its_share_of_the_banks_best_response(tau):
    rest = solve(P, COARSE, regulation=Regulation(tau)).rest
    reference = rest.assets / (1 - tau)
    spread = eq.mean_return(P, 0.0, reference) - log(rest.rate)
    best = minimize_scalar(lambda x: -eq.bank_objective(P, x, spread), bounds=(5, 15))
    assert best.x == pytest.approx(reference / rest.equity, rel=1e-5)


def test_the_literal_rule_scales_the_unregulated_choice(solution):
    literal = solve(P, regulation=Regulation(0.025, literal=True))
    shocks = np.linspace(-4, 4, 9)[:, None]
    free, restricted = (respond(s, shocks, solution.rest) for s in (solution, literal))
    assert restricted.leverage == pytest.approx(0.975 * free.leverage)


def test_a_cap_binds_after_runs_and_lowers_the_rate():
    capped = solve(P, regulation=Regulation(cap=15))
    path = sample(capped)
    assert path.leverage.max() == pytest.approx(15)
    assert path.leverage[path.run] == pytest.approx(15)
    offered = [eq.chosen_leverage(P, z) for z in path.threshold[path.run]]
    assert max(offered) < 15
    assert log_errors(capped, path).mean() < -5


def test_a_cap_that_never_binds_changes_nothing():
    free, capped = (
        solve(P, COARSE, regulation=regulation)
        for regulation in (Regulation(), Regulation(cap=500))
    )
    assert capped.rest == pytest.approx(free.rest, rel=1e-7)


@pytest.mark.parametrize("tau", [0.0, 0.04])
def test_the_two_solvers_agree(tau):
    """At 4% runs are too rare to fit their polynomial unless the sample forces some."""
    ours, papers = (solve(P, solver, regulation=Regulation(tau)) for solver in (Solver(), PAPERS))
    shocks = np.array([0.0, 1.0, -1.5, 0.0, ours.rest.threshold - 0.7, 0.5, 0.0])
    a, b = respond(ours, shocks), respond(papers, shocks)
    assert a.run.any()
    assert b.assets == pytest.approx(a.assets, rel=2e-3)
    assert papers.r_squared > 0.9999


@pytest.mark.parametrize("seed", range(6))
def test_ordinary_changes_of_all_parameters_solve(seed):
    factors = np.random.default_rng(seed).uniform(0.85, 1.15, len(P))
    near_one = {"beta", "rho_a", "chi1"}
    p = Parameters._make(
        1 - (1 - value) * factor if name in near_one else value * factor
        for (name, value), factor in zip(P._asdict().items(), factors, strict=True)
    )
    solved = solve(p, COARSE)
    path = sample(solved, 1000)
    assert log_errors(solved, path).mean() < -4.4
    assert respond(solved, [0.0]).assets[0] == pytest.approx(solved.rest.assets, rel=1e-8)
    assert path.output == pytest.approx(
        np.exp(path.tfp)
        * np.append(solved.rest.assets, path.assets[:-1]) ** p.alpha
        * path.hours ** (1 - p.alpha)
    )


@pytest.mark.parametrize("solver", [COARSE, PAPERS._replace(sample_quarters=2000)])
def test_a_solver_that_falls_short_says_where(solver):
    with pytest.raises(ConvergenceError, match=r"worst at .* after 2 iterations"):
        solve(P, solver._replace(max_iterations=2))


@pytest.mark.parametrize(
    ("solver", "regulation"),
    [
        (Solver("guess"), Regulation()),
        (PAPERS, Regulation(cap=15)),
        (COARSE, Regulation(tau=2.5)),
        (COARSE, Regulation(0.01, 15, literal=True)),
    ],
)
def test_settings_that_do_not_go_together_are_refused(solver, regulation):
    with pytest.raises(InputError):
        solve(P, solver, regulation=regulation)


def test_a_stored_solution_simulates_alike(solution, tmp_path):
    artefacts.save(tmp_path / "solution.npz", solution)
    stored = artefacts.load(tmp_path / "solution.npz")
    assert np.array_equal(sample(stored).assets, sample(solution).assets)
