"""The history of shocks on which the authors' package computes all its moments."""

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers._begenau.shocks import OUTLOOK, transitions
from bankruns.papers._begenau.simulator import Simulator
from bankruns.papers.begenau2022.parameters import Parameters

_THEIR_ORDER = np.array([0, 3, 4, 7, 8, 11, 1, 2, 5, 6, 9, 10])
_FIRST, _SEED, _DATES = 8, 1, 5500
_BURN_IN = 500  # The date after these only supplies the opening state, which leaves 4,999.


def authors_shocks(par: Parameters) -> Ints:
    """The exogenous state at each date."""
    cuts = transitions(par)[OUTLOOK][:, _THEIR_ORDER].cumsum(axis=1)[:, :-1]
    states = [_FIRST]
    for draw in np.random.RandomState(_SEED).rand(_DATES - 1):
        states.append(_THEIR_ORDER[np.searchsorted(cuts[states[-1]], draw)])
    return np.array(states)


def authors_path(simulator: Simulator) -> tuple[Floats, Ints]:
    """That history after its burn-in, as positions and shocks for `Simulator.along`."""
    shocks = authors_shocks(simulator.par)
    return simulator.follow(shocks)[:, _BURN_IN:], shocks[_BURN_IN:]
