"""Windows of a time series around events."""

import numpy as np

from bankruns.numerics.arrays import Bools, Floats


def event_windows(series: Floats, events: Bools, before: int, after: int) -> Floats:
    """One row for each event, from `before` dates ahead of it to `after` dates past it.

    Events too near either end of the sample for a whole window are left out.
    """
    dates = np.flatnonzero(events)
    dates = dates[(dates >= before) & (dates < len(series) - after)]
    return series[dates[:, None] + np.arange(-before, after + 1)]


def follows_event(events: Bools, within: int) -> Bools:
    """Whether an event fell on any of the `within` dates before each date."""
    count = np.concatenate([[0], np.cumsum(events)])
    dates = np.arange(len(events))
    result: Bools = count[dates] > count[np.maximum(dates - within, 0)]
    return result


def typical_path(
    series: Floats, events: Bools, before: int, after: int, *, relative: bool = False
) -> Floats:
    """The median of `event_windows` at each date, skipping NaN; NaN where it is not finite.

    With `relative`, each window is first put in percent above its date before the event.
    """
    windows = event_windows(series, events, before, after)
    if relative:
        windows = 100 * (windows / windows[:, [before - 1]] - 1)
    known = (column[~np.isnan(column)] for column in windows.T)
    path = np.array([np.median(column) if column.size else np.nan for column in known])
    return np.where(np.isfinite(path), path, np.nan)
