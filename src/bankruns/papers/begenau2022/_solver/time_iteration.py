"""Time iteration on the position at the end of a quarter.

Today's marginal utility cancels from S-banks' leverage condition. So their leverage, and what each
sector's capital is worth in utility, depend on the position and the outlook alone. A node's
unknowns are those three, and next quarter's position in each of the twelve states.
"""

from math import isfinite

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau import grid
from bankruns.papers._begenau.paths import evaluate
from bankruns.papers._begenau.shocks import OUTLOOK, OUTLOOKS, STATES
from bankruns.papers.begenau2022._solver import node
from bankruns.papers.begenau2022._solver.records import Decisions
from bankruns.papers.begenau2022.equations import (
    Growth,
    Quarter,
    State,
    Worth,
    outlays,
    utility,
    worth,
)
from bankruns.papers.begenau2022.steady_state import SteadyState

_FUNDING, _LEVERAGE, _LANDING = slice(0, 2), slice(2, 3), slice(3, None)
_LARGEST_POSITION_STEP = np.array([0.03, 0.1, 0.01])
_LEVERAGE_STEPS = (-0.05, 0.02)
_FLATTEST_SLOPE = -1e-4  # Keeps a step in the direction in which the bank gains.
_BUMP = 1e-7


def _landing(unknowns: Floats) -> Floats:
    """Next quarter's positions: (coordinate, outlook, node, next state)."""
    return np.array(np.split(unknowns[..., _LANDING], 3, axis=-1))


class Grid(grid.Grid):
    """The equilibrium conditions at all nodes."""

    name = "begenau2022"
    unknowns = (
        "C-banks' funding", "S-banks' funding", "S-banks' debt",
        *(f"next quarter's {x}" for x in ("capital", "share", "price") for _ in range(STATES)),
    )  # fmt: skip
    weights = np.concatenate([[1.0, 1.0, 0.1], np.repeat([1.0, 0.01, 1.0], STATES)])
    smallest_range = np.array([0.07, 0.15, 0.004])

    def first_guess(self, rest: SteadyState) -> Floats:
        """Banks keep their size and the steady state's leverage, and its price is expected."""
        landing = np.empty((3, OUTLOOKS, len(self.p), STATES))
        landing[:2], landing[2] = self.nodes[:2, None], np.log(rest.quarter.p)
        leverage = np.full((OUTLOOKS, len(self.p), 1), rest.state.b_s / rest.quarter.p)
        funding = self._log_funding(self._outcomes(leverage, landing)[2])
        return np.concatenate([funding, leverage, *landing], axis=-1)

    def sweep(self, unknowns: Floats) -> Floats:
        """A Newton step for next quarter's positions, then one for S-banks' leverage."""
        try:
            landing = self._improve_landing(unknowns)
        except np.linalg.LinAlgError:
            return np.full_like(unknowns, np.nan)
        leverage = unknowns[..., _LEVERAGE]
        chosen, _, found = self._outcomes(np.array([leverage, leverage + _BUMP]), landing)
        gain, bumped = (found.deposit_s - found.debt_cost_s) / found.deposit_c
        step = -gain / np.minimum((bumped - gain) / _BUMP, _FLATTEST_SLOPE)
        if isfinite(self.ceiling.leverage):
            step = np.minimum(step, node.room_under(self.ceiling, self.p, chosen)[0])
        step = np.clip(step, *_LEVERAGE_STEPS) * (not self.regime.commercial_only)
        funding, bumped = self._log_funding(found)
        funding += (bumped - funding) / _BUMP * step
        return np.concatenate([funding, leverage + step, *landing], axis=-1)

    def law(self, unknowns: Floats) -> Floats:
        return self.fit(_landing(unknowns))

    def decisions(self, unknowns: Floats) -> Decisions:
        """The coefficients of all that is settled at the end of a quarter."""
        par, landing = self.par, _landing(unknowns)
        _, ahead, found = self._outcomes(unknowns[..., _LEVERAGE], landing)
        marginal_utility = found.funding_c / outlays(par, self.p, Growth(1.0, 1.0))[1]
        multiplier = (found.deposit_c - found.debt_cost_c) / marginal_utility - par.kappa
        felicity = self.expected(utility(par, ahead.C, ahead.H))
        log_funding_c, log_ratio, leverage = np.moveaxis(self.fit(unknowns[..., :3]), 1, 0)
        return Decisions(
            log_funding_c=log_funding_c,
            log_funding_ratio=log_ratio,
            leverage_s=leverage,
            deposit_s=self.fit_one(found.deposit_s),
            deposit_c=self.fit_one(found.deposit_c),
            multiplier=self.fit_one(multiplier),
            convenience_s=self.expected(ahead.mrs_s),
            convenience_c=self.expected(ahead.mrs_c),
            continuation=self.present_value(felicity, par.beta, landing),
        )

    def _outcomes(self, leverage: Floats, landing: Floats) -> tuple[State, Quarter, Worth]:
        chosen = node.next_state(self.par, self.regime, self.nodes, leverage)
        ahead = node.allocate(self.par, self.regime, chosen, self.shock, landing)
        return chosen, ahead, worth(self.par, chosen, ahead, self.odds)

    def _log_funding(self, found: Worth) -> Floats:
        both = np.concatenate([found.funding_c, found.funding_s / found.funding_c], axis=-1)
        return np.log(both)

    def _improve_landing(self, unknowns: Floats) -> Floats:
        par, regime, landing = self.par, self.regime, _landing(unknowns)
        trials = landing[:, None] + _BUMP * np.eye(3, 4, 1)[:, :, None, None, None]
        coefficients = np.moveaxis(self.fit(unknowns[..., _FUNDING]), 1, 0)
        funding = evaluate(self.space, coefficients, trials, OUTLOOK)
        chosen = node.next_state(par, regime, self.nodes, unknowns[..., _LEVERAGE])
        ahead = node.allocate(par, regime, chosen, self.shock, trials)
        gaps = np.moveaxis(node.gaps(par, regime, ahead, trials, funding), (0, 1), (-2, -1))
        step = -np.linalg.solve((gaps[..., 1:] - gaps[..., :1]) / _BUMP, gaps[..., :1])[..., 0]
        step = np.clip(step, -_LARGEST_POSITION_STEP, _LARGEST_POSITION_STEP)
        improved: Floats = landing + np.moveaxis(step, -1, 0)
        return improved
