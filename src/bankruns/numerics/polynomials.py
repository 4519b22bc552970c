"""Chebyshev polynomials of bounded total degree on a box, for whole arrays of points at once.

Points have their coordinates on the first axis, and a basis has its terms there.
"""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats, Ints


@cache
def _exponents(dimensions: int, degree: int) -> Ints:
    powers = product(range(degree + 1), repeat=dimensions)
    return np.array([power for power in powers if sum(power) <= degree]).T


class Polynomials(NamedTuple):
    """The polynomials of total degree up to `degree` on the box from `low` to `high`."""

    low: Floats
    high: Floats
    degree: int

    def nodes(self) -> Floats:
        """The tensor grid of `degree + 1` Chebyshev roots an axis."""
        roots = np.polynomial.chebyshev.chebpts1(self.degree + 1)
        unit = np.array(list(product(roots, repeat=self.low.size)))
        nodes: Floats = (self.low + (self.high - self.low) * (unit + 1) / 2).T
        return nodes

    def scaled(self, points: Floats) -> Floats:
        """Coordinates in which the box runs from -1 to 1."""
        shape = (-1,) + (1,) * (points.ndim - 1)
        centre, radius = (self.high + self.low) / 2, (self.high - self.low) / 2
        scaled: Floats = (points - centre.reshape(shape)) / radius.reshape(shape)
        return scaled

    def powers(self) -> Ints:
        """Each term's power of each coordinate; the last term has the degree in the first."""
        return _exponents(self.low.size, self.degree).copy()

    def basis(self, points: Floats) -> Floats:
        """Every term at every point."""
        x = self.scaled(points)
        chebyshev = np.empty((self.degree + 1, *x.shape))
        chebyshev[0], chebyshev[1:2] = 1.0, x
        for power in range(2, self.degree + 1):
            chebyshev[power] = 2 * x * chebyshev[power - 1] - chebyshev[power - 2]
        first, *others = self.powers()
        terms: Floats = chebyshev[first, 0]
        for axis, powers in enumerate(others, start=1):
            terms *= chebyshev[powers, axis]
        return terms

    def projection(self) -> Floats:
        """The matrix P for which `values_at_nodes @ P` are the least-squares coefficients."""
        basis = self.basis(self.nodes())
        # The terms are orthogonal on these nodes.
        projection: Floats = basis.T / (basis**2).sum(axis=1)
        return projection
