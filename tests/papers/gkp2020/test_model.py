import numpy as np
import pandas as pd
import pytest

from bankruns import models
from bankruns.errors import InputError, NoEquilibriumError, OffGridWarning
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.gkp2020._experiments.responses import responses
from bankruns.papers.gkp2020._model import Model
from bankruns.papers.gkp2020._results.paths import experiment
from bankruns.papers.gkp2020._solver.single_bank import Bank
from bankruns.papers.gkp2020._solver.transition import stationary
from bankruns.papers.gkp2020.equations import State
from bankruns.papers.gkp2020.parameters import Variant
from bankruns.papers.gkp2020.simulate import simulate
from bankruns.pipeline import artefacts

STATES = list(State._fields)


@pytest.fixture(scope="module")
def model(solution):
    return Model(solution)


@pytest.fixture(scope="module")
def economy(model):
    return models.Economy(model, None, {})


@pytest.fixture(scope="module")
def capped(model):
    leverage, equity = model.resting_banks()
    return model.capped(Ceiling(leverage, 0.75 * equity), model.solution.solver)


def test_the_response_is_figure_1(economy, solution):
    figure = experiment(responses(solution, solution, solution)["paths"], "shock", 40)
    response = economy.response("capital_quality")
    for name in ("output", "investment", "net_worth", "leverage", "price"):
        assert response[name].tolist() == pytest.approx(figure[name][1:].tolist(), abs=1e-4)
    risk = figure["run_probability"] + solution.parameters.kappa * figure["insolvency_probability"]
    assert response["run_probability"].tolist() == pytest.approx(list(risk[1:] - risk[0]), abs=1e-5)
    rate = (figure["policy_rate"][1:] - figure["policy_rate"][0]) / 4
    assert response["policy_rate"].tolist() == pytest.approx(rate.tolist(), abs=1e-5)


def test_the_shock_that_a_refusal_suggests_just_allows_a_run(economy):
    with pytest.raises(NoEquilibriumError, match="run_at=0") as refusal:
        economy.response("capital_quality", -1, run_at=2)
    size = float(str(refusal.value).split("A size of ")[1].split()[0])
    response = economy.response("capital_quality", size, 4, run_at=0)
    assert response["run"].tolist() == [True, False, False, False]
    assert response["net_worth"][0] == -100
    with pytest.raises(NoEquilibriumError):
        economy.response("capital_quality", size + 0.011, run_at=0)


def test_decisions_are_the_simulated_rows(economy):
    path = economy.simulate(3000, seed=2)
    assert list(path) == list(economy.columns)
    assert path["run"].any() and path.isna().sum().sum() == path["run"].sum()
    pd.testing.assert_frame_equal(economy.decisions(**path[STATES]), path, rtol=1e-6, atol=1e-9)
    assert economy.decisions()["price"][0] == pytest.approx(1, abs=2e-3)


@pytest.mark.parametrize("state", [{"m": -0.1}, {"m": 1e-5}, {"m": 5}, {"xi": 2}, {"capital": 0}])
def test_a_state_outside_the_solution_is_refused(economy, state):
    with pytest.raises(InputError, match=f"gkp2020: {next(iter(state))} "):
        economy.decisions(**state)


def test_a_simulation_off_its_grid_warns(solution):
    wild = solution._replace(parameters=solution.parameters._replace(sigma_xi=0.008))
    with pytest.warns(OffGridWarning, match="mostly in xi"):
        simulate(wild, 5000, 0)


def test_utility_has_the_households_first_order_conditions(model):
    row = model.decisions({"m": np.array([0.01])})
    p, step = model.solution.parameters, 1e-6

    def slope(name):
        return (model.utility(row.assign(**{name: row[name] + step})) - model.utility(row)) / step

    wage = (1 - p.alpha) * row["marginal_cost"] * row["output"] / row["hours"]
    assert -slope("hours") / slope("consumption") == pytest.approx(wage[0], rel=1e-4)  # (2.7)
    cost = p.chi * (1 - row["bank_share"] - p.gamma) * row["stock"]
    assert slope("bank_share") == pytest.approx(cost[0], rel=1e-4)  # (2.11)


def test_a_slack_cap_changes_nothing(model):
    slack = model.capped(Ceiling(1e4, 0.1), model.solution.solver)
    assert slack.solution.functions == pytest.approx(model.solution.functions, abs=1e-5)
    assert not slack.binding(slack.simulate(500, np.random.default_rng(0))).any()


def test_under_a_binding_cap_a_bank_wants_more_leverage_and_could_borrow_it(capped):
    rows = capped.simulate(4000, np.random.default_rng(0))[::20]
    binds, date = capped.binding(rows), stationary(capped.solution)
    assert 0.3 < binds.mean() < 0.8
    quarters = np.array([date.quarter(State(*state)) for state in rows[STATES][binds].to_numpy()])
    ceiling, leverage = capped.solution.ceiling, quarters["leverage"]
    limit = ceiling.leverage * np.maximum(1, ceiling.eased_below / quarters["net_worth"])
    assert leverage == pytest.approx(limit, rel=1e-5)
    bank = Bank(date.model, quarters)
    value = bank.value(leverage)
    assert value == pytest.approx(quarters["psi"], rel=2e-3)
    assert (bank.value(1.001 * leverage) > value).all()
    assert (value > date.model.p.theta * leverage).all()


def test_a_surprise_cap_revalues_the_banks_that_it_finds(model, capped):
    def start(economy):
        return economy.transition(model, 3, np.random.default_rng(0)).astype(float).iloc[0]

    before, after = start(model), start(capped)
    assert before[STATES].tolist() == pytest.approx(model.solution.rest, rel=1e-6)
    gain = model.solution.parameters.sigma * before["bank_share"] * (after - before)["payoff"]
    assert after["m"] - before["m"] == pytest.approx(gain, rel=0.02)
    assert after["m"] != before["m"] and after["capital"] == before["capital"]


def test_a_stored_solution_keeps_its_cap(capped, tmp_path):
    artefacts.save(tmp_path / "solution.npz", capped.solution)
    assert artefacts.load(tmp_path / "solution.npz").ceiling == capped.solution.ceiling


def test_the_frictionless_economy_has_no_banks_to_cap():
    with pytest.raises(InputError, match="no banks"):
        models.solve(
            "gkp2020", policy=models.LeverageCap(1.1), variant=Variant(frictionless=True),
            solver={"capital_nodes": 4, "quality_nodes": 3},
        )  # fmt: skip
