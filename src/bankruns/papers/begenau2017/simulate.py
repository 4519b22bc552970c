"""Simulated histories of the solved model."""

from typing import NamedTuple

import numpy as np

from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers.begenau2017._law import long_path
from bankruns.papers.begenau2017._shocks import OUTLOOK, OUTLOOKS, draw_shocks, shock_values
from bankruns.papers.begenau2017._time_iteration import next_state
from bankruns.papers.begenau2017.equations import Quarter, Shock, State, quarter, utility
from bankruns.papers.begenau2017.solve import Decisions, NoEquilibriumError, Solution


class OutsideBoxError(InputError):
    """A simulation left the box on which the model was solved."""


class History(NamedTuple):
    """Simulated quarters, along the first axis of every array.

    Attributes
    ----------
    exogenous
        The exogenous state, 0 to 11.
    state, chosen
        The endogenous state at the start of the quarter, and at the start of the next.
    value
        The household's value function.
    box_used
        How far the path strays from the centre of the approximation box; 1 is its edge.
    """

    exogenous: Ints
    shock: Shock
    state: State
    quarter: Quarter
    decisions: Decisions
    chosen: State
    value: Floats
    box_used: float


def simulate(
    solution: Solution, quarters: int, rng: np.random.Generator, burn_in: int = 500
) -> History:
    """One history of `quarters` after `burn_in`. Equal seeds give all economies the same shocks.

    Raises
    ------
    NoEquilibriumError
        If the requirement stops binding, or a run takes more than S-banks own.
    OutsideBoxError
        If the path leaves the box on which the model was solved.
    """
    space = solution.space
    shocks = draw_shocks(solution.parameters, rng.random(burn_in + quarters))
    path = long_path(space, solution.law, (space.low + space.high) / 2, shocks)
    return _history(solution, path[:, burn_in:], shocks[burn_in:])


def _decide(solution: Solution, position: Floats, shocks: Ints) -> Decisions:
    """The decisions at any array of positions and exogenous states."""
    coefficients, outlooks = np.array(solution.decisions), OUTLOOK[shocks]
    values = np.empty((*shocks.shape, len(coefficients)))
    for outlook in range(OUTLOOKS):
        here = outlooks == outlook
        values[here] = solution.space.basis(position[:, here]).T @ coefficients[:, outlook].T
    return Decisions(*np.ascontiguousarray(np.moveaxis(values, -1, 0)))


def _history(solution: Solution, path: Floats, shocks: Ints) -> History:
    """All variables along `path`, whose first date only supplies the opening state."""
    par = solution.parameters
    box_used = float(np.abs(solution.space.scaled(path)).max())
    if not box_used <= 1:
        raise OutsideBoxError(
            f"the simulation of begenau2017 reaches {box_used:.2f} times the half-width of the box "
            "on which the model was solved; raise solver.margin"
        )
    decided = _decide(solution, path, shocks)
    states = next_state(path, np.array(decided[:3]))
    state, chosen = State(*(x[:-1] for x in states)), State(*(x[1:] for x in states))
    decisions, index = Decisions(*(x[1:] for x in decided)), shocks[1:]
    shock = Shock(*(values[index] for values in shock_values(par)))
    now = quarter(par, state, shock, np.exp(path[1, 1:]))
    if not (multiplier := decisions.multiplier.min()) > 0:
        raise NoEquilibriumError(
            "the capital requirement does not bind in every simulated quarter (its multiplier "
            f"falls to {multiplier:.2g}), a case that the paper rules out"
        )
    if (sold := now.production.ell.max()) >= 1:
        raise NoEquilibriumError(f"a run makes S-banks sell {sold:.0%} of their capital")
    value = utility(par, now.bundle) + par.beta * decisions.continuation
    return History(index, shock, state, now, decisions, chosen, value, box_used)
