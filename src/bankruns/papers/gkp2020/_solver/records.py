"""The settings of the solver, and what it returns."""

from typing import NamedTuple

from bankruns.numerics.arrays import Floats
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.gkp2020._solver.grid import Grid
from bankruns.papers.gkp2020.equations import State
from bankruns.papers.gkp2020.parameters import Parameters, Variant


class Solver(NamedTuple):
    """Nodes on each axis of the grid and in each piece of an integral, and when to stop."""

    capital_nodes: int = 9
    quality_nodes: int = 7
    equity_nodes: int = 80
    shock_nodes: int = 10
    tolerance: float = 1e-6
    max_iterations: int = 400


class Solution(NamedTuple):
    """A stationary equilibrium.

    Attributes
    ----------
    grid
        The nodes `log_capital`, `xi` and `m`. The first `m` is zero and stands for a run.
    unknowns
        At each node: log Q, log C, gross inflation, Sb / S and the promised deposit rate.
    functions
        At each node: Z + (1 - delta) Q, log C, gross inflation, Y and psi max(m, zeta).
    rest
        The risk-adjusted steady state, where the economy stays while no shock comes (A.7).
    iterations, residual
        Sweeps over the last grid, and the largest change of a function in the last of them.
    ceiling
        The cap on leverage, if any.
    """

    parameters: Parameters
    variant: Variant
    solver: Solver
    grid: Grid
    unknowns: Floats
    functions: Floats
    rest: State
    iterations: int
    residual: float
    ceiling: Ceiling = Ceiling()
