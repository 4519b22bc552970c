"""What is kept of each simulated economy, and the welfare comparison of two."""

from collections.abc import Iterable, Sequence
from math import isnan, nan
from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau.optimum import peak
from bankruns.papers._shared.long_run import batch_error
from bankruns.papers.begenau2017.parameters import Parameters

STATISTICS = ("mean", "sd", "corr_y", "corr_z", "corr_run", "ac")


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
        Means over equal batches of the simulation: of the value function, and of period utility
        over 1 - beta.
    batch_moments, batch_facts
        `moments` as an array (batch, row, statistic), and the simulated `facts` of each batch.
    """

    parameters: Parameters
    absent: str
    moments: dict[str, dict[str, float]]
    facts: dict[str, float]
    errors: dict[str, Errors]
    value: Floats
    utility: Floats
    batch_moments: Floats = np.empty(0)
    batch_facts: dict[str, Floats] = {}  # noqa: RUF012

    def moment(self, row: str, statistic: str = "mean") -> float:
        """One cell; NaN in an absent economy."""
        return nan if self.absent else self.moments[row][statistic]

    def fact(self, name: str) -> float:
        """One of `facts`; NaN in an absent economy."""
        return nan if self.absent else self.facts[name]

    def batch(self, number: int) -> "Economy":
        """The results of one batch of the simulation alone."""
        if self.absent:
            return self
        part = slice(number, number + 1)
        return self._replace(
            moments=by_row(self.moments, self.batch_moments[number]) if self.moments else {},
            facts=self.facts | {name: values[number] for name, values in self.batch_facts.items()},
            value=self.value[part],
            utility=self.utility[part],
        )


def absent_economy(parameters: Parameters, reason: str) -> Economy:
    """An economy without results."""
    return Economy(parameters, reason, {}, {}, {}, np.empty(0), np.empty(0))


def by_row(rows: Iterable[str], moments: Floats) -> dict[str, dict[str, float]]:
    """An array (row, statistic) as `Economy.moments`."""
    named = zip(rows, moments.tolist(), strict=True)
    return {row: dict(zip(STATISTICS, values, strict=True)) for row, values in named}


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
    return Gain(
        float(_equivalent(par, economy.value.mean(), base.value.mean())),
        batch_error(_equivalent(par, economy.value, base.value)),
        float(_equivalent(par, economy.utility.mean(), base.utility.mean())),
    )


def gains_by_requirement(economies: Sequence[Economy]) -> dict[float, float]:
    """The gain of each economy that exists over the first, in the order of their requirements."""
    gains = {one.parameters.theta: welfare_gain(one, economies[0]).percent for one in economies}
    return {theta: gains[theta] for theta in sorted(gains) if not isnan(gains[theta])}


def best_requirement(economies: Sequence[Economy]) -> float:
    """The peak of welfare over economies that differ in `theta`; NaN if it is not among them."""
    gains = gains_by_requirement(economies)
    return peak(np.array([*gains]), np.array([*gains.values()]))
