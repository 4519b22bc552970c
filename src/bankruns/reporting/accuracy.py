"""Summaries of equation errors."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

_MACHINE_PRECISION = 1e-16


def accuracy(economy: str, residuals: Mapping[str, ArrayLike]) -> pd.DataFrame:
    """Mean and largest log10 of each equation's absolute, unit-free residuals.

    Residuals below machine precision count as 1e-16. A NaN stays a NaN.
    """
    rows = []
    for equation, values in residuals.items():
        logs = np.log10(np.maximum(np.abs(values), _MACHINE_PRECISION))
        rows.append((economy, equation, logs.mean(), logs.max()))
    return pd.DataFrame(rows, columns=["economy", "equation", "mean_log10", "max_log10"])
