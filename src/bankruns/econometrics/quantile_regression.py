"""Linear quantile regression (Koenker and Bassett 1978), as an exact linear programme."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import linprog

from bankruns.errors import ConvergenceError, InputError
from bankruns.numerics.arrays import Floats

_REACH = 1e3
_ROUNDING = 1e-13
_MOST_PASSES = 120


def quantile_regression(outcome: ArrayLike, regressors: ArrayLike, level: float) -> Floats:
    """The coefficients that minimise the check loss at `level`.

    `regressors` has a row for each observation, and must itself hold any constant. The simplex
    method solves the dual programme, so the minimum is exact. Where it is also unique, the fit
    passes through as many observations as there are coefficients. How far an outcome lies above or
    below the fit has no effect on it, however far that is.

    Raises
    ------
    InputError
        If a value is not finite, the regressors are collinear or `level` is not inside (0, 1).
    """
    y, x = np.asarray(outcome, dtype=float), np.asarray(regressors, dtype=float)
    if not 0 < level < 1:
        raise InputError(f"quantile regression: the level must lie between 0 and 1, not {level}")
    if x.ndim != 2 or y.shape != x.shape[:1]:
        raise InputError(f"quantile regression: shapes {y.shape} and {x.shape} do not match")
    if not (np.isfinite(y).all() and np.isfinite(x).all()):
        raise InputError("quantile regression: the data have missing or infinite values")
    x_unit = np.abs(x).max(axis=0, initial=1e-300)
    if len(y) < x.shape[1] or np.linalg.matrix_rank(x / x_unit) < x.shape[1]:
        raise InputError(
            f"quantile regression: {x.shape[1]} regressors are collinear over {len(y)} observations"
        )
    coefficients: Floats = _refined(y, x / x_unit, level) / x_unit
    return coefficients


def _refined(y: Floats, x: Floats, level: float) -> Floats:
    """The solver's tolerances are absolute, so it is given residuals of typical size one.

    Far ones are pulled in, which changes nothing if they stay on their side of the fit. If one does
    not, or if what remains is too small for that unit, the new residuals are fitted in turn.
    """
    coefficients, unit, is_widened = np.zeros(x.shape[1]), _typical(y) or 1.0, False
    for _ in range(_MOST_PASSES):
        near = (y - x @ coefficients).clip(-_REACH * unit, _REACH * unit) / unit
        step = _simplex(near, x, level)
        coefficients = coefficients + unit * step
        pulled, left = np.abs(near) > _REACH - 1, near - x @ step
        if (np.sign(near) * left < 1)[pulled].any():
            unit, is_widened = unit * _REACH, True
            continue
        finer = _typical(y - x @ coefficients, _ROUNDING * (np.abs(x) @ np.abs(coefficients)))
        if is_widened or not 0 < finer < unit / _REACH:
            return coefficients
        unit = finer
    raise ConvergenceError(f"quantile regression at {level}", unit, 0, _MOST_PASSES)


def _typical(values: Floats, rounding: Floats | float = 0.0) -> float:
    """The median size of the values that are more than rounding errors, or zero if none is."""
    sizes = np.abs(values)[np.abs(values) > rounding]
    return float(np.median(sizes)) if sizes.size else 0.0


def _simplex(y: Floats, x: Floats, level: float) -> Floats:
    dual = linprog(
        -y,
        A_eq=x.T,
        b_eq=np.zeros(x.shape[1]),
        bounds=(level - 1, level),
        method="highs-ds",
        options={"presolve": False},
    )
    if not dual.success:
        raise ConvergenceError(
            f"quantile regression at {level} ({dual.message})", np.nan, 0, dual.nit
        )
    coefficients: Floats = -dual.eqlin.marginals
    return coefficients
