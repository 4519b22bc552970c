"""Perfect-foresight paths: all dates solved at once, each tied to its two neighbours only."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import solve_banded

from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import Converged
from bankruns.numerics.roots import continuation, newton

_STEP = 1e-8
_SHORTEST_STRIDE, _STRIDE_TOLERANCE = 2.0**-7, 1e-7


def solve_stacked(
    residuals: Callable[[Floats], Floats],
    guess: Floats,
    *,
    label: str,
    tolerance: float = 1e-12,
    max_iterations: int = 25,
) -> Converged:
    """Newton's method with a block-tridiagonal Jacobian, which one batch of differences fills.

    `guess` is shaped `(unknown, date)`. `residuals` maps `(unknown, trial, date)` to the same
    shape, and those of a date may depend only on the unknowns of that date and the two beside it.
    If the guess is too far off, its residuals are taken away in strides instead of all at once.

    Raises
    ------
    ConvergenceError
        If the largest residual stays above `tolerance`; it names the equation and the date.
    """
    size, dates = guess.shape
    reach = 2 * size - 1
    unknown, date = np.indices(guess.shape)
    moves = np.zeros((size, 3 * size, dates))
    moves[unknown, 3 * unknown + date % 3, date] = _STEP
    entries = np.indices((size, size, dates, 3)).reshape(4, -1)
    inside = (entries[2] + entries[3] >= 1) & (entries[2] + entries[3] <= dates)
    equation, moved, when, offset = entries[:, inside]
    source = when + offset - 1
    column = source * size + moved
    diagonal, trial = reach + when * size + equation - column, 3 * moved + source % 3

    def direction(x: Floats, gaps: Floats) -> Floats:
        with np.errstate(all="ignore"):
            found = residuals(np.concatenate([x[:, None] + moves, x[:, None]], axis=1))
            slopes = (found - found[:, -1:]) / _STEP
        bands = np.zeros((2 * reach + 1, size * dates))
        bands[diagonal, column] = slopes[equation, trial, when]
        step: Floats = solve_banded((reach, reach), bands, -gaps.T.ravel(), check_finite=False)
        return step.reshape(dates, size).T

    with np.errstate(all="ignore"):
        initial = residuals(guess[:, None])[:, 0]

    def solve(start: Floats, remaining: float) -> Converged:
        left, within = (remaining * initial, _STRIDE_TOLERANCE) if remaining else (0.0, tolerance)
        return newton(
            lambda x: residuals(x[:, None])[:, 0] - left, start, label=label, tolerance=within,
            max_iterations=max_iterations, direction=direction,
        )  # fmt: skip

    return continuation(solve, guess, shortest_stride=_SHORTEST_STRIDE)
