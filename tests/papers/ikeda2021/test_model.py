"""The model behind `bankruns.models`, and the common cap."""

import warnings
from math import log

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq, minimize_scalar

from bankruns import models
from bankruns.errors import InputError, NoEquilibriumError, OffGridWarning
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._experiments import crisis
from bankruns.papers.ikeda2021._model import Model
from bankruns.papers.ikeda2021._solver.expectations import (
    BANKS_OFFER,
    JUMP_ONLY,
    marginal_value,
)
from bankruns.papers.ikeda2021._solver.rate_jump import fall_in_runs
from bankruns.papers.ikeda2021._solver.transition import follow
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation
from bankruns.papers.ikeda2021.simulate import simulate
from bankruns.papers.ikeda2021.solve import Solver, solve

COARSE = Solver(leverage_nodes=31, output_nodes=4, tfp_nodes=7)


@pytest.fixture(scope="module")
def free(solution):
    return models.Economy(Model(solution), None, {})


@pytest.fixture(scope="module")
def capped():
    return models.solve("ikeda2021", policy=models.LeverageCap(1.1), solver=COARSE)


def test_responses_are_those_of_figure_7(free):
    drawn = crisis.responses(free.solution).query("quarter >= 0")
    barely_safe = free.solution.rest.threshold + 1e-7
    for case, response in (
        ("run", free.response("tfp", 0, 21, run_at=0)),
        ("no run", free.response("tfp", barely_safe, 21)),
    ):
        figure = drawn.loc[drawn["case"] == case, ["output", "investment", "hours"]].to_numpy()
        assert response[["output", "assets", "hours"]].to_numpy() == pytest.approx(figure, abs=1e-5)
        assert response["run"].sum() == (case == "run")


def test_run_at_adds_the_smallest_further_shock(free):
    model = Model(free.solution)
    path = model.path("tfp", -1.0, 6, 3)
    assert path["run"].tolist() == [False, False, False, True, False, False]
    assert path["cover"][3] == pytest.approx(0, abs=1e-9)
    p, further = free.parameters, path.attrs["further_shock"]
    assert path["tfp"][3] == pytest.approx(p.sigma_a * (further - p.rho_a**3))
    pd.testing.assert_frame_equal(model.path("tfp", -3.0, 6, 0), model.path("tfp", -3.0, 6, None))


def test_a_run_beyond_all_shocks_is_refused():
    economy = models.solve("ikeda2021", regulation=Regulation(cap=15), solver=COARSE)
    with pytest.raises(NoEquilibriumError, match="quarter 1 needs a shock of"):
        economy.response("tfp", -3, run_at=1)


@pytest.mark.parametrize("name", ["free", "capped"])
def test_decisions_are_the_simulated_rows(name, request):
    economy = request.getfixturevalue(name)
    path = economy.simulate(400, seed=3)
    past = {f"past_{state}": path[state][:-1] for state in ("assets", "equity", "rate")}
    rows = economy.decisions(tfp=path["tfp"][1:], **past)
    assert path["run"].any() and list(path) == list(economy.columns)
    pd.testing.assert_frame_equal(rows, path[1:].reset_index(drop=True), rtol=1e-6)


def test_states_and_shocks_out_of_reach_are_named(free):
    with pytest.raises(InputError, match="past_assets > past_equity"):
        free.decisions(past_equity=1.0)
    with pytest.raises(NoEquilibriumError, match="smaller shock"):
        free.response("tfp", 1e6)
    with pytest.warns(OffGridWarning):
        free.response("tfp", 20)


def test_the_papers_own_calls_check_their_arguments(solution):
    with pytest.raises(InputError, match="beta"):
        solve(Parameters(beta=1.05))
    with warnings.catch_warnings(action="error"):
        assert len(simulate(solution, 1e4, 0)) == 10_000


def test_utility_is_equation_1(free):
    path, p = free.simulate(50), free.parameters
    toil = p.psi * path["hours"] ** (1 + 1 / p.nu) / (1 + 1 / p.nu)
    expected = np.log(1.02 * path["consumption"] - toil).to_numpy()
    assert Model(free.solution).utility(path, 1.02) == pytest.approx(expected)


