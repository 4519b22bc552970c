"""The compiled loops of a simulation: drawing shocks, and following the position through time.

The position is what a quarter hands on to the forward-looking conditions. Its first coordinate is
log next capital and its last the log capital price.
"""

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.jit import inline, jit
from bankruns.numerics.polynomials import Polynomials, _exponents
from bankruns.papers._begenau.blocks import Calibration
from bankruns.papers._begenau.shocks import CALM, OUTLOOK, transitions

# A path this many box widths astray is held there, so that it can be reported without overflow.
_STRAY = 1.0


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
    _walk(by_move, rows, path, space.low, space.high, *_workspace(space))
    return path.reshape(start.size, *shocks.shape)


def evaluate(space: Polynomials, coefficients: Floats, position: Floats, outlook: Ints) -> Floats:
    """The functions with `coefficients` (function, outlook, term) at any array of positions."""
    shape = position.shape[1:]
    points = np.ascontiguousarray(position.reshape(len(position), -1))
    outlooks = np.broadcast_to(outlook, shape).flatten()
    values = np.empty((outlooks.size, len(coefficients)))
    by_outlook = np.ascontiguousarray(np.moveaxis(coefficients, 0, 2))
    _evaluate(by_outlook, points, outlooks, values, space.low, space.high, *_workspace(space))
    return np.ascontiguousarray(values.T).reshape(-1, *shape)


def _workspace(space: Polynomials) -> tuple[Ints, Floats, Floats]:
    """Each term's powers, and room for the Chebyshev polynomials and the terms at one point."""
    powers = np.ascontiguousarray(_exponents(space.low.size, space.degree))
    return powers, np.ones((space.low.size, space.degree + 1)), np.empty(powers.shape[1])


@jit
def _draw(cuts: Floats, uniforms: Floats, states: Ints) -> None:
    for row in range(uniforms.shape[0]):
        for t in range(uniforms.shape[1]):
            passed = 0
            for cut in range(cuts.shape[1]):
                passed += cuts[states[row, t], cut] <= uniforms[row, t]
            states[row, t + 1] = passed


@inline
def _terms(powers: Ints, chebyshev: Floats, terms: Floats) -> None:
    """Fill `terms`, given each scaled coordinate in column one of `chebyshev`."""
    for k in range(terms.size):
        terms[k] = 1.0
    for c in range(chebyshev.shape[0]):
        for n in range(2, chebyshev.shape[1]):
            chebyshev[c, n] = 2 * chebyshev[c, 1] * chebyshev[c, n - 1] - chebyshev[c, n - 2]
        for k in range(terms.size):
            terms[k] *= chebyshev[c, powers[c, k]]


@jit
def _walk(
    law: Floats, shocks: Ints, path: Floats,
    low: Floats, high: Floats, powers: Ints, chebyshev: Floats, terms: Floats,
) -> None:  # fmt: skip
    for row in range(shocks.shape[0]):
        for t in range(shocks.shape[1] - 1):
            for c in range(low.size):
                chebyshev[c, 1] = (2 * path[c, row, t] - low[c] - high[c]) / (high[c] - low[c])
            _terms(powers, chebyshev, terms)
            for c in range(low.size):
                total, reach = 0.0, _STRAY * (high[c] - low[c])
                for k in range(terms.size):
                    total += law[shocks[row, t], shocks[row, t + 1], c, k] * terms[k]
                path[c, row, t + 1] = min(max(total, low[c] - reach), high[c] + reach)


@jit
def _evaluate(
    coefficients: Floats, points: Floats, outlooks: Ints, values: Floats,
    low: Floats, high: Floats, powers: Ints, chebyshev: Floats, terms: Floats,
) -> None:  # fmt: skip
    for i in range(outlooks.size):
        for c in range(low.size):
            chebyshev[c, 1] = (2 * points[c, i] - low[c] - high[c]) / (high[c] - low[c])
        _terms(powers, chebyshev, terms)
        here, found = coefficients[outlooks[i]], values[i]
        for f in range(found.size):
            found[f] = 0.0
        for k in range(terms.size):
            term = terms[k]
            for f in range(found.size):
                found[f] += here[k, f] * term
