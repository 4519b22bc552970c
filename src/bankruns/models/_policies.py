"""Policies that mean the same in every model."""

from dataclasses import dataclass
from numbers import Real

from bankruns.errors import InputError
from bankruns.papers._shared.cap import Ceiling


@dataclass(frozen=True)
class LeverageCap:
    """A permanent cap on the leverage of the banks open to runs, eased after losses.

    Parameters
    ----------
    k
        The cap, as a multiple of leverage where the unregulated economy rests.
    release
        Once the sector's equity is below this share of its resting level, the cap is eased so
        that banks may still hold the assets allowed at that point. Zero gives a fixed cap.

    Examples
    --------
    >>> LeverageCap(1.1, release=0)
    LeverageCap(k=1.1, release=0)
    """

    k: float
    release: float = 0.75

    def __post_init__(self) -> None:
        if not (isinstance(self.k, Real) and self.k > 0):
            raise InputError(f"LeverageCap: k must be a positive number, not {self.k!r}")
        if not (isinstance(self.release, Real) and 0 <= self.release <= 1):
            raise InputError(f"LeverageCap: release must be from 0 to 1, not {self.release!r}")

    def _ceiling(self, resting_leverage: float, resting_equity: float) -> Ceiling:
        if self.k * resting_leverage <= 1:
            raise InputError(
                f"LeverageCap: k = {self.k} allows no debt, as leverage rests at "
                f"{resting_leverage:.3g}"
            )
        return Ceiling(float(self.k * resting_leverage), float(self.release * resting_equity))
