"""The sampler, on an AR(1) seen with noise, where Kalman's filter and quadrature are exact."""

import numpy as np
import pytest
from scipy.special import logsumexp, softmax
from scipy.stats import norm

from bankruns.econometrics.importance_sampling import (
    Prior,
    from_prior,
    pareto_k,
    propose,
    weigh,
)
from bankruns.econometrics.particle_filter import StateSpace, filter_steps
from bankruns.errors import InputError

PERSISTENCE, SHOCK, NOISE = Prior(0.6, 1.0, "logit"), Prior(0.7, 0.6), 0.7


def observations():
    rng, state, rows = np.random.default_rng(0), 0.0, []
    for _ in range(25):
        state = 0.8 * state + rng.normal()
        rows.append(state + NOISE * rng.normal())
    return rows


DATA = observations()


def kalman(scores):
    rho, sd = PERSISTENCE.value(scores[..., 0]), SHOCK.value(scores[..., 1])
    mean = variance = total = 0.0
    for value in DATA:
        mean, variance = rho * mean, rho**2 * variance + sd**2
        total = total + norm.logpdf(value, mean, np.sqrt(variance + NOISE**2))
        gain = variance / (variance + NOISE**2)
        mean, variance = mean + gain * (value - mean), (1 - gain) * variance
    return total


def filtered(score, particles, rng):
    rho, sd = PERSISTENCE.value(score[0]), SHOCK.value(score[1])
    constant = np.log(NOISE * np.sqrt(2 * np.pi))
    model = StateSpace(
        lambda count, _: np.zeros((count, 1)),
        lambda cloud, rng: rho * cloud + sd * rng.standard_normal(cloud.shape),
        lambda cloud, value: -(((cloud[:, 0] - value) / NOISE) ** 2) / 2 - constant,
    )
    return sum(step.log_likelihood for step in filter_steps(model, DATA, particles, rng))


@pytest.fixture(scope="module")
def exact():
    """The log marginal likelihood, and the mean and the 95% quantile of the scores."""
    side = np.linspace(-6, 6, 241)
    grid = np.stack(np.meshgrid(side, side, indexing="ij"), axis=-1)
    logs = kalman(grid) + norm.logpdf(grid).sum(axis=-1)
    mass = softmax(logs)
    upper = np.interp(0.95, mass.sum(axis=0).cumsum(), side + 0.025)
    return logsumexp(logs) + 2 * np.log(0.05), np.tensordot(mass, grid, 2), upper


def assert_exact(draws, weighted, exact):
    log_marginal, means, _ = exact
    assert abs(weighted.log_marginal - log_marginal) < 4 * weighted.log_marginal_error < 0.25
    mean, error = weighted.mean(draws.scores)
    assert (np.abs(mean - means) < 4 * error).all()
    assert error.max() < 0.06


def sampled(surrogate_sees, count, seed=1):
    """Exact likelihoods, at draws proposed from whatever the surrogate is shown."""
    rng = np.random.default_rng(seed)
    pilot = 1.5 * from_prior(2, 60, rng).scores
    draws = propose(pilot, surrogate_sees(pilot), count, rng)
    return draws, weigh(draws, kalman(draws.scores))


@pytest.mark.parametrize("seed", [2, 3])
def test_particle_likelihoods_give_the_exact_posterior(exact, seed):
    rng = np.random.default_rng(seed)
    pilot = from_prior(2, 40, rng).scores
    draws = propose(pilot, np.array([filtered(z, 200, rng) for z in pilot]), 600, rng)
    weighted = weigh(draws, np.array([filtered(z, 200, rng) for z in draws.scores]))
    assert_exact(draws, weighted, exact)
    assert weighted.quantiles(draws.scores[:, 1], 0.95) == pytest.approx(exact[2], abs=0.12)


def test_the_likelihood_is_unbiased_with_particles_that_vary_by_date():
    rng, score = np.random.default_rng(4), np.array([0.8, 0.6])
    counts = np.resize([60, 300, 120], len(DATA))
    logs = np.array([filtered(score, counts, rng) for _ in range(1000)]) - kalman(score)
    assert logs.mean() < -0.2
    assert abs(np.exp(logs).mean() - 1) < 4 * np.exp(logs).std() / np.sqrt(len(logs)) < 0.15
    with pytest.raises(InputError, match="3 numbers of particles for 25 dates"):
        filtered(score, counts[:3], rng)


def test_a_misplaced_surrogate_costs_only_efficiency(exact):
    _, good = sampled(kalman, 3000)
    draws, poor = sampled(lambda scores: kalman(scores + np.array([0.6, 0.3])), 3000)
    assert poor.effective_size < 0.6 * good.effective_size
    assert_exact(draws, poor, exact)


def test_a_far_too_narrow_surrogate_is_refused():
    draws, weighted = sampled(lambda scores: -30 * ((scores + 0.7) ** 2).sum(axis=1), 600)
    assert weighted.pareto_k > 0.7
    with pytest.raises(InputError, match=r"not summarised.*Pareto k is"):
        weighted.mean(draws.scores)


def test_too_few_effective_draws_are_refused():
    draws, weighted = sampled(kalman, 90)
    with pytest.raises(InputError, match=r"90 draws are worth .* 100 are needed"):
        weighted.quantiles(draws.scores[:, 0], 0.5)


def test_failed_draws_get_no_weight_and_their_share_is_estimated():
    draws, whole = sampled(kalman, 1000)
    lost = draws.scores[:, 0] > 1.3
    weighted = weigh(draws, np.where(lost, np.nan, kalman(draws.scores)))
    assert weighted.failed == lost.sum() > 50
    assert not weighted.weights[lost].any()
    assert weighted.failed_share == pytest.approx(whole.weights[lost].sum(), rel=0.2)
    assert "worth 0.0" in weigh(draws, np.full(1000, np.nan)).fault()
    with pytest.raises(InputError, match="only 0 of 1000 draws have a likelihood"):
        propose(draws.scores, np.full(1000, np.nan), 10, np.random.default_rng(0))


@pytest.mark.parametrize("k", [0.2, 0.9])
def test_pareto_k_is_the_shape_of_pareto_weights(k):
    logs = k * np.random.default_rng(5).exponential(size=100_000)
    assert pareto_k(logs) == pytest.approx(k, abs=0.15)
