"""Linear quantile regression (Koenker and Bassett 1978), as an exact linear programme."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import linprog

from bankruns.errors import ConvergenceError, InputError
from bankruns.numerics.arrays import Floats


def quantile_regression(outcome: ArrayLike, regressors: ArrayLike, level: float) -> Floats:
    """The coefficients that minimise the check loss at `level`.

    `regressors` has a row for each observation, and must itself hold any constant. The simplex
    method solves the dual programme, so the minimum is exact. Where it is also unique, the fit
    passes through as many observations as there are coefficients.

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
    # The solver's tolerances are absolute, so it is given data of unit size.
    x_unit = np.abs(x).max(axis=0, initial=1e-300)
    y_unit = np.abs(y).max(initial=1e-300)
    if len(y) < x.shape[1] or np.linalg.matrix_rank(x / x_unit) < x.shape[1]:
        raise InputError(
            f"quantile regression: {x.shape[1]} regressors are collinear over {len(y)} observations"
        )
    dual = linprog(
        -y / y_unit,
        A_eq=(x / x_unit).T,
        b_eq=np.zeros(x.shape[1]),
        bounds=(level - 1, level),
        method="highs-ds",
    )
    if not dual.success:
        raise ConvergenceError(
            f"quantile regression at {level} ({dual.message})", np.nan, 0, dual.nit
        )
    coefficients: Floats = -dual.eqlin.marginals * y_unit / x_unit
    return coefficients