def test_a_slack_cap_gives_the_unregulated_solution():
    free, slack = (
        models.solve("ikeda2021", policy=policy, solver=COARSE)
        for policy in (None, models.LeverageCap(50))
    )
    pd.testing.assert_frame_equal(slack.simulate(500), free.simulate(500), rtol=1e-7)
    assert Model(slack.solution).remark(Model(free.solution), 500, 0) == ""


def test_the_fixed_common_cap_is_the_papers_cap():
    papers = solve(Parameters(), COARSE, regulation=Regulation(cap=15))
    common = solve(Parameters(), COARSE, ceiling=Ceiling(15, 0))
    pd.testing.assert_frame_equal(simulate(common, 500, 0), simulate(papers, 500, 0), rtol=1e-6)


def test_a_bank_at_the_cap_would_borrow_more_and_does_best_at_the_cap(capped):
    path, (most, eased_below) = capped.simulate(400, seed=3), capped.solution.economy.ceiling
    limit = most * np.maximum(1, eased_below / path["equity"])
    binds = Model(capped.solution).binding(path)
    assert binds.tolist() == (path["leverage"] > limit - 1e-7).tolist()
    assert (path["leverage"] < limit + 1e-7).all()
    assert (binds & (limit > most)).any() and (binds & (limit == most)).any()
    for row in path[binds].itertuples():
        spread = row.mean_return - log(row.rate)
        choices = [*np.linspace(1.5, row.leverage, 20), 1.001 * row.leverage]
        values = [eq.bank_objective(capped.parameters, choice, spread) for choice in choices]
        assert (np.diff(values) > 0).all()


def test_a_tight_cap_needs_no_resting_point(free):
    tight = Model(free.solution).capped(Ceiling(0.9 * 10.038, 0.75 * 0.01837), Solver())
    assert not tight.solution.rests
    with pytest.raises(NoEquilibriumError, match="cycles"):
        tight.resting_banks()
    path = tight.transition(Model(free.solution), 50, np.random.default_rng(0))
    unregulated = Model(free.solution).transition(
        Model(free.solution), 50, np.random.default_rng(0)
    )
    assert path["output"][0] == pytest.approx(unregulated["output"][0])
    assert path["leverage"][0] < unregulated["leverage"][0]


def test_the_jump_leads_to_the_other_rate_that_is_worth_as_much():
    solved = solve(Parameters(), COARSE, regulation=Regulation(cap=15))
    offered, jumped = (
        follow(solved.economy, solved.rest, [-3.0], pricing=pricing)
        for pricing in (BANKS_OFFER, JUMP_ONLY)
    )
    assert eq.chosen_leverage(solved.parameters, offered.threshold[0]) == pytest.approx(15, 1e-5)

    def value(rate):
        sheet = (offered.tfp[0], offered.assets[0], offered.equity[0], rate)
        return marginal_value(solved.economy, eq.position(solved.parameters, *sheet))

    offer = offered.rate[0]
    top = minimize_scalar(lambda rate: -value(rate), bounds=(0.9 * offer, offer)).x
    other = brentq(lambda rate: value(rate) - value(offer), 0.5 * offer, top)
    assert jumped.rate[0] == pytest.approx(other, rel=1e-6)
    assert other < 0.99 * offer


def test_the_remark_accounts_for_the_simulated_fall(free, capped):
    shocks = np.random.default_rng(4).standard_normal(9000)
    fall = fall_in_runs(capped.solution, free.solution, shocks)
    for runs, economy in ((fall.free, free), (fall.capped, capped)):
        assert runs == pytest.approx(400 * economy.simulate(8000, seed=4)["run"].mean())
    assert abs(fall.jump_needed) < 5 < fall.jump_alone < fall.rate < 100
    assert f"{fall.rate:.0f}%" in Model(capped.solution).remark(Model(free.solution), 8000, 4)
