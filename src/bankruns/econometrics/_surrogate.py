"""A Gaussian process through noisy log-likelihoods, and a mixture that covers what it implies."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize
from scipy.spatial.distance import cdist
from scipy.special import logsumexp, softmax
from scipy.stats import multivariate_normal, multivariate_t

from bankruns.numerics.arrays import Floats

LogDensity = Callable[[Floats], Floats]

_MOST_POINTS = 320
_DEPTH = 15.0  # Log points below the best that are fitted faithfully.
_BLOCK = 5000
_COMPONENTS, _FREEDOM = 3, 8
_WIDE_SHARE, _WIDE_VARIANCE = 0.05, 2.5
_ADAPTATIONS, _TRIAL_POINTS, _FITTED_POINTS, _EM_STEPS = 5, 10_000, 2000, 12


def fit_surrogate(points: Floats, values: Floats) -> LogDensity:
    """The mean of a Gaussian process with a squared-exponential kernel and a length for each axis.

    Values far below the best matter little and may fall off a cliff, so they are compressed and
    given more noise. Away from all points the surrogate sinks to twice that depth.
    """
    kept = np.argsort(-values)[:_MOST_POINTS]
    points, best = points[kept], values.max()
    excess = np.maximum(best - values[kept] - _DEPTH, 0)
    fall = best - values[kept] - excess + _DEPTH / 2 * np.log1p(2 * excess / _DEPTH)
    heights, noise_shape = 2 * _DEPTH - fall, 1 + (fall / 6) ** 2
    gaps = (points[:, None] - points) ** 2

    def evidence(logs: Floats) -> tuple[float, Floats, Floats]:
        """Minus the log evidence, its gradient, and the weight of each point in the mean."""
        variance, noise, lengths = np.exp(2 * logs[0]), np.exp(2 * logs[1]), np.exp(logs[2:])
        kernel = variance * np.exp(-gaps @ lengths**-2 / 2)
        factor = cho_factor(kernel + np.diag(noise * noise_shape))
        inverse = cho_solve(factor, np.eye(len(points)))
        weights = inverse @ heights
        tension = inverse - np.outer(weights, weights)
        by_length = np.tensordot(tension * kernel, gaps) / lengths**2 / 2
        gradient = [np.sum(tension * kernel), noise * np.diag(tension) @ noise_shape, *by_length]
        value = heights @ weights / 2 + np.log(np.diag(factor[0])).sum()
        return value, np.array(gradient), variance * weights

    axes = points.shape[1]
    logs = minimize(
        lambda logs: evidence(logs)[:2],
        np.log([_DEPTH, 0.7, *[2.5] * axes]),
        jac=True,
        bounds=np.log([(3, 60), (0.05, 5), *[(0.2, 30)] * axes]),
        options={"maxiter": 30},
    ).x
    weights, lengths = evidence(logs)[2], np.exp(logs[2:])

    def surrogate(at: Floats) -> Floats:
        blocks = np.array_split(at / lengths, 1 + len(at) // _BLOCK)
        means = [np.exp(-cdist(b, points / lengths, "sqeuclidean") / 2) @ weights for b in blocks]
        values: Floats = best - 2 * _DEPTH + np.concatenate(means)
        return values

    return surrogate


class Mixture(NamedTuple):
    """A mixture of Student t distributions."""

    shares: Floats
    centres: Floats
    shapes: Floats

    def draw(self, count: int, rng: Generator) -> Floats:
        """Independent points, one to a row."""
        chosen = rng.choice(len(self.shares), count, p=self.shares)
        normal = rng.standard_normal((count, self.centres.shape[1]))
        spread = np.einsum("nij,nj->ni", np.linalg.cholesky(self.shapes)[chosen], normal)
        stretch = np.sqrt(_FREEDOM / rng.chisquare(_FREEDOM, (count, 1)))
        points: Floats = self.centres[chosen] + stretch * spread
        return points

    def log_density(self, points: Floats) -> Floats:
        """At each row."""
        parts = [
            np.log(share) + multivariate_t.logpdf(points, centre, shape, _FREEDOM)
            for share, centre, shape in zip(*self, strict=True)
        ]
        logs: Floats = logsumexp(parts, axis=0)
        return logs


def cover(target: LogDensity, known: Floats, rng: Generator) -> Mixture:
    """A mixture near `target`, adapted from the best of the `known` points by weighted draws."""
    axes = known.shape[1]
    best = known[np.argsort(-target(known))[: 4 * axes]]
    mixture = Mixture(np.ones(1), best.mean(axis=0)[None], np.diag(best.var(axis=0) + 0.01)[None])
    for _ in range(_ADAPTATIONS):
        points = mixture.draw(_TRIAL_POINTS, rng)
        logs = target(points) - mixture.log_density(points)
        # Clipping keeps a few heavy points from collapsing an early fit.
        weights = softmax(np.minimum(logs, np.quantile(logs, 0.99)))
        mixture = _fit_mixture(rng.choice(points, _FITTED_POINTS, p=weights), rng)
    return mixture


def _fit_mixture(points: Floats, rng: Generator) -> Mixture:
    """Normal components by expectation and maximisation, and a wide one to guard the tails."""
    overall = np.atleast_2d(np.cov(points.T))
    shares = np.full(_COMPONENTS, 1 / _COMPONENTS)
    centres, shapes = rng.choice(points, _COMPONENTS), np.array([overall] * _COMPONENTS)
    for _ in range(_EM_STEPS):
        logs = [multivariate_normal.logpdf(points, *c) for c in zip(centres, shapes, strict=True)]
        belonging = softmax(np.log(shares)[:, None] + logs, axis=0) + 1e-6
        shares = belonging.sum(axis=1) / belonging.sum()
        centres = belonging @ points / belonging.sum(axis=1, keepdims=True)
        own = [np.atleast_2d(np.cov(points.T, aweights=row, ddof=0)) for row in belonging]
        shapes = 0.95 * np.array(own) + 0.05 * overall
    return Mixture(
        np.append((1 - _WIDE_SHARE) * shares, _WIDE_SHARE),
        np.vstack([centres, points.mean(axis=0)]),
        np.concatenate([shapes, [_WIDE_VARIANCE * overall]]),
    )
