import numpy as np
import pandas as pd
import pytest

from bankruns import models
from bankruns.data._datasets.leverage import Scale, Treatment, from_ratio
from bankruns.data._datasets.observables import gdp_and_spread
from bankruns.data.reader import Options
from bankruns.errors import InputError
from bankruns.models._estimate import _shipped
from bankruns.papers.rottner2021._exhibits import estimation as exhibits
from bankruns.papers.rottner2021._experiments.estimation import likelihood, rounds, summary
from bankruns.papers.rottner2021._experiments.observed import as_sample
from bankruns.papers.rottner2021._solver.simulation import draw
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import solve

TRUE = {"sigma_a": 0.0036, "sigma_sigma": 0.0016}
PRIORS = {"sigma_a": {"median": 0.002, "sd": 0.5}, "sigma_sigma": {"median": 0.0025, "sd": 0.4}}
FACTS = {"proxy": False, "off_scale": False}
SHARE = 0.25


@pytest.fixture(scope="module")
def sample(small):
    """Made up at `TRUE`, with errors that are the paper's share of each series' variance."""
    rng = np.random.default_rng(0)
    path = draw(solve(Parameters(**TRUE), small), 48, rng, burn_in=25, sunspots=False)
    quarters = pd.Index(pd.period_range("2000Q1", periods=48, freq="Q").astype(str), name="quarter")
    clean = pd.DataFrame({"growth": path.growth + 0.6, "leverage": path.leverage}, quarters)
    return clean + rng.normal(size=clean.shape) * np.sqrt(clean.var() * SHARE / (1 - SHARE)).values


@pytest.fixture(scope="module")
def proposed(small):
    """Its last draw has a volatility shock at which there is no solution."""
    design = likelihood.Design(Parameters(), PRIORS, SHARE)
    found = rounds.propose([], design, small._replace(max_iterations=150), 1, 0, 5, 0.0)
    found.draws.scores[-1] = [12.0, 0.0]
    return found


@pytest.fixture(scope="module")
def whole(proposed, sample):
    return rounds.evaluate(proposed, sample, [], 20)


def test_known_parameters_are_recovered(sample, shipped):
    posterior = models.estimate(
        "rottner2021",
        sample,
        quick=True,
        priors=dict.fromkeys(shipped["estimation"]["priors"]) | PRIORS,
        pilot={"draws": 25, "particles": 50},
        final={"draws": 230, "particles": 60},
    )
    found = posterior.parameters
    for name, value in TRUE.items():
        assert found.loc[name, "q05"] < value < found.loc[name, "q95"]
    assert found.loc["sigma_a", "q05"] > PRIORS["sigma_a"]["median"]
    assert found.loc["sigma_a", "identified"] == "yes"
    runs = posterior.runs
    assert (runs["q05"] <= runs["q95"]).all()
    assert "effective draws of 230" in repr(posterior)


def test_the_split_into_jobs_changes_no_bit(proposed, sample, whole):
    parts = [rounds.evaluate(proposed, sample, [], 20, part, 3) for part in (2, 1, 0)]
    for one, other in zip(whole.found, rounds.joined(parts[::-1]).found, strict=True):
        np.testing.assert_array_equal(one, other)


def test_the_anchors_slopes_start_nearer_than_the_anchor(proposed):
    scores, anchor = np.array([-0.3, 0.4]) + proposed.anchor.centre, proposed.anchor
    parameters, _ = proposed.design.at(proposed.design.values(scores))
    exact = solve(parameters, proposed.solver).functions[:5]
    miss = [np.abs(s.functions[:5] - exact).mean() for s in (anchor.guess(scores), anchor.solution)]
    assert miss[0] < 0.4 * miss[1]


def test_a_failure_is_counted_and_too_few_draws_are_not_summarised(proposed, sample, whole):
    arguments = (proposed, [whole], [whole], proposed.anchor.solution, sample, [], 20)
    with pytest.raises(InputError, match=r"not summarised: 5 draws .* estimation.final.draws"):
        summary.summarise(*arguments, strict=True)
    found = summary.summarise(*arguments, strict=False)
    assert [bool(message) for message in found["draws"]["failure"]] == [False] * 4 + [True]
    assert found["draws"]["weight"].iloc[-1] == 0
    brief = exhibits.table_estimation({"paper": found}).frame.set_index("statistic")["paper"]
    assert brief["Failed draws"] == 1
    assert np.isnan(brief["Log marginal likelihood"])
    table = exhibits.table_posterior({"paper": found}, FACTS)
    assert table.frame[["q05", "median", "q95"]].isna().all().all()
    assert "not summarised" in table.notes
    with pytest.raises(InputError, match="not summarised"):
        _ = models.Posterior(found).parameters


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"case": "errors"}, "no case is called 'errors'"),
        ({"prior": {}}, "did you mean 'priors'"),
        ({"priors": {"sigmaa": {"median": 1, "sd": 1}}}, "did you mean 'sigma"),
        ({"priors": {"upsilon": {"median": 2}}}, "priors.upsilon.median"),
        ({"final": {"draws": 10**9}}, "final.draws"),
        ({"parameters": {"beta": 1.05}}, "beta"),
    ],
)
def test_bad_settings_are_refused_before_any_work(options, words):
    with pytest.raises(InputError, match=words):
        models.estimate("rottner2021", **options)


def test_the_default_data_are_those_of_the_default_build(root, shipped):
    macro, dealers = (root / f"data/snapshot/{name}.csv" for name in ("macro", "dealer_leverage"))
    scale = Scale(**shipped["data"]["leverage"]["scale"])
    built = {
        "growth": gdp_and_spread([macro], [macro], Options(), Options())["gdp"],
        "leverage": from_ratio([dealers], Options(), Treatment("dealers", None, None, scale)),
    }
    found = as_sample(_shipped(**shipped["rottner2021"]["sample"]), rescale=True)
    assert len(found) == 120
    for name, frame in built.items():
        np.testing.assert_allclose(found[name], frame.set_index("quarter")[name][found.index])
