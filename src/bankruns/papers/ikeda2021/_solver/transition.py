"""Paths of an economy under given shocks."""

from math import nan

import numpy as np
from numpy.typing import ArrayLike

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.jit import jit
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.expectations import CLEARING, restricted_position
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.node import allowed_assets, bank_position, wanted_assets
from bankruns.papers.ikeda2021._solver.records import Economy
from bankruns.papers.ikeda2021.parameters import Parameters

_POSITION, _RECORDED = len(eq.Position._fields), len(History._fields) - 1


def follow(
    economy: Economy, start: ArrayLike, shocks: ArrayLike, skip: int = 0, pricing: int = CLEARING
) -> History:
    """The path from the position `start` under standard normal shocks, less `skip` quarters.

    Each row of a matrix of shocks gives a path of its own, and `start` may have a row for each.
    """
    given = np.ascontiguousarray(shocks, dtype=float)
    rows = np.atleast_2d(given)
    starts, record = np.empty((len(rows), _POSITION)), np.empty((_RECORDED, *rows.shape))
    starts[:] = start
    _walk(economy, starts, rows, pricing, record)
    if (lost := np.isnan(record[eq.Position._fields.index("threshold")])).any():
        quarter = int(lost.any(axis=0).argmax())
        place = f"ikeda2021 simulation, no deposit rate clears the market in quarter {quarter}"
        raise ConvergenceError(place, np.nan, 0.0, quarter)
    series = record.reshape(_RECORDED, *given.shape)[..., skip:]
    return History._make([*series, economy.parameters])


@jit
def _walk(economy: Economy, starts: Floats, shocks: Floats, pricing: int, record: Floats) -> None:
    """`record[:, row, quarter]` takes the fields of the position, then output, profit and cover."""
    p, regulation, schedule, _, grid, polynomials, ceiling = economy
    omega = eq.net_output_share(p)
    for row in range(shocks.shape[0]):
        past = position_at(starts, row)
        for quarter in range(shocks.shape[1]):
            shock = shocks[row, quarter]
            now = eq.outcome(p, past, shock)
            wanted = wanted_assets(p, grid, polynomials, past, shock, now)
            assets = allowed_assets(regulation, ceiling, wanted, now.equity)
            surplus = omega * now.output - assets
            if not surplus > 0:
                assets = nan
            past = bank_position(p, regulation, schedule, now.tfp, assets, now.equity)
            if assets < wanted:
                past = restricted_position(economy, past, surplus, pricing)
            for field in range(6):
                record[field, row, quarter] = past[field]
            record[6, row, quarter] = now.output
            record[7, row, quarter] = now.profit
            record[8, row, quarter] = now.cover


def positions_from(
    p: Parameters, tfp: ArrayLike, assets: ArrayLike, equity: ArrayLike, rate: ArrayLike
) -> Floats:
    """The fields of `Position`, with one row for each balance sheet. The arguments broadcast."""
    rows = np.column_stack(np.broadcast_arrays(tfp, assets, equity, rate, nan, nan))
    _complete(p, rows)
    return rows


@jit
def _complete(p: Parameters, rows: Floats) -> None:
    for row in rows:
        whole = eq.position(p, row[0], row[1], row[2], row[3])
        row[4], row[5] = whole.mean_return, whole.threshold


def positions(path: History) -> Floats:
    """The fields of `Position`, with one row for each quarter of a single path."""
    return np.column_stack(path[:_POSITION])


@jit
def position_at(rows: Floats, quarter: int) -> eq.Position:
    """One row of `positions`."""
    row = rows[quarter]
    return eq.Position(row[0], row[1], row[2], row[3], row[4], row[5])


def come_to_rest(economy: Economy, start: eq.Position) -> eq.Position:
    """The stochastic steady state (footnote 4): where the solved economy goes without shocks."""

    def advance(state: Floats) -> Floats:
        # An odd prime number of quarters, so that a short cycle is not taken for a resting point.
        return np.array(positions(follow(economy, state, np.zeros(211)))[-1])

    label = "ikeda2021 stochastic steady state"
    found = fixed_point(advance, np.array(start), label=label, tolerance=1e-7, max_iterations=200)
    return eq.Position(*found.value.tolist())
