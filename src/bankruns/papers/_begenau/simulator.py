"""From a solution to histories: along given or random shocks, at rest, or at any state."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.batched import batched_newton
from bankruns.numerics.fixed_point import fixed_point
from bankruns.papers._begenau.blocks import Shock, State
from bankruns.papers._begenau.paths import draw_shocks, evaluate, walk
from bankruns.papers._begenau.shocks import CALM, OUTLOOK, OUTLOOKS, endowment_node, shock_values
from bankruns.papers._shared import arguments

_PART = 10_000  # Quarters worked out at a time: they fit the processor's cache.
_FARTHEST = 3.0  # Half-widths of the box, beyond which the polynomials are not extrapolated.


class OutsideBoxError(InputError):
    """A simulation left the box on which the model was solved."""


class History(NamedTuple):
    """Quarters of an economy, along the last axis of every array.

    Attributes
    ----------
    state, chosen
        The endogenous state at the start of the quarter, and at the start of the next.
    quarter, decisions
        The version's `Quarter` and `Decisions`.
    position
        At the end of the quarter, with its coordinates first.
    """

    shock: Shock
    state: State
    quarter: Any
    decisions: Any
    chosen: State
    position: Floats


class Simulator(ABC):
    """A solution, with what each version adds: its allocation, its conditions and its columns."""

    name: ClassVar[str]

    def __init__(self, solution: Any) -> None:
        self.solution, self.par, self.space = solution, solution.parameters, solution.space
        self._coefficients, self._shocks = np.array(solution.decisions), shock_values(self.par)

    @abstractmethod
    def next_state(self, position: Floats, decided: Any) -> State:
        """The state that a quarter hands on."""

    @abstractmethod
    def allocate(self, state: State, shock: Shock, position: Floats) -> Any:
        """The quarter that starts in `state` and ends in `position`."""

    @abstractmethod
    def gaps(self, now: Any, position: Floats, decided: Any) -> Floats:
        """One residual for each coordinate; they vanish where `position` is the equilibrium."""

    @abstractmethod
    def columns(self, history: History) -> dict[str, Floats]:
        """The columns of `simulate`."""

    def decide(self, position: Floats, outlook: Ints) -> Any:
        """The decisions at any array of positions and outlooks."""
        values = evaluate(self.space, self._coefficients, position, outlook)
        return self.solution.decisions._make(values)

    def next_positions(self, position: Floats, outlook: Ints) -> Floats:
        """Next quarter's position in each of the twelve states, along a new last axis."""
        law = np.moveaxis(self.solution.law, 1, 2).reshape(
            -1, OUTLOOKS, self.solution.law.shape[-1]
        )
        values = evaluate(self.space, law, position, outlook)
        return np.moveaxis(values.reshape(len(position), -1, *position.shape[1:]), 1, -1)

    def box_used(self, path: Floats) -> float:
        """How far a path strays from the centre of the box; 1 is its edge."""
        points = path.reshape(len(path), -1)
        ends = np.column_stack([points.min(axis=1), points.max(axis=1)])
        return float(np.abs(self.space.scaled(ends)).max())

    def follow(self, shocks: Ints, start: Floats | None = None) -> Floats:
        """The positions under `shocks`, by default from the centre of the box."""
        centre = (self.space.low + self.space.high) / 2
        return walk(self.space, self.solution.law, centre if start is None else start, shocks)

    def draw(self, quarters: int, rng: np.random.Generator, burn_in: int) -> tuple[Floats, Ints]:
        """A random path and its shocks, as `along` takes them."""
        quarters, rng = arguments.count("quarters", quarters), arguments.generator("rng", rng)
        burn_in = arguments.count("burn_in", burn_in, least=0)
        shocks = draw_shocks(self.par, rng.random(burn_in + quarters))
        return self.follow(shocks)[:, burn_in:], shocks[burn_in:]

    def along(self, path: Floats, shocks: Ints) -> History:
        """All variables along `path`, whose first date only supplies the opening state."""
        if not (used := self.box_used(path)) <= 1:
            raise OutsideBoxError(
                f"the simulation of {self.name} reaches {used:.2f} times the half-width of the "
                "box on which the model was solved; raise solver.margin"
            )
        decided = self.decide(path, OUTLOOK[shocks])
        state = State(*(x[..., :-1] for x in self.next_state(path, decided)))
        shock = Shock(*(values[shocks[..., 1:]] for values in self._shocks))
        return self._history(
            state, shock, path[..., 1:], decided._make(x[..., 1:] for x in decided)
        )

    def frame(self, path: Floats, shocks: Ints) -> pd.DataFrame:
        """The `columns` along one path, a part at a time, so that little else is in memory."""
        quarters, whole = shocks.size - 1, dict[str, Floats]()
        for first in range(0, quarters, _PART):
            dates = slice(first, first + _PART + 1)
            for name, values in self.columns(self.along(path[:, dates], shocks[dates])).items():
                if not first:
                    whole[name] = np.empty(quarters, values.dtype)
                whole[name][first : first + _PART] = values
        return pd.DataFrame(whole, copy=False)

    @cached_property
    def rest(self) -> History:
        """Where the economy settles if every quarter is calm, though none is expected to be."""
        calm = self.solution.law[:, OUTLOOK[CALM], CALM]
        position = fixed_point(
            lambda at: calm @ self.space.basis(at), (self.space.low + self.space.high) / 2,
            label=f"{self.name} resting position", tolerance=1e-12, max_iterations=20_000,
        ).value  # fmt: skip
        return self.along(np.column_stack([position, position]), np.full(2, CALM))

    def at(self, state: State, shock: Shock, guess: Floats) -> History:
        """The equilibrium at any states and shocks, given as flat arrays of one length.

        The quarter's equations hold exactly. Between the endowment's three nodes, what looks
        forward is a parabola through them.
        """
        y, run = endowment_node(self.par, shock.Y), (shock.withdrawn > 0).astype(int)
        weights = np.array([y * (y - 1) / 2, 1 - y * y, y * (y + 1) / 2])

        def decide(position: Floats, rows: Ints) -> Any:
            on_nodes = (
                weight[rows] * evaluate(self.space, self._coefficients, position, 2 * n + run[rows])
                for n, weight in enumerate(weights)
            )
            return self.solution.decisions._make(sum(on_nodes))

        def gaps(position: Floats, rows: Ints) -> Floats:
            given = State(*(x[rows] for x in state)), Shock(*(x[rows] for x in shock))
            return self.gaps(self.allocate(*given, position), position, decide(position, rows))

        rows = np.arange(y.size)
        start = np.broadcast_to(guess, (len(guess), y.size))
        position, _ = batched_newton(gaps, start, rows, tolerance=1e-11)
        if not (self.box_used(position) < _FARTHEST and np.abs(y).max() < 2 * _FARTHEST):
            raise OutsideBoxError(
                f"{self.name}: this state is too far from those at which the model was solved; "
                "take a smaller shock or a state nearer to rest, or raise solver.margin"
            )
        return self._history(state, shock, position, decide(position, rows))

    def through(self, state: State, guess: Floats, shocks: Shock) -> list[History]:
        """One quarter after another from `state`, under any sequence of `shocks`."""
        quarters = []
        for shock in zip(*(values[:, None] for values in shocks), strict=True):
            quarters.append(self.at(state, Shock(*shock), guess))
            state, guess = quarters[-1].chosen, quarters[-1].position
        return quarters

    def joined(self, parts: list[History]) -> pd.DataFrame:
        """The `columns` of several histories, one below the other."""
        columns = [self.columns(part) for part in parts]
        return pd.DataFrame({n: np.concatenate([part[n] for part in columns]) for n in columns[0]})

    def _history(self, state: State, shock: Shock, position: Floats, decided: Any) -> History:
        now = self.allocate(state, shock, position)
        if not (multiplier := decided.multiplier.min()) > 0:
            raise NoEquilibriumError(
                "the capital requirement does not bind in every simulated quarter (its multiplier "
                f"falls to {multiplier:.2g}), a case that the paper rules out"
            )
        if (sold := now.production.ell.max()) >= 1:
            raise NoEquilibriumError(f"a run makes S-banks sell {sold:.0%} of their capital")
        return History(shock, state, now, decided, self.next_state(position, decided), position)
