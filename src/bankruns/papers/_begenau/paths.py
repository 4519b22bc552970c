"""The compiled loops of a simulation: drawing shocks, and following the position through time.

The position is what a quarter hands on to the forward-looking conditions. Its first coordinate is
log next capital and its last the log capital price.
"""

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.jit import jit
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers._begenau.blocks import Calibration
from bankruns.papers._begenau.shocks import CALM, OUTLOOK, transitions

# A path this many box widths astray is held there, so that it can be reported without overflow.
_STRAY = 1.0
_BLOCK = 128  # Points of one outlook that are evaluated side by side.


def draw_shocks(par: Calibration, uniforms: Floats, first: int = CALM) -> Ints:
    """State `first`, then one for each uniform number, along the last axis.

    Equal numbers give shared shocks.
    """
    cuts = np.ascontiguousarray(transitions(par).cumsum(axis=1)[OUTLOOK, :-1])
    rows = np.ascontiguousarray(np.atleast_2d(uniforms))
    states = np.full((len(rows), rows.shape[1] + 1), first)
    _draw(cuts, rows, states)
    return states.reshape(*uniforms.shape[:-1], -1)


def walk(space: Polynomials, law: Floats, start: Floats, shocks: Ints) -> Floats:
    """Positions from `start`, with their coordinates first, under `shocks` (..., date)."""
    rows = np.ascontiguousarray(np.atleast_2d(shocks))
    path = np.empty((start.size, *rows.shape))
    path[:, :, 0] = start[:, None]
    by_move = np.ascontiguousarray(np.moveaxis(law[:, OUTLOOK], 0, 2))
    _walk(by_move, rows, path, space.low, space.high, space.powers())
    return path.reshape(start.size, *shocks.shape)


def evaluate(space: Polynomials, coefficients: Floats, position: Floats, outlook: Ints) -> Floats:
    """The functions with `coefficients` (function, outlook, term) at any array of positions."""
    shape = position.shape[1:]
    points = space.scaled(position.reshape(len(position), -1))
    outlooks = np.broadcast_to(outlook, shape).ravel()
    values = np.empty((len(coefficients), outlooks.size))
    for number in range(coefficients.shape[1]):
        if (chosen := np.flatnonzero(outlooks == number)).size:
            here = np.ascontiguousarray(coefficients[:, number])
            _evaluate(here, np.ascontiguousarray(points), chosen, values, space.powers())
    return values.reshape(-1, *shape)


@jit
def _draw(cuts: Floats, uniforms: Floats, states: Ints) -> None:
    for row in range(uniforms.shape[0]):
        for t in range(uniforms.shape[1]):
            passed = 0
            for cut in range(cuts.shape[1]):
                passed += cuts[states[row, t], cut] <= uniforms[row, t]
            states[row, t + 1] = passed


@jit
def _walk(law: Floats, shocks: Ints, path: Floats, low: Floats, high: Floats, powers: Ints) -> None:
    chebyshev, terms = np.empty((low.size, powers[0, -1] + 1)), np.empty(powers.shape[1])
    for row in range(shocks.shape[0]):
        for t in range(shocks.shape[1] - 1):
            for c in range(low.size):
                x = (2 * path[c, row, t] - low[c] - high[c]) / (high[c] - low[c])
                below, current = x, 1.0
                for n in range(chebyshev.shape[1]):
                    chebyshev[c, n], below, current = current, current, 2 * x * current - below
            for k in range(terms.size):
                term = 1.0
                for c in range(low.size):
                    term *= chebyshev[c, powers[c, k]]
                terms[k] = term
            for c in range(low.size):
                total, reach = 0.0, _STRAY * (high[c] - low[c])
                for k in range(terms.size):
                    total += law[shocks[row, t], shocks[row, t + 1], c, k] * terms[k]
                path[c, row, t + 1] = min(max(total, low[c] - reach), high[c] + reach)


@jit
def _evaluate(
    coefficients: Floats, points: Floats, chosen: Ints, values: Floats, powers: Ints
) -> None:
    """Fill the `chosen` columns of `values`, from points that are already scaled."""
    chebyshev = np.ones((len(points), powers[0, -1] + 1, _BLOCK))
    terms, total = np.empty((powers.shape[1], _BLOCK)), np.empty(_BLOCK)
    for first in range(0, chosen.size, _BLOCK):
        size = min(_BLOCK, chosen.size - first)
        for c in range(len(points)):
            for i in range(size):
                chebyshev[c, 1, i] = points[c, chosen[first + i]]
        _fill_terms(chebyshev, powers, terms, size)
        for f in range(len(values)):
            for i in range(size):
                total[i] = 0.0
            for k in range(len(terms)):
                coefficient = coefficients[f, k]
                for i in range(size):
                    total[i] += coefficient * terms[k, i]
            for i in range(size):
                values[f, chosen[first + i]] = total[i]


@jit
def _fill_terms(chebyshev: Floats, powers: Ints, terms: Floats, size: int) -> None:
    """Every term at `size` points, given the Chebyshev polynomials of degree zero and one."""
    for c in range(len(chebyshev)):
        T = chebyshev[c]
        for n in range(2, len(T)):
            for i in range(size):
                T[n, i] = 2 * T[1, i] * T[n - 1, i] - T[n - 2, i]
        for k in range(len(terms)):
            power = powers[c, k]
            for i in range(size):
                terms[k, i] = T[power, i] * (terms[k, i] if c else 1.0)
