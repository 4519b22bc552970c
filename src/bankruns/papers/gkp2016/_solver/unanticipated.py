"""Recessions and runs that nobody expects, sections 4.3 and 6."""

import logging
from itertools import takewhile
from math import comb, nan

import numpy as np
import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.papers.gkp2016._solver import node, paths
from bankruns.papers.gkp2016._solver.history import history
from bankruns.papers.gkp2016._solver.paths import Legacy, Path, World
from bankruns.papers.gkp2016.parameters import Economy
from bankruns.papers.gkp2016.steady_state import steady_state

_STEPS = 4
_ORDER = 7  # The most run paths from which the next is extrapolated.


class Surprise:
    """What may follow a shock if nobody expects a run. Each path is solved once.

    Wholesale banks may take deposits on the way if they do so in the steady state.
    """

    def __init__(self, e: Economy, shock: float) -> None:
        s = steady_state(e.parameters, z_l=e.z_l, alpha_l=e.alpha_l)
        e = e._replace(wholesale_deposits=e.wholesale_deposits or s.kind != "C")
        self._world = world = World(e, shock)
        self._end = end = paths.rest(world, node.at_rest(s))
        self._calm = paths.solve_path(world, end, paths.legacy(end, -1), 0, False, end.x)
        self._runs: dict[int, Path] = {}

    def history(self, quarters: int, run: int | None, run_variable: bool) -> pd.DataFrame:
        """Dates -1 to `quarters - 1`; with `run_variable`, `x` and `q_run` up to any run."""
        legs = [self._end, self._calm, *([self._run(run)] if run else [])]
        frame = history(self._world.economy, legs, quarters)
        if run_variable:
            dates = run or quarters
            frame.loc[:dates, "x"], frame.loc[:dates, "q_run"] = self._recovery_rates(dates)
        return frame

    def _recovery_rates(self, dates: int) -> tuple[Floats, Floats]:
        """The recovery rate (40) and liquidation price that a run next quarter would bring.

        The first entries are for the steady state with no shock, and the rest for `dates` from 0
        on. Dates are taken from the last to the first, and are NaN from the first without a path.
        """
        x, price = np.full((2, dates + 1), nan)
        for date in (0, *range(dates, 0, -1)):
            try:
                run = self._run(date)
            except NoEquilibriumError as error:
                logging.getLogger("bankruns").debug("no run path at date %d: %s", date, error)
                break
            x[date], price[date] = paths.recovery_rate(self._before(date), run), run.x["q"][0]
        return x, price

    def _before(self, date: int) -> Legacy:
        return paths.legacy(self._calm if date else self._end, date - 1)

    def _run(self, date: int) -> Path:
        """The path from a run at `date`. Date 0 stands for a run in the steady state."""
        if date not in self._runs:
            world, past = self._world, self._before(date)
            if past.held.interbank < 1e-9:
                raise NoEquilibriumError(
                    "Wholesale banks have no interbank debt, so there is nothing to run on."
                )
            when = date or world.length  # By then the shock is over.
            self._runs[date] = paths.solve_path(
                world, self._end, past, when, True, self._guess(date)
            )
        return self._runs[date]

    def _guess(self, date: int) -> dict[str, Floats]:
        """Run paths change smoothly with their date, so those of the next dates extrapolate."""
        solved = takewhile(self._runs.__contains__, range(date + 1, date + 1 + _ORDER))
        later = [self._runs[other] for other in solved]
        if date and later:
            weights = [(-1) ** k * comb(len(later), k + 1) for k in range(len(later))]
            return {name: np.dot(weights, [run.x[name] for run in later]) for name in later[0].x}
        if self._runs:
            return self._runs[min(self._runs, key=lambda other: abs(other - date))].x
        try:
            return _recovery(self._world, self._end)
        except NoEquilibriumError as error:
            raise NoEquilibriumError(
                "No path was found on which wholesale banks recover from a run."
            ) from error


def _recovery(world: World, end: Path) -> dict[str, Floats]:
    """A guess for a run: the recovery from ever smaller wholesale net worth, one date later."""
    m, past, path = world.economy.parameters, paths.legacy(end, -1), end
    # With no debt coming due, wholesale net worth hardly depends on the opening price.
    past = past._replace(now=past.now._replace(b=0.0, d_w=0.0))
    for n_w in np.geomspace(past.n_w, m.w_w, _STEPS + 1)[1:]:
        path = paths.solve_path(world, end, past._replace(n_w=n_w), world.length, False, path.x)
    guess = {name: np.append(values[0], values[:-1]) for name, values in path.x.items()}
    guess["n_w"][0], guess["n_r"][0] = np.log([path.state.n_w[0], path.state.n_r[0]])
    guess["k_r"][0] += path.outcome.held.k_w[0]
    guess["q"][0] *= 1 - m.w_w / path.outcome.held.c[0]
    for name in guess.keys() & {"b", "d_w"}:
        guess[name][0] = 0.0
    return guess
