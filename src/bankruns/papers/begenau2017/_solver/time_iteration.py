"""Time iteration on the position at the end of a quarter.

The past enters the forward-looking conditions only through next quarter's capital, today's capital
price and today's marginal utility. So the grid is over the first two, for each of the six outlooks.
A node's unknowns are the marginal utility that supports it, the banks' portfolios, and next
quarter's capital price in each of the twelve states. The four endogenous states enter the
within-quarter equations exactly, with no approximation along them.
"""

from math import isfinite
from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau import grid
from bankruns.papers._begenau.paths import evaluate
from bankruns.papers._begenau.shocks import OUTLOOK, OUTLOOKS, STATES
from bankruns.papers.begenau2017.equations import Pricing, Quarter, State, pricing, quarter
from bankruns.papers.begenau2017.steady_state import SteadyState

# The last axis of the unknowns: log marginal utility; logit share, b_s / p, b_c / p; log prices.
UTILITY, PORTFOLIO, PRICES = slice(0, 1), slice(1, 4), slice(4, None)
_LARGEST_PORTFOLIO_STEP = np.array([0.7, 0.02, 0.03])
_LARGEST_PRICE_STEP = 0.05
_BUMP = 1e-6
_SLOPES_HOLD_WITHIN = 2e-3  # Of the weighted unknowns at which they were taken.


class _Slopes(NamedTuple):
    """Derivatives at the unknowns `at`: of each price's gap, and of the four conditions."""

    at: Floats
    price: Floats
    utility: Floats
    inverse: Floats


def next_state(position: Floats, portfolio: Floats) -> State:
    """The state that a position and a portfolio, each along its first axis, hand on."""
    K, p = np.exp(position)
    return State(K, 1 / (1 + np.exp(-portfolio[0])), portfolio[1] * p, portfolio[2] * p)


def next_position(ahead: Quarter) -> Floats:
    """The position at the end of a quarter."""
    return np.log(np.stack([ahead.K_next, ahead.p]))


class Grid(grid.Grid):
    """The equilibrium conditions at all nodes."""

    name = "begenau2017"
    unknowns = (
        "marginal utility", "S-banks' share", "S-banks' debt", "C-banks' debt",
        *["next quarter's capital price"] * STATES,
    )  # fmt: skip
    weights = np.array([1.0, 0.01, 1.0, 1.0] + [1.0] * STATES)
    smallest_range = np.array([0.07, 0.027])
    _slopes: _Slopes | None = None

    def first_guess(self, rest: SteadyState) -> Floats:
        """The steady state at every node."""
        state, p = rest.state, rest.quarter.p
        unknowns = np.empty((OUTLOOKS, len(self.p), len(self.weights)))
        unknowns[..., UTILITY] = np.log(rest.quarter.marginal_utility * p / self.p)
        logit = np.log(state.share / (1 - state.share))
        unknowns[..., PORTFOLIO] = logit, state.b_s / p, state.b_c / p
        unknowns[..., PRICES] = np.log(p)
        return unknowns

    def law(self, unknowns: Floats) -> Floats:
        _, ahead = self.outcomes(unknowns[..., PORTFOLIO], unknowns[..., PRICES])
        return self.fit(next_position(ahead))

    def outcomes(self, portfolio: Floats, prices: Floats) -> tuple[State, Quarter]:
        """Next quarter's state and allocations, for portfolios and log prices at the nodes."""
        state = next_state(self.nodes, np.moveaxis(portfolio, -1, 0)[..., None])
        return state, quarter(self.par, state, self.shock, np.exp(prices), self.regime)

    def conditions(self, state: State, ahead: Quarter) -> Pricing:
        """The forward-looking conditions at the nodes."""
        return pricing(self.par, self.regime, self.p, state, ahead, self.odds, self.ceiling)

    def sweep(self, unknowns: Floats) -> Floats:
        """One step back in time: a Newton step for next quarter's prices, then for portfolios."""
        try:
            slopes = self._slopes = self._slopes_near(unknowns)
        except np.linalg.LinAlgError:
            return np.full_like(unknowns, np.nan)
        prices, portfolio = unknowns[..., PRICES], unknowns[..., PORTFOLIO]
        move = -self._price_gaps(unknowns, prices) / slopes.price
        prices = prices + np.clip(move, -_LARGEST_PRICE_STEP, _LARGEST_PRICE_STEP)
        values = self._portfolio_gaps(portfolio, prices)
        step = -np.einsum("...ij,...j->...i", slopes.inverse, values[..., 1:])
        step /= np.maximum(np.abs(step / _LARGEST_PORTFOLIO_STEP).max(axis=-1, keepdims=True), 1)
        needed = values[..., :1] + (slopes.utility * step).sum(axis=-1, keepdims=True)
        return np.concatenate([needed, portfolio + step, prices], axis=-1)

    def _price_gaps(self, unknowns: Floats, prices: Floats) -> Floats:
        """Next quarter's log marginal utility, less what its position needs."""
        _, ahead = self.outcomes(unknowns[..., PORTFOLIO], prices)
        needed = self.fit_one(unknowns[..., UTILITY])[None]
        gaps: Floats = np.log(ahead.marginal_utility)
        return gaps - evaluate(self.space, needed, next_position(ahead), OUTLOOK)[0]

    def _portfolio_gaps(self, portfolio: Floats, prices: Floats) -> Floats:
        """Today's log marginal utility, then the three residuals that set the portfolio."""
        found = self.conditions(*self.outcomes(portfolio, prices))
        gaps = found.scale_gap, found.leverage_gap, found.requirement_gap
        return np.concatenate([np.log(found.marginal_utility), *gaps], axis=-1)

    def _slopes_near(self, unknowns: Floats) -> _Slopes:
        """The last slopes if they were taken nearby. Under a cap they jump, and are never kept."""
        last, is_smooth = self._slopes, not isfinite(self.ceiling.leverage)
        if (
            last
            and is_smooth
            and np.abs((unknowns - last.at) * self.weights).max() < _SLOPES_HOLD_WITHIN
        ):
            return last
        prices, bumps = unknowns[..., PRICES], _BUMP * np.eye(4, 3, -1)[:, None, None, :]
        gap, bumped = self._price_gaps(unknowns, np.stack([prices, prices + _BUMP]))
        values = self._portfolio_gaps(unknowns[..., PORTFOLIO] + bumps, prices)
        jacobian = np.moveaxis(values[1:] - values[0], 0, -1) / _BUMP
        inverse = np.linalg.inv(jacobian[..., 1:, :]).astype(float)
        return _Slopes(unknowns, (bumped - gap) / _BUMP, jacobian[..., 0, :], inverse)
