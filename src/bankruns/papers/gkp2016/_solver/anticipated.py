"""Paths with anticipated runs.

The grid supplies what a run would bring, and a first guess. The path itself is then solved
exactly, so that interpolation error enters only through the state of a run.
"""

from collections.abc import Sequence
from math import exp, inf, log
from typing import Any

import numpy as np
import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016._solver import dividend, node
from bankruns.papers.gkp2016._solver.grid import axes_of, read, walk
from bankruns.papers.gkp2016._solver.history import history
from bankruns.papers.gkp2016._solver.paths import (
    Legacy,
    Path,
    World,
    legacy,
    opening_state,
    rest,
    solve_path,
)
from bankruns.papers.gkp2016._solver.records import Solution


def world_of(solution: Solution) -> World:
    """The solution as paths see it."""
    axes = axes_of(*solution.grid)

    def in_run(dates: Any, n_r: Floats) -> Floats:
        return read(axes, solution.values, dates, -inf, n_r)

    return World(solution.economy, solution.shock, in_run, exp(solution.grid.retail[0]))


def resting_point(solution: Solution) -> Path:
    """Where the economy stays while there is no shock and no run."""
    world, s = world_of(solution), solution.steady_state
    drift = follow(solution, world.length, eq.State(solution.parameters.z, s.n_w, s.n_r))
    guess = {name: values[-1] for name, values in drift.items()}
    if guess["risk"] < 0 and np.isinf(solution.economy.ceiling.leverage):
        guess = node.at_rest(s) | {name: guess[name] for name in ("risk", "n_r_run")}
    return rest(world, guess)


class Recession:
    """What may follow a solution's shock. Each path is solved once, when it is first needed.

    The shock finds the economy at rest, or at the resting point `origin` of another.
    """

    def __init__(self, solution: Solution, origin: Path | None = None) -> None:
        self.solution = solution
        self.end = resting_point(solution)
        self.origin = origin or self.end
        self._paths: dict[tuple[int, ...], Path | NoEquilibriumError] = {}

    def path(self, *runs: int) -> Path:
        """The path from the last of the dates `runs`, or from the shock if there are none."""
        if runs not in self._paths:
            try:
                self._paths[runs] = self._after_run(*runs) if runs else self._after_shock()
            except NoEquilibriumError as error:  # A search that fails is long, so is not repeated.
                self._paths[runs] = error
        if isinstance(found := self._paths[runs], NoEquilibriumError):
            raise found
        return found

    def history(self, quarters: int, runs: Sequence[int] = ()) -> pd.DataFrame:
        """Dates -1 to `quarters - 1`, with runs at the given dates and no others."""
        first = 1 if 0 in runs else 0
        paths = [self.path(*runs[:count]) for count in range(first, len(runs) + 1)]
        return history(self.solution.economy, [self.origin, *paths], quarters)

    def drawn_runs(self, draws: Floats) -> list[int]:
        """The dates from 1 on whose uniform draw is below the probability of a run."""
        runs: list[int] = []
        while True:
            path = self.path(*runs)
            risk, later = path.outcome.rates.p, draws[path.start + 1 :]
            strikes = later < risk[-1]  # Beyond its last date a path is at rest.
            strikes[: risk.size] = later[: risk.size] < risk[: later.size]
            if not strikes.any():
                return runs
            runs.append(path.start + 1 + int(strikes.argmax()))

    def looks_insolvent(self) -> bool:
        """Whether, by the grid alone, the shock wipes out wholesale banks at any clearing price."""
        state = opening(self.solution, legacy(self.origin, -1), 0, run=False)
        return bool(state.n_w <= self.solution.parameters.w_w)

    def _after_shock(self) -> Path:
        past = legacy(self.origin, -1)
        try:
            return self._from(past, 0, run=False)
        except NoEquilibriumError:
            # Close to insolvency the grid's guess may be too rough, so scale the shock up instead.
            return solve_path(world_of(self.solution), self.end, past, 0, False, self.end.x)

    def _after_run(self, *runs: int) -> Path:
        *earlier, date = runs
        before = self.path(*earlier) if date else self.origin
        return self._from(legacy(before, date - 1), date, run=True)

    def _from(self, past: Legacy, date: int, run: bool) -> Path:
        guess = follow(self.solution, date, opening(self.solution, past, date, run))
        return solve_path(world_of(self.solution), self.end, past, date, run, guess)


def path_from(solution: Solution, end: Path, date: int, state: eq.State) -> Path:
    """The path from a given state, which is a run if wholesale banks have no net worth."""
    guess = follow(solution, date, state)
    return solve_path(world_of(solution), end, state, date, state.n_w == 0, guess)


def follow(solution: Solution, start: int, state: eq.State) -> dict[str, Floats]:
    """Every unknown at each date from a state on, by interpolation alone."""
    names = [*node.VALUES, *node.unknown_names(solution.economy, anticipated=True)[1:]]
    axes, table = axes_of(*solution.grid), np.concatenate([solution.values, solution.choices[1:]])
    found = np.empty((len(names), world_of(solution).length))
    n_w = log(state.n_w) if state.n_w > 0 else -inf
    found[:, 0] = read(axes, table, start, n_w, np.log(state.n_r))
    walk(axes, table, start, (names.index("n_w"), names.index("n_r"), names.index("b")), found)
    return dict(zip(names, found, strict=True))


def opening(solution: Solution, past: Legacy, date: int, run: bool) -> eq.State:
    """Net worth at the highest price that the grid's price function returns unchanged.

    It is no less than entrants bring, which is all that an insolvent sector has.
    """
    world, m = world_of(solution), solution.parameters
    z = float(dividend.dividend(m, solution.shock, np.array(date)))
    prices = past.now.q * np.linspace(1.25, 0.6, 1301)
    state = opening_state(world, past, eq.Prospect(z, prices, 0, 0, 0), run)
    n_w, n_r = np.maximum(state.n_w, m.w_w), np.maximum(state.n_r, m.w_r)
    logs = -inf if run else np.log(n_w), np.log(n_r)
    clearing = read(axes_of(*solution.grid), solution.values[:1], date, *logs)[0]
    first = int(np.argmax(clearing >= prices))
    return eq.State(z, 0.0 if run else n_w[first], n_r[first])
