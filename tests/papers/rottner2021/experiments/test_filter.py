import numpy as np
import pandas as pd
import pytest
from matplotlib.text import Text

from bankruns.errors import InputError
from bankruns.papers.rottner2021._exhibits import run_risk as exhibits
from bankruns.papers.rottner2021._experiments.estimation.posterior_risk import posterior_risk
from bankruns.papers.rottner2021._experiments.run_risk import _flags, run_risk
from bankruns.papers.rottner2021._experiments.state_space import (
    PROPOSALS,
    Companion,
    Filter,
    run_filter,
    year_ahead_probability,
)
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.simulation import follow, resting_state
from bankruns.papers.rottner2021._solver.transition import advance
from bankruns.papers.rottner2021.solve import Solver

VARIANCE = pd.Series({"growth": 0.36, "leverage": 4.0})
QUARTERS = pd.period_range("1990Q1", periods=100, freq="Q").astype(str)
RUNS = [24, 95]


@pytest.fixture(scope="module")
def truth(baseline):
    """A made-up century of quarters with two booms, each ended by a run."""
    shocks = np.random.default_rng(0).standard_normal((100, 2)) * [0.5, 0.7]
    sunspots = np.isin(np.arange(100), RUNS)
    for run in RUNS:
        shocks[run - 20 : run, 0] -= 0.6
        shocks[run] = [1.5, -1.5]
    path = follow(baseline, resting_state(baseline), shocks, sunspots)
    assert list(np.flatnonzero(path.run)) == RUNS
    return path


@pytest.fixture(scope="module")
def data(truth):
    noise = np.random.default_rng(1).standard_normal((100, 2)) * np.sqrt(VARIANCE.to_numpy()) / 2
    return pd.DataFrame({"growth": truth.growth, "leverage": truth.leverage}, QUARTERS) + noise


@pytest.fixture(scope="module")
def filtered(baseline, data):
    companions = [Companion("twin", baseline), Companion("calm", baseline, (0.0, 0.0))]
    settings, rng = Filter(3000, least_effective=0), np.random.default_rng(2)
    return run_filter(baseline, data, VARIANCE, settings, rng, companions=companions)


@pytest.mark.parametrize("proposal", PROPOSALS)
def test_every_proposal_finds_the_known_runs_and_no_other(baseline, data, filtered, proposal):
    settings = Filter(3000, proposal, least_effective=0)
    found = run_filter(baseline, data, VARIANCE, settings, np.random.default_rng(3), brief=True)
    weight = found["run_weight"].to_numpy()
    assert weight[RUNS].min() > 0.9
    assert np.delete(weight, RUNS).max() < 0.05
    assert found["log_likelihood"].sum() == pytest.approx(filtered["log_likelihood"].sum(), abs=1.5)


@pytest.mark.parametrize("name", ["volatility", "leverage", "growth"])
def test_the_bands_cover_the_true_state_about_as_often_as_they_say(truth, filtered, name):
    true = pd.Series(getattr(truth, name), QUARTERS)
    assert 0.55 < true.between(filtered[f"{name}_low"], filtered[f"{name}_high"]).mean() < 0.92


def test_counterfactuals_ride_on_the_particles(baseline, filtered):
    np.testing.assert_array_equal(filtered["run_probability_twin"], filtered["run_probability"])
    resting = resting_state(baseline).run_probability
    np.testing.assert_allclose(filtered["run_probability_calm"], resting, rtol=1e-5)
    cost = (filtered["growth_without_run"] - filtered["growth"]).to_numpy()
    assert cost[RUNS].min() > 1.5
    assert np.abs(np.delete(cost, RUNS)).max() < 0.02


def test_the_year_ahead_probability_is_the_share_of_futures_with_a_run(baseline, truth):
    rng, start = np.random.default_rng(4), np.array(truth).T[[RUNS[0] - 6]]
    state, ran = np.repeat(start, 50_000, axis=0), False
    for _ in range(4):
        state = advance(baseline, state, rng.standard_normal((50_000, 2)), rng.random(50_000) < 0.5)
        ran |= History(*state.T).run > 0
    assert ran.mean() > 0.05
    assert year_ahead_probability(baseline, start, 20_000, rng) == pytest.approx(
        ran.mean(), abs=0.007
    )


def today(baseline, data, **changes):
    return everything(baseline, data, **changes)["risk"]


def everything(baseline, data, **changes):
    frame = data.reset_index(names="quarter")
    options = {
        "gdp": frame.assign(growth=frame["growth"] + 0.6),
        "leverage": frame[:80].assign(proxy=False, source="made up"),
        "baa_spread": None,
        "first": None,
        "last": None,
        "missing": [],
        "observables": ["growth", "leverage"],
        "error_scale": {"growth": 1, "leverage": 1, "spread": 1},
        "largest_surprise": 7,
        "settings": Filter(500, least_effective=25),
        "rng": np.random.default_rng(5),
    }
    return run_risk(baseline, **options | changes)


