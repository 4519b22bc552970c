"""The typical run, for the comparison of the models."""

import pandas as pd

from bankruns.econometrics.events import follows_event, typical_path
from bankruns.reporting.profile import AFTER, BEFORE, Profile

_CALM = 12  # Quarters without a run that precede a typical one.


def profile(history: pd.DataFrame, normal_leverage: float) -> Profile:
    """Median paths around the runs of a simulation."""
    runs, leverage, output = (history[name].to_numpy() for name in ("run", "leverage", "output"))
    fresh = runs & ~follows_event(runs, _CALM)
    return Profile(
        mechanism=(
            "Losses raise bank leverage until assets at fire-sale prices no longer cover deposits. "
            "A sunspot then stops all rollover, and sticky prices deepen the fall in output."
        ),
        basis=(
            f"Medians over the simulated runs that follow {_CALM} quarters without one. Leverage "
            "is all banks' assets over their equity, at market value; it is highest just after a "
            "run, when only entrants are left."
        ),
        run_frequency=400 * float(runs.mean()),
        normal_leverage=normal_leverage,
        leverage=typical_path(leverage, fresh, BEFORE, AFTER),
        output=typical_path(output, fresh, BEFORE, AFTER, relative=True),
        policies=(),
    )
