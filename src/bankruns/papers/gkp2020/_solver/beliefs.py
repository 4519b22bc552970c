"""Bankers' beliefs about a boom, while it fails to come (Section 4.3). Date 0 brings the news."""

from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers.gkp2020.parameters import Parameters


class Beliefs(NamedTuple):
    """Each array runs over the dates 0 to `boom_horizon`.

    Attributes
    ----------
    prior
        Probability of the boom at each date, if it ever comes.
    ever
        Posterior probability that it will still come.
    next_if_ever
        Probability that it comes next quarter, if it ever does.
    forecast
        Expected capital quality four quarters ahead, less one, with no other shock.
    """

    prior: Floats
    ever: Floats
    next_if_ever: Floats
    forecast: Floats

    @property
    def hazard(self) -> Floats:
        """Probability of the boom next quarter."""
        return self.ever * self.next_if_ever


def beliefs(p: Parameters) -> Beliefs:
    """Apply Bayes' rule to a discrete normal prior over the dates 1 to `boom_horizon`."""
    distance = ((np.arange(1, p.boom_horizon + 1) - p.mu_b) / p.sigma_b) ** 2
    density = np.exp((distance.min() - distance) / 2)
    ahead = np.append(density / density.sum(), np.zeros(4))  # At each date, for the next one.
    dates = p.boom_horizon + 1
    left = np.cumsum(ahead[::-1])[::-1][:dates]
    # Both terms vanish only when a certain boom has run out of dates; no hope is left then.
    no_boom_yet = np.maximum(1 - p.p_bar + p.p_bar * left, 1e-300)
    effect = sum(p.rho_xi ** (3 - i) * ahead[i : i + dates] for i in range(4))
    return Beliefs(
        prior=np.append(0.0, ahead[: dates - 1]),
        ever=p.p_bar * left / no_boom_yet,
        next_if_ever=ahead[:dates] / np.maximum(left, 1e-300),
        forecast=p.boom_size * p.p_bar * effect / no_boom_yet,
    )
