"""What is kept of each simulated economy, and the welfare comparison of two."""

from math import nan
from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers.begenau2017.parameters import Parameters


class Simulation(NamedTuple):
    """The long simulation; all economies share its seed. Conditions are checked on its start."""

    quarters: int = 200_000
    burn_in: int = 500
    checked_quarters: int = 10_000
    seed: int = 2017


class Errors(NamedTuple):
    """Summaries of one condition's absolute residuals."""

    mean_log10: float
    max_log10: float
    mean: float


class Economy(NamedTuple):
    """Long-run results.

    Attributes
    ----------
    absent
        Why the economy has no equilibrium; empty if it has one. The rest is then empty too.
    moments
        By row of the paper's tables, then by statistic.
    facts
        Single numbers that are in no table.
    value, utility
        Means over equal stretches of the simulation: of the value function, and of period utility
        over 1 - beta.
    """

    parameters: Parameters
    absent: str
    moments: dict[str, dict[str, float]]
    facts: dict[str, float]
    errors: dict[str, Errors]
    value: Floats
    utility: Floats

    def moment(self, row: str, statistic: str = "mean") -> float:
        """One cell; NaN in an absent economy."""
        return nan if self.absent else self.moments[row][statistic]

    def fact(self, name: str) -> float:
        """One of `facts`; NaN in an absent economy."""
        return nan if self.absent else self.facts[name]


class Gain(NamedTuple):
    """A welfare gain in % of the bundle of consumption and liquidity.

    `from_utility` is the same gain from realised utility, which does not use the value function.
    """

    percent: float
    standard_error: float
    from_utility: float


def _equivalent(par: Parameters, new: Floats, old: Floats) -> Floats:
    """Footnote 22."""
    if par.gamma == 1:
        return 100 * np.expm1((1 - par.beta) * (new - old))
    return 100 * ((new / old) ** (1 / (1 - par.gamma)) - 1)


def welfare_gain(economy: Economy, base: Economy) -> Gain:
    """The gain in mean value over `base`, leaving out the transition, as the paper does."""
    if economy.absent or base.absent:
        return Gain(nan, nan, nan)
    par = base.parameters
    stretches = _equivalent(par, economy.value, base.value)
    return Gain(
        float(_equivalent(par, economy.value.mean(), base.value.mean())),
        float(stretches.std(ddof=1) / np.sqrt(stretches.size)),
        float(_equivalent(par, economy.utility.mean(), base.utility.mean())),
    )
