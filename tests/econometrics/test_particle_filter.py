from itertools import product

import numpy as np
import pytest
from scipy.stats import multivariate_normal, norm

from bankruns.econometrics import sunspots
from bankruns.econometrics.particle_filter import (
    StateSpace,
    Step,
    filter_steps,
    particle_filter,
    resample,
    weighted_quantiles,
)
from bankruns.errors import InputError

TRANSITION = np.array([[0.9, 0.1, 0.0], [0.0, 0.7, 0.2], [0.1, 0.0, 0.5]])
LOADINGS = np.array([[1.0, 0.0], [0.3, 0.8], [0.0, 0.5]])
OBSERVATION = np.array([[1.0, 0.5, 0.0], [0.0, 1.0, -1.0]])
ERROR_SD = np.array([0.6, 0.5])
PROPOSALS = {
    "bootstrap": lambda model: None,
    "mean state": sunspots.mean_state_proposal,
    "per particle": sunspots.per_particle_proposal,
}
every_proposal = pytest.mark.parametrize("proposal", PROPOSALS.values(), ids=PROPOSALS)


def linear_model(jump=0.0, chance=0.3):
    """The second regime, which is always open, adds `jump` to the first state."""

    def advance(cloud, shocks, spots):
        return cloud @ TRANSITION.T + shocks @ LOADINGS.T + np.outer(spots, [jump, 0, 0])

    def probe(cloud, shocks, second):
        states = advance(cloud, shocks, np.full(len(cloud), second))
        return states @ OBSERVATION.T, np.full(len(cloud), -1.0)

    return sunspots.SunspotModel(
        lambda count, rng: rng.standard_normal((count, 3)),
        advance,
        lambda cloud: cloud @ OBSERVATION.T,
        probe,
        ERROR_SD,
        2,
        chance,
    )


def sample(dates, seed=0):
    rng, model = np.random.default_rng(seed), sunspots.state_space(linear_model())
    state, rows = model.initial(1, rng), []
    for _ in range(dates):
        state = model.transition(state, rng)
        rows.append(OBSERVATION @ state[0] + ERROR_SD * rng.standard_normal(2))
    return np.array(rows)


def kalman(data, jumps=None):
    mean, variance, means, terms = np.zeros(3), np.eye(3), [], []
    for date, row in enumerate(data):
        mean = TRANSITION @ mean + [jumps[date] if jumps else 0, 0, 0]
        variance = TRANSITION @ variance @ TRANSITION.T + LOADINGS @ LOADINGS.T
        terms.append(0.0)
        if (seen := ~np.isnan(row)).any():
            h = OBSERVATION[seen]
            forecast = h @ variance @ h.T + np.diag(ERROR_SD[seen] ** 2)
            terms[-1] = multivariate_normal.logpdf(row[seen], h @ mean, forecast)
            gain = variance @ h.T @ np.linalg.inv(forecast)
            mean, variance = mean + gain @ (row[seen] - h @ mean), variance - gain @ h @ variance
        means.append(mean)
    return np.array(means), np.array(terms)


def run(model, proposal, data, particles=20_000, seed=1):
    rng = np.random.default_rng(seed)
    return particle_filter(sunspots.state_space(model), data, particles, rng, proposal(model))


@every_proposal
def test_every_proposal_agrees_with_the_kalman_filter_with_gaps_in_the_data(proposal):
    data = sample(25)
    data[5], data[9, 0], data[14, 1] = np.nan, np.nan, np.nan
    found, (means, terms) = run(linear_model(), proposal, data), kalman(data)
    np.testing.assert_allclose(found.means, means, atol=0.08)
    np.testing.assert_allclose(found.log_likelihood, terms, atol=0.12)
    assert found.log_likelihood.sum() == pytest.approx(terms.sum(), abs=0.3)
    assert found.effective_size[5] == 20_000


@every_proposal
def test_a_switching_model_agrees_with_a_kalman_filter_for_every_path_of_regimes(proposal):
    data = sample(5) + np.outer([0, 0, -4, -3.5, -3], [1, 0])
    paths = list(product((0.0, -4.0), repeat=5))
    filters = [kalman(data, path) for path in paths]
    weights = np.array([
        np.prod(np.where(path, 0.3, 0.7)) * np.exp(terms.sum())
        for path, (_, terms) in zip(paths, filters, strict=True)
    ])  # fmt: skip
    mean = np.average([means[-1] for means, _ in filters], axis=0, weights=weights)
    found = run(linear_model(jump=-4.0), proposal, data, 50_000)
    assert found.log_likelihood.sum() == pytest.approx(np.log(weights.sum()), abs=0.1)
    np.testing.assert_allclose(found.means[-1], mean, atol=0.04)


@every_proposal
@pytest.mark.parametrize("chance", [0.0, 0.5, 1.0])
def test_a_regime_that_opens_only_beyond_a_threshold_has_its_exact_likelihood(proposal, chance):
    def probe(cloud, shocks, second):
        return shocks - 2.0 * second, shocks[:, 0] + 1

    def advance(cloud, shocks, spots):
        return shocks - 2.0 * (spots[:, None] & (shocks < -1))

    model = sunspots.SunspotModel(
        lambda count, rng: np.zeros((count, 1)), advance, lambda x: x, probe, np.ones(1), 1, chance
    )
    shock = np.linspace(-8, 8, 32_001)
    second = chance * (shock < -1)
    density = (1 - second) * norm.pdf(-2.2, shock) + second * norm.pdf(-2.2, shock - 2)
    exact = np.log(np.trapezoid(density * norm.pdf(shock), shock))
    assert run(model, proposal, [-2.2], 100_000).log_likelihood[0] == pytest.approx(exact, abs=0.02)


