"""Paths of an economy under given shocks."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Bools, Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.jit import jit
from bankruns.numerics.special import normal_cdf
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.node import walk
from bankruns.papers.ikeda2021._solver.records import Economy
from bankruns.papers.ikeda2021.parameters import Parameters


class History(NamedTuple):
    """Time series, with quarters along the last axis.

    The first six are the fields of `Position` at the end of each quarter, so `assets` is also
    investment and `threshold` concerns the next quarter. `profit` and `cover` are as in `Outcome`.
    """

    tfp: Floats
    assets: Floats
    equity: Floats
    rate: Floats
    mean_return: Floats
    threshold: Floats
    output: Floats
    profit: Floats
    cover: Floats
    parameters: Parameters

    @property
    def run(self) -> Bools:
        """Whether a run occurs in the quarter."""
        return self.cover < 0

    @property
    def run_probability(self) -> Floats:
        """Probability of a run in the next quarter, equation (25)."""
        result = self.threshold.flatten()
        _to_probabilities(result)
        return result.reshape(self.threshold.shape)

    @property
    def consumption(self) -> Floats:
        """Equation (11)."""
        return self.output - self.assets

    @property
    def hours(self) -> Floats:
        """Hours worked."""
        return eq.hours(self.parameters, self.output)

    @property
    def surplus(self) -> Floats:
        """Consumption less the disutility of labour; utility is its log."""
        return eq.net_output_share(self.parameters) * self.output - self.assets

    @property
    def deposits(self) -> Floats:
        """Equation (16)."""
        return self.assets - self.equity

    @property
    def leverage(self) -> Floats:
        """Assets over equity."""
        return self.assets / self.equity

    @property
    def spread(self) -> Floats:
        """Expected gross return on assets less the deposit rate."""
        return np.exp(self.mean_return + eq.return_volatility(self.parameters) ** 2 / 2) - self.rate


def follow(economy: Economy, start: eq.Position, shocks: ArrayLike, skip: int = 0) -> History:
    """The path from `start` under standard normal shocks, less its first `skip` quarters.

    Each row of a matrix of shocks gives a path of its own.
    """
    given = np.ascontiguousarray(shocks, dtype=float)
    rows = np.atleast_2d(given)
    record = np.empty((9, *rows.shape))
    walk(economy, start, rows, record)
    if (lost := np.isnan(record[eq.Position._fields.index("threshold")])).any():
        quarter = int(lost.any(axis=0).argmax())
        place = f"ikeda2021 simulation, no deposit rate clears the market in quarter {quarter}"
        raise ConvergenceError(place, np.nan, 0.0, quarter)
    series = record.reshape(9, *given.shape)[..., skip:]
    return History._make([*series, economy.parameters])


def positions(path: History) -> Floats:
    """The fields of `Position`, with one row for each quarter of a single path."""
    return np.column_stack(path[: len(eq.Position._fields)])


@jit
def position_at(rows: Floats, quarter: int) -> eq.Position:
    """One row of `positions`."""
    row = rows[quarter]
    return eq.Position(row[0], row[1], row[2], row[3], row[4], row[5])


def come_to_rest(economy: Economy, start: eq.Position) -> eq.Position:
    """The stochastic steady state (footnote 4): where the solved economy goes without shocks."""

    def advance(state: Floats) -> Floats:
        past = eq.Position(*state.tolist())
        # An odd prime number of quarters, so that a short cycle is not taken for a resting point.
        return np.array(positions(follow(economy, past, np.zeros(211)))[-1])

    label = "ikeda2021 stochastic steady state"
    found = fixed_point(advance, np.array(start), label=label, tolerance=1e-7, max_iterations=200)
    return eq.Position(*found.value.tolist())


@jit
def _to_probabilities(thresholds: Floats) -> None:
    for i in range(thresholds.size):
        thresholds[i] = normal_cdf(thresholds[i])
