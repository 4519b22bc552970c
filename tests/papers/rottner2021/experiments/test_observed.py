"""Data as people hold them, and the filter as `bankruns.models` offers it."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from bankruns import models
from bankruns.errors import InputError
from bankruns.papers.rottner2021._experiments.observed import as_sample
from bankruns.papers.rottner2021._experiments.state_space import Filter, run_filter

QUARTERS = pd.period_range("1990Q1", periods=40, freq="Q")


@pytest.fixture
def held():
    rng = np.random.default_rng(0)
    leverage = 14.5 + np.sin(np.arange(40) / 5) + rng.normal(0, 0.3, 40)
    columns = {"growth": rng.normal(0.7, 0.5, 40), "leverage": leverage}
    return pd.DataFrame({"quarter": QUARTERS.astype(str), **columns})


@pytest.mark.parametrize(
    "labels",
    [
        QUARTERS,
        QUARTERS.to_timestamp(),
        QUARTERS.to_timestamp(how="end").tz_localize("America/New_York"),
        QUARTERS.to_timestamp().date,
        QUARTERS.strftime("%Y-%m-%d"),
        QUARTERS.strftime("%Y-q%q"),
        QUARTERS.strftime("Q%q %Y"),
    ],
)
def test_quarters_may_be_written_in_many_ways_and_in_any_order(held, labels):
    expected, frame = held.set_index("quarter"), held.assign(quarter=labels)
    for given in (frame, frame.set_index("quarter")[::-1], frame.rename(columns=str.title)):
        pd.testing.assert_frame_equal(as_sample(given), expected)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda d: d.to_numpy(), "must be a pandas DataFrame"),
        (lambda d: d.drop(columns="leverage"), "one column called 'leverage'"),
        (lambda d: d.drop(columns="quarter"), "'0' is no quarter"),
        (lambda d: d.drop(index=5), "no row for 1991Q2"),
        (lambda d: pd.concat([d, d[3:4]]), "1990Q4 has several rows"),
        (lambda d: d[:10], "needs 24 quarters"),
        (lambda d: d[:0], "needs 24 quarters"),
        (lambda d: d.assign(growth=d["growth"].shift()), "growth is NaN in 1990Q1"),
        (lambda d: d.assign(growth=[".", *d["growth"][1:]]), "1990Q1 is '.', not a number"),
        (lambda d: d.assign(growth=d["growth"] / 100), "growth_unit='fraction'"),
        (lambda d: d.assign(growth=d["growth"] * 4), "growth_unit='annualised'"),
        (lambda d: d.assign(growth=1 + d["growth"] / 100), "growth factor"),
        (lambda d: d.assign(growth=100 + d["growth"].cumsum()), "like a level"),
        (lambda d: d.assign(leverage=1 / d["leverage"]), "not a capital ratio"),
    ],
)
def test_unusable_data_are_refused_by_name(held, spoil, words):
    with pytest.raises(InputError, match=words):
        as_sample(spoil(held))


def test_units_gaps_and_levels_are_converted_on_request(held):
    yearly = as_sample(held.assign(growth=4 * held["growth"]), growth_unit="annualised")
    pd.testing.assert_frame_equal(yearly, as_sample(held))
    assert as_sample(held.drop(index=5), allow_missing=True).loc["1991Q2"].isna().all()
    high = held.assign(leverage=3 * held["leverage"])
    with pytest.warns(UserWarning, match="so it is given that mean"):
        moved = as_sample(high)["leverage"]
    assert (moved.mean(), moved.std()) == pytest.approx((14.4, 1.9))
    np.testing.assert_allclose(as_sample(held, rescale=True)["leverage"], moved)
    with pytest.warns(UserWarning, match="used as given"):
        np.testing.assert_array_equal(as_sample(high, rescale=False)["leverage"], high["leverage"])
    with pytest.warns(UserWarning, match="hardly explain 1991Q2"):
        as_sample(held.assign(growth=held["growth"].mask(held.index == 5, -9.0)))


def test_the_public_filter_is_the_papers_on_demeaned_data(held, small):
    economy = models.solve("rottner2021", solver=small)
    log_likelihood, frame = economy.filter(held, particles=400, seed=3)
    data = held.set_index("quarter") - [held["growth"].mean(), 0]
    settings, rng = Filter(400, least_effective=20), np.random.default_rng(3)
    expected = run_filter(economy.solution, data, data.var(), settings, rng)
    assert log_likelihood == pytest.approx(expected["log_likelihood"].sum())
    np.testing.assert_allclose(frame["year_ahead"], expected["year_ahead"], rtol=1e-6)
    faster = held.assign(growth=held["growth"] + 0.5)
    same = models.filter(economy, faster, particles=400, seed=3)
    assert same.log_likelihood == pytest.approx(log_likelihood)


def test_other_models_have_no_filter_and_no_estimation(held):
    with pytest.raises(InputError, match=r"only rottner2021 .* not 'gkp2020'"):
        models.filter(SimpleNamespace(name="gkp2020", solution=None), held)
    with pytest.raises(InputError, match="only rottner2021"):
        models.estimate("gkp2020")
