"""From series as people hold them to what the filter sees."""

import re
import warnings
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import InputError
from bankruns.papers._shared.declared import require_known

# The level at which the model has each observable, and how far a series' mean may lie from it:
# two standard deviations of leverage (Section 4.1), and a third of the targeted premium.
LEVERAGE_MEAN, LEVERAGE_SD = 14.4, 1.9
LEVELS = {"leverage": (LEVERAGE_MEAN, 2 * LEVERAGE_SD), "spread": (2.25, 0.75)}

_GROSS_OUTLIER = 6.0  # Interquartile ranges from the median; 2008Q4 is at 4 and 2020Q2 at 15.
_FEWEST_QUARTERS = 24
_SCALED_OVER = ("1985Q1", "2007Q3")
_GROWTH_UNITS = {"percent": 1.0, "annualised": 0.25, "fraction": 100.0}
_QUARTER = r"(\d{4})\s*[-:/ .]?\s*Q([1-4])|Q([1-4])\s*[-:/ .]?\s*(\d{4})"


class Centred(NamedTuple):
    """The data with growth demeaned, the mean taken off, and the variance of each series."""

    data: pd.DataFrame
    mean_growth: float
    variance: pd.Series


def centred(sample: pd.DataFrame) -> Centred:
    """One wild quarter must not set the trend, or the measurement error, of all the others."""
    ordinary = sample.mask(gross_outliers(sample))
    mean = float(ordinary["growth"].mean())
    return Centred(sample.assign(growth=sample["growth"] - mean), mean, ordinary.var())


def gross_outliers(sample: pd.DataFrame) -> pd.DataFrame:
    """Which values lie over six interquartile ranges from their series' median."""
    spread = sample.quantile(0.75) - sample.quantile(0.25)
    return ((sample - sample.median()).abs() > _GROSS_OUTLIER * spread) & (spread > 0)


def is_far(name: str, values: pd.Series) -> bool:
    """Whether an observable's mean is far from the level at which the model has it."""
    return name in LEVELS and bool(abs(values.mean() - LEVELS[name][0]) > LEVELS[name][1])


def as_sample(
    data: Any,
    *,
    growth_unit: str | None = None,
    rescale: bool | None = None,
    allow_missing: bool = False,
) -> pd.DataFrame:
    """Growth in % a quarter and leverage at the model's level, by consecutive quarters.

    `bankruns.models.filter` describes the arguments. `attrs["rescaled"]` says what was done.
    """
    if not isinstance(data, pd.DataFrame):
        raise InputError(
            "data must be a pandas DataFrame of quarter, growth and leverage, not a "
            f"{type(data).__name__}"
        )
    frame = data.rename(columns=lambda name: str(name).strip().lower())
    for name in ("quarter", "growth", "leverage"):
        if (found := list(frame.columns).count(name)) > 1 or not (found or name == "quarter"):
            raise InputError(
                f"data needs one column called {name!r}; it has {', '.join(map(str, data.columns))}"
            )
    quarters = _quarters(frame)
    sample = pd.DataFrame(
        {name: _numbers(frame[name], quarters) for name in ("growth", "leverage")}
    )
    sample = _consecutive(sample.sort_index(), allow_missing)
    sample["growth"] *= _growth_factor(sample["growth"].dropna(), growth_unit)
    sample["leverage"], sample.attrs["rescaled"] = _at_model_level(sample["leverage"], rescale)
    if (wild := gross_outliers(sample).any(axis=1)).any():
        warnings.warn(
            f"data: the model can hardly explain {', '.join(sample.index[wild])}, which may decide "
            "the result; set such quarters to NaN, and pass allow_missing=True",
            stacklevel=4,
        )
    return sample


def _quarters(frame: pd.DataFrame) -> pd.PeriodIndex:
    column = next((name for name in ("quarter", "date") if name in frame), None)
    labels = pd.Index(frame[column]) if column else frame.index
    if isinstance(labels, pd.PeriodIndex):
        labels = labels.to_timestamp(how="end")
    if not isinstance(labels, pd.DatetimeIndex):
        labels = pd.DatetimeIndex([_day(label) for label in labels])
    if labels.hasnans:
        raise InputError(f"data: row {labels.isna().argmax() + 1} has no quarter")
    quarters = labels.tz_localize(None).to_period("Q")
    if quarters.has_duplicates:
        raise InputError(
            f"data: {quarters[quarters.duplicated()][0]} has several rows; give one row a quarter"
        )
    return quarters


