"""A posterior by importance sampling, for a likelihood that is costly and known only with noise.

Parameters are the prior's standard scores, so the prior is standard normal. In each round,
`propose` chooses points from what earlier rounds found, and the caller evaluates them, in any order
and anywhere. `weigh` turns the last round alone into the posterior. If the likelihood is unbiased,
as a particle filter's is, so is the marginal likelihood, and poor proposals cost only efficiency.
"""

import warnings
from math import inf, log, nan, pi
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy.special import expit, logit, logsumexp, softmax

from bankruns.econometrics.particle_filter import weighted_quantiles
from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats

LARGEST_K, FEWEST_EFFECTIVE = 0.7, 100

_POOL_PER_DRAW, _SMALLEST_POOL = 50, 20_000
_UNGUIDED_SHARE = 0.3
_FEWEST_FOR_A_TAIL = 30


class Prior(NamedTuple):
    """A normal law of standard deviation `sd` for a parameter's `log` or its `logit`."""

    median: float
    sd: float
    scale: str = "log"

    def value(self, score: ArrayLike) -> Floats:
        """The parameter at a standard score."""
        forward, back = (logit, expit) if self.scale == "logit" else (np.log, np.exp)
        value: Floats = back(forward(self.median) + self.sd * np.asarray(score))
        return value


class Draws(NamedTuple):
    """Points to evaluate, one to a row.

    `log_ratio` is the log of the prior's density over the proposal's, and `expected` the
    surrogate's log-likelihood, which is zero for draws from the prior.
    """

    scores: Floats
    log_ratio: Floats
    expected: Floats


class Weighted(NamedTuple):
    """The weights of the draws, which add up to one, and how far they can be trusted.

    `log_marginal_error` is the Monte Carlo standard error of the log marginal likelihood.
    `failed_share` is the share of the posterior that the surrogate puts on the `failed` draws.
    """

    weights: Floats
    effective_size: float
    pareto_k: float
    log_marginal: float
    log_marginal_error: float
    failed: int
    failed_share: float

    def fault(self) -> str:
        """Why the draws must not be summarised, or nothing if they may be."""
        faults = []
        if not self.effective_size >= FEWEST_EFFECTIVE:
            faults.append(
                f"{len(self.weights)} draws are worth {self.effective_size:.1f} independent ones, "
                f"and {FEWEST_EFFECTIVE} are needed"
            )
        if np.isnan(self.pareto_k):
            faults.append("the weights are too few to judge their tail")
        elif self.pareto_k > LARGEST_K:
            faults.append(f"the weights' Pareto k is {self.pareto_k:.2f}, above {LARGEST_K}")
        return "; ".join(faults)

    def mean(self, values: Floats) -> tuple[Floats, Floats]:
        """The posterior mean of each column of `values`, and its Monte Carlo standard error."""
        weights, values = self._counted(values)
        mean = weights @ values
        return mean, np.sqrt(weights**2 @ (values - mean) ** 2)

    def quantiles(self, values: Floats, levels: ArrayLike) -> Floats:
        """Posterior quantiles of a value for each draw, or of a row of equally likely values."""
        weights, values = self._counted(values)
        each = values.size // len(values)
        return weighted_quantiles(values.ravel(), np.repeat(weights, each), levels)

    def _counted(self, values: Floats) -> tuple[Floats, Floats]:
        if fault := self.fault():
            raise InputError(f"the posterior is not summarised: {fault}")
        return self.weights[self.weights > 0], np.asarray(values)[self.weights > 0]


def from_prior(parameters: int, count: int, rng: Generator) -> Draws:
    """The first round."""
    return Draws(rng.standard_normal((count, parameters)), np.zeros(count), np.zeros(count))


def propose(
    scores: Floats, log_likelihood: Floats, count: int, rng: Generator, power: float = 1.0
) -> Draws:
    """Draws near the prior times the likelihood to a `power`, from all evaluations so far.

    A Gaussian process stands in for the log-likelihood. A large pool is drawn from a heavy-tailed
    mixture fitted to it, and most draws are picked from the pool as the surrogate would weigh them.
    The rest are picked evenly, which bounds the weights where the surrogate is wrong.

    Raises
    ------
    InputError
        If too few of the evaluations are finite.
    """
    from bankruns.econometrics._surrogate import cover, fit_surrogate  # SciPy's optimiser is slow.

    finite = np.isfinite(log_likelihood)
    if finite.sum() < (needed := scores.shape[1] + 2):
        raise InputError(
            f"only {finite.sum()} of {len(finite)} draws have a likelihood, and {needed} are "
            "needed to go on; take more draws, or priors under which the model can be solved"
        )
    surrogate = fit_surrogate(scores[finite], power * log_likelihood[finite])
    mixture = cover(lambda points: _log_prior(points) + surrogate(points), scores[finite], rng)

    pool = mixture.draw(max(_POOL_PER_DRAW * count, _SMALLEST_POOL), rng)
    log_ratio, expected = _log_prior(pool) - mixture.log_density(pool), surrogate(pool)
    chances = _UNGUIDED_SHARE / len(pool) + (1 - _UNGUIDED_SHARE) * softmax(log_ratio + expected)
    picked = np.searchsorted(np.cumsum(chances[:-1]), (np.arange(count) + rng.random()) / count)
    log_ratio -= np.log(len(pool) * chances)
    return Draws(pool[picked], log_ratio[picked], expected[picked] / power)


def weigh(draws: Draws, log_likelihood: Floats) -> Weighted:
    """Importance weights. A log-likelihood of NaN marks a failed draw, which gets no weight."""
    failed = np.isnan(log_likelihood)
    logs = np.where(failed, -inf, draws.log_ratio + log_likelihood)
    if not np.isfinite(logs).any():
        return Weighted(np.zeros(len(logs)), 0.0, nan, nan, nan, int(failed.sum()), 1.0)
    weights = softmax(logs)
    squares = float(weights @ weights)
    filled = softmax(np.where(failed, draws.log_ratio + draws.expected, logs))
    return Weighted(
        weights,
        effective_size=1 / squares,
        pareto_k=pareto_k(logs),
        log_marginal=float(logsumexp(logs)) - log(len(logs)),
        log_marginal_error=max(squares - 1 / len(logs), 0) ** 0.5,
        failed=int(failed.sum()),
        failed_share=float(filled[failed].sum()),
    )


def pareto_k(log_weights: Floats) -> float:
    """The shape of the weights' upper tail, by ArviZ; NaN if there are too few to tell."""
    from arviz_stats.base import array_stats

    logs = log_weights[np.isfinite(log_weights)]
    if len(logs) < _FEWEST_FOR_A_TAIL:
        return nan
    if np.ptp(logs) < 1e-9:
        return 0.0
    with warnings.catch_warnings(action="ignore"):
        # It expects the log-likelihoods of leave-one-out validation, which are minus log weights.
        return float(array_stats.psislw(logs.max() - logs)[1])


def _log_prior(scores: Floats) -> Floats:
    logs: Floats = -((scores**2).sum(axis=1) + scores.shape[1] * log(2 * pi)) / 2
    return logs
