"""The record of simulated quarters."""

from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    import pandas as pd

STATE = ("net_worth", "volatility", "productivity", "capital")


class History(NamedTuple):
    """The economy's variables: arrays over quarters, or numbers for a single quarter.

    `_model.Model.columns` describes them. Here `run` and `insolvent` are one or zero.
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

    def take(self, quarters: Any) -> "History":
        """Some of the quarters."""
        return History(*(values[quarters] for values in self))

    @classmethod
    def of(cls, frame: "pd.DataFrame") -> "History":
        """The quarters of a frame from `to_frame`."""
        return cls(*(frame[name].to_numpy(dtype=float) for name in cls._fields))

    def to_frame(self) -> "pd.DataFrame":
        """The frame that `simulate` returns."""
        import pandas as pd  # The solver does without it.

        last = {"run": self.run > 0, "insolvent": self.insolvent > 0, "securities": self.securities}
        return pd.DataFrame(self._asdict() | last, copy=False)
