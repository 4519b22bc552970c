"""The typical run, for the comparison of the models."""

import numpy as np

from bankruns.econometrics.events import event_windows
from bankruns.papers.rottner2021._history import History
from bankruns.reporting.profile import AFTER, BEFORE, Policy, Profile


def profile(path: History, rest: History, policies: tuple[Policy, ...] = ()) -> Profile:
    """Median paths around the runs of `path`, in an economy that rests at `rest`."""
    leverage, output = (
        event_windows(series, path.run > 0, BEFORE, AFTER)
        for series in (path.leverage, path.output)
    )
    output = 100 * (output / output[:, [BEFORE - 1]] - 1)
    nothing = np.full(BEFORE + AFTER + 1, np.nan)
    return Profile(
        mechanism="Low volatility weakens shadow banks' incentive to shift risk, so they lever up. "
        "An adverse shock then leaves them unable to repay at fire-sale prices, and a sunspot "
        "selects the run.",
        basis="Medians over the runs of a long simulation. Leverage is that of shadow banks; from "
        "the run on, of those that enter after it.",
        run_frequency=400 * path.run.mean(),
        normal_leverage=rest.leverage,
        leverage=np.median(leverage, axis=0) if len(leverage) else nothing,
        output=np.median(output, axis=0) if len(output) else nothing,
        policies=policies,
    )
