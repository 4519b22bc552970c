"""Interpolation on tensor grids. Everything extrapolates from the outermost cell."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import inline, jit


@jit
def locate(grid: Floats, x: float) -> tuple[int, float]:
    """The cell of an increasing grid that holds `x`, and the weight of its upper node."""
    low, high = 0, grid.size - 1
    while high - low > 1:
        middle = (low + high) // 2
        if x >= grid[middle]:
            low = middle
        else:
            high = middle
    return low, (x - grid[low]) / (grid[low + 1] - grid[low])


@jit
def locate_even(first: float, last: float, size: int, x: float) -> tuple[int, float]:
    """As `locate` for `linspace(first, last, size)`, with no search."""
    position = (x - first) * ((size - 1) / (last - first))
    cell = int(min(position, size - 2.0)) if position > 0 else 0
    return cell, position - cell


@jit
def lagrange_weights(grid: Floats, x: float, weights: Floats) -> int:
    """Fill in the weights of the polynomial through the `weights.size` nodes around `x`.

    Returns the index of the first of those nodes.
    """
    order = weights.size
    first = min(max(locate(grid, x)[0] - (order - 1) // 2, 0), grid.size - order)
    for i in range(order):
        weight = 1.0
        for j in range(order):
            if j != i:
                weight *= (x - grid[first + j]) / (grid[first + i] - grid[first + j])
        weights[i] = weight
    return first


@jit
def lerp(low: float, high: float, weight: float) -> float:
    """The point a share `weight` of the way from `low` to `high`."""
    return low + weight * (high - low)


@inline
def bilinear(values: Floats, x: tuple[int, float], y: tuple[int, float]) -> float:
    """Interpolate a 2-D array at a point given by one `locate` result for each axis."""
    (i, u), (j, v) = x, y
    low = lerp(values[i, j], values[i, j + 1], v)
    return lerp(low, lerp(values[i + 1, j], values[i + 1, j + 1], v), u)


@jit
def trilinear(
    values: Floats, x: tuple[int, float], y: tuple[int, float], z: tuple[int, float]
) -> float:
    """Interpolate a 3-D array at a point given by one `locate` result for each axis."""
    (i, u), (j, v), (k, w) = x, y, z
    a = lerp(values[i, j, k], values[i, j, k + 1], w)
    b = lerp(values[i, j + 1, k], values[i, j + 1, k + 1], w)
    c = lerp(values[i + 1, j, k], values[i + 1, j, k + 1], w)
    d = lerp(values[i + 1, j + 1, k], values[i + 1, j + 1, k + 1], w)
    return lerp(lerp(a, b, v), lerp(c, d, v), u)


@jit
def multilinear(grids: tuple[Floats, ...], values: Floats, points: Floats) -> Floats:
    """Interpolate `values`, with one axis for each grid, at each row of `points`."""
    dimensions = len(grids)
    flat = values.ravel()
    offsets = np.zeros(1 << dimensions, np.int64)
    stride = 1
    for level in range(dimensions):
        for corner in range(1 << level):
            offsets[corner + (1 << level)] = offsets[corner] + stride
        stride *= grids[dimensions - 1 - level].size
    corners = np.empty(1 << dimensions)
    weights = np.empty(dimensions)
    result = np.empty(points.shape[0])
    for row in range(points.shape[0]):
        base = 0
        for axis in range(dimensions):
            cell, weights[axis] = locate(grids[axis], points[row, axis])
            base = base * grids[axis].size + cell
        for corner in range(1 << dimensions):
            corners[corner] = flat[base + offsets[corner]]
        for axis in range(dimensions):
            half = 1 << (dimensions - 1 - axis)
            for corner in range(half):
                corners[corner] = lerp(corners[corner], corners[corner + half], weights[axis])
        result[row] = corners[0]
    return result
