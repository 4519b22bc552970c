import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize_scalar

from bankruns import models
from bankruns.errors import ConvergenceError, InputError, NoEquilibriumError
from bankruns.papers._begenau.shocks import nearest_outlook, shock_values, transitions
from bankruns.papers.begenau2017._experiments.responses import Responses, impulse_responses
from bankruns.papers.begenau2017._solver.accuracy import residuals
from bankruns.papers.begenau2017._solver.records import Decisions
from bankruns.papers.begenau2017.equations import State, deposit_payoff, sector
from bankruns.papers.begenau2017.parameters import Parameters
from bankruns.papers.begenau2017.simulate import simulate
from bankruns.papers.begenau2017.solve import solve

LOW_NODE = -np.sqrt(1.5)  # In standard deviations of productivity.


@pytest.fixture(scope="module")
def base():
    return models.solve("begenau2017")


@pytest.fixture(scope="module")
def capped():
    return models.solve("begenau2017", policy=models.LeverageCap(0.9))


def test_every_frame_has_the_documented_columns(base, capped):
    frames = [
        base.simulate(50),
        base.response("endowment", quarters=3, run_at=2),
        base.decisions(),
        capped._model.transition(base._model, 5, np.random.default_rng(0)),
    ]
    assert [len(frame) for frame in frames] == [50, 3, 1, 5]
    for frame in frames:
        assert list(frame) == list(base.columns)
        assert frame["run"].dtype == bool
        assert not frame.isna().any(axis=None)


@pytest.mark.parametrize(("scenario", "run_at"), [("low_z", None), ("run", 0)])
def test_a_response_starts_as_figure_7_does(base, scenario, run_at):
    paths = impulse_responses(base._model.simulator, Responses(20, 3))
    paths = paths.set_index(["scenario", "quarter"])
    drawn = 100 * (paths.loc[scenario] / paths.loc["no_shock"] - 1)
    found = base.response("productivity", LOW_NODE, 2, run_at)
    for row in ("gdp", "consumption", "investment", "liquidity"):
        assert found.loc[0, row] == pytest.approx(drawn.loc[1, row], abs=1e-4)
    assert found.loc[1, "capital_stock"] == pytest.approx(drawn.loc[2, "capital_stock"], abs=1e-4)


def test_the_endowment_moves_by_one_innovation_and_decays(base):
    par, found = base.parameters, base.response("endowment", 1, 4)
    expected = par.sigma_y * np.sqrt(1 - par.rho_y**2) * par.rho_y ** np.arange(4)
    assert np.log1p(found["endowment"].to_numpy() / 100) == pytest.approx(expected)


def test_decisions_at_simulated_states_are_the_simulated_rows(base):
    path = base.simulate(400)
    assert path["run"].any()
    found = base.decisions(**{state: path[state] for state in base.states})
    pd.testing.assert_frame_equal(found, path, atol=1e-6, rtol=1e-6)


def test_a_transition_starts_from_the_other_economys_rest(base, capped):
    path = capped._model.transition(base._model, 30, np.random.default_rng(0))
    assert (
        path.loc[0, list(base.states)].tolist()
        == base.decisions().loc[0, list(base.states)].tolist()
    )
    assert path["capital_stock"][1:].to_numpy() == pytest.approx(path["next_capital"][:-1])
    assert path["issued_leverage"][0] == pytest.approx(capped.solution.ceiling.leverage)


def test_what_cannot_be_done_is_explained(base):
    with pytest.raises(InputError, match="beta"):
        solve(Parameters(beta=1.05))
    with pytest.raises(InputError, match="capital_share_s must be between 0 and 1"):
        base.decisions(capital_share_s=1.2)
    with pytest.raises(InputError, match="nearer to rest"):
        base.decisions(capital_stock=20)
    with pytest.raises(NoEquilibriumError, match="needs low productivity"):
        base.response("productivity", 1, run_at=0)
    with pytest.raises(NoEquilibriumError, match="has no runs"):
        models.solve("begenau2017", run_fraction=0).response("endowment", run_at=1)
    with pytest.raises(ConvergenceError, match="release=0"):
        models.solve("begenau2017", policy=models.LeverageCap(0.75), solver={"max_iterations": 80})


def test_a_solution_without_the_last_decisions_simulates_alike(base):
    short = base.solution._replace(decisions=Decisions(*base.solution.decisions[:14]))
    pd.testing.assert_frame_equal(simulate(short, 1e2, 0), base.simulate(100), atol=1e-6)


def test_a_slack_cap_changes_nothing(base):
    slack = models.solve("begenau2017", policy=models.LeverageCap(1.25))
    pd.testing.assert_frame_equal(slack.simulate(500), base.simulate(500), atol=1e-7, rtol=1e-7)
    assert not slack._model.binding(slack.simulate(500)).any()


def test_the_cap_binds_where_free_banks_would_exceed_it(base):
    edge = models.solve("begenau2017", policy=models.LeverageCap(1.0, release=0))
    wanted = base.simulate(3000)["issued_leverage"] / edge.solution.ceiling.leverage
    binds = edge._model.binding(edge.simulate(3000))
    assert binds[wanted > 1.002].all() and not binds[wanted < 0.998].any()
    assert 0 < binds.mean() < 1


def test_under_the_cap_no_allowed_debt_pays_one_bank_more(capped):
    simulator, par = capped._model.simulator, capped.parameters
    drawn = simulator.along(*simulator.draw(500, np.random.default_rng(0), 100))
    assert max(np.abs(x).max() for x in residuals(capped.solution, drawn).values()) < 1e-6

    rest, shocks = simulator.rest, shock_values(par)
    outlook, p = nearest_outlook(par, rest.shock), rest.quarter.p.item()
    landing = simulator.next_positions(rest.position, outlook)[:, 0]
    ahead = simulator.allocate(State(*(x.item() for x in rest.chosen)), shocks, landing)
    odds = transitions(par)[outlook.item()]
    M = odds * par.beta * ahead.marginal_utility / rest.quarter.marginal_utility
    Pi, Pi_h = ahead.production.Pi, ahead.production.Pi_h

    def raised_and_profit(b):
        loss = shocks.withdrawn * b / Pi_h * (1 - Pi_h / Pi)
        bank = sector(b / Pi, loss, par.delta_s, par.xi_s, par.sigma_rho_s)
        raised = b * M @ (deposit_payoff(par, bank) + ahead.mrs_s)
        return raised, raised - p + M @ (Pi * bank.payoff)

    chosen = rest.chosen.b_s.item()
    raised, profit = raised_and_profit(chosen)
    free = minimize_scalar(lambda b: -raised_and_profit(b)[1], bounds=(0.8, 1), method="bounded")
    assert p / (p - raised) == pytest.approx(capped.solution.ceiling.leverage, rel=1e-5)
    assert profit == pytest.approx(0, abs=1e-7)
    assert all(raised_and_profit(b)[1] < profit for b in np.linspace(0.5, 0.999, 30) * chosen)
    assert free.x > 1.005 * chosen


def test_welfare_scales_consumption_and_not_the_bundle(base):
    path, par = base.simulate(10), base.parameters
    ratio = base._model.utility(path, 1.01) / base._model.utility(path)
    assert ratio == pytest.approx(1.01 ** ((1 - par.psi) * (1 - par.gamma)))
