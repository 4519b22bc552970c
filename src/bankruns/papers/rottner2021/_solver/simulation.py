"""Paths of a solved economy as records, and its risky steady state."""

import numpy as np

from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.records import Solution
from bankruns.papers.rottner2021._solver.transition import WIDTH, advance


def draw(
    solution: Solution,
    quarters: int,
    rng: np.random.Generator,
    *,
    burn_in: int = 0,
    sunspots: bool = True,
    start: History | None = None,
    productivity_shocks: bool = True,
) -> History:
    """A random path from `start` or the risky steady state, less its first `burn_in` quarters."""
    shocks = rng.standard_normal((burn_in + quarters, 2))
    if not productivity_shocks:
        shocks[:, 1] = 0
    seen = (rng.random(burn_in + quarters) < solution.parameters.upsilon) & sunspots
    path = follow(solution, start or resting_state(solution), shocks, seen)
    return History(*(values[burn_in:] for values in path))


def follow(
    solution: Solution, start: History, shocks: Floats, sunspots: np.ndarray | bool = False
) -> History:
    """The quarters after `start` under given innovations and sunspots.

    `shocks` has a row for each quarter: volatility, then productivity, in standard deviations.
    """
    if np.ndim(shocks) != 2 or np.shape(shocks)[1] != 2 or not np.isfinite(shocks).all():
        raise InputError("shocks must be finite, with a row for each quarter and two columns")
    if np.shape(sunspots) not in ((), (1,), (len(shocks),)):
        raise InputError(f"sunspots must be one value, or one for each of {len(shocks)} quarters")
    rows = np.empty((len(shocks) + 1, WIDTH))
    rows[0] = start
    advance(solution, rows[:-1], shocks, np.asarray(sunspots, dtype=bool), rows[1:])
    return History(*rows[1:].T)


def resting_state(solution: Solution) -> History:
    """Where the economy rests when shocks and runs are expected but none comes."""
    p, steady = solution.parameters, solution.steady_state
    start = History(*np.zeros(WIDTH))._replace(
        volatility=p.sigma, productivity=p.a, next_capital=steady.capital, share=steady.share,
        promise=steady.promise, output=steady.output,
    )  # fmt: skip

    def wait(quarter: Floats) -> Floats:
        # An odd number of quarters, lest a two-quarter cycle pass for a resting point.
        return np.array(follow(solution, History(*quarter), np.zeros((401, 2))))[:, -1]

    rest = fixed_point(
        wait, np.array(start), label="rottner2021 risky steady state", tolerance=1e-9,
        max_iterations=100, describe=lambda index: History._fields[index[0]],
    )  # fmt: skip
    return History(*rest.value.tolist())
