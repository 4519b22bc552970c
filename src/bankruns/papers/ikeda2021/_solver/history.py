"""The record of a path."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from bankruns.numerics.arrays import Bools, Floats
from bankruns.numerics.jit import jit
from bankruns.numerics.special import normal_cdf
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021.parameters import Parameters

if TYPE_CHECKING:
    import pandas as pd

_DERIVED = ("run", "run_probability", "consumption", "hours", "deposits", "leverage", "spread")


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

    @classmethod
    def from_frame(cls, frame: "pd.DataFrame", parameters: Parameters) -> "History":
        """The inverse of `frame`."""
        return cls._make([*(frame[name].to_numpy() for name in cls._fields[:-1]), parameters])

    def frame(self) -> "pd.DataFrame":
        """A row for each quarter, as the public functions return it."""
        import pandas as pd  # The solver's own job needs none.

        names = self._fields[:-1] + _DERIVED
        return pd.DataFrame({name: getattr(self, name).ravel() for name in names})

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

    def utility(self, scale: float = 1.0) -> Floats:
        """Period utility (1), with consumption times `scale` and hours as they are."""
        surplus = self.surplus if scale == 1 else self.surplus + (scale - 1) * self.consumption
        return np.log(surplus)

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


@jit
def _to_probabilities(thresholds: Floats) -> None:
    for i in range(thresholds.size):
        thresholds[i] = normal_cdf(thresholds[i])
