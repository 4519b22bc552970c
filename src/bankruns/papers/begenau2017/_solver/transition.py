"""Following the economy's position, log next capital and log capital price, through time."""

from math import isqrt

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers.begenau2017._solver.shocks import CALM, OUTLOOK, STATES

_JOIN_TOLERANCE = 1e-10
_REST_TOLERANCE = 1e-12
# A path this many box widths astray is held there, so that it can be reported without overflow.
_STRAY = 1.0


def positions(space: Polynomials, law: Floats, start: Floats, shocks: Ints) -> Floats:
    """Positions (coordinate, date, path) from `start`, under `shocks` (date, path)."""
    flat = law.reshape(2, -1, law.shape[-1])
    moves = OUTLOOK[shocks[:-1]] * STATES + shocks[1:]
    reach = _STRAY * (space.high - space.low)
    low, high = (space.low - reach)[:, None], (space.high + reach)[:, None]
    path = np.empty((2, *shocks.shape))
    path[:, 0] = start
    for t, move in enumerate(moves):
        ahead = np.einsum("cpk,kp->cp", flat.take(move, axis=1), space.basis(path[:, t]))
        path[:, t + 1] = np.minimum(np.maximum(ahead, low), high)
    return path


def resting_position(space: Polynomials, law: Floats) -> Floats:
    """Where the economy settles if every quarter is calm, though none is expected to be."""
    position, calm = (space.low + space.high) / 2, law[:, OUTLOOK[CALM], CALM]
    return fixed_point(
        lambda at: calm @ space.basis(at),
        position,
        label="begenau2017 resting position",
        tolerance=_REST_TOLERANCE,
        max_iterations=20_000,
    ).value


def long_path(space: Polynomials, law: Floats, start: Floats, shocks: Ints) -> Floats:
    """Positions (coordinate, date) along one long history.

    The history is cut into stretches that advance side by side. Each is then restarted from the end
    of the one before until they join, which takes few rounds as the start is soon forgotten.
    """
    length = max(isqrt(shocks.size), 300)
    count = -(-shocks.size // length)
    dates = np.arange(length + 1)[:, None] + length * np.arange(count)
    stretches = shocks[np.minimum(dates, shocks.size - 1)]
    starts = np.repeat(start[:, None], count, axis=1)
    for _ in range(count):  # After n rounds the first n stretches are exact.
        path = positions(space, law, starts, stretches)
        starts[:, 1:] = path[:, -1, :-1]
        if np.abs(starts - path[:, 0]).max() < _JOIN_TOLERANCE:
            break
    return path[:, :-1].transpose(0, 2, 1).reshape(2, -1)[:, : shocks.size]
