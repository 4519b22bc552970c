import re
import warnings

import numpy as np
import pandas as pd
import pytest

from bankruns import models
from bankruns.errors import InputError, NoEquilibriumError, OffGridWarning
from bankruns.papers._shared.long_run import consumption_gain
from bankruns.papers.rottner2021._experiments.mechanism import mechanism
from bankruns.papers.rottner2021._model import Model
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.simulate import response, simulate
from bankruns.papers.rottner2021.solve import Solver, solve


@pytest.fixture(scope="module")
def economy(baseline):
    return models.Economy(Model(baseline), None, {})


def test_every_frame_has_the_documented_columns(economy, baseline, taxed):
    moved = Model(taxed).transition(Model(baseline), 5, np.random.default_rng(0))
    for frame in (economy.simulate(50), economy.response("tfp"), moved):
        assert list(frame) == list(economy.columns) and frame.notna().all(axis=None)
    assert moved["capital"][0] == Model(baseline).rest.next_capital
    empty = economy.decisions().isna().iloc[0]
    assert list(empty.index[empty]) == [n for n, text in economy.columns.items() if "NaN" in text]


def test_the_response_is_that_of_section_3(economy, baseline):
    stated = mechanism(baseline, pd.DataFrame(), Solver())["responses"]
    impact = economy.response("volatility", -1).iloc[0]
    assert impact["output"] == pytest.approx(stated["output_rises_low_volatility"], abs=1e-6)
    assert impact["securities"] == pytest.approx(stated["credit_rises_low_volatility"], abs=1e-6)
    p = baseline.parameters
    decay = -100 * p.sigma_a / p.a * p.rho_a ** np.arange(40)
    np.testing.assert_allclose(economy.response("tfp")["productivity"], decay)


def test_decisions_are_those_of_simulated_quarters(economy):
    path = economy.simulate(3000, seed=3)
    found = economy.decisions(**{name: path[name] for name in economy.states}).dropna(axis=1)
    assert found["run"].any()
    pd.testing.assert_frame_equal(found, path[found.columns], atol=1e-9)


@pytest.mark.parametrize(("shock", "run_at"), [("tfp", 0), ("volatility", 0), ("volatility", 6)])
def test_an_impossible_run_names_one_that_works(economy, shock, run_at):
    with pytest.raises(NoEquilibriumError, match="could repay") as error:
        economy.response(shock, -1, run_at=run_at)
    name, size, quarter = re.search(r"A (\w+) shock of (\S+) .*=(\d+)", str(error.value)).groups()
    found = economy.response(name, float(size), run_at=int(quarter))
    assert list(found.index[found["run"]]) == [int(quarter)]


def test_states_beyond_the_solution_are_refused_by_name(economy):
    with pytest.raises(InputError, match=r"net_worth is 0, .* from 0.000169"):
        economy.decisions(net_worth=0)
    with pytest.raises(InputError, match=r"volatility is -.* smaller shock"):
        economy.response("volatility", -50)


@pytest.mark.parametrize("risk_aversion", [1.0, 3.0])
def test_welfare_is_in_percent_of_consumption(baseline, risk_aversion):
    model = Model(baseline._replace(parameters=Parameters(sigma_h=risk_aversion)))
    path = simulate(baseline, 1e3, 0)
    richer = path.assign(consumption=1.02 * path["consumption"])
    gain = consumption_gain(model.utility(richer), lambda scale: model.utility(path, scale))
    assert gain.value == pytest.approx(2)


def test_the_grid_widens_with_frequent_runs_and_a_path_that_leaves_it_warns(small, baseline):
    fragile = Parameters(intermediation_cost=0.06)
    wide = solve(fragile, small)
    with warnings.catch_warnings(action="error"):
        for solution in (baseline, wide, solve(fragile, small, taxed=True, guess=wide)):
            simulate(solution, 20_000, 1)
    narrow = solve(fragile, small, guess=solve(Parameters(), small))
    with pytest.warns(OffGridWarning, match="mostly in capital"):
        simulate(narrow, 20_000, 1)
    with pytest.warns(OffGridWarning, match="mostly in volatility"):
        response(baseline, [[12, 0]])
