import csv

import numpy as np
import pandas as pd
import pytest

from bankruns.papers.gkp2020._claims.crisis import _figure8
from bankruns.papers.gkp2020._claims.gather import claims
from bankruns.papers.gkp2020._exhibits.crisis import figure05
from bankruns.papers.gkp2020._exhibits.responses import figure04, figureA2
from bankruns.papers.gkp2020._exhibits.tables import table_sensitivity
from bankruns.papers.gkp2020._experiments.crisis import (
    _fitted_crisis,
    _other_readings,
    crisis,
    recession,
)
from bankruns.papers.gkp2020._experiments.data import measures
from bankruns.papers.gkp2020._experiments.long_run import long_run
from bankruns.papers.gkp2020._experiments.readings import readings
from bankruns.papers.gkp2020._experiments.responses import other_economies, responses
from bankruns.papers.gkp2020._experiments.sampling import Simulation
from bankruns.papers.gkp2020._results.calendar import BASE, RUN
from bankruns.papers.gkp2020._solver import forecasts
from bankruns.papers.gkp2020._solver.beliefs import beliefs
from bankruns.papers.gkp2020._solver.news import news_dates
from bankruns.papers.gkp2020._solver.paths import follow
from bankruns.papers.gkp2020._solver.single_bank import Bank, deviation_cost
from bankruns.papers.gkp2020._solver.transition import states_of, stationary
from bankruns.papers.gkp2020.parameters import Parameters, Variant
from bankruns.papers.gkp2020.solve import Solver, solve
from bankruns.reporting.claims import score

SMALL = Solver(5, 3, 20, 8)
SHOCKS = [-0.002, -0.004, -0.003, -0.005]


@pytest.fixture(scope="module")
def news(solution):
    return news_dates(solution)


@pytest.fixture
def macro():
    """Per head, all is on trend, but for a cycle in hours and a slump in investment."""
    quarters = pd.period_range("1980Q1", "2015Q4", freq="Q").astype(str)
    t = np.arange(len(quarters))
    prices, people = np.exp(0.01 * t), np.exp(0.002 * t)
    trend, slump = people * np.exp(0.004 * t), np.exp(-0.02 * np.clip(t - 110, 0, 8))
    real = {"gdp": 10, "consumption": 6 + slump, "investment": 2 * slump, "durables": slump}
    frame = pd.DataFrame({f"real_{name}": share * trend for name, share in real.items()})
    for name in real:
        frame[name.replace("gdp", "nominal_gdp")] = frame[f"real_{name}"] * prices
    return frame.assign(
        quarter=quarters, deflator=prices, population=people, potential_gdp=trend,
        hours=people * np.exp(0.03 * (-1.0) ** t), aaa_spread=0.1 * t, federal_funds=2.0,
    )  # fmt: skip


def test_measures_of_a_made_up_economy(macro):
    xlf = pd.DataFrame({"quarter": ["2007Q3", "2007Q3", "2008Q4"], "close": [30.0, 50.0, 10.0]})
    yields = {f"{name}{i}": y for name, y in (("bond", 6.0), ("tbond", 5.0)) for i in range(3, 7)}
    found = measures(macro, xlf, pd.DataFrame({"quarter": ["2007Q3"], **yields}), False)
    series, facts = found["series"], found["facts"].iloc[0]
    assert series["investment"][BASE : RUN + 1].tolist() == pytest.approx([0, -2, -4, -6, -8, -10])
    assert series["consumption"].abs().max() < 1e-9
    assert series["net_worth"][RUN] == pytest.approx(-75)
    assert series["forecast_error"][BASE] == pytest.approx(11.25 - 1)
    assert facts["sd_hours"] == pytest.approx(3, rel=0.01)
    assert facts["sd_output"] < 1e-9
    assert facts["output_fall"] == pytest.approx(100 * (1 - np.exp(0.024)))
    assert facts["chained_investment_fall"] == pytest.approx(8)


def test_beliefs_are_the_frequencies_among_histories_without_a_boom():
    p, rng = Parameters(p_bar=0.9), np.random.default_rng(0)
    held = beliefs(p)
    dates = rng.choice(len(held.prior), 400_000, p=held.prior)
    assert (dates.mean(), dates.std()) == pytest.approx((p.mu_b, p.sigma_b), abs=0.02)
    dates[rng.random(dates.size) > p.p_bar] = 1000
    for t in (0, 8, 11):
        left = dates[dates > t]
        quality = p.boom_size * p.rho_xi ** np.maximum(t + 4 - left, 0) * (left <= t + 4)
        assert held.ever[t] == pytest.approx(np.mean(left < 1000), abs=0.006)
        assert held.hazard[t] == pytest.approx(np.mean(left == t + 1), abs=0.006)
        assert held.forecast[t] == pytest.approx(quality.mean(), abs=3e-5)
    assert beliefs(p._replace(p_bar=1.0)).hazard[-2:] == pytest.approx([1, 0])


