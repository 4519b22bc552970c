"""One quarter in terms of the position at its end, which has its three coordinates first."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.papers.begenau2022.equations import Growth, Quarter, Shock, State, outlays, quarter
from bankruns.papers.begenau2022.parameters import Parameters, Regime


def _share(regime: Regime, position: Floats) -> Floats:
    """Without S-banks the second coordinate is idle, and stays at zero."""
    return (not regime.commercial_only) / (1 + np.exp(-position[1]))


def next_state(par: Parameters, regime: Regime, position: Floats, leverage_s: Floats) -> State:
    """The state that a position and S-banks' leverage hand on."""
    p = np.exp(position[2])
    return State(np.exp(position[0]), _share(regime, position), leverage_s * p, (1 - par.theta) * p)


def allocate(
    par: Parameters, regime: Regime, state: State, shock: Shock, position: Floats
) -> Quarter:
    """The quarter that starts in `state` and ends in `position`."""
    overall, share = np.exp(position[0]) / state.K, _share(regime, position)
    growth_s = np.ones_like(overall) if regime.commercial_only else overall * share / state.share
    growth = Growth(growth_s, overall * (1 - share) / (1 - state.share))
    return quarter(par, state, shock, np.exp(position[2]), growth, regime)


def gaps(
    par: Parameters, regime: Regime, now: Quarter, position: Floats, log_funding: Floats
) -> Floats:
    """The market for capital, and zero profit of S-banks and of C-banks.

    `log_funding` holds the first two `Decisions` at that position.
    """
    outlay_s, outlay_c = outlays(par, now.p, now.growth)
    shadow = position[1] if regime.commercial_only else np.log(outlay_s / outlay_c) - log_funding[1]
    commercial = np.log(now.marginal_utility * outlay_c) - log_funding[0]
    return np.array([np.log(now.K_next) - position[0], shadow, commercial])


def issued(p: Floats, chosen: State) -> tuple[Floats, Floats]:
    """S-banks' new equity, with their debt at face value: over their assets, and in goods."""
    return 1 - chosen.b_s / p, (p - chosen.b_s) * chosen.share * chosen.K


def room_under(ceiling: Ceiling, p: Floats, chosen: State) -> Floats:
    """S-banks' equity over assets, less the least that the common cap allows."""
    ratio, equity = issued(p, chosen)
    return ratio - least_equity_ratio(ceiling, equity)
