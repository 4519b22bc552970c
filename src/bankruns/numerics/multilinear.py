"""Multilinear interpolation of many points at once, in any number of dimensions."""

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import lerp, locate
from bankruns.numerics.jit import jit

# Points go through in blocks, so that each inner loop is simple enough to vectorise. Indices are
# unsigned, which spares the test for negative ones.
_BLOCK = 64
_BUCKETS = 2048


@jit
def multilinear(grids: tuple[Floats, ...], values: Floats, points: Floats) -> Floats:
    """Interpolate `values`, with one axis for each increasing grid, at each row of `points`.

    Points outside the grids are extrapolated from the outermost cell.
    """
    fits = values.ndim == points.shape[1] == len(grids)
    for axis in range(len(grids)):
        fits = fits and values.shape[axis] == grids[axis].size > 1
    if not fits:
        raise ValueError("each grid needs two nodes, an axis of values and a column of points")
    dimensions, flat, coordinates = len(grids), values.ravel(), points.ravel()
    offsets, one = _edge_offsets(grids), uint64(1)
    guides, slopes = [_guide(grid) for grid in grids], [1 / np.diff(grid) for grid in grids]
    base, weights = np.empty(_BLOCK, uint64), np.empty((dimensions, _BLOCK))
    edges, result = np.empty((offsets.size, _BLOCK)), np.empty(len(points))
    for start in range(0, len(points), _BLOCK):
        count = min(_BLOCK, len(points) - start)
        base[:] = 0
        # Find each point's cell, as a flat index, and its weight along each axis.
        for axis in range(dimensions):
            grid, guide, slope = grids[axis], guides[axis], slopes[axis]
            first, scale = grid[0], _BUCKETS / (grid[-1] - grid[0])
            size, last = uint64(grid.size), uint64(grid.size - 2)
            for row in range(count):
                x = coordinates[uint64((start + row) * dimensions + axis)]
                bucket = (x - first) * scale
                cell = uint64(guide[uint64(int(min(bucket, _BUCKETS - 1.0)) if bucket > 0 else 0)])
                weight = (x - grid[cell]) * slope[cell]
                while weight > 1 and cell < last:
                    cell += one
                    weight = (x - grid[cell]) * slope[cell]
                base[row], weights[axis, row] = base[row] * size + cell, weight
        # Interpolate along the last axis, and then halve the cell along each of the others.
        for row in range(count):
            corner, weight = base[row], weights[dimensions - 1, row]
            for edge in range(1 << (dimensions - 1)):
                i = corner + offsets[edge]
                edges[edge, row] = lerp(flat[i], flat[i + one], weight)
        for axis in range(dimensions - 1):
            half = 1 << (dimensions - 2 - axis)
            for edge in range(half):
                for row in range(count):
                    low, high = edges[edge, row], edges[edge + half, row]
                    edges[edge, row] = lerp(low, high, weights[axis, row])
        for row in range(count):
            result[uint64(start + row)] = edges[0, row]
    return result


@jit
def _edge_offsets(grids: tuple[Floats, ...]) -> NDArray[np.uint64]:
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