def test_run_risk_flags_a_pandemic_and_goes_on_after_a_series_ends(baseline, data):
    shocked = data.copy()
    shocked.loc[["2005Q2", "2005Q3"], "growth"] = [-9.0, 7.0]
    risk = today(baseline, shocked, missing=["2001Q1"])
    flags = {"2001Q1": "set missing", "2005Q2": "unexplained", "2005Q3": "unexplained"}
    assert risk["flag"][risk["flag"] != ""].to_dict() == flags
    assert list(risk.loc[["2005Q2", "2009Q4", "2010Q1"], "observed"]) == [
        "none", "growth leverage", "growth"
    ]  # fmt: skip
    partial = risk.filter(regex="realised|^probability|_real_time|_data").columns
    assert risk.drop(columns=partial).notna().all().all()
    assert risk["run_weight"].iloc[RUNS[0]] > 0.9
    assert risk["realised"].min() > -5


def test_run_risk_ignores_what_is_set_missing(baseline, data):
    changed = data.copy()
    changed.loc["2001Q1"] = [3.0, 25.0]
    one, other = (today(baseline, d, missing=["2001Q1"], last="2002Q4") for d in (data, changed))
    pd.testing.assert_frame_equal(one, other)


def test_too_short_a_sample_is_refused(baseline, data):
    with pytest.raises(InputError, match=r"leverage needs 24 quarters.* 1990Q1 to 2009Q4"):
        today(baseline, data, first="2006Q1")


def texts(figure):
    return " ".join(" ".join(text.get_text().split()) for text in figure.findobj(Text))


def test_growth_quantiles_without_hindsight_ignore_all_later_data(baseline, data):
    changed = data.copy()
    changed.loc["1998Q1":, "growth"] *= -1.5
    one, other = (today(baseline, d, last="2000Q4").loc[:"1997Q4"] for d in (data, changed))
    assert one["q05_real_time"].first_valid_index() == "1995Q4"
    pd.testing.assert_frame_equal(
        one.filter(like="real_time"), other.filter(like="real_time"), check_exact=True
    )
    assert (one["q05"] - other["q05"]).abs().max() > 0.1


@pytest.mark.parametrize(("level", "is_flagged"), [(0.5, True), (2.2, False)])
def test_a_spread_far_from_the_models_level_is_flagged(baseline, data, caplog, level, is_flagged):
    spread = level + np.random.default_rng(6).normal(0, 0.12, 100)
    found = everything(
        baseline, data[30:60], observables=["growth", "spread"], leverage=None, last="2004Q4",
        baa_spread=pd.DataFrame({"quarter": QUARTERS, "spread": spread}),
        files={"spread": "mine.csv"},
    )  # fmt: skip
    shown = texts(exhibits.figure_run_risk(**found))
    assert "Growth: US real GDP, as shipped. Spread: mine.csv." in shown
    for place in (shown, caplog.text, exhibits.table_run_risk(**found).notes):
        assert ("spread is far from the model's level" in place) == is_flagged


@pytest.mark.parametrize("is_us", [True, False])
def test_foreign_gdp_is_told_from_another_release_of_the_us_series(baseline, data, is_us):
    noise = np.random.default_rng(7).normal(0, 0.1 if is_us else 1.0, 100)
    level = np.exp((data["growth"] + noise).cumsum().to_numpy() / 100)
    macro = pd.DataFrame({"quarter": QUARTERS, "real_gdp": level})
    found = everything(baseline, data, first="1996Q3", last="2003Q4", macro=macro,
                       files={"growth": "gdp.csv"})  # fmt: skip
    shown = texts(exhibits.figure_run_risk(**found))
    assert ("US recession" in shown) == is_us
    assert ("paired with US leverage" in shown) != is_us


def test_a_run_that_the_model_had_ruled_out_is_flagged():
    risk = pd.DataFrame(
        {"run_probability_high": [1e-5, 0.05, 0.0], "run_weight": [0.0, 0.9, 0.9]}, QUARTERS[:3]
    ).assign(rejected=False, effective_size=500)
    assert list(_flags(risk, [], 500)) == ["", "run ruled out", ""]


def test_a_posterior_at_the_calibration_gives_the_calibrations_run_risk(baseline, data):
    found = everything(baseline, data, last="1997Q4", settings=Filter(4000))
    weighted = pd.DataFrame({"upsilon": [0.05, 0.5], "weight": [0.0, 1.0]})
    settings = (baseline, "paper", 2, 1000, Solver(tolerance=1e-5), 0.25, 0)
    over = posterior_risk(*found.values(), weighted, {"fault": ""}, *settings)
    expected = found["risk"]["year_ahead_mean"]
    assert expected.max() > 0.1
    np.testing.assert_allclose(over["paths"]["year_ahead"], expected, atol=0.03)
    assert "From 2 of 2 draws" in texts(exhibits.figure_run_risk_posterior(**found, **over))
    refused = posterior_risk(*found.values(), weighted, {"fault": "too few"}, *settings)
    table = exhibits.table_run_risk_posterior(found["facts"], **refused)
    assert list(table.frame) == ["quarter", *over["paths"]]
    assert table.frame["year_ahead"].isna().all()
