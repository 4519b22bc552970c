"""A single bank that chooses its own leverage, with prices as they are (Appendices A.3, A.5)."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.quadrature import gauss_legendre
from bankruns.papers.gkp2020._solver.expectations import (
    FRAGILE,
    INSOLVENT,
    RUN,
    SAFE,
    XI,
)
from bankruns.papers.gkp2020._solver.forecasts import outcomes
from bankruns.papers.gkp2020._solver.future import PAYOFF, VALUE
from bankruns.papers.gkp2020._solver.quarter import Quarters, Setting

_NODES, _REACH = 40, 10.0  # The whole support of footnote 24.


def deviation_cost(quarters: Quarters, proportional: bool = False) -> Floats:
    """The cost tau, in %, that just keeps a bank from giving up all leverage (Appendix A.5).

    The text charges tau times leverage per unit of net worth. The equation above it charges that
    share of the bank's value, which `proportional` asks for.
    """
    gain = quarters["unlevered_psi"] - quarters["psi"]
    base = quarters["unlevered_psi"] if proportional else 1.0
    return 100 * gain / base / quarters["leverage"]


class Bank:
    """The prospects of one bank in each of `quarters`. Methods take one leverage for each."""

    def __init__(self, model: Setting, quarters: Quarters) -> None:
        self._p = p = model.p
        fine = model._replace(rule=gauss_legendre(_NODES), reach=_REACH)
        table, self._weight, discount = outcomes(fine, quarters)
        self._xi = table[XI]
        self._return = table[XI] * table[PAYOFF] / quarters["price"][:, None]
        self._lambda = self._weight * discount
        self._omega = self._lambda * (1 - p.sigma + p.sigma * table[VALUE])

    def repayment(self, leverage: Floats) -> Floats:
        """What it must promise depositors for each unit of equity, (A.73)."""
        assets = leverage[:, None] * self._return

        def improve(promise: Floats) -> Floats:
            # Newton's method, which rises to the root of this concave, piecewise linear equation.
            value = (self._lambda * np.minimum(assets, promise[:, None])).sum(axis=1)
            slope = (self._lambda * (assets > promise[:, None])).sum(axis=1)
            better: Floats = promise + (leverage - 1 - value) / slope
            return better

        label = "gkp2020, a single bank's deposit rate"
        return fixed_point(improve, 0 * leverage, label=label, tolerance=1e-9).value

    def value(self, leverage: Floats) -> Floats:
        """Its objective Psi, (A.86)."""
        equity = leverage[:, None] * self._return - self.repayment(leverage)[:, None]
        value: Floats = (self._omega * np.maximum(equity, 0)).sum(axis=1)
        return value

    def highest_leverage(self, guess: Floats) -> Floats:
        """The leverage at which its incentive constraint binds."""
        return fixed_point(
            lambda leverage: self.value(leverage) / self._p.theta, guess,
            label="gkp2020, a single bank's leverage limit", tolerance=1e-5,
        ).value  # fmt: skip

    def threshold(self, leverage: Floats, sunspot: bool) -> Floats:
        """The xi' below which it defaults, (A.74) and (A.75); NaN beyond the shock's support."""
        pieces = (RUN, SAFE) if sunspot else (INSOLVENT, FRAGILE, SAFE)
        order = np.concatenate([piece * _NODES + np.arange(_NODES) for piece in pieces])
        break_even = self.repayment(leverage) / leverage
        found = np.empty(len(leverage))
        for n, needed in enumerate(break_even):
            possible = order[self._weight[n, order] > 0]
            returns = np.maximum.accumulate(self._return[n, possible])
            found[n] = np.interp(needed, returns, self._xi[n, possible], np.nan, np.nan)
        return found