def test_the_per_particle_proposal_survives_a_surprise_that_sinks_the_bootstrap():
    known_start = linear_model(jump=-4.0)._replace(initial=lambda count, rng: np.zeros((count, 3)))
    sizes = [
        run(known_start, p, [[-9.0, -1.0]], 5000).effective_size[0] for p in PROPOSALS.values()
    ]
    assert sizes[0] < 50 < sizes[1] < 4500 < sizes[2]


def steps(data, particles=2000, **options):
    model = linear_model()
    space, proposal = sunspots.state_space(model), sunspots.per_particle_proposal(model)
    return list(filter_steps(space, data, particles, np.random.default_rng(2), proposal, **options))


def test_a_thin_date_alone_is_redone_with_more_particles_and_stays_right():
    data = sample(10)
    data[7:] += [5.0, 0.0]
    plain, redone = steps(data), steps(data, least_effective=400)
    assert [len(step.weights) for step in redone] == [2000] * 7 + [10_000] + [2000] * 2
    assert redone[7].effective_size > 2 * plain[7].effective_size
    means, terms = kalman(data)
    np.testing.assert_allclose(redone[7].weights @ redone[7].particles, means[7], atol=0.1)
    assert redone[7].log_likelihood == pytest.approx(terms[7], abs=0.15)


def test_a_rejected_observation_counts_as_missing_and_the_callers_data_stay():
    data = sample(8)
    data[3] = 500.0
    found = steps(data, reject=lambda step, row: step.log_likelihood < -30)
    assert [step.rejected for step in found] == [date == 3 for date in range(8)]
    assert (data[3] == 500).all()
    data[3] = np.nan
    np.testing.assert_allclose(found[4].weights @ found[4].particles, kalman(data)[0][4], atol=0.1)


def test_log_weights_do_not_underflow_at_an_absurd_observation():
    found = run(linear_model(), PROPOSALS["bootstrap"], [[1e4, 0.0]], 100)
    assert np.isfinite(found.means).all()
    assert -np.inf < found.log_likelihood[0] < -1e7


@pytest.mark.parametrize("value", [-np.inf, np.nan])
def test_a_collapse_is_an_error_that_names_the_date(value):
    model = StateSpace(
        lambda count, rng: np.zeros((count, 1)),
        lambda cloud, rng: cloud,
        lambda cloud, row: np.full(len(cloud), value if row[0] else 0.0),
    )
    with pytest.raises(InputError, match="observation 2 of 3"):
        particle_filter(model, [0, 1, 0], 10, np.random.default_rng(0))


def test_bad_data_and_misshapen_models_are_refused():
    space, rng = sunspots.state_space(linear_model()), np.random.default_rng(0)
    for data, particles in (([], 10), ([[np.inf, 0]], 10), ([[0, 0]], 0)):
        with pytest.raises(InputError, match="a filter needs"):
            particle_filter(space, data, particles, rng)
    for broken in (
        space._replace(transition=lambda cloud, rng: cloud[1:]),
        space._replace(log_density=lambda cloud, row: cloud),
    ):
        with pytest.raises(InputError, match="shape"):
            particle_filter(broken, [[0, 0]], 10, rng)


def test_resampling_gives_each_particle_its_share_to_within_one_copy():
    rng = np.random.default_rng(3)
    for _ in range(200):
        size, count = rng.integers(2, 40, 2)
        weights = rng.exponential(size=size) ** 3 * (rng.random(size) < 0.7)
        weights[rng.integers(size)] += 0.1
        weights /= weights.sum()
        cloud = resample(Step(np.arange(size, dtype=float)[:, None], weights, 0, 0), count, rng)
        copies = np.bincount(cloud[:, 0].astype(int), minlength=size)
        assert (np.abs(copies - count * weights) < 1).all()


@pytest.mark.parametrize("seed", range(30))
def test_a_few_quantiles_are_selected_as_sorting_finds_them(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(1, 300)
    values = np.round(rng.standard_t(1, count), seed % 3)  # With ties.
    values[rng.random(count) < 0.05] = (np.inf, -np.inf, np.nan, 0.0)[seed % 4]
    weights = rng.integers(0, 4, count) + (np.arange(count) == 0)  # With zeros, and exact sums.
    levels = [0.16, 0.5, 0.75]
    by_sorting = weighted_quantiles(values, weights, 2 * levels)[:3]
    np.testing.assert_array_equal(weighted_quantiles(values, weights, levels), by_sorting)


def test_weighted_quantiles_match_numpy():
    rng = np.random.default_rng(4)
    values, weights, levels = rng.normal(size=99), rng.random(99), [0.01, 0.16, 0.5, 1.0]
    expected = np.quantile(values, levels, weights=weights, method="inverted_cdf")
    np.testing.assert_array_equal(weighted_quantiles(values, weights, levels), expected)
