"""Newton's method for many small, separate systems whose residuals NumPy computes all at once."""

from collections.abc import Callable

import numpy as np

from bankruns.numerics.arrays import Floats, Ints

# A difference that straddles a kink misleads, so a system that stalls moves on to the next.
_DIFFERENCES = np.array([1e-7, -3e-9, 1e-10])
_LENGTHS = 0.5 ** np.arange(1, 12)


def batched_newton(
    residuals: Callable[[Floats, Ints], Floats],
    guess: Floats,
    systems: Ints,
    *,
    tolerance: float,
    max_iterations: int = 30,
) -> tuple[Floats, Floats]:
    """Solve each system from its own guess, with its own backtracking.

    Parameters
    ----------
    residuals
        Called with unknowns shaped `(unknown, trial, system)` and the labels of those systems;
        returns the same shape, with NaN outside its domain.
    guess, systems
        One column of unknowns, and one label, for each system.

    Returns
    -------
    roots, errors
        A system that misses `tolerance` has NaN for its root, which the caller must restart or
        turn into an error. `errors` holds each system's largest residual.
    """
    x = np.array(guess, dtype=float)
    axes = np.eye(len(x))[:, :, None]
    with np.errstate(all="ignore"):
        gaps = residuals(x[:, None], systems)[:, 0]
        stalls = np.where(np.isfinite(gaps).all(axis=0), 0, _DIFFERENCES.size)
        for _ in range(max_iterations):
            at = np.flatnonzero(
                (stalls < _DIFFERENCES.size) & (np.abs(gaps).max(axis=0) >= tolerance)
            )
            if not at.size:
                break
            move = _DIFFERENCES[stalls[at]]
            slopes = (
                residuals(x[:, None, at] + move * axes, systems[at]) - gaps[:, None, at]
            ) / move
            step = _steps(slopes.transpose(2, 0, 1), gaps[:, at].T)
            for lengths in (np.ones(1), _LENGTHS):
                trials = x[:, None, at] + lengths[:, None] * step[:, None]
                found = residuals(trials, systems[at])
                better = (found**2).sum(axis=0) < (gaps[:, at] ** 2).sum(axis=0)
                moved, first = better.any(axis=0), better.argmax(axis=0)
                x[:, at[moved]] = trials[:, first[moved], moved]
                gaps[:, at[moved]] = found[:, first[moved], moved]
                at, step = at[~moved], step[:, ~moved]
                if not at.size:
                    break
            stalls[at] += 1
    errors = np.nan_to_num(np.abs(gaps).max(axis=0), nan=np.inf, posinf=np.inf)
    return np.where(errors < tolerance, x, np.nan), errors


def _steps(jacobians: Floats, gaps: Floats) -> Floats:
    """Newton steps as columns; zero where the Jacobian is singular."""
    try:
        steps: Floats = -np.linalg.solve(jacobians, gaps[..., None])[..., 0].T.astype(float)
    except np.linalg.LinAlgError:
        regular = np.abs(np.linalg.det(jacobians)) > 0
        steps = np.zeros(gaps.T.shape)
        steps[:, regular] = _steps(jacobians[regular], gaps[regular])
    return steps
