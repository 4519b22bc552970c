"""Compiled passes over weighted particles. Each sum has a fixed order, on any processor."""

import numpy as np

from bankruns.numerics._machine.vectors import weighted_runs
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.jit import jit

_LANES = 32  # Partial sums, which the processor adds to at once.


@jit
def normalise(weights: Floats) -> tuple[float, float]:
    """Scale the weights to add up to one. Returns their former sum, and that of their squares."""
    sums, squares, whole = np.zeros(_LANES), np.zeros(_LANES), weights.size // _LANES * _LANES
    for first in range(0, whole, _LANES):
        for lane in range(_LANES):
            weight = weights[np.uint64(first + lane)]
            sums[lane] += weight
            squares[lane] += weight * weight
    total = square = 0.0
    for lane in range(_LANES):
        weight = weights[whole + lane] if whole + lane < weights.size else 0.0
        total, square = total + (sums[lane] + weight), square + (squares[lane] + weight * weight)
    scale = 1 / total
    for i in range(weights.size):
        weights[i] *= scale
    return total, square


@jit
def weighted_sum(weights: Floats, rows: Floats) -> Floats:
    """`weights @ rows`, four rows by four columns at a time; BLAS is slow on so few columns."""
    count, width = rows.shape
    flat, found, whole = rows.ravel(), np.zeros(width), count // 4 * 4 if width >= 4 else 0
    offsets = 0, width, 2 * width, 3 * width
    for column in range(0, width if whole else 0, 4):
        j, a, b, c, d = min(column, width - 4), 0.0, 0.0, 0.0, 0.0
        for i in range(0, whole, 4):
            w = weights[i : i + 4]
            run = weighted_runs(flat, i * width + j, ((offsets, (w[0], w[1], w[2], w[3])),), 4)
            a, b, c, d = a + run[0], b + run[1], c + run[2], d + run[3]
        found[j], found[j + 1], found[j + 2], found[j + 3] = a, b, c, d
    for i in range(whole, count):
        for j in range(width):
            found[j] += weights[i] * rows[i, j]
    return found


@jit
def systematic_ancestors(weights: Floats, offset: float, count: int) -> Ints:
    """Systematic resampling, in two passes with no branch to mispredict.

    Each particle is counted at the slot where its copies start. A slot takes the last one so far.
    """
    ancestors = np.zeros(count + 1, np.int64)
    reached = offset
    for i in range(weights.size):
        ancestors[np.uint64(min(int(reached), count))] += 1
        reached += weights[i] * count
    ancestor = -1
    for slot in range(count):
        ancestor += ancestors[slot]
        ancestors[slot] = ancestor
    return ancestors[:count]


@jit
def select_quantiles(values: Floats, weights: Floats, shares: Floats) -> Floats:
    """Weighted quantiles by Hoare's selection; NaN where only sorting can tell."""
    found, total = np.full(shares.size, np.nan), weights.sum()
    if values.size != weights.size or np.isnan(values).any():
        return found
    kept = np.empty((2, values.size))
    for level, share in enumerate(shares):
        x, w, wanted = values, weights, share * total
        while x.size and 0 < share < 1:
            pivot, below, at = x[x.size // 2], 0.0, 0.0
            for i in range(x.size):
                below += w[i] * (x[i] < pivot)
                at += w[i] * (x[i] == pivot)
            if below < wanted <= below + at:
                found[level] = pivot
                break
            side, count = -1.0 if wanted <= below else 1.0, 0
            for i in range(x.size):
                value = x[i]
                kept[0, np.uint64(count)], kept[1, np.uint64(count)] = value, w[i]
                count += side * value > side * pivot
            x, w, wanted = kept[0, :count], kept[1, :count], wanted - (side > 0) * (below + at)
    return found
