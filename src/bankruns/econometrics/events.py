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
