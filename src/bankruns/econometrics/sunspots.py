"""State spaces with two regimes and a sunspot, and proposals that look at the observation."""

from collections.abc import Callable
from functools import cache
from math import isnan, log, pi
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.special import log_ndtr, softmax

from bankruns.econometrics.draws import standard_normals
from bankruns.econometrics.particle_filter import Proposal, StateSpace
from bankruns.numerics.arrays import Bools, Floats

_SEARCH_POINTS = 900
_SEARCH_WIDTH = 8.0
_DIFFERENCE = 0.25
_DEFENSIVE_SHARE = 0.02
_REFOCUSINGS, _EVEN_ENOUGH = 2, 0.4  # Times, and the effective share of particles that needs none.


class SunspotModel(NamedTuple):
    """A model driven by standard normal shocks and observed with independent normal errors.

    A second regime is open where a margin is negative, and occurs if the sunspot appears there.

    Attributes
    ----------
    initial
        `(count, rng)` gives the first particles.
    advance
        `(particles, shocks, sunspots)` gives the next ones, in a new array.
    observe
        `(particles)` gives their observables, one row each.
    probe
        `(particles, shocks, second)` gives next date's observables in the first or the second
        regime, whether it is open or not, and the margins. Only proposals use it, so an
        approximation costs efficiency but causes no bias.
    error_sd
        Standard deviation of each measurement error.
    """

    initial: Callable[[int, Generator], Floats]
    advance: Callable[[Floats, Floats, Bools], Floats]
    observe: Callable[[Floats], Floats]
    probe: Callable[[Floats, Floats, bool], tuple[Floats, Floats]]
    error_sd: Floats
    shocks: int
    sunspot_probability: float


def state_space(model: SunspotModel) -> StateSpace:
    """The model as the particle filter knows it."""

    def transition(cloud: Floats, rng: Generator) -> Floats:
        sunspots = rng.random(len(cloud)) < model.sunspot_probability
        return model.advance(cloud, standard_normals(rng, len(cloud), model.shocks), sunspots)

    def log_density(cloud: Floats, data: Floats) -> Floats:
        errors = _errors(model, model.observe(cloud), data)
        return peak_log_density(model, data) - _squares(errors) / 2

    return StateSpace(model.initial, transition, log_density)


def peak_log_density(model: SunspotModel, data: Floats) -> float:
    """The log density of an observation that is met exactly."""
    return float(-np.sum(np.log(model.error_sd[~np.isnan(data)]) + log(2 * pi) / 2))


def mean_state_proposal(model: SunspotModel) -> Proposal:
    """Sunspots from their law, and shocks with unit variance around one mode for each sunspot.

    The modes are those of the shocks given the observation, from the mean particle (Rottner 2021,
    Appendix E). The regime makes that density jump, so they are found on ever finer grids.
    """
    side = np.linspace(-1, 1, 2 * max(2, int(_SEARCH_POINTS ** (1 / model.shocks) / 2)) + 1)
    lattice = np.stack(np.meshgrid(*[side] * model.shocks), axis=-1).reshape(-1, model.shocks)

    def find_modes(centre: Floats, data: Floats) -> Floats:
        @cache  # The two searches start from one grid, and mostly stay together.
        def best_near(point: tuple[float, ...], width: float) -> Floats:
            trials = point + width * lattice
            fitted, margins = model.probe(centre, trials, False)
            misfits = np.tile(_squares(_errors(model, fitted, data)), (2, 1))
            if (opened := np.flatnonzero(margins < 0)).size:
                fitted = model.probe(centre[: opened.size], trials[opened], True)[0]
                misfits[1, opened] = _squares(_errors(model, fitted, data))
            best: Floats = trials[np.argmin(misfits + _squares(trials), axis=1)]
            return best

        modes, width = np.zeros((2, model.shocks)), _SEARCH_WIDTH
        while width > 0.1:
            modes = np.array([best_near(tuple(mode), width)[i] for i, mode in enumerate(modes)])
            width *= side[1] - side[0]
        return modes

    def propose(cloud: Floats, data: Floats, rng: Generator) -> tuple[Floats, Floats]:
        modes = find_modes(np.tile(cloud.mean(axis=0), (len(lattice), 1)), data)
        sunspots = rng.random(len(cloud)) < model.sunspot_probability
        draws = standard_normals(rng, len(cloud), model.shocks)
        shocks = modes[sunspots.astype(int)] + draws
        return model.advance(cloud, shocks, sunspots), (_squares(draws) - _squares(shocks)) / 2

    return propose


