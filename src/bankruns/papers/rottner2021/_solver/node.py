"""One Newton step at each of a list of states, given next quarter's functions.

Four equations always hold. With the promise pinned they give a step, and a direction in which all
controls move as the promise rises. Banks go along it until the first limit to leverage is met.
"""

from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.rottner2021._solver.conditions import CONDITION, conditions
from bankruns.papers.rottner2021._solver.expectations import States, expect
from bankruns.papers.rottner2021._solver.grid import FUNCTION, Grid
from bankruns.papers.rottner2021._solver.look_ahead import Points, look_ahead
from bankruns.papers.rottner2021.parameters import Parameters

CONTROLS, _EQUATIONS = 5, 4
_LARGEST_STEP = np.array([0.01, 0.01, 0.005, 0.004, 0.005])
_DIFFERENCE = 1e-7
# Where a run is all but certain to be open, a limit's gap stops falling in the promise, and
# Newton's method would walk away from the root. So each slope is at most this.
_FLATTEST = {CONDITION.incentive: -0.1, CONDITION.headroom: -0.1, CONDITION.margin: -0.02}


class Rules(NamedTuple):
    """What defines an economy's equations; the fields are those of `Solution`."""

    parameters: Parameters
    grid: Grid
    ceiling: Ceiling
    complementarity: bool

    @property
    def limits(self) -> list[int]:
        """The columns of `Conditions` that can limit leverage."""
        capped = np.isfinite(self.ceiling.leverage)
        optional = {CONDITION.headroom: capped, CONDITION.margin: self.complementarity}
        return [CONDITION.incentive, *(column for column, used in optional.items() if used)]


class Nodes:
    """States at which the equations are solved. Each keeps its derivatives until refreshed.

    Controls and conditions have a row for each state.
    """

    def __init__(self, rules: Rules, points: Points, states: States) -> None:
        self._rules, self._points, self._states = rules, points, states
        self._limits, count = rules.limits, len(states.pair)
        self._inverses = np.empty((count, CONTROLS, CONTROLS))
        self._gradients = np.empty((count, len(self._limits), CONTROLS))
        self._slopes = np.empty((count, len(self._limits)))

    def expect(self, integrands: Floats) -> None:
        """Take these as next quarter's functions."""
        self._ahead = np.empty(0)  # On a fine grid the last ones take gigabytes.
        self._ahead = look_ahead(self._rules.grid, self._points, integrands)

    def evaluate(self, controls: Floats) -> Floats:
        """The conditions. `errors`, `refresh` and `step` refer to the latest call."""
        self._controls = np.ascontiguousarray(controls)
        self._expected = self._expectations(self._states, self._controls)
        self._found = self._conditions(self._states, self._controls, self._expected)
        return self._found

    def errors(self) -> Floats:
        """The largest error at each state, of the four equations and the nearest limit."""
        columns = self._found.T
        nearest = np.minimum.reduce([columns[limit] for limit in self._limits])
        largest: Floats = np.abs([*columns[:_EQUATIONS], nearest]).max(axis=0)
        return largest

    def refresh(self, which: Ints) -> None:
        """Take the derivatives at some of the states again."""
        states, controls = self._states.take(which), self._controls[which]
        found, jacobians = self._found[which], np.empty((len(which), len(CONDITION), CONTROLS))
        for control, move in enumerate(_DIFFERENCE * np.eye(CONTROLS)):
            # Consumption and inflation leave next quarter's state as it is.
            static = control in (FUNCTION.consumption, FUNCTION.inflation)
            moved = controls + move
            expected = self._expected[which] if static else self._expectations(states, moved)
            jacobians[..., control] = self._conditions(states, moved, expected) - found
        jacobians /= _DIFFERENCE
        gradients, pinned = jacobians[:, self._limits], jacobians[:, :CONTROLS].copy()
        pinned[:, _EQUATIONS] = np.eye(CONTROLS)[FUNCTION.promise]
        try:
            inverses = np.linalg.inv(pinned)
        except np.linalg.LinAlgError:
            inverses = np.full_like(pinned, np.nan)
        slopes = np.einsum("nlc,nc->nl", gradients, inverses[..., _EQUATIONS])
        self._inverses[which], self._gradients[which] = inverses, gradients
        self._slopes[which] = np.minimum(slopes, [_FLATTEST[limit] for limit in self._limits])

    def step(self) -> tuple[Floats, Ints]:
        """Better controls, and the column of `Conditions` that limits leverage at each state."""
        inverse, direction = self._inverses[..., :_EQUATIONS], self._inverses[..., _EQUATIONS]
        step = -np.einsum("nce,ne->nc", inverse, self._found[:, :_EQUATIONS])
        gaps = self._found[:, self._limits] + np.einsum("nlc,nc->nl", self._gradients, step)
        rises = -gaps / self._slopes
        first = rises.argmin(axis=1)
        step += np.take_along_axis(rises, first[:, None], axis=1) * direction
        excess = np.maximum.reduce(list(np.abs(step / _LARGEST_STEP).T))
        return self._controls + step / np.maximum(excess, 1)[:, None], np.take(self._limits, first)

    def _expectations(self, states: States, controls: Floats) -> Floats:
        p, grid = self._rules.parameters, self._rules.grid
        return expect(p, grid, self._points, self._ahead, states, controls)

    def _conditions(self, states: States, controls: Floats, expected: Floats) -> Floats:
        return conditions(self._rules.parameters, self._rules.ceiling, states, controls, expected)
