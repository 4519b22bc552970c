"""One row of crisis regressions for each sample, simulated or historical."""

import numpy as np

from bankruns.econometrics.crisis_regressions import CrisisRegression, crisis_regression
from bankruns.errors import BankrunsError
from bankruns.numerics.arrays import Bools, Floats

LAGS = 3


def regression_row(crisis: Bools, growth: Floats) -> dict[str, float | str]:
    """The estimates of Table 2, as `ols1`, `ols_error1` and so on; NaN and a `reason` if none."""
    try:
        fit, reason = crisis_regression(crisis, growth), ""
    except BankrunsError as error:
        fit = CrisisRegression._make([*np.full((5, LAGS), np.nan), np.nan, np.nan])
        reason = f"No estimate ({error})."
    row: dict[str, float | str] = {
        f"{name}{lag}": value
        for name in CrisisRegression._fields[:5]
        for lag, value in enumerate(getattr(fit, name), start=1)
    }
    # Footnote 9: the standard deviation of mean annual growth over the three years.
    mean_growth = np.prod(1 + growth, axis=1) ** (1 / LAGS)
    deviation = np.nan if reason else 100 * float(np.nanstd(mean_growth))
    total = float(fit.ols.sum())
    summary = {"sum": total, "deviation": deviation, "effect": total * deviation}
    sample = {"observations": float(fit.observations), "frequency": 100 * fit.frequency}
    return {**row, **summary, **sample, "reason": reason}
