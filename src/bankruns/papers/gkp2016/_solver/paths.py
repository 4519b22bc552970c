"""Paths on which no further run occurs, with all dates stacked and solved at once."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from bankruns.errors import ConvergenceError, NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.stacked import solve_stacked
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016._solver import dividend, node
from bankruns.papers.gkp2016.parameters import Economy

_TAIL = 160  # Quarters solved after the shock is over.
SMALLER_SHOCK = "Try a smaller shock."


class World(NamedTuple):
    """An economy after a shock. If runs are anticipated, `in_run` says what one would bring.

    It maps dates and logs of retail net worth to `VALUES`. `floor` is the least such net worth.
    """

    economy: Economy
    shock: float
    in_run: Callable[[Any, Floats], Floats] | None = None
    floor: float = -np.inf

    @property
    def names(self) -> list[str]:
        """The unknowns of each date."""
        return [*node.unknown_names(self.economy, self.in_run is not None), *node.VALUES[1:]]

    @property
    def length(self) -> int:
        """The number of dates in a path."""
        return dividend.duration(self.economy.parameters, self.shock) + _TAIL


class Path(NamedTuple):
    """Dates from `start` on: the unknowns, what follows from them, and what each date expects."""

    start: int
    x: dict[str, Floats]
    state: eq.State
    outcome: node.Date
    calm: eq.Prospect
    run: eq.Prospect


class Legacy(NamedTuple):
    """The balance sheets and promised rates with which one date ends."""

    n_w: float
    now: eq.Choices
    held: eq.Allocation
    rates: eq.Returns


def legacy(path: Path, date: int) -> Legacy:
    """What the path hands on at the end of `date`; beyond its last date it is at rest."""
    index = min(date - path.start, path.state.n_w.size - 1)

    def pick(record: Any) -> Any:
        return type(record)(*(value[index] if np.ndim(value) else value for value in record))

    return Legacy(path.state.n_w[index], *map(pick, path.outcome[:3]))


def recovery_rate(past: Legacy, run: Path) -> float:
    """What interbank creditors recover, (40), in the run with which a path starts."""
    assets = (run.state.z[0] + run.x["q"][0]) * past.held.k_w
    owed = past.rates.r_b * past.held.interbank
    return float((assets - past.rates.r * past.held.wholesale_deposits) / owed)


def opening_state(world: World, past: Legacy | eq.State, today: eq.Prospect, run: bool) -> eq.State:
    """Net worth when inherited balance sheets meet today's dividend and prices, or as given."""
    if isinstance(past, eq.State):
        return past
    e = world.economy
    equity = eq.retail_equity(e, past.now, past.held, past.rates, today, run=run)
    n_r = eq.retail_net_worth(e, equity, run=run)
    if run:
        return eq.State(today.z, np.zeros_like(n_r), np.maximum(n_r, world.floor))
    growth = eq.wholesale_growth(past.now, past.rates, today)
    return eq.State(today.z, eq.wholesale_net_worth(e.parameters, past.n_w, growth), n_r)


def rest(world: World, guess: node.Unknowns) -> Path:
    """The date that repeats itself while no run occurs: the steady state, with any run risk."""
    names, z = world.names, world.economy.parameters.z

    def unfold(unknowns: Floats) -> Path:
        x = dict(zip(names, unknowns, strict=True))
        state = eq.State(z, np.exp(x["n_w"]), np.exp(x["n_r"]))
        return complete(world, -1, x, state, prospect(z, x), world.length)

    start = np.array([[guess[name]] for name in names])
    label = "gkp2016 steady state with run risk"
    return unfold(solve_stacked(lambda x: _gaps(names, unfold(x)), start, label=label).value)


def solve_path(
    world: World, end: Path, past: Legacy | eq.State, start: int, run: bool, guess: node.Unknowns
) -> Path:
    """The path from date `start`, which is a run or not, back to the rest point `end`.

    Raises
    ------
    NoEquilibriumError
        If the path is lost on the way from the guess, or banks are insolvent on it.
    """
    names, m = world.names, world.economy.parameters
    dates = np.arange(start, start + world.length + 1)
    z = dividend.dividend(m, world.shock, dates)

    def unfold(unknowns: Floats) -> Path:
        x = dict(zip(names, unknowns, strict=True))
        today = prospect(z[0], {name: value[..., 0] for name, value in x.items()})
        first = opening_state(world, past, today, run)
        n_w, n_r = (np.roll(np.exp(x[name]), 1, axis=-1) for name in ("n_w", "n_r"))
        n_w[..., 0] = np.where(run | (first.n_w > 0), first.n_w, np.nan)
        n_r[..., 0] = first.n_r
        ahead = {name: np.roll(x[name], -1, axis=-1) for name in (*node.VALUES, "q_l") if name in x}
        for name, value in ahead.items():
            value[..., -1] = end.x[name][0]
        return complete(
            world, start, x, eq.State(z[:-1], n_w, n_r), prospect(z[1:], ahead), dates[1:]
        )

    label = f"the path from {'a run at' if run else 'the shock at'} date {start}"
    stack = np.array([np.broadcast_to(guess[name], world.length) for name in names])
    # Interest rates are very sensitive to consumption, so make its guess agree with the rest.
    stack[names.index("c")] = unfold(stack).outcome.held.c
    try:
        path = unfold(solve_stacked(lambda x: _gaps(names, unfold(x)), stack, label=label).value)
    except ConvergenceError as error:
        raise NoEquilibriumError(
            f"No equilibrium was found for {label}, as happens when fire sales would leave banks "
            f"insolvent. The search stopped at a residual of {error.residual:.1g}. {SMALLER_SHOCK}"
        ) from error
    if (not run and path.state.n_w[0] < m.w_w) or path.state.n_r[0] < m.w_r:
        raise NoEquilibriumError(
            f"Banks are insolvent on {label}, which the model rules out. {SMALLER_SHOCK}"
        )
    return path


def prospect(z: Floats | float, x: node.Unknowns) -> eq.Prospect:
    """A date as the date before sees it."""
    return node.prospect(z, [x[name] for name in node.VALUES], x.get("q_l", 0.0))


def complete(
    world: World, start: int, x: dict[str, Floats], state: eq.State, calm: eq.Prospect, then: Any
) -> Path:
    """Add what a run would bring at the dates `then`, and evaluate every condition."""
    run = calm
    if world.in_run:
        run = node.run_prospect(world.economy, calm.z, world.in_run(then, x["n_r_run"]))
    outlook = node.Outlook(calm, run, world.floor, anticipated=world.in_run is not None)
    outcome = node.evaluate(world.economy, state, *node.unpacked(x), outlook)
    return Path(start, x, state, outcome, calm, run)


def _gaps(names: list[str], path: Path) -> Floats:
    x, found = path.x, path.outcome
    gaps = found.gaps._asdict() | {
        "c": np.log(found.held.c / x["c"]),
        "psi_w": found.psi_w / np.exp(x["psi_w"]) - 1,
        "psi_r": found.psi_r / np.exp(x["psi_r"]) - 1,
    }
    return np.array([gaps[name] for name in names])
