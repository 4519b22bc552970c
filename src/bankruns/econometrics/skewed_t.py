"""The skewed t distribution of Azzalini and Capitanio (2003), and its fit to given quantiles."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike
from scipy.special import gammaln, stdtr, stdtrit

from bankruns.errors import ConvergenceError, InputError
from bankruns.numerics.arrays import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)
_MOST_SHAPE = 30.0
_MOST_FREEDOM = 30
_TABLE_SHAPES = 40
_SEARCH_SHAPES = 401
_TOLERANCE = 1e-11
_ITERATIONS = 80


class SkewedT(NamedTuple):
    """One distribution, or an array of them: fields and arguments are broadcast together."""

    location: Any
    scale: Any
    shape: Any
    freedom: Any

    def pdf(self, x: ArrayLike) -> Floats:
        """The density."""
        z, nu = (np.asarray(x) - self.location) / self.scale, np.asarray(self.freedom, dtype=float)
        log_t = gammaln((nu + 1) / 2) - gammaln(nu / 2) - (nu + 1) / 2 * np.log1p(z * z / nu)
        tilt = stdtr(nu + 1, self.shape * z * np.sqrt((nu + 1) / (nu + z * z)))
        density: Floats = 2 * np.exp(log_t) / np.sqrt(nu * np.pi) * tilt / self.scale
        return density

    def cdf(self, x: ArrayLike) -> Floats:
        """The distribution function.

        It is Student's, less twice Owen's T function averaged over the chi-square mixing variable.
        That is a smooth integral over a bounded range, which a fixed Gauss rule does to 1e-10.
        """
        z, nu = (np.asarray(x) - self.location) / self.scale, np.asarray(self.freedom, dtype=float)
        half = np.arcsinh(self.shape) / 2
        cosh = np.cosh(np.multiply.outer(half, _NODES + 1))
        terms = np.exp(-nu[..., None] / 2 * np.log1p((z * z / nu)[..., None] * cosh**2)) / cosh
        owen = half * np.einsum("...i,i", terms, _WEIGHTS) / np.pi
        # With one degree of freedom, SciPy's function loses half its digits near zero.
        student = np.where(nu == 1, 0.5 + np.arctan(z) / np.pi, stdtr(nu, z))
        probability: Floats = np.clip(student - owen, 0, 1)
        return probability

    def quantile(self, level: ArrayLike) -> Floats:
        """The inverse of `cdf`, by Newton's method within a bracket."""
        if not np.all((np.asarray(level) > 0) & (np.asarray(level) < 1)):
            raise InputError("skewed t: the level of a quantile must lie between 0 and 1")
        side = np.where(np.asarray(self.shape) < 0, -1.0, 1.0)
        goal = 0.5 + side * (np.asarray(level) - 0.5)
        standard = SkewedT(0.0, 1.0, np.abs(self.shape), self.freedom)
        # As the shape grows, the distribution goes from Student's to its upper half.
        low, high = stdtrit(self.freedom, goal), stdtrit(self.freedom, (1 + goal) / 2)
        z = high + (low - high) * (1 - np.arctan(standard.shape) * 2 / np.pi) ** 1.5
        for _ in range(_ITERATIONS):
            gap = standard.cdf(z) - goal
            if np.abs(gap).max() < _TOLERANCE:
                result: Floats = self.location + self.scale * side * z
                return result
            low, high = np.where(gap < 0, z, low), np.where(gap > 0, z, high)
            trial = z - gap / np.maximum(standard.pdf(z), 1e-300)
            trial = np.where((low <= trial) & (trial <= high), trial, (low + high) / 2)
            z = np.where(np.abs(gap) < _TOLERANCE, z, trial)
        raise ConvergenceError("skewed-t quantile", np.abs(gap).max(), _TOLERANCE, _ITERATIONS)


def fit_skewed_t(quantiles: ArrayLike, levels: ArrayLike = (0.05, 0.25, 0.75, 0.95)) -> SkewedT:
    """For each row of `quantiles`, the distribution nearest to it in least squares.

    As in Adrian, Boyarchenko and Giannone (2019), the degrees of freedom are whole numbers up to
    30. The shape lies within 30 of zero. Quantiles that cross are first put in order, which is
    the rearrangement of Chernozhukov, Fernandez-Val and Galichon.

    Raises
    ------
    InputError
        If a row is not finite or has no spread, or the levels are not four or more, ascending.
    """
    levels = np.asarray(levels, dtype=float)
    targets = np.sort(np.atleast_2d(np.asarray(quantiles, dtype=float)), axis=1)
    if levels.size < 4 or (np.diff(levels) <= 0).any() or targets.shape[1:] != levels.shape:
        raise InputError(
            "skewed t: a fit needs four or more ascending levels, with a quantile each"
        )
    if (bad := np.flatnonzero(~np.isfinite(targets).all(1) | (np.ptp(targets, axis=1) == 0))).size:
        raise InputError(f"skewed t: the quantiles of row {bad[0] + 1} are missing or all equal")

    # Location and scale are a regression on the standard quantiles, so the best shape and freedom
    # are those whose standard quantiles correlate most with the targets. All rows share one table.
    patterns, reach = _patterns(tuple(levels)), np.arcsinh(_MOST_SHAPE)
    search = np.linspace(-1, 1, _SEARCH_SHAPES)
    position, freedom = np.transpose([_peak(patterns @ row) for row in _centred(targets)])

    shape = np.sinh(reach * np.interp(position, np.arange(len(search)), search))
    standard = SkewedT(0.0, 1.0, shape[:, None], freedom[:, None] + 1).quantile(levels)
    scale = (_centred(standard) * targets).sum(axis=1) / (_centred(standard) ** 2).sum(axis=1)
    return SkewedT(targets.mean(axis=1) - scale * standard.mean(axis=1), scale, shape, freedom + 1)


@cache
def _patterns(levels: tuple[float, ...]) -> Floats:
    """Standard quantiles, centred and of length one, by shape and degrees of freedom."""
    reach, freedoms = np.arcsinh(_MOST_SHAPE), np.arange(1, _MOST_FREEDOM + 1)
    knots = chebyshev.chebpts2(_TABLE_SHAPES)
    table = SkewedT(0.0, 1.0, np.sinh(reach * knots)[:, None, None], freedoms[:, None])
    series = chebyshev.chebfit(
        knots, table.quantile(levels).reshape(len(knots), -1), len(knots) - 1
    )
    search = np.linspace(-1, 1, _SEARCH_SHAPES)
    patterns = chebyshev.chebvander(search, len(knots) - 1) @ series
    patterns = _centred(patterns.reshape(len(search), len(freedoms), -1))
    unit: Floats = patterns / np.linalg.norm(patterns, axis=-1, keepdims=True)
    return unit


def _centred(values: Floats) -> Floats:
    centred: Floats = values - values.mean(axis=-1, keepdims=True)
    return centred


def _peak(scores: Floats) -> tuple[float, int]:
    """The row, refined by a parabola, and the column at which `scores` is highest."""
    columns = np.arange(scores.shape[1])
    row = scores.argmax(axis=0).clip(1, len(scores) - 2)
    before, at, after = (scores[row + shift, columns] for shift in (-1, 0, 1))
    slope, bend = (after - before) / 2, np.minimum(after - 2 * at + before, -1e-300)
    move = np.clip(slope, bend, -bend) / -bend
    best = int(np.argmax(at + move * (slope + bend * move / 2)))
    return float(row[best] + move[best]), best
