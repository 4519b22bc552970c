"""The record of simulated quarters, which `simulate` makes public."""

from typing import Any, NamedTuple

STATE = ("net_worth", "volatility", "productivity", "capital")


class History(NamedTuple):
    """The economy's variables: arrays over quarters, or numbers for a single quarter.

    Attributes
    ----------
    net_worth, volatility, productivity, capital
        The state: N over the capital brought into the quarter, sigma, A, and that capital.
    next_capital, share
        Securities outstanding at the end of the quarter, and the fraction that banks hold.
    leverage, promise
        Banks' assets over net worth, and what they owe next quarter for each security.
    price, consumption, inflation, output, growth
        Q, C, gross inflation, Y, and 100 times the change in log Y.
    premium
        Expected return on securities less the riskless rate, in % a year.
    run_probability
        Probability of a run next quarter (68).
    recovery
        The recovery ratio x (66); a run is an equilibrium if it is below one.
    run, insolvent
        One in a run, and one if that run needed no sunspot as banks fail at any price; else zero.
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
