"""How much of the fall in runs under a cap is due to the deposit rate, and not to leverage."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._shared.long_run import batch_error, batch_slices
from bankruns.papers.ikeda2021._results.fall_in_runs import FallInRuns
from bankruns.papers.ikeda2021._solver.expectations import (
    BANKS_OFFER,
    CLEARING,
    JUMP_ONLY,
    WITHOUT_JUMP,
)
from bankruns.papers.ikeda2021._solver.records import Solution
from bankruns.papers.ikeda2021._solver.simulation import BURN_IN
from bankruns.papers.ikeda2021._solver.transition import follow


def fall_in_runs(capped: Solution, free: Solution, shocks: Floats) -> FallInRuns:
    """Simulate the capped economy's investment rule at four deposit rates, on the same shocks.

    This is accounting: at the three rates that do not clear the market, nobody plans anew.
    """

    def runs(solution: Solution, pricing: int = CLEARING) -> Floats:
        path = follow(solution.economy, solution.rest, shocks, BURN_IN, pricing)
        return np.where(path.run, 400.0, 0.0)

    unregulated, actual = runs(free), runs(capped)
    fall = unregulated - actual
    totals = float(unregulated.mean()), float(actual.mean())
    if fall.mean() <= 0:
        return FallInRuns(*totals)

    def share(part: Floats) -> tuple[float, float]:
        """A part of the fall in percent of the whole, and its standard error."""
        ratio = part.mean() / fall.mean()
        linearised = (part - ratio * fall) / fall.mean()
        batches = [rows for rows in batch_slices(len(fall)) if rows.stop > rows.start]
        return float(100 * ratio), 100 * batch_error([linearised[rows].mean() for rows in batches])

    offered = runs(capped, BANKS_OFFER)
    return FallInRuns(
        *totals,
        *share(offered - actual),
        *share(offered - runs(capped, JUMP_ONLY)),
        *share(runs(capped, WITHOUT_JUMP) - actual),
    )
