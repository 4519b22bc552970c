"""The settings of the solver, and what it returns."""

from typing import NamedTuple

from bankruns.numerics.arrays import Floats
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.rottner2021._solver.grid import Grid
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.steady_state import SteadyState


class Solver(NamedTuple):
    """Nodes for each state, Gauss-Hermite points for each shock, and when to stop.

    `tolerance` bounds the last sweep's change in Q, C, Pi, b, 1/phi and 0.003 log lambda.
    """

    net_worth_nodes: int = 36
    volatility_nodes: int = 11
    productivity_nodes: int = 3
    capital_nodes: int = 3
    volatility_points: int = 5
    productivity_points: int = 3
    tolerance: float = 1e-7
    max_iterations: int = 1500


class Solution(NamedTuple):
    """An equilibrium. Use it through `simulate`; the layout of `grid` and `functions` is internal.

    `parameters` are those in force, so their tax is zero in the baseline. `residual` is the
    largest equation error at the nodes. `ceiling` and `complementarity` are as in `solve`.
    """

    parameters: Parameters
    steady_state: SteadyState
    grid: Grid
    functions: Floats
    iterations: int
    residual: float
    ceiling: Ceiling = Ceiling()
    complementarity: bool = False
