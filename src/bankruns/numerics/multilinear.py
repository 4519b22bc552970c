"""Multilinear interpolation of many points at once, in any number of dimensions."""

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import lerp, locate
from bankruns.numerics.jit import jit

# Points go through in blocks, so that each inner loop is simple enough to vectorise. Indices are
# unsigned, which spares the test for negative ones.
_BLOCK = 128
_BUCKETS = 2048
_Indices = NDArray[np.uint64]


@jit
def multilinear(grids: tuple[Floats, ...], values: Floats, points: Floats) -> Floats:
    """Interpolate `values`, with one axis for each increasing grid, at each row of `points`.

    Points outside the grids are extrapolated from the outermost cell.
    """
    dimensions, flat = len(grids), values.ravel()
    offsets = _edge_offsets(grids)
    guides = [_guide(grid) for grid in grids]
    base, widths = np.empty(_BLOCK, uint64), np.empty(_BLOCK)
    weights, corners = np.empty((dimensions, _BLOCK)), np.empty((offsets.size, _BLOCK))
    result = np.empty(len(points))
    for start in range(0, len(points), _BLOCK):
        count = min(_BLOCK, len(points) - start)
        base[:] = 0
        for axis in range(dimensions):
            column = points[start : start + count, axis]
            _descend(grids[axis], guides[axis], column, base, weights[axis], widths)
        for edge in range(offsets.size):
            offset = offsets[edge]
            for row in range(count):
                i = base[row] + offset
                corners[edge, row] = lerp(flat[i], flat[i + uint64(1)], weights[-1, row])
        for axis in range(dimensions - 1):
            half = 1 << (dimensions - 2 - axis)
            for edge in range(half):
                low, high, weight = corners[edge], corners[edge + half], weights[axis]
                for row in range(count):
                    low[row] = lerp(low[row], high[row], weight[row])
        for row in range(count):
            result[start + row] = corners[0, row]
    return result


@jit
def _edge_offsets(grids: tuple[Floats, ...]) -> _Indices:
    """Where each of a cell's edges along the last axis starts, from the cell's first corner."""
    offsets = np.zeros(1 << (len(grids) - 1), uint64)
    stride = 1
    for level in range(len(grids) - 1):
        stride *= grids[len(grids) - 1 - level].size
        for edge in range(1 << level):
            offsets[edge + (1 << level)] = offsets[edge] + uint64(stride)
    return offsets


@jit
def _guide(grid: Floats) -> NDArray[np.uint32]:
    """For each of many even buckets, a cell at or below those that the bucket meets."""
    guide = np.empty(_BUCKETS, np.uint32)
    for bucket in range(_BUCKETS):
        guide[bucket] = locate(grid, lerp(grid[0], grid[-1], (bucket - 0.01) / _BUCKETS))[0]
    return guide


@jit
def _descend(
    grid: Floats,
    guide: NDArray[np.uint32],
    x: Floats,
    base: _Indices,
    weights: Floats,
    widths: Floats,
) -> None:
    """Add one axis to each point's flat index in `base`, and fill in its weights."""
    first, scale = grid[0], _BUCKETS / (grid[-1] - grid[0])
    size, last, one = uint64(grid.size), uint64(grid.size - 2), uint64(1)
    for row in range(x.size):
        point = x[row]
        bucket = (point - first) * scale
        cell = uint64(guide[uint64(int(min(bucket, _BUCKETS - 1.0)) if bucket > 0 else 0)])
        while cell < last and point >= grid[cell + one]:
            cell += one
        weights[row], widths[row] = point - grid[cell], grid[cell + one] - grid[cell]
        base[row] = base[row] * size + cell
    for row in range(x.size):
        weights[row] /= widths[row]
