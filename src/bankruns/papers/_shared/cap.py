"""The leverage cap that all models share, as their solvers see it."""

from math import inf
from typing import Any, NamedTuple


class Ceiling(NamedTuple):
    """Leverage is at most `leverage * max(1, eased_below / N)`, where N is the sector's equity.

    Equity over assets must then be at least `min(1, N / eased_below) / leverage`. The default is
    no cap, and `eased_below = 0` is a fixed one. Both are floats, for compiled code.
    """

    leverage: float = inf
    eased_below: float = 0.0


def least_equity_ratio(ceiling: Ceiling, equity: Any) -> Any:
    """The least equity over assets, for a number or an array, and fit to be compiled."""
    shortfall = (ceiling.eased_below - equity) * (equity < ceiling.eased_below)
    return (1 - shortfall / (ceiling.eased_below + 1e-300)) / ceiling.leverage
