import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

from bankruns.errors import InputError
from bankruns.papers.rottner2021._experiments import real_time
from bankruns.papers.rottner2021._experiments.backtest import forecasters
from bankruns.papers.rottner2021._experiments.backtest.origins import (
    Backtest,
    forecast_origins,
    history,
)
from bankruns.papers.rottner2021._experiments.backtest.scores import score
from bankruns.papers.rottner2021._solver.simulation import draw

QUARTERS = pd.period_range("1985Q1", periods=60, freq="Q").astype(str)
SCALE = {"mean": 14.4, "sd": 1.9, "first": "1985Q1", "last": "1999Q4"}
SETTINGS = Backtest("1985Q1", [], 0.25, particles=30, paths=400, seed=1, scale=SCALE)
LATER = ["outcome", "log_score"]


def data_sets(growth, raw):
    """As the data stages store them, with leverage rescaled over the whole sample."""
    scaled = 14.4 + 1.9 * (raw - raw.mean()) / raw.std(ddof=1)
    leverage = {"leverage": scaled, "raw": raw, "proxy": True, "source": "made up, rescaled"}
    return (pd.DataFrame({"quarter": QUARTERS, **c}) for c in ({"growth": growth}, leverage))


@pytest.fixture(scope="module")
def series(path):
    return np.array(path.growth[:60] + 0.6), np.array(2 * path.leverage[:60])


def test_no_value_after_an_origin_changes_a_bit_of_its_forecast(baseline, series):
    rng, after = np.random.default_rng(0), QUARTERS > "1995Q2"
    changed = [np.where(after, values * rng.uniform(0.5, 3, 60), values) for values in series]
    one, other = (
        forecast_origins(baseline, *data_sets(*s), SETTINGS, "1995Q2", "1995Q3", 1)
        for s in (series, changed)
    )
    known = one["origin"] == "1995Q2"
    assert known.sum() == 12
    pd.testing.assert_frame_equal(
        one[known].drop(columns=LATER), other[known].drop(columns=LATER), check_exact=True
    )
    assert (one["q05"] != other["q05"])[~known].all()
    alone = forecast_origins(baseline, *data_sets(*series), SETTINGS, "1995Q2", "1995Q3", 1, 1, 2)
    pd.testing.assert_frame_equal(alone, one[~known].reset_index(drop=True), check_exact=True)


def test_leverage_is_rescaled_on_the_history_alone(series):
    gdp, leverage = data_sets(*series)
    early = history(gdp, leverage, "1994Q4", SETTINGS)["leverage"]
    assert (len(early), early.mean(), early.std()) == pytest.approx((40, 14.4, 1.9))
    as_given = history(gdp, leverage.assign(source="your own series"), "1994Q4", SETTINGS)
    np.testing.assert_array_equal(as_given["leverage"], series[1][:40])


def test_too_short_a_history_is_refused(baseline, series):
    with pytest.raises(InputError, match=r"backtest\.origins: no quarter from 1986Q1 to 1990Q4"):
        forecast_origins(baseline, *data_sets(*series), SETTINGS, "1986Q1", "1990Q4", 1)


def test_the_ar1_benchmark_finds_the_law_of_an_ar1():
    rng, growth = np.random.default_rng(1), [0.0]
    for shock in rng.normal(size=20_000):
        growth.append(0.5 * growth[-1] + shock)
    frame = pd.DataFrame({"growth": [*growth, 2.0]})
    law = real_time.regression_normal(frame, ["growth"], 4)
    weights = np.cumsum(0.5 ** np.arange(4))
    assert (law.centres[0], law.sd) == pytest.approx((weights[-1], np.hypot.reduce(weights)), 0.08)


def test_on_its_own_data_the_models_forecasts_are_calibrated(baseline):
    rng, errors = np.random.default_rng(2), []
    for _ in range(60):
        path = draw(baseline, 31, rng, burn_in=25, sunspots=False)
        clean = pd.DataFrame({"growth": path.growth, "leverage": path.leverage})
        seen = clean + rng.normal(size=clean.shape) * np.sqrt(clean.var() / 3).to_numpy()
        known, outcome = seen[:30], seen["growth"].iloc[-1]
        forecast = forecasters.from_model(baseline, known, 0.25, 20, 400, rng)[0]["model", 1]
        sd = (forecast.q95 - forecast.q05) / (2 * norm.ppf(0.95))
        errors.append((outcome - forecast.q50) / sd)
    assert abs(np.mean(errors)) < 3 / np.sqrt(60)
    assert abs(np.std(errors) - 1) < 3 / np.sqrt(120)


def test_scores_match_closed_forms_for_normal_forecasts():
    outcome = np.random.default_rng(3).normal(size=20_000)
    frames = [
        pd.DataFrame(
            {"origin": range(20_000), "forecaster": name, "horizon": 1, "outcome": outcome}
            | {"q05": norm.ppf(0.05, 0, sd), "q95": norm.ppf(0.95, 0, sd)}
            | {"log_score": norm.logpdf(outcome, 0, sd)}
        )
        for name, sd in {"model": 1.0, "narrow": 0.5}.items()
    ]
    model, narrow = (row for _, row in score(pd.concat(frames)).iterrows())
    assert model["pinball"] == pytest.approx(norm.pdf(norm.ppf(0.05)), rel=0.05)
    assert abs(model["inside_90"] - 90) < 3 * model["inside_90_error"] < 0.8
    assert abs(narrow["log_score_gain"] - (1.5 - np.log(2))) < 3 * narrow["log_score_gain_error"]
    assert narrow["below_q05"] == pytest.approx(100 * norm.cdf(norm.ppf(0.05) / 2), abs=1)
    assert narrow["pinball_gain"] > 5 * narrow["pinball_gain_error"]
