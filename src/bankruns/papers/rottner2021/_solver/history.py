"""The record of simulated quarters."""

from typing import Any, NamedTuple

STATE = ("net_worth", "volatility", "productivity", "capital")


class History(NamedTuple):
    """The economy's variables: arrays over quarters, or numbers for a single quarter.

    `simulate` describes them. Here `run` and `insolvent` are one or zero.
    """

    net_worth: Any
    volatility: Any
    productivity: Any
    capital: Any
    next_capital: Any
    share: Any
    leverage: Any
    promise: Any
    price: Any
    consumption: Any
    inflation: Any
    output: Any
    growth: Any
    premium: Any
    run_probability: Any
    recovery: Any
    run: Any
    insolvent: Any

    @property
    def securities(self) -> Any:
        """Securities held by banks, S_B."""
        return self.share * self.next_capital
