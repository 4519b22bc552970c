"""The settings of the solver, and what it returns."""

from typing import NamedTuple

from bankruns.numerics.arrays import Floats
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.steady_state import SteadyState


class Solver(NamedTuple):
    """Settings of time iteration.

    Attributes
    ----------
    wholesale_nodes, retail_nodes
        Nodes for each sector's net worth, evenly spaced in logs.
    retail_floor
        The least net worth with which retail banks come out of a run, as a share of its steady
        state, and the lower end of their grid. At the paper's values a third run reaches it.
    tolerance
        Largest change in Q, C and the logs of franchise values at which the iteration stops.
    """

    wholesale_nodes: int = 24
    retail_nodes: int = 20
    retail_floor: float = 0.2
    tolerance: float = 1e-6
    max_iterations: int = 1500


class Grid(NamedTuple):
    """Logs of wholesale and of retail net worth."""

    wholesale: Floats
    retail: Floats


class Solution(NamedTuple):
    """Equilibrium functions of both sectors' net worth, at each date after a shock.

    Attributes
    ----------
    steady_state
        The steady state without run risk, on which the grid is centred.
    values, choices
        Shaped `(function, date, row, retail node)`. The last date stands for all later ones. Row
        0 is the state of a run and the others are the wholesale nodes. `values` holds Q, C and the
        logs of wholesale and retail franchise values; `choices` holds each node's unknowns.
    iterations, residual
        Steps taken at the steady-state dividend, and the last change.
    """

    economy: Economy
    steady_state: SteadyState
    shock: float
    grid: Grid
    values: Floats
    choices: Floats
    iterations: int
    residual: float

    @property
    def parameters(self) -> Parameters:
        """Those of the economy."""
        return self.economy.parameters
