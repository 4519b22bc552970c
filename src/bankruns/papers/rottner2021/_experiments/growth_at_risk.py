"""Quantile regressions of growth over the next year, and skewed-t fits (Section 7, Appendix F)."""

from math import nan

import numpy as np
import pandas as pd

from bankruns.econometrics.quantile_regression import quantile_regression
from bankruns.econometrics.skewed_t import SkewedT, fit_skewed_t
from bankruns.errors import InputError

_LEVELS = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
_MATCHED = ["q05", "q25", "q75", "q95"]
_FEWEST_QUARTERS = 20


def year_ahead_growth(growth: pd.Series) -> pd.Series:
    """Growth over the four quarters after each, in %: the annualised mean of (79)."""
    return growth.rolling(4).sum().shift(-4)


def predict(outcome: pd.Series, regressors: pd.DataFrame, threshold: float) -> pd.DataFrame:
    """Quantiles of `outcome` and their skewed t, in every quarter that has all `regressors`.

    Quantiles that cross are put in order, and `crossed` says so. `probability` is that of an
    outcome below `threshold` (F.3), and `t05` the 5% quantile of the skewed t.
    """
    known = regressors.dropna().assign(constant=1.0)
    realised = outcome[known.index]
    if realised.count() < _FEWEST_QUARTERS:
        raise InputError(
            f"growth at risk: only {realised.count()} quarters have {', '.join(regressors)} and "
            f"growth over the next year; it needs {_FEWEST_QUARTERS}"
        )
    x, y = known[realised.notna()], realised.dropna()
    fitted = np.column_stack([known @ quantile_regression(y, x, q) for q in _LEVELS.values()])
    frame = pd.DataFrame(np.sort(fitted), index=known.index, columns=list(_LEVELS))
    matched = frame[_MATCHED].to_numpy()
    # All the lines may pass through one observation, which leaves no spread to fit there.
    distribution = fit_skewed_t(matched + 1e-9 * np.arange(4), [_LEVELS[q] for q in _MATCHED])
    return frame.assign(
        realised=realised,
        crossed=(np.diff(fitted) < -1e-9).any(axis=1),
        **distribution._asdict(),
        t05=distribution.quantile(0.05),
        probability=distribution.cdf(threshold),
    )


def growth_at_risk(sample: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Both regressions by the quarter of the forecast, and their densities seen from 2007Q4."""
    outcome = year_ahead_growth(sample["growth"])
    cases = {"leverage": ["growth", "leverage"], "growth": ["growth"]}
    densities = pd.DataFrame(index=pd.Index(np.linspace(-10, 10, 801), name="outcome"))
    frames = {}
    for name, columns in cases.items():
        frame = predict(outcome, sample[columns], outcome.get("2007Q4", nan))
        frames[name] = frame.dropna(subset="realised")
        if "2007Q4" in frames[name].index:
            distribution = SkewedT(*frame.loc["2007Q4", list(SkewedT._fields)])
            densities[name] = distribution.pdf(densities.index.to_numpy())
    used = frames["leverage"]
    regressors = sample.loc[used.index, cases["leverage"]].assign(constant=1.0)
    slopes = np.asarray(quantile_regression(used["realised"], regressors, _LEVELS["q05"]))
    frames["leverage"] = used.assign(q05_leverage_slope=slopes[cases["leverage"].index("leverage")])
    return {"quantiles": pd.concat(frames, names=["regression"]), "densities": densities}