def per_particle_proposal(
    model: SunspotModel, *, steps: int = 3, refocus: bool = False
) -> Proposal:
    """Sunspot and shocks from an approximation of their law given the particle and observation.

    Within each regime the model is linearised in the shocks, which makes that law normal. The
    regimes are mixed by how well each explains the observation and how likely it is to be open.
    A small share of draws comes from the transition, which bounds the weights.

    Parameters
    ----------
    steps
        Of Gauss and Newton's method, to find the shocks at which the mean particle is linearised.
    refocus
        Where few particles can explain the observation, linearise again at the mean of those. It
        helps when the measurement errors are small beside the spread of the particles.
    """
    chance = model.sunspot_probability

    def propose(cloud: Floats, data: Floats, rng: Generator) -> tuple[Floats, Floats]:
        count = len(cloud)
        centre = cloud.mean(axis=0)
        first = _linearise(model, cloud, centre, data, False, steps)
        for _ in range(_REFOCUSINGS * refocus):
            likely = softmax(first.fit)
            if count * (likely @ likely) < 1 / _EVEN_ENOUGH:
                break
            centre = likely @ cloud
            first = _linearise(model, cloud, centre, data, False, steps + 1)
        second = _linearise(model, cloud, centre, data, True, steps)
        with np.errstate(divide="ignore"):
            dark, bright = np.log([1 - chance, chance])
        shut, opened = log_ndtr(first.margin), log_ndtr(-second.margin)
        # The second regime's shocks are centred on their mean given that it is open.
        pull = np.exp(-(second.margin**2) / 2 - opened) / np.sqrt(2 * pi)
        means = (first.means, second.means - pull[:, None] * second.safer)
        logs = np.array([dark + first.fit, bright + first.fit + shut, bright + second.fit + opened])
        shares = np.exp(logs - logs.max(axis=0))
        shares *= (1 - _DEFENSIVE_SHARE) / shares.sum(axis=0)

        # Components: first regime without and with the sunspot, second regime, transition.
        component = (rng.random(count) >= shares.cumsum(axis=0)).sum(axis=0)
        sunspots = np.where(component == 3, rng.random(count) < chance, component > 0)
        draws = standard_normals(rng, count, model.shocks)
        shocks = means[0] + draws @ first.root.T
        ran, defensive = np.flatnonzero(component == 2), np.flatnonzero(component == 3)
        shocks[ran] = means[1][ran] + (draws @ second.root.T)[ran]
        shocks[defensive] = draws[defensive]

        prior = np.where(sunspots, bright, dark) - _squares(shocks) / 2
        density = _DEFENSIVE_SHARE * np.exp(prior)
        density += np.where(sunspots, shares[1], shares[0]) * _kernel(shocks - means[0], first.root)
        density += sunspots * shares[2] * _kernel(shocks - means[1], second.root)
        return model.advance(cloud, shocks, sunspots), prior - np.log(density)

    return propose


class _Posterior(NamedTuple):
    """The normal law of each particle's shocks given the observation, within one regime."""

    means: Floats
    root: Floats  # Cholesky factor of the covariance, which all particles share
    fit: Floats  # log density of the observation, up to a constant
    margin: Floats  # mean margin over its standard deviation
    safer: Floats  # change in the mean that goes with one standard deviation of the margin


def _linearise(
    model: SunspotModel, cloud: Floats, centre: Floats, data: Floats, second: bool, steps: int
) -> _Posterior:
    """Take slopes at the mode of the particle `centre`, and levels from each particle there."""
    identity = np.eye(model.shocks)
    centre = np.tile(centre, (model.shocks + 1, 1))
    moves = np.vstack([np.zeros(model.shocks), _DIFFERENCE * identity])
    mode = np.zeros(model.shocks)
    for _ in range(steps):
        fitted, margins = model.probe(centre, mode + moves, second)
        errors = _errors(model, fitted, data)
        slopes = (errors[0] - errors[1:]).T / _DIFFERENCE
        covariance = np.linalg.inv(identity + slopes.T @ slopes)
        mode = covariance @ slopes.T @ (errors[0] + slopes @ mode)
    tilt = (margins[1:] - margins[0]) / _DIFFERENCE
    margin_sd = np.sqrt(tilt @ covariance @ tilt) + 1e-12
    root = np.linalg.cholesky(covariance)

    fitted, margins = model.probe(cloud, np.tile(mode, (len(cloud), 1)), second)
    surprises = _errors(model, fitted, data) + slopes @ mode
    means = surprises @ (slopes @ covariance)
    misfit = _squares(surprises - means @ slopes.T) + _squares(means)
    return _Posterior(
        means,
        root,
        np.log(np.diag(root)).sum() - misfit / 2,
        np.clip((margins + (means - mode) @ tilt) / margin_sd, -30, 30),
        covariance @ tilt / margin_sd,
    )


def _errors(model: SunspotModel, fitted: Floats, data: Floats) -> Floats:
    """Measurement errors in standard deviations, for the observables that are not missing."""
    errors: Floats = np.subtract(data, fitted, order="F")
    errors /= model.error_sd
    return errors[:, ~np.isnan(data)] if any(map(isnan, data)) else errors


def _squares(rows: Floats) -> Floats:
    sums: Floats = np.einsum("ij,ij->i", rows, rows)
    return sums


def _kernel(gaps: Floats, root: Floats) -> Floats:
    """The normal density with covariance `root @ root.T`, less the powers of two pi."""
    density: Floats = np.exp(-_squares(gaps @ np.linalg.inv(root).T) / 2) / np.diag(root).prod()
    return density
