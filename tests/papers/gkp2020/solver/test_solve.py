import numpy as np
import pandas as pd
import pytest

from bankruns.errors import ConvergenceError, InputError
from bankruns.papers.gkp2020._experiments.sampling import Simulation, sample
from bankruns.papers.gkp2020._experiments.units import equation_errors
from bankruns.papers.gkp2020._solver import future, node
from bankruns.papers.gkp2020._solver.grid import Grid
from bankruns.papers.gkp2020._solver.paths import follow, threshold_shock
from bankruns.papers.gkp2020.equations import State, capital_goods
from bankruns.papers.gkp2020.parameters import Parameters, Variant
from bankruns.papers.gkp2020.simulate import simulate
from bankruns.papers.gkp2020.solve import Solver, solve

SMALL = Solver(5, 3, 24, 8)


def test_the_price_of_capital_is_the_marginal_cost_of_making_it():
    (low, made), (high, more) = (capital_goods(Parameters(), 0.4, q) for q in (0.8999, 0.9001))
    assert (high - low) / (more - made) == pytest.approx(0.9, rel=1e-6)


def test_equity_is_the_highest_of_several_roots():
    m = np.array([0.0, 0.01, 0.02, 0.03, 0.04, 0.05])
    gaps = np.array([0.0, -0.001, 0.001, -0.001, 0.003, -0.001])
    table = np.zeros((4, 4, 6, 5))
    table[..., future.PAYOFF] = 1 + 2 * (gaps + m - 0.01)
    ahead = future.future_on(Grid(np.linspace(-1, 1, 4), np.linspace(0.9, 1.1, 4), m), table)
    sheet = future.BalanceSheet(1.0, 1.0, 1.0, 0.01)
    assert future.arrival(0.5, False, ahead, sheet, 1.0, False)[0] == pytest.approx(0.0475)
    assert future.arrival(0.5, False, ahead, sheet, 0.99, False)[0] == 0.01
    # Insolvent at the entrants' prices, so under the other reading the banks fail.
    assert future.arrival(0.5, True, ahead, sheet, 1.0, False)[0] == 0.01


@pytest.mark.parametrize("seed", range(10))
def test_thresholds_match_their_closed_form_when_payoffs_depend_on_equity_alone(seed):
    rng, m = np.random.default_rng(seed), np.append(0, np.linspace(0.01, 0.1, 12))
    payoff, table = rng.uniform(0.9, 1.2, m.size), np.zeros((4, 4, m.size, 5))
    table[..., future.PAYOFF] = payoff
    ahead = future.future_on(Grid(np.linspace(-1, 1, 4), np.linspace(0.9, 1.1, 4), m), table)
    sheet = future.BalanceSheet(1.0, 0.4, 0.35, 0.01)
    even = (sheet.debt + np.maximum(m - sheet.entry, 0) / 0.9) / (sheet.bank_share * payoff)
    insolvency, run = even[1:].min(), max(even[0], even[1:].min())
    assert future.thresholds(0.9, False, ahead, sheet) == pytest.approx((insolvency, run))
    assert future.run_threshold(0.9, False, ahead, sheet) == pytest.approx(run)
    assert future.thresholds(0.9, True, ahead, sheet)[0] == pytest.approx(even[1])


def test_at_the_run_threshold_a_fire_sale_just_repays_depositors(date, rest):
    run = date.quarter(date.after(rest, rest["run_threshold"], run=True))
    assets = run["xi"] * run["payoff"] * rest["bank_share"] * rest["stock"]
    assert assets == pytest.approx(rest["deposit_rate"] * rest["deposits"], rel=2e-4)
    assert run["net_worth"] == run["bank_share"] == 0
    after = date.quarter(date.after(run, 0.01))
    p = date.model.p
    assert after["net_worth"] == pytest.approx(p.zeta * (run["stock"] + p.sigma * rest["stock"]))


def test_below_the_insolvency_threshold_only_entrants_are_left(date, rest):
    below, above = (date.after(rest, rest["insolvency_threshold"] + e).m for e in (-1e-6, 1e-6))
    assert below == date.model.p.zeta < above


