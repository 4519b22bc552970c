"""Time iteration on the position at the end of a quarter.

The past enters the forward-looking conditions only through next quarter's capital, today's capital
price and today's marginal utility. So the grid is over the first two, for each of the six outlooks.
A node's unknowns are the marginal utility that supports it, the banks' portfolios, and next
quarter's capital price in each of the twelve states. The four endogenous states enter the
within-quarter equations exactly, with no approximation along them.
"""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau import grid
from bankruns.papers._begenau.shocks import OUTLOOK, OUTLOOKS, STATES
from bankruns.papers.begenau2017.equations import Pricing, Quarter, State, pricing, quarter
from bankruns.papers.begenau2017.steady_state import SteadyState

# The last axis of the unknowns: log marginal utility; logit share, b_s / p, b_c / p; log prices.
UTILITY, PORTFOLIO, PRICES = slice(0, 1), slice(1, 4), slice(4, None)
_LARGEST_PORTFOLIO_STEP = np.array([0.7, 0.02, 0.03])
_LARGEST_PRICE_STEP = 0.05
_BUMP = 1e-6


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

    def _improve_prices(self, unknowns: Floats) -> Floats:
        """A Newton step to the prices at which marginal utility is what the position needs."""
        prices = unknowns[..., PRICES]
        _, ahead = self.outcomes(unknowns[..., PORTFOLIO], np.stack([prices, prices + _BUMP]))
        coefficients = self.fit(unknowns[..., UTILITY])[OUTLOOK, 0]
        needed = np.einsum("jk,k...j->...j", coefficients, self.space.basis(next_position(ahead)))
        gap, bumped = np.log(ahead.marginal_utility) - needed
        step = _BUMP * gap / (gap - bumped)
        improved: Floats = prices + np.clip(step, -_LARGEST_PRICE_STEP, _LARGEST_PRICE_STEP)
        return improved

    def sweep(self, unknowns: Floats) -> Floats:
        """One step back in time: a Newton step for next quarter's prices, then for portfolios."""
        prices, portfolio = self._improve_prices(unknowns), unknowns[..., PORTFOLIO]
        bumps = _BUMP * np.eye(4, 3, -1)[:, None, None, :]
        found = self.conditions(*self.outcomes(portfolio + bumps, prices))
        gaps = found.scale_gap, found.leverage_gap, found.requirement_gap
        values = np.concatenate([np.log(found.marginal_utility), *gaps], axis=-1)
        jacobian = np.moveaxis(values[1:] - values[0], 0, -1) / _BUMP
        try:
            step = -np.linalg.solve(jacobian[..., 1:, :], values[0, ..., 1:, None])[..., 0]
        except np.linalg.LinAlgError:
            return np.full_like(unknowns, np.nan)
        step /= np.maximum(np.abs(step / _LARGEST_PORTFOLIO_STEP).max(axis=-1, keepdims=True), 1)
        needed = values[0, ..., :1] + (jacobian[..., 0, :] * step).sum(axis=-1, keepdims=True)
        return np.concatenate([needed, portfolio + step, prices], axis=-1)
