"""What each paper's `_model.py` supplies. `bankruns.models` and the experiments both use it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers._shared.cap import Ceiling


class Variable(str):
    """Reads as "meaning (unit)", and has both as attributes.

    `points` is set for a rate or a probability: a response then shows its difference times this
    factor (100 for a fraction, 1 for a percentage) and not its percent deviation.
    """

    meaning: str
    unit: str
    points: float | None

    def __new__(cls, meaning: str, unit: str, points: float | None = None) -> Self:
        variable = super().__new__(cls, f"{meaning} ({unit})")
        variable.meaning, variable.unit, variable.points = meaning, unit, points
        return variable

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.meaning, self.unit, self.points)


COMMON_COLUMNS = {
    "run": Variable("whether there is a run", "true or false"),
    "run_probability": Variable("probability of a run next quarter", "fraction", 100),
    "output": Variable("output", "goods a quarter"),
    "consumption": Variable("households' consumption", "goods a quarter"),
    "leverage": Variable("assets over equity of the banks open to runs", "ratio"),
}


class Model(ABC):
    """A solved economy, in levels. Its callers have checked every argument.

    Attributes
    ----------
    parameter_type, solver_type
        The paper's `Parameters` and `Solver`.
    options
        The keywords of `solve` that choose the economy, such as `taxed`.
    columns
        Every column of the frames below, in order. They include `COMMON_COLUMNS`.
    preferences
        The parameters that enter `utility`.
    quarters
        The length of a long simulation.
    no_long_run
        Why the model has no long-run moments or welfare, if it has none.
    """

    name: ClassVar[str]
    citation: ClassVar[str]
    parameter_type: ClassVar[Any]
    solver_type: ClassVar[Any]
    options: ClassVar[tuple[str, ...]] = ()
    shocks: ClassVar[Mapping[str, Variable]]
    states: ClassVar[Mapping[str, Variable]]
    columns: ClassVar[Mapping[str, Variable]]
    preferences: ClassVar[tuple[str, ...]] = ()
    quarters: ClassVar[int] = 200_000
    no_long_run: ClassVar[str] = ""

    def __init__(self, solution: Any) -> None:
        self.solution = solution

    @classmethod
    @abstractmethod
    def solve(cls, parameters: Any, solver: Any, **options: Any) -> Self:
        """The economy without the common cap."""

    @abstractmethod
    def capped(self, ceiling: Ceiling, solver: Any) -> Self:
        """This economy under the common cap."""

    @abstractmethod
    def resting_banks(self) -> tuple[float, float]:
        """Leverage and equity of the banks open to runs, where the economy rests."""

    @abstractmethod
    def simulate(self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        """The frame of the paper's `simulate`. Equal generators give any economy equal shocks."""

    @abstractmethod
    def transition(self, origin: Self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        """A random path that starts, by surprise, from where `origin` rests."""

    @abstractmethod
    def path(self, shock: str, size: float, quarters: int, run_at: int | None) -> pd.DataFrame:
        """From rest, with one shock in quarter 0 and perhaps a run in quarter `run_at`.

        Raises
        ------
        NoEquilibriumError
            If no run is possible in that quarter.
        """

    @abstractmethod
    def decisions(self, states: Mapping[str, Floats]) -> pd.DataFrame:
        """A row for each entry of the equally long `states`; a state left out is at rest."""

    @abstractmethod
    def utility(self, path: pd.DataFrame, scale: float = 1.0) -> Floats:
        """Period utility in each quarter, with consumption times `scale` and all else as it is."""

    @abstractmethod
    def binding(self, rows: pd.DataFrame) -> Bools:
        """Whether the common cap binds in each of a few thousand simulated quarters."""

    def after_shock(self, free: Self) -> dict[str, float]:
        """In a model with `no_long_run`, what a cap does after its one shock, against `free`."""
        raise NotImplementedError

    def remark(self, free: Self, quarters: int, seed: int) -> str:
        """What a reader must know about this capped economy, against the unregulated `free`."""
        return ""
