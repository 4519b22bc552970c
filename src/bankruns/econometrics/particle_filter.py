"""A particle filter that knows only an initial law, a transition, a density and a proposal.

Particles are the rows of a two-dimensional array of floats.
"""

from collections import deque
from collections.abc import Callable, Iterator
from math import isfinite, log
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from bankruns.econometrics import _weights
from bankruns.errors import InputError
from bankruns.numerics._machine.exponential import relative_to_peak
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.progress import Progress

_DATES_BACK, _REINFORCEMENT = 4, 5
_FEW_LEVELS = 4  # Up to this many quantiles are found sooner one by one than by sorting.
_LARGEST_KEPT = 4_000_000  # Floats. glibc learns nothing from blocks above 32 MiB.

Proposal = Callable[[Floats, Floats, Generator], tuple[Floats, Floats]]
"""From last date's particles and this date's observation: new particles, and for each the log of
its density under the transition over its density under the proposal."""


class StateSpace(NamedTuple):
    """A state-space model, as functions of whole arrays of particles.

    Attributes
    ----------
    initial
        `(count, rng)` gives the particles of the date before the first observation.
    transition
        `(particles, rng)` gives those of the next date. It may overwrite its argument.
    log_density
        `(particles, observation)` gives the log density of the observation for each. Entries of
        the observation that are missing are NaN; it is not called if all are.
    """

    initial: Callable[[int, Generator], Floats]
    transition: Callable[[Floats, Generator], Floats]
    log_density: Callable[[Floats, Floats], Floats]


class Step(NamedTuple):
    """The filtering distribution at one date, before resampling.

    `weights` add up to one, `effective_size` is one over their sum of squares, and
    `log_likelihood` is the log density of this date's observation given the earlier ones.
    `rejected` says that the observation was set aside.
    """

    particles: Floats
    weights: Floats
    log_likelihood: float
    effective_size: float
    rejected: bool = False


class Filtered(NamedTuple):
    """Mean state, term of the log-likelihood and effective sample size, each by date."""

    means: Floats
    log_likelihood: Floats
    effective_size: Floats


def filter_steps(
    model: StateSpace,
    observations: ArrayLike,
    particles: int | Ints,
    rng: Generator,
    proposal: Proposal | None = None,
    *,
    least_effective: float = 0,
    reject: Callable[[Step, Floats], bool] | None = None,
) -> Iterator[Step]:
    """Filter date by date, with systematic resampling after each.

    Parameters
    ----------
    observations
        One row for each date, with NaN for what is missing.
    particles
        Their number, or a number for each date. The likelihood is unbiased either way, unless
        `least_effective` or `reject` is used: those adapt to the particles.
    proposal
        By default the transition, which gives the bootstrap filter.
    least_effective
        A surprise can leave few ancestors from which any proposal could explain it. A date whose
        effective sample is below this is reached again, from four dates earlier, with five times
        the particles. Its step then has that many.
    reject
        Given a step and its observation, says whether to treat the observation as missing.

    Raises
    ------
    InputError
        If no particle can explain an observation that is not rejected, or a density is NaN.
    """
    data = np.array(observations, dtype=float)
    if (
        np.any(np.less(particles, 1))
        or data.ndim not in (1, 2)
        or not data.size
        or np.isinf(data).any()
    ):
        raise InputError(
            "a filter needs particles, and a row of finite or NaN values for each date"
        )
    data = data.reshape(len(data), -1)
    if np.shape(particles) not in ((), (len(data),)):
        raise InputError(f"{np.size(particles)} numbers of particles for {len(data)} dates")
    counts = np.broadcast_to(particles, len(data)).tolist()
    cloud = _rows(model.initial(counts[0], rng), counts[0])
    # Once it has freed a block this large, glibc keeps each date's memory for the next. Otherwise
    # it may hand that back to the system, and fetching it again takes as long as the filter.
    np.empty(min(8 * cloud.size, _LARGEST_KEPT))
    recent: deque[Floats] = deque(maxlen=_DATES_BACK + 1)
    progress = Progress("particle filter")
    for date, row in enumerate(data):
        if least_effective or reject:
            recent.append(cloud.copy())
        step = _update(model, proposal, cloud, row, rng)
        if reject and not np.isnan(row).all() and reject(step, row):
            row[:] = np.nan
            step = _update(model, proposal, recent[-1].copy(), row, rng)._replace(rejected=True)
        elif 0 < step.effective_size < least_effective:
            step = _unweighted(recent[0])
            for earlier in data[date + 1 - len(recent) : date + 1]:
                cloud = resample(step, _REINFORCEMENT * counts[date], rng)
                step = _update(model, proposal, cloud, earlier, rng)
        if not isfinite(step.log_likelihood):
            raise InputError(
                f"observation {date + 1} of {len(data)} has no finite, positive density under the "
                "particles; allow for more measurement error, or treat it as missing"
            )
        yield step
        cloud = resample(step, counts[min(date + 1, len(data) - 1)], rng)
        progress.update(f"date {date + 1} of {len(data)}")


