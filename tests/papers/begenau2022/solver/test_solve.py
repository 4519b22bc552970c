import numpy as np
import pandas as pd
import pytest

from bankruns import models
from bankruns.errors import ConvergenceError
from bankruns.papers.begenau2022._results.cells import SERIES
from bankruns.papers.begenau2022._solver.accuracy import residuals
from bankruns.papers.begenau2022._solver.history import authors_shocks
from bankruns.papers.begenau2022._solver.simulation import Simulator
from bankruns.papers.begenau2022.parameters import Parameters, Regime
from bankruns.papers.begenau2022.simulate import authors_history, simulate
from bankruns.papers.begenau2022.solve import Solver, solve
from bankruns.papers.begenau2022.steady_state import steady_state
from bankruns.pipeline import artefacts

COARSE = Solver(degree=3, tolerance=1e-8)


def largest(solution):
    simulator = Simulator(solution)
    history = simulator.along(*simulator.draw(1000, np.random.default_rng(3), 200))
    return {name: np.abs(values).max() for name, values in residuals(simulator, history).items()}


def test_the_history_visits_each_state_as_often_as_the_authors():
    visits = np.bincount(authors_shocks(Parameters())[500:])
    theirs = [401, 14, 777, 35, 436, 14, 386, 413, 829, 823, 452, 420]
    assert visits[[0, 3, 4, 7, 8, 11, 1, 2, 5, 6, 9, 10]].tolist() == theirs


def test_the_baselines_moments_are_the_authors(baseline, misses):
    path = authors_history(baseline)
    moments = path[list(SERIES)].agg(["mean", "std"]).rename({"std": "sd"})
    assert (len(path), path["run"].sum()) == (4999, 63)
    assert misses({f"baseline.{row}.{s}": x for (s, row), x in moments.stack().items()}) == {}


def test_the_baseline_meets_conditions_written_apart(baseline):
    errors = largest(baseline)
    assert len(errors) == 9
    assert max(errors.values()) < 1e-5


@pytest.mark.parametrize(
    ("changes", "regime"),
    [
        ({"nu": 2, "gamma": 1, "gamma_h": 1}, Regime(runs_spoil_liquidity=True)),
        ({"gamma_h": 0, "psi": 0.00225}, Regime(commercial_only=True)),
    ],
)
def test_so_do_the_variants(changes, regime):
    assert max(largest(solve(Parameters(**changes), COARSE, regime=regime)).values()) < 1e-4


@pytest.mark.parametrize(
    ("changes", "broken"),
    [({"pi_b": 0.8}, "S-bank leverage"), ({"phi_k": 0.02}, "S-bank zero profit")],
)
def test_the_check_sees_a_solution_of_another_model(baseline, changes, broken):
    assert largest(baseline._replace(parameters=Parameters(**changes)))[broken] > 1e-4


def test_without_shocks_the_economy_rests_at_the_steady_state():
    par = Parameters(sigma_y=0, sigma_z=0, run_fraction=0)
    found, rest = simulate(solve(par, COARSE), 1, 0).iloc[0], steady_state(par)
    state = ["capital_stock", "capital_share_s", "debt_per_capital_s", "debt_per_capital_c"]
    assert found[[*state, "welfare"]].tolist() == pytest.approx([*rest.state, rest.value], rel=1e-5)


def test_a_stored_solution_simulates_alike(baseline, tmp_path):
    artefacts.save(tmp_path / "solution.npz", baseline)
    stored = artefacts.load(tmp_path / "solution.npz")
    pd.testing.assert_frame_equal(simulate(stored, 30, 0), simulate(baseline, 30, 0))


def test_an_unfinished_iteration_raises():
    with pytest.raises(ConvergenceError, match=r"begenau2022.*for capital.*after 3 iterations"):
        solve(Parameters(), Solver(max_iterations=3))


def test_decisions_at_simulated_states_are_the_simulated_rows():
    economy = models.solve("begenau2022")
    path = economy.simulate(600)
    assert path["run"].any()
    found = economy.decisions(**{state: path[state] for state in economy.states})
    pd.testing.assert_frame_equal(found, path, atol=1e-4, rtol=1e-4)


def test_the_cap_is_idle_when_slack_and_binds_outside_runs_when_tight():
    free, slack, tight = (
        models.solve("begenau2022", solver=COARSE, policy=k and models.LeverageCap(k, release=0))
        for k in (None, 3, 0.75)
    )
    assert slack.solution.law == pytest.approx(free.solution.law, abs=1e-8)
    path = tight.simulate(1000)
    binds, cap = tight._model.binding(path), 0.75 * free.decisions()["issued_leverage"].item()
    assert binds.tolist() == (~path["run"]).tolist()
    assert path["issued_leverage"][binds].to_numpy() == pytest.approx(cap)
    assert max(largest(tight.solution).values()) < 1e-5
