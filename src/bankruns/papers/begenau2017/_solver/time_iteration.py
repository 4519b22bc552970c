"""Time iteration on the position at the end of a quarter.

The past enters the forward-looking conditions only through next quarter's capital, today's capital
price and today's marginal utility. So the grid is over the first two, for each of the six outlooks.
A node's unknowns are the marginal utility that supports it, the banks' portfolios, and next
quarter's capital price in each of the twelve states. The four endogenous states enter the
within-quarter equations exactly, with no approximation along them.
"""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import Converged, fixed_point
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers.begenau2017._solver.shocks import (
    OUTLOOK,
    OUTLOOKS,
    STATES,
    shock_values,
    transitions,
)
from bankruns.papers.begenau2017.equations import Pricing, Quarter, State, pricing, quarter
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.steady_state import SteadyState

# The last axis of the unknowns: log marginal utility; logit share, b_s / p, b_c / p; log prices.
UTILITY, PORTFOLIO, PRICES = slice(0, 1), slice(1, 4), slice(4, None)
_NAMES = ("marginal utility", "S-banks' share", "S-banks' debt", "C-banks' debt")
_WEIGHTS = np.array([1.0, 0.01, 1.0, 1.0] + [1.0] * STATES)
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


class Grid:
    """The equilibrium conditions at all nodes. Arrays run over (outlook, node, next state)."""

    def __init__(self, par: Parameters, regime: Regime, space: Polynomials) -> None:
        self.par, self.regime, self.space = par, regime, space
        self.nodes = space.nodes()[..., None]
        self.p = np.exp(self.nodes[1])
        self.projection = space.projection()
        self.shock = shock_values(par)
        self.odds = transitions(par, regime.run_row_sum)[:, None, :]

    def first_guess(self, rest: SteadyState) -> Floats:
        """The steady state at every node."""
        state, p = rest.state, rest.quarter.p
        unknowns = np.empty((OUTLOOKS, len(self.p), len(_WEIGHTS)))
        unknowns[..., UTILITY] = np.log(rest.quarter.marginal_utility * p / self.p)
        logit = np.log(state.share / (1 - state.share))
        unknowns[..., PORTFOLIO] = logit, state.b_s / p, state.b_c / p
        unknowns[..., PRICES] = np.log(p)
        return unknowns

    def fit(self, values: Floats) -> Floats:
        """Coefficients (outlook, column, term) of `values` (outlook, node, column)."""
        return np.swapaxes(values, -1, -2) @ self.projection

    def guess_from(self, coarse: "Grid", unknowns: Floats) -> Floats:
        """Another grid's unknowns, carried over to this one."""
        inside = np.clip(self.space.nodes().T, coarse.space.low, coarse.space.high).T
        return np.swapaxes(coarse.fit(unknowns) @ coarse.space.basis(inside), -1, -2)

    def outcomes(self, portfolio: Floats, prices: Floats) -> tuple[State, Quarter]:
        """Next quarter's state and allocations, for portfolios and log prices at the nodes."""
        state = next_state(self.nodes, np.moveaxis(portfolio, -1, 0)[..., None])
        return state, quarter(self.par, state, self.shock, np.exp(prices))

    def conditions(self, state: State, ahead: Quarter) -> Pricing:
        """The forward-looking conditions at the nodes."""
        return pricing(self.par, self.regime, self.p, state, ahead, self.odds)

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

    def iterate(self, guess: Floats, tolerance: float, max_iterations: int) -> Converged:
        """Sweep until nothing changes."""
        with np.errstate(all="ignore"):
            return fixed_point(
                self.sweep,
                guess,
                label=f"time iteration of begenau2017 at theta = {self.par.theta:g}",
                tolerance=tolerance,
                max_iterations=max_iterations,
                memory=20,
                accelerate_below=3e-3,
                weights=_WEIGHTS,
                describe=self._describe,
            )

    def _describe(self, index: tuple[int, ...]) -> str:
        outlook, node, column = index
        K, p = np.exp(self.nodes[:, node, 0])
        name = _NAMES[column] if column < len(_NAMES) else "next quarter's capital price"
        times = "in a run" if outlook % 2 else "without a run"
        return f"{name} for capital {K:.4g} and price {p:.4g} {times}"
