"""The common interface, and the common cap."""

import numpy as np
import pandas as pd
import pytest

from bankruns import models
from bankruns.errors import InputError, NoEquilibriumError
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.gkp2016._experiments.anticipated import unregulated
from bankruns.papers.gkp2016._model import Model
from bankruns.papers.gkp2016._results.paths import Experiments, change
from bankruns.papers.gkp2016._solver.anticipated import Recession
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.simulate import response, simulate, unanticipated_response
from bankruns.papers.gkp2016.solve import Solver, solve
from bankruns.pipeline import artefacts

M, COARSE = Parameters(), Solver(10, 8)
LEVELS = ["q", "n_w", "n_r", "interbank", "y", "c"]


@pytest.fixture(scope="module")
def economy(solution):
    return models.Economy(Model(solution), None, {})


@pytest.fixture(scope="module")
def free():
    return Model.solve(M, COARSE)


@pytest.fixture(scope="module")
def capped(free):
    return free.capped(Ceiling(20.0, 0.015), COARSE)


def test_responses_are_the_numbers_behind_figures_11_and_12(economy, solution):
    figures = Experiments([unregulated(solution, 2, 1, -0.05, 4)["paths"]])
    for name, run_at in {"anticipated": None, "anticipated_run": 2}.items():
        ours, drawn = economy.response("dividend", -6, 41, run_at), figures[name].loc[:40]
        for column in LEVELS:
            np.testing.assert_allclose(ours[column], change(drawn, column).loc[0:], atol=1e-7)
        np.testing.assert_allclose(ours["run_probability"], 100 * drawn["p"].loc[0:], atol=1e-9)


def test_decisions_are_the_simulated_rows(economy):
    path = Model(economy.solution).path("dividend", -6, 6, 2)
    found = economy.decisions(**{name: path[name] for name in economy.states})
    assert list(found) == list(path) == list(economy.columns) == list(economy.simulate(3))
    shared = path.columns.drop(["date", "budget"])
    pd.testing.assert_frame_equal(found[shared], path[shared], rtol=1e-6, atol=1e-9)


def test_decisions_at_a_dividend_off_the_solutions_path(economy, free):
    row = free.path("dividend", -2.5, 3, None).iloc[1]
    found = economy.decisions(z=row.z, n_w=row.n_w, n_r=row.n_r).iloc[0]
    assert found.q == pytest.approx(row.q, rel=1e-7)
    assert economy.decisions().at[0, "leverage"] == pytest.approx(20)


def test_only_columns_that_say_so_have_gaps(economy):
    for frame in (economy.response("dividend", -6, run_at=1), economy.decisions(n_w=[0, 0.01])):
        assert all("NaN" in economy.columns[name] for name in frame.columns[frame.isna().any()])


def test_a_run_may_come_with_the_shock(economy):
    path = economy.response("dividend", -6, 3, run_at=0)
    assert path["run"].tolist() == [True, False, False]
    assert path.at[0, "output"] < economy.response("dividend", -6, 3).at[0, "output"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda e: e.moments(), "no recurring shocks"),
        (lambda e: e.welfare(e), "no recurring shocks"),
        (lambda e: e.response("dividend", -6, run_at=9), "run_at from 1 to 3"),
        (lambda e: e.response("dividend", -1, run_at=0), "larger fall"),
        (lambda e: e.response("dividend", -12), "smaller shock"),
        (lambda e: e.response("dividend", -100), "smaller shock"),
        (lambda e: e.decisions(n_w=-0.01), "n_w must be 0, for a run, or"),
        (lambda e: e.decisions(n_w=0, n_r=0.002), "retail floor"),
        (lambda e: e.decisions(n_w=5), "nearer to rest"),
        (lambda e: solve(Parameters(beta=1.05)), "beta"),
        (lambda e: unanticipated_response(Parameters(beta=1.05)), "beta"),
        (lambda e: models.solve("gkp2016", floor_valued="no"), "floor_valued"),
        (lambda e: models.solve("gkp2016", solver={"retail_floor": 0}), "retail_floor"),
    ],
)
def test_what_cannot_be_done_is_explained(economy, call, message):
    with pytest.raises(InputError, match=message):
        call(economy)


def test_a_long_simulation_takes_a_float_and_a_seed_and_comes_to_rest(solution):
    path = simulate(solution, 1e5, 0)
    assert path["date"].iloc[-1] == 99_999
    assert path["y"].iloc[-1] == pytest.approx(solution.steady_state.y, rel=1e-6)


def test_a_slack_cap_changes_nothing():
    free = Model.solve(M, exact := COARSE._replace(tolerance=1e-8))
    slack = free.capped(Ceiling(1e4, 0.015), exact)
    np.testing.assert_allclose(slack.solution.values, free.solution.values, atol=1e-6)
    assert slack.after_shock(free) == pytest.approx(free.after_shock(free), abs=1e-3)


def test_the_fixed_ceiling_is_the_papers_cap(free):
    ours = free.capped(Ceiling(23.0), COARSE)
    papers = solve(Economy(leverage_cap=23.0), COARSE)
    pd.testing.assert_frame_equal(response(ours.solution), response(papers), rtol=1e-4, atol=1e-9)
    assert np.isnan(ours.after_shock(free)["crisis_output_fall"])
    with pytest.raises(NoEquilibriumError, match="no run is possible"):
        ours.path("dividend", -6, 5, 1)


def test_a_capped_bank_chooses_the_most_that_it_may(capped, bank_value):
    path, rows = Recession(capped.solution).path(), capped.path("dividend", -6, 12, None)
    binds = capped.binding(rows)
    assert (rows["n_w"][binds] < 0.015).any()
    assert (rows["n_w"][binds] > 0.015).any()
    for date in np.flatnonzero(binds):
        now, value = rows.iloc[date], bank_value(path, date)
        allowed = np.linspace(1.01, 20 * max(1, 0.015 / now.n_w), 25)
        values = np.array([value(phi) for phi in allowed])
        assert (values >= M.theta * (1 + M.omega * (allowed - 1))).all()
        assert allowed[values.argmax()] == pytest.approx(now.phi_w)
        assert values.max() == pytest.approx(now.psi_w)


def test_a_transition_starts_from_the_other_economys_balance_sheets(free):
    tight = free.capped(Ceiling(19.0, 0.015), COARSE)
    first = tight.transition(free, 1, np.random.default_rng(0)).iloc[0]
    s = free.solution.steady_state
    equity = (first.z + first.q) * s.k_w - s.r_b * s.interbank
    assert first.n_w == pytest.approx(M.sigma_w * equity + M.w_w)
    assert tight.resting_banks()[0] == pytest.approx(19)


def test_welfare_without_runs_is_the_discounted_sum_of_logs():
    mild = Model.solve(M, COARSE, shock=-0.02)
    tight = mild.capped(Ceiling(19.0), COARSE)
    mine, theirs = (m.utility(m.simulate(3000, np.random.default_rng(0))) for m in (tight, mild))
    gain = 100 * np.expm1((1 - M.beta) * M.beta ** np.arange(3000) @ (mine - theirs))
    assert tight.after_shock(mild)["welfare_households"] == pytest.approx(gain, rel=1e-5)


def test_a_capped_solution_is_stored_with_its_cap(capped, tmp_path):
    artefacts.save(tmp_path / "capped.npz", capped.solution)
    assert artefacts.load(tmp_path / "capped.npz").economy == capped.solution.economy