def resample(step: Step, count: int, rng: Generator) -> Floats:
    """`count` equally weighted particles, by systematic resampling."""
    ancestors = _weights.systematic_ancestors(step.weights, rng.random(), count)
    return step.particles.take(ancestors, axis=0, mode="clip")


def particle_filter(
    model: StateSpace,
    observations: ArrayLike,
    particles: int,
    rng: Generator,
    proposal: Proposal | None = None,
) -> Filtered:
    """Run `filter_steps` to the end, and keep the summaries of each date."""
    rows = [
        (
            _weights.weighted_sum(step.weights, step.particles),
            step.log_likelihood,
            step.effective_size,
        )
        for step in filter_steps(model, observations, particles, rng, proposal)
    ]
    return Filtered(*map(np.array, zip(*rows, strict=True)))


def weighted_quantiles(values: Floats, weights: Floats, levels: ArrayLike) -> Floats:
    """For each level, the smallest value at which the cumulated weight reaches that share."""
    shares = np.asarray(levels, dtype=float)
    if shares.ndim == 1 and len(shares) <= _FEW_LEVELS and values.dtype == float:
        found = _weights.select_quantiles(np.array(values), np.array(weights, dtype=float), shares)
        if not np.isnan(found).any():
            return found
    order = np.argsort(values)
    cumulated = np.cumsum(weights[order])
    result: Floats = values[order[np.searchsorted(cumulated, np.multiply(levels, cumulated[-1]))]]
    return result


def _update(
    model: StateSpace, proposal: Proposal | None, cloud: Floats, data: Floats, rng: Generator
) -> Step:
    count = len(cloud)
    if np.isnan(data).all():
        return _unweighted(_rows(model.transition(cloud, rng), count))
    if proposal is None:
        cloud = _rows(model.transition(cloud, rng), count)
        logs = model.log_density(cloud, data)
    else:
        cloud, correction = proposal(cloud, data, rng)
        cloud = _rows(cloud, count)
        logs = model.log_density(cloud, data) + correction
    if logs.shape != (count,):
        raise InputError(
            f"the model gave log densities of shape {logs.shape} for {count} particles"
        )
    if not isfinite(peak := float(logs.max())):
        return Step(cloud, np.zeros(count), peak, 0.0)
    weights = relative_to_peak(np.ascontiguousarray(logs, dtype=float), peak)
    total, squares = _weights.normalise(weights)
    return Step(cloud, weights, peak + log(total / count), total**2 / squares)


def _unweighted(cloud: Floats) -> Step:
    return Step(cloud, np.full(len(cloud), 1 / len(cloud)), 0.0, float(len(cloud)))


def _rows(particles: Floats, count: int) -> Floats:
    if particles.ndim != 2 or len(particles) != count:
        raise InputError(
            f"the model gave an array of shape {particles.shape} for {count} particles"
        )
    return np.ascontiguousarray(particles, dtype=float)
