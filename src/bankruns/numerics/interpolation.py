"""Interpolation on tensor grids. Everything extrapolates from the outermost cell."""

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
