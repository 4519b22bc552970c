"""Why runs are rarer under a cap."""

from math import nan
from typing import NamedTuple


class FallInRuns(NamedTuple):
    """Runs per 100 years on common shocks, then percent shares of their fall, with errors.

    The shares are NaN if runs do not fall. The jump has two, because the jump and the further fall
    of the rate can each remove the same runs.

    Attributes
    ----------
    free, capped
        Runs in the two equilibria.
    rate
        The share that is lost if capped banks pay the rate at which they would choose that
        leverage, so that the risk of a run depends on leverage as it does without a cap.
    jump_alone
        The share that comes back if that rate is then lowered by the jump, and by no more.
    jump_needed
        The share that is lost if the rate falls as the cap tightens, but without the jump.
    """

    free: float
    capped: float
    rate: float = nan
    rate_error: float = nan
    jump_alone: float = nan
    jump_alone_error: float = nan
    jump_needed: float = nan
    jump_needed_error: float = nan

    def disclosure(self) -> str:
        """The fall in runs and then `sentence`, for an exhibit or a claim."""
        fall = f"The cap cuts runs from {self.free:.1f} to {self.capped:.1f} per 100 years."
        return self.sentence() and f"{fall} {self.sentence()}"

    def sentence(self) -> str:
        """The shares in words; empty if runs do not fall."""
        if not self.capped < self.free:
            return ""
        return (
            f"Of the fall in runs, {self.rate:.0f}% comes from a lower deposit rate where the cap "
            "binds and not from lower leverage; the rate's jump at the cap's edge gives "
            f"{self.jump_alone:.0f}% by itself, but without the jump the fall would still be "
            f"{100 - self.jump_needed:.0f}% as large, as the rate drops further the more the cap "
            "binds."
        )
