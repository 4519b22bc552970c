"""What each restriction on leverage is worth to households (section 3.5 and footnote 11)."""

import warnings
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Floats
from bankruns.numerics.progress import track
from bankruns.papers._shared.long_run import batch_slices, consumption_gain
from bankruns.papers.ikeda2021._experiments.policy import Restrictions, is_constrained, regulated
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.records import Solution, Solver
from bankruns.papers.ikeda2021._solver.simulation import respond
from bankruns.papers.ikeda2021.parameters import Regulation

_PATHS_AT_ONCE = 50  # Few enough to stay in the processor's cache.


class Welfare(NamedTuple):
    """The welfare curve's points and their paths; the cap and the literal reading use fewer."""

    taus: tuple[float, ...] = (0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04, 0.045, 0.05)
    paths: int = 1500
    constrained_paths: int = 150
    quarters: int = 900
    seed: int = 11


def welfare_gains(
    solution: Solution, solver: Solver, policy: Restrictions, welfare: Welfare
) -> dict[str, pd.DataFrame]:
    """Each restriction's worth in percent of consumption, in all and on each batch of paths.

    All economies start from the unregulated steady state and meet the same shocks.
    """
    shocks = np.random.default_rng(welfare.seed).standard_normal((welfare.paths, welfare.quarters))
    shocks[:, 0] = 0.0
    discounts = np.power(solution.parameters.beta, np.arange(welfare.quarters), dtype=float)

    def histories(solved: Solution, paths: int) -> Iterator[History]:
        for first in range(0, paths, _PATHS_AT_ONCE):
            yield respond(solved, shocks[:paths][first : first + _PATHS_AT_ONCE], solution.rest)

    free = list(histories(solution, welfare.paths))

    @cache
    def free_utility(paths: int, scale: float) -> Floats:
        needed = free[: 1 + (paths - 1) // _PATHS_AT_ONCE]
        return np.concatenate([part.utility(scale) @ discounts for part in needed])[:paths]

    rows, by_batch = [("tau", 0.0, 0.0, 0.0)], []
    for name, solved in _economies(solution, solver, policy, welfare):
        regulation, paths = solved.economy.regulation, welfare.paths
        if is_constrained(regulation):
            paths = min(paths, welfare.constrained_paths)
        utility = np.concatenate([part.utility() @ discounts for part in histories(solved, paths)])
        without = partial(free_utility, paths)
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # An empty batch.
            rows.append((name, regulation.tau, *consumption_gain(utility, without)))
            # To first order, which is enough for the standard errors of differences between gains.
            gains = (utility - without(1.0)) / (without(1.01) - without(1.0)).mean()
            batches = enumerate(batch_slices(paths))
            by_batch += [(name, regulation.tau, i, gains[part].mean()) for i, part in batches]
    return {
        "gains": pd.DataFrame(rows, columns=["economy", "tau", "gain", "error"]),
        "gain_batches": pd.DataFrame(by_batch, columns=["economy", "tau", "batch", "gain"]),
    }


def _economies(
    free: Solution, solver: Solver, policy: Restrictions, welfare: Welfare
) -> Iterator[tuple[str, Solution]]:
    """Along the curve, each solve starts on the line through the last two solutions."""
    last_tau, last = 0.0, free.economy.grid.saving
    step, last_gap = np.zeros_like(last), np.inf
    for tau in track(sorted({*welfare.taus, policy.tau} - {0.0}), "welfare"):
        guess = last + step * min((tau - last_tau) / last_gap, 2)
        solved = regulated(free, solver, Regulation(tau), guess)
        step, last_gap = solved.economy.grid.saving - last, tau - last_tau
        last_tau, last = tau, solved.economy.grid.saving
        yield "tau", solved
    for name, regulation in policy.regulations().items():
        if is_constrained(regulation):
            yield name, regulated(free, solver, regulation)