def test_deposits_are_priced_as_a_brute_force_integral_prices_them(date, rest):
    p, now = date.model.p, follow([date], rest, [-0.01, 0.0], run_at=1)[-1]
    shocks = np.linspace(-5, 5, 801)
    density, value = np.exp(-(shocks**2) / 2), 0.0
    for sunspot, chance in ((False, 1 - p.kappa), (True, p.kappa)):
        runs = sunspot & (p.sigma_xi * shocks < now["run_threshold"])
        states = [date.after(now, p.sigma_xi * e, run) for e, run in zip(shocks, runs, strict=True)]
        then = date.interpolated(np.array(states))
        recovered = then["xi"] * then["payoff"] * now["bank_share"] * now["stock"] / now["deposits"]
        discount = p.beta * (then["consumption"] / now["consumption"]) ** -p.gamma_h
        paid = np.minimum(now["deposit_rate"], recovered)
        value += chance * np.average(discount * paid, weights=density)
    assert now["deposit_rate"] - now["real_rate"] > 5e-4
    assert value == pytest.approx(1, abs=3e-5)


def test_rich_banks_stop_short_of_their_limit(date, rest):
    theta = date.model.p.theta
    rich = date.quarter(State(rest["capital"], 1.0, 0.1))
    assert rich["psi"] > 1.1 * theta * rich["leverage"]
    assert rich["margin_gap"] == pytest.approx(0, abs=1e-8)
    assert rest["psi"] == pytest.approx(theta * rest["leverage"])
    assert rest["margin_gap"] > 1e-4


def test_the_economy_stays_at_rest(date, rest):
    path = follow([date], rest, [], 50)
    assert path["capital"] == pytest.approx(rest["capital"], rel=1e-7)
    assert path["m"] == pytest.approx(rest["m"], rel=1e-6)


def test_the_threshold_shock_satisfies_its_definition(date, rest):
    shock = threshold_shock(date, rest)
    assert shock < 0
    assert follow([date], rest, [shock] * 2)["run_threshold"][2] == pytest.approx(shock, abs=1e-7)


def test_runs_occur_as_often_as_they_are_expected(solution, date):
    history = simulate(solution, 200_000, np.random.default_rng(0))
    quarters = sample(solution, history, 20_000)
    expected = solution.parameters.kappa * quarters["crisis_probability"].mean()
    assert history["run"].mean() == pytest.approx(expected, rel=0.08)
    assert history["run_probability"].mean() == pytest.approx(history["run"].mean(), rel=0.08)
    assert equation_errors("baseline", date.model, quarters)["mean_log10"].mean() < -4.5


def test_a_brief_record_is_part_of_the_whole(solution):
    whole, brief = simulate(solution, 3000, 4), Simulation(3000, 4).of(solution, brief=True)
    assert brief["run"].any()
    pd.testing.assert_frame_equal(brief, whole[list(brief)])


def test_simulations_repeat_and_have_no_run_without_sunspots(solution):
    one, two = (
        simulate(solution, 5e3, rng, sunspots=False) for rng in (np.random.default_rng(3), 3)
    )
    assert one.equals(two)
    assert len(one) == 5000
    assert not one["run"].any()


@pytest.mark.parametrize(
    "change",
    [
        {"chi": 0.105, "zeta": 0.001},
        {"beta": 0.995},
        {"gamma_h": 1},
        {"rho_xi": 0.85},
        {"kappa": 0},
    ],
)
def test_other_parameters_solve_without_compiling_again(change):
    solved = solve(Parameters(**change), SMALL)
    assert solved.parameters == Parameters(**change)
    assert solved.residual < SMALL.tolerance
    assert len(node._solve.signatures) == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"parameters": Parameters(beta=1.05)}, r"beta \(discount factor\)"),
        ({"solver": Solver(capital_nodes=1)}, "capital_nodes must be"),
        ({"solver": Solver(40, 30, 500)}, "exhaust memory"),
        ({"variant": "flexible"}, "must be a Variant"),
        ({"ceiling": (0.5, 0.0)}, "leverage above 1"),
    ],
)
def test_unusable_arguments_are_refused_by_name(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(**{"parameters": Parameters()} | arguments)


def test_threads_leave_the_solution_as_it_is(monkeypatch):
    solved = []
    for threads in "13":
        monkeypatch.setenv("NUMBA_NUM_THREADS", threads)
        solved.append(solve(Parameters(), Solver(5, 5, 24, 8, 1e-4)).functions)
    assert np.array_equal(*solved)


def test_too_few_sweeps_raise():
    with pytest.raises(ConvergenceError, match=r"sticky prices, worst at K = .* 2 iterations"):
        solve(Parameters(), SMALL._replace(max_iterations=2))


def test_a_state_without_an_equilibrium_raises(date):
    with pytest.raises(ConvergenceError, match="no equilibrium found at K = 1e"):
        date.quarter(State(1e6, 1.0, 0.03))


def test_defaults_equal_the_config(shipped):
    config = shipped["gkp2020"]
    assert config["solver"] == Solver()._asdict()
    assert Variant(**config["reading"]) == Variant()