def test_news_that_nobody_believes_changes_nothing(solution, rest):
    p = solution.parameters._replace(p_bar=0.0, boom_horizon=3)
    path = follow(news_dates(solution._replace(parameters=p)), rest, [], 5)
    assert path["leverage"] == pytest.approx(rest["leverage"], rel=1e-3)


def test_optimism_raises_debt_and_the_risk_of_a_run(news, rest):
    path = follow(news, rest, [], 12)
    assert (path["deposits"][1:] > 1.02 * rest["deposits"]).all()
    assert (np.diff(path["crisis_probability"][1:]) > 0).all()
    assert path["xi"] == pytest.approx(1)


def test_fitted_shocks_are_those_that_made_the_data(news, rest):
    investment = recession(news, rest, SHOCKS)["investment"]
    observed = 100 * np.log(investment[BASE + 1 :] / investment[BASE])
    paths = _fitted_crisis(news, rest, observed)
    xi = paths["run"]["xi"] - 1
    assert (xi[1:] - 0.7 * xi[:-1])[BASE : RUN - 1] == pytest.approx(SHOCKS, abs=1e-7)
    assert paths["run"]["m"][RUN] == 0 < paths["no_run"]["m"][RUN]
    assert _fitted_crisis(news, rest, [-90.0]) == {}


def test_the_other_thresholds_are_ours_once_hope_has_ended_and_higher_before(news, rest):
    printed = recession(news, rest, SHOCKS)
    observed = 100 * np.log(printed["investment"] / printed["investment"][BASE])
    series = pd.DataFrame({"deflated_investment": observed, "chained_investment": -90.0})
    other = _other_readings(news, printed, series)
    gap = other["threshold_without_news"].to_numpy() - 100 * printed["run_threshold"][BASE:]
    assert gap[-1] == pytest.approx(0, abs=1e-6)
    assert (gap[:3] > 0.1).all()
    assert other["shock_deflated"][:4].to_numpy() / 100 == pytest.approx(SHOCKS, abs=1e-7)
    assert other["shock_chained"].isna().all()


def test_tau_leaves_a_bank_indifferent_to_giving_up_its_debt(date, rest):
    quarters, phi = np.array([rest]), rest["leverage"]
    levered, unlevered = (Bank(date.model, quarters).value(np.array([x])) for x in (phi, 1.0))
    fixed, share = (deviation_cost(quarters, reading) / 100 for reading in (False, True))
    assert unlevered - levered > 0.02
    assert unlevered - fixed * phi == pytest.approx(levered, abs=1e-3)
    assert unlevered * (1 - share * phi) == pytest.approx(levered, abs=1e-3)


def test_the_surveys_claims_on_made_up_errors():
    model, survey = (pd.DataFrame({"forecast_error": np.zeros(RUN + 4)}) for _ in range(2))
    model.loc[RUN - 2 : RUN - 1], survey.loc[BASE : RUN - 1] = 2.0, 0.5
    found = _figure8(model, survey)
    assert found["error_ratio"].value == pytest.approx(0.8 / 0.5)
    assert found["duration_ratio"].value == pytest.approx(2 / 5)
    assert _figure8(model, survey * np.nan)["error_ratio"].kind == "needs-data"