def _day(label: Any) -> pd.Timestamp:
    """A day in the quarter that a label names. Other text is ambiguous, and so is a number."""
    text = str(label).strip().upper()
    if match := re.fullmatch(_QUARTER, text):
        return pd.Period(f"{match[1] or match[4]}Q{match[2] or match[3]}").start_time
    if re.match(r"\d{4}[-/]\d\d?([-/]\d\d?|$)", text):
        with suppress(ValueError):
            return pd.Timestamp(text).tz_localize(None)
    raise InputError(
        f"data: {text!r} is no quarter. Give a column `quarter`, or an index, of text such as "
        "1985Q1 or 1985-03-31, of periods or of dates"
    )


def _numbers(column: pd.Series, quarters: pd.PeriodIndex) -> pd.Series:
    values = pd.to_numeric(column, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    if (faulty := ~np.isfinite(values) & column.notna().to_numpy()).any():
        row = faulty.argmax()
        raise InputError(
            f"data: {column.name} in {quarters[row]} is {str(column.iloc[row])!r}, not a number"
        )
    return pd.Series(values, quarters)


def _consecutive(sample: pd.DataFrame, allow_missing: bool) -> pd.DataFrame:
    for name, values in sample.items():
        if values.count() < _FEWEST_QUARTERS or values.min() == values.max():
            raise InputError(
                f"data: {name} needs {_FEWEST_QUARTERS} quarters that vary, and has "
                f"{values.count()} with {values.nunique()} different values"
            )
    span = pd.period_range(sample.index[0], sample.index[-1])
    remedy = "; pass allow_missing=True to filter through missing values"
    if not allow_missing and len(gaps := span.difference(sample.index)):
        raise InputError(f"data: no row for {gaps[0]} ({len(gaps)} such quarters in all){remedy}")
    for name, values in sample.items():
        if not allow_missing and values.hasnans:
            raise InputError(
                f"data: {name} is NaN in {values.isna().idxmax()}. Drop such rows from the ends "
                f"with dropna(), or else{remedy[1:]}"
            )
    return sample.reindex(span).set_axis(pd.Index(span.astype(str), name="quarter"))


def _growth_factor(growth: pd.Series, unit: str | None) -> float:
    if unit is not None:
        require_known("data", "growth_unit", [unit], _GROWTH_UNITS)
    typical, extent = growth.abs().median(), growth.quantile(0.75) - growth.quantile(0.25)
    wanted = "give 100 times the quarter's change in log real GDP"
    if typical > 15 or (growth.min() > 0.8 and (extent < 0.05 or growth.autocorr() > 0.98)):
        raise InputError(
            f"data: growth is typically {typical:.4g}, like a level or a growth factor; {wanted}"
        )
    if unit is None and not 0.08 < typical < 1.7:
        likely = "fraction" if typical < 1 else "annualised"
        raise InputError(
            f"data: growth is typically {typical:.2g}, which does not look like % a quarter; "
            f"{wanted}, or pass growth_unit={likely!r} (or 'percent', if it is that)"
        )
    return _GROWTH_UNITS[unit or "percent"]


def _at_model_level(leverage: pd.Series, rescale: bool | None) -> tuple[pd.Series, bool]:
    if leverage.min() <= 1:
        raise InputError(
            f"data: leverage is {leverage.min():.3g} in {leverage.idxmin()}, but assets over "
            "positive equity exceed 1; give that ratio, not demeaned and not a capital ratio"
        )
    is_off = is_far("leverage", leverage)
    covered = set(_SCALED_OVER) <= set(leverage.dropna().index)
    base = leverage.loc[slice(*_SCALED_OVER)] if covered else leverage
    far = f"data: leverage averages {leverage.mean():.1f}, far from the model's {LEVERAGE_MEAN}"
    if is_off and rescale is None:
        warnings.warn(
            f"{far}, so it is given that mean and a standard deviation of {LEVERAGE_SD} over "
            f"{base.index[0]} to {base.index[-1]}; rescale=True or False decides this",
            stacklevel=5,
        )
    elif not rescale:
        if is_off:
            warnings.warn(f"{far}, and is used as given", stacklevel=5)
        return leverage, False
    moved = LEVERAGE_MEAN + LEVERAGE_SD * (leverage - base.mean()) / base.std()
    if not moved.min() > 1:
        raise InputError(
            f"data: rescaled leverage falls to {moved.min():.3g}, but must exceed 1; cut the sample"
        )
    return moved, True
