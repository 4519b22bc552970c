"""The bootstrap filter on a 4-state linear Gaussian model, against `particles`.

Both use 10,000 particles, 120 dates and systematic resampling at each. The model is written as each
library expects: the peer's built-in one, and two compiled functions for ours.
"""

from math import log, pi

import numpy as np
from harness import agree, race_peer, report

from bankruns.econometrics.draws import standard_normals
from bankruns.econometrics.particle_filter import StateSpace, particle_filter
from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit

PARTICLES, DATES, SHOCK, NOISE = 10_000, 120, 0.5, 1.0
TRANSITION = 0.7 * np.eye(4) + 0.05
LOADING = np.array([[1.0, 0.5, 0.2, -0.3], [0.1, -0.4, 1.0, 0.6]])


def transition(cloud: Floats, rng: np.random.Generator) -> Floats:
    """Move each particle on, in place."""
    _move(cloud.reshape(-1), standard_normals(rng, cloud.size))
    return cloud


@jit
def _move(cloud: Floats, draws: Floats) -> None:
    for i in range(cloud.size // 4):
        last = (cloud[4 * i], cloud[4 * i + 1], cloud[4 * i + 2], cloud[4 * i + 3])
        for j in range(4):
            mean = 0.0
            for k in range(4):
                mean += TRANSITION[j, k] * last[k]
            cloud[4 * i + j] = mean + SHOCK * draws[4 * i + j]


@jit
def log_density(cloud: Floats, observation: Floats) -> Floats:
    """Two observables with independent normal errors."""
    logs, flat, seen = np.empty(len(cloud)), cloud.ravel(), (observation[0], observation[1])
    for i in range(len(cloud)):
        squares = 0.0
        for j in range(2):
            gap = seen[j]
            for k in range(4):
                gap -= LOADING[j, k] * flat[4 * i + k]
            squares += gap * gap
        logs[i] = -squares / (2 * NOISE**2) - log(2 * pi * NOISE**2)
    return logs


def kalman(observations: Floats) -> float:
    """The exact log-likelihood."""
    mean, variance, total = np.zeros(4), np.zeros((4, 4)), 0.0
    for observation in observations:
        mean = TRANSITION @ mean
        variance = TRANSITION @ variance @ TRANSITION.T + SHOCK**2 * np.eye(4)
        gap = observation - LOADING @ mean
        spread = LOADING @ variance @ LOADING.T + NOISE**2 * np.eye(2)
        gain = variance @ LOADING.T @ np.linalg.inv(spread)
        total -= (gap @ np.linalg.solve(spread, gap) + log(np.linalg.det(2 * pi * spread))) / 2
        mean, variance = mean + gain @ gap, variance - gain @ LOADING @ variance
    return total


rng, state = np.random.default_rng(0), np.zeros((1, 4))
data = np.array(
    [LOADING @ transition(state, rng)[0] + rng.normal(0, NOISE, 2) for _ in range(DATES)]
)
model = StateSpace(lambda count, _: np.zeros((count, 4)), transition, log_density)


def ours() -> float:
    """The estimated log-likelihood."""
    return particle_filter(model, data, PARTICLES, np.random.default_rng(1)).log_likelihood.sum()


problem = {
    "transition": TRANSITION,
    "loading": LOADING,
    "shock_variance": SHOCK**2 * np.eye(4),
    "noise_variance": NOISE**2 * np.eye(2),
    "observations": data,
    "particles": PARTICLES,
}
outcome = race_peer(
    "particles_filter",
    problem,
    lambda theirs: agree([ours(), theirs], kalman(data), 1.0, "log-likelihoods, against Kalman's,"),
    ours,
    turns=40,
)
report("particle filter", "particles", *outcome)
