"""Root finders for functions written in Python: Newton's method, continuation and bisection."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import Converged
from bankruns.numerics.progress import Progress

_HALVINGS = 30


def jacobian(
    residuals: Callable[[Floats], ArrayLike], x: Floats, at_x: Floats, step: Floats | float = 1e-7
) -> Floats:
    """Forward-difference Jacobian; `step` is relative for unknowns above one in size."""
    moves = step * np.maximum(np.abs(x), 1.0)
    columns = [np.asarray(residuals(x + move)) - at_x for move in np.diag(moves)]
    result: Floats = np.column_stack(columns) / moves
    return result


def newton(
    residuals: Callable[[Floats], ArrayLike],
    guess: ArrayLike,
    *,
    label: str,
    tolerance: float = 1e-11,
    max_iterations: int = 60,
    step: Floats | float = 1e-7,
    direction: Callable[[Floats, Floats], Floats] | None = None,
) -> Converged:
    """Solve `residuals(x) = 0` by Newton's method with backtracking.

    `residuals` may return NaN outside its domain. `direction(x, residuals_at_x)` returns the
    Newton step where the Jacobian has structure; by default it is dense, by differences of `step`.

    Raises
    ------
    ConvergenceError
        If the largest residual stays above `tolerance`; the message starts with `label`.
    """

    def evaluate(x: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return np.array(residuals(x), dtype=float)

    x = np.array(guess, dtype=float)
    gaps = evaluate(x)
    progress = Progress(label)
    for iteration in range(max_iterations + 1):
        size = float(np.abs(gaps).max())
        if size < tolerance:
            return Converged(x, iteration, size)
        if iteration == max_iterations or not np.isfinite(size):
            break
        progress.update(f"iteration {iteration}, residual {size:.2g}")
        try:
            if direction:
                move = direction(x, gaps)
            else:
                move = np.linalg.solve(jacobian(evaluate, x, gaps, step), -gaps).astype(float)
        except np.linalg.LinAlgError:
            break
        for _ in range(_HALVINGS):
            trial = evaluate(x + move)
            if np.abs(trial).max() < 1e100 and np.linalg.norm(trial) < np.linalg.norm(gaps):
                x, gaps = x + move, trial
                break
            move = move / 2
        else:
            break
    worst = ", ".join(str(i) for i in np.unravel_index(np.abs(gaps).argmax(), gaps.shape))
    raise ConvergenceError(f"{label}, worst in equation {worst}", size, tolerance, iteration)


def continuation(
    solve: Callable[[Floats, float], Converged], guess: Floats, *, shortest_stride: float
) -> Converged:
    """Reach a hard problem in strides from an easy one, which `guess` solves.

    `solve(guess, remaining)` solves the problem that lies a share `remaining` of the way back from
    the hard one. A stride doubles after a success and halves after a `ConvergenceError`.

    Raises
    ------
    ConvergenceError
        The last one from `solve`, once the stride falls below `shortest_stride`.
    """
    remaining, stride = 1.0, 1.0
    while True:
        stride = min(stride, remaining)
        try:
            found = solve(guess, remaining - stride)
        except ConvergenceError:
            stride /= 2
            if stride < shortest_stride:
                raise
        else:
            if stride == remaining:
                return found
            guess, remaining, stride = found.value, remaining - stride, 2 * stride


def bisect(
    reached: Callable[[float], bool], low: float, high: float, *, tolerance: float = 0.0
) -> tuple[float, float]:
    """Narrow the bracket in which `reached` turns true, to `tolerance` or to adjacent floats.

    The ends are not tried: `reached` is taken to be false at `low` and true at `high`.
    """
    while high - low > tolerance and low < (middle := (low + high) / 2) < high:
        low, high = (low, middle) if reached(middle) else (middle, high)
    return low, high
