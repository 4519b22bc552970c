"""The typical run, for the comparison of the models."""

from bankruns.econometrics.events import follows_event, typical_path
from bankruns.papers.rottner2021._solver.history import History
from bankruns.reporting.profile import AFTER, BEFORE, Policy, Profile

_CALM_QUARTERS = 12


def profile(path: History, rest: History, policies: tuple[Policy, ...] = ()) -> Profile:
    """Median paths around the runs of `path`, in an economy that rests at `rest`."""
    runs = (path.run > 0) & ~follows_event(path.run > 0, _CALM_QUARTERS)
    return Profile(
        mechanism="Low volatility weakens shadow banks' incentive to shift risk, so they lever up. "
        "An adverse shock then leaves them unable to repay at fire-sale prices, and a sunspot "
        "selects the run.",
        basis="Medians over the runs of a long simulation that follow 12 quarters without one. "
        "Leverage is that of shadow banks; from the run on, of those that enter after it.",
        run_frequency=400 * path.run.mean(),
        normal_leverage=rest.leverage,
        leverage=typical_path(path.leverage, runs, BEFORE, AFTER),
        output=typical_path(path.output, runs, BEFORE, AFTER, relative=True),
        policies=policies,
    )