def test_spread_and_bankers_forecast_agree_with_simulation(solution, news, rest):
    p, rng, draws, first = solution.parameters, np.random.default_rng(0), 300, 10
    start = follow(news, rest, [], first + 1)
    tables = forecasts.spreads(solution.grid, news)
    spread, forecast = forecasts.along(solution.grid, tables, start)[-1]

    def walk(length, believed):
        now, boomed = np.repeat(start[-1:], draws), np.zeros(draws, bool)
        for t in range(first + 1, first + 1 + length):
            hazard = news[min(t - 1, len(news) - 1)].model.hazard * believed
            boom = ~boomed & (rng.random(draws) < hazard)
            boomed |= boom
            half = p.sigma_xi * rng.standard_normal(draws // 2)
            shocks = np.append(half, -half) + p.boom_size * boom
            runs = (rng.random(draws) < p.kappa) & (shocks < now["run_threshold"])
            index = np.where(boomed, len(news) - 1, min(t, len(news) - 1))
            for i in np.unique(index):
                at = np.flatnonzero(index == i)
                states = [news[i].after(now[n], shocks[n], runs[n]) for n in at]
                now[at] = news[i].interpolated(np.array(states))
            yield now, index

    short = [forecasts.excess_return(now).mean() for now, _ in walk(39, False)]
    assert spread == pytest.approx((forecasts.excess_return(start)[-1] + sum(short)) / 40, abs=0.1)
    dense, long = solution.grid.dense(), []
    for now, index in walk(4, True):
        for i in np.unique(index):
            table = solution.grid.densify(tables[i])
            long.extend(dense.interpolate(table, states_of(now[index == i]))[:, 0])
    assert forecast == pytest.approx(np.mean(long), abs=0.05)


def test_without_frictions_the_price_is_the_discounted_rental_stream():
    free = solve(Parameters(), Solver(7, 5), variant=Variant(frictionless=True))
    date = stationary(free)
    path = follow([date], date.quarter(free.rest), [-0.01], 8)
    at_beta, at_lambda = forecasts.present_values(free, path)
    assert at_lambda == pytest.approx(path["price"], abs=1e-4)
    assert np.abs(at_beta - path["price"]).max() > 3e-3


def test_a_single_bank_like_the_others_has_their_value_rate_and_thresholds(date, rest):
    phi, bank = np.array([rest["leverage"]]), Bank(date.model, np.array([rest]))
    assert bank.value(phi) == pytest.approx(rest["psi"], rel=2e-4)
    assert bank.value(np.ones(1)) == pytest.approx(rest["unlevered_psi"], rel=2e-4)
    assert bank.repayment(phi) / (phi - 1) == pytest.approx(rest["deposit_rate"], rel=1e-6)
    assert bank.threshold(phi, True) - 1 == pytest.approx(rest["run_threshold"], abs=5e-5)
    assert bank.highest_leverage(phi / 2) == pytest.approx(phi, rel=2e-4)
    # (A.100) is the slope of the objective, up to the factor E[Omega'], which is close to psi.
    slope = (bank.value(phi + 0.01) - bank.value(phi)) / 0.01
    assert slope == pytest.approx(rest["margin_gap"] * rest["psi"], rel=0.06)


def test_where_no_run_is_within_reach_every_claim_and_figure_says_so(macro, root):
    p = Parameters(chi=0.005)
    baseline, simulation = solve(p, SMALL), Simulation(2000, 0)
    others, data = other_economies(baseline), measures(macro, None, None, False)
    found = responses(baseline, **others)
    later = crisis(baseline, data["series"], {"rest": SHOCKS, "boom": SHOCKS})
    simulated = long_run(baseline, **others, simulation=simulation)
    findings = claims(
        p, found["rest"], found["paths"], simulated["moments"], simulated["batches"],
        later["paths"], later["beliefs"], later["headers"], **data,
    )  # fmt: skip
    with (root / "config/claims/gkp2020.csv").open() as file:
        rows = {row["id"]: row for row in score(csv.DictReader(file), findings)}
    for name in ("fig2.output_drop", "fig4.gap.dividend", "fig5.policy_rate", "table1.spread_rise"):
        assert "does not exist" in rows[f"gkp2020.{name}"]["note"]
    assert rows["gkp2020.fig1.investment_drop"]["value"] > 0
    assert 0 < rows["gkp2020.table2.model.sd_output"]["standard_error"] < 0.3
    assert rows["gkp2020.fig5.net_worth_vs_xlf"]["verdict"] == "needs-data"
    for figure in (
        figure04(found["paths"]),
        figure05(later["paths"], data["series"], pd.DataFrame(rows.values())),
    ):
        assert "At these parameters" in figure.axes[0].texts[0].get_text()
    assert len(figureA2(found["choices"]).axes) == 1


def test_an_unsolved_flexible_economy_leaves_the_rest_standing():
    baseline = solve(Parameters(chi=0.105), SMALL)
    others = other_economies(baseline)
    assert "flexible prices: no equilibrium found" in others["flexible"]
    paths = responses(baseline, **others)["paths"]
    assert set(paths["experiment"]) == {"shock", "shock_frictionless", "run", "no_run", "panic"}
    assert "flexible prices was found" in figure04(paths).axes[0].texts[0].get_text()


def test_every_shipped_reading_solves(solution, shipped):
    config = shipped["gkp2020"]["sensitivity"]
    cases = [{"name": name, **case} for name, case in config["cases"].items()]
    rows = readings(solution, cases, Solver(**config["solver"]), Simulation(1000, 0))
    assert rows["failure"].tolist() == [""] * len(cases)


def test_a_reading_without_a_solution_is_named_in_the_table(solution, root):
    cases = [{"name": "Broken", "parameters": {"sigma": 0.999}}, {"name": "Default"}]
    rows = readings(solution, cases, SMALL, Simulation(2000, 0))
    published = pd.read_csv(root / "config/claims/gkp2020.csv").assign(value=np.nan)
    table = table_sensitivity(rows, published)
    assert table.frame["Solution"].tolist() == ["", "none converged", "converged"]
    assert table.frame["Fall of output in a run, %"].iloc[0] == 7
    assert "Broken: gkp2020: sigma" in table.notes
