"""What is kept of each economy, and the welfare comparison of two."""

from collections.abc import Mapping, Sequence
from math import nan
from typing import NamedTuple

import pandas as pd

from bankruns.papers.begenau2022.parameters import Parameters


class Economy(NamedTuple):
    """Moments by column of `simulate`, and log10 residuals by condition.

    `absent` says why the economy could not be solved, and the rest is then empty.
    """

    parameters: Parameters
    absent: str
    mean: dict[str, float]
    sd: dict[str, float]
    mean_log10: dict[str, float]
    max_log10: dict[str, float]


Families = Mapping[str, Sequence[Economy]]
"""By family, its base and then the economies that are compared with it."""


def welfare_gain(economy: Economy, base: Economy) -> float:
    """The authors' measure, 100 (mean V of the base / mean V - 1), signed so that a gain is one."""
    new, old = economy.mean.get("welfare", nan), base.mean.get("welfare", nan)
    return 100 * (new - old) / abs(new)


def welfare_curve(economies: Sequence[Economy]) -> "pd.Series[float]":
    """The gains over the first economy, by requirement in percent."""
    gains = {round(100 * e.parameters.theta, 8): welfare_gain(e, economies[0]) for e in economies}
    return pd.Series(gains).sort_index().dropna()


def errors_frame(families: Families) -> pd.DataFrame:
    """Every condition's residuals in every economy."""
    rows = [
        (f"{name}, theta {one.parameters.theta:g}, nu {one.parameters.nu:g}", equation, mean, most)
        for name, economies in families.items()
        for one in economies
        for (equation, mean), most in zip(
            one.mean_log10.items(), one.max_log10.values(), strict=True
        )
    ]
    return pd.DataFrame(rows, columns=["economy", "equation", "mean_log10", "max_log10"])
