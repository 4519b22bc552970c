"""The moments of the paper's tables, from sums that are gathered a batch at a time."""

from collections.abc import Sequence

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers.begenau2017.equations import Shock

_SHOCKS = len(Shock._fields)
_CONSTANT = 1e-11  # The correlations of a constant are not defined, whatever its rounding errors.


class Sums:
    """Sums over consecutive batches, about the first one's means so that no digits cancel.

    Statistics are arrays (row, statistic), in the order of `economies.STATISTICS`.
    """

    def __init__(self) -> None:
        self._centre = self._last = np.empty(0)
        self._sums: list[Floats] = []
        self._sizes: list[int] = []

    def add(self, shock: Shock, rows: Sequence[Floats]) -> None:
        """Take in the next batch."""
        x = np.array([*shock, *rows])
        if not self._sizes:
            self._centre, self._last = x.mean(axis=1, keepdims=True), np.zeros(len(x))
        x -= self._centre
        lagged = np.einsum("it,it->i", x[:, 1:], x[:, :-1]) + x[:, 0] * self._last
        squares, with_shocks = np.einsum("it,it->i", x, x), x @ x[:_SHOCKS].T
        self._sums.append(np.column_stack([x.sum(axis=1), squares, with_shocks, lagged]))
        self._sizes.append(x.shape[1])
        self._last = x[:, -1]

    def whole(self) -> Floats:
        """The statistics of all batches together."""
        return self._statistics(np.sum(self._sums, axis=0) / sum(self._sizes))

    def by_batch(self) -> Floats:
        """The statistics of each batch, along a new first axis."""
        batches = zip(self._sums, self._sizes, strict=True)
        return np.array([self._statistics(sums / size) for sums, size in batches])

    def _statistics(self, averages: Floats) -> Floats:
        mean, square, *_, lagged = averages.T
        sd = np.sqrt(np.maximum(square - mean**2, 0))
        scale = np.where(sd > _CONSTANT, sd, np.nan)
        covariances = averages[:, 2:-1] - np.outer(mean, mean[:_SHOCKS])
        correlations = covariances / np.outer(scale, scale[:_SHOCKS])
        persistence = (lagged - mean**2) / scale**2
        return np.column_stack([self._centre[:, 0] + mean, sd, correlations, persistence])[_SHOCKS:]
