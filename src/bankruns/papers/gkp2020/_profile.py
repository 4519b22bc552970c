"""The typical run, for the comparison of the models."""

import numpy as np
import pandas as pd

from bankruns.econometrics.events import event_windows
from bankruns.numerics.arrays import Floats
from bankruns.reporting.profile import AFTER, BEFORE, Profile


def profile(history: pd.DataFrame, normal_leverage: float) -> Profile:
    """Median paths around the runs of a simulation."""
    runs = history["run"].to_numpy()
    leverage, output = (
        event_windows(history[name].to_numpy(), runs, BEFORE, AFTER)
        for name in ("leverage", "output")
    )
    return Profile(
        mechanism=(
            "Losses raise bank leverage until assets at fire-sale prices no longer cover deposits. "
            "A sunspot then stops all rollover, and sticky prices deepen the fall in output."
        ),
        basis=(
            "Medians over the runs of a long simulation. Leverage is all banks' assets over their "
            "equity, at market value; it is highest just after a run, when only entrants are left."
        ),
        run_frequency=400 * float(runs.mean()),
        normal_leverage=normal_leverage,
        leverage=_median(leverage),
        output=_median(100 * (output / output[:, [BEFORE - 1]] - 1)),
        policies=(),
    )


def _median(windows: Floats) -> Floats:
    return np.array(pd.DataFrame(windows).median(), dtype=float)
