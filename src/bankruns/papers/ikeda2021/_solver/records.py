"""The settings of the solvers, and what they return."""

from typing import NamedTuple

from bankruns.numerics.arrays import Floats
from bankruns.numerics.quadrature import Rule
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.ikeda2021.equations import Position
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation

METHODS = ("time_iteration", "parameterised_expectations")


class Solver(NamedTuple):
    """Which solver to use, and its settings.

    Attributes
    ----------
    method
        `time_iteration`, or `parameterised_expectations` for the algorithm of Appendix B.1.
    leverage_nodes, output_nodes, tfp_nodes, tolerance
        Time iteration: its grid, and the change in the saving rate at which it stops.
    quadrature_nodes
        Gauss-Legendre nodes in each smooth piece of the shock's range.
    sample_quarters, trapezoid_nodes, sample_tolerance, seed
        Parameterised expectations: its sample, its rule for integrals, and the root mean square
        change in log marginal utility at which it stops.
    """

    method: str = "time_iteration"
    leverage_nodes: int = 81
    output_nodes: int = 7
    tfp_nodes: int = 13
    quadrature_nodes: int = 6
    tolerance: float = 1e-8
    sample_quarters: int = 10_000
    trapezoid_nodes: int = 301
    sample_tolerance: float = 1e-4
    seed: int = 1
    max_iterations: int = 100


class SavingGrid(NamedTuple):
    """The saving rate k'/y on even axes: ln(y/n), ln y - slope * a, and a. Each has its ends."""

    leverage: tuple[float, float]
    output: tuple[float, float]
    tfp: tuple[float, float]
    slope: float
    saving: Floats


class Polynomials(NamedTuple):
    """Log marginal utility as a cubic in ln(k/assets), ln R, ln(n/equity) and ln xi.

    `coefficients` has a row for each regime (normal, run, loss), or none under time iteration.
    """

    assets: float
    equity: float
    coefficients: Floats


class Schedule(NamedTuple):
    """The log spread at which banks choose each leverage, on an even axis of log leverage."""

    first: float
    last: float
    spreads: Floats


class Economy(NamedTuple):
    """All that compiled code needs. The polynomials give investment if there are any."""

    parameters: Parameters
    regulation: Regulation
    schedule: Schedule
    quadrature: Rule
    grid: SavingGrid
    polynomials: Polynomials
    ceiling: Ceiling = Ceiling()


class Solution(NamedTuple):
    """A solved economy.

    Attributes
    ----------
    economy
        Parameters, regulation, the common cap and decision rules.
    rest
        The banks' position in the stochastic steady state, where the economy rests without shocks.
    method, iterations, residual
        The solver, its steps and its last change.
    r_squared
        The worst fit among the three regressions of parameterised expectations; else NaN.
    rests
        False if a cap keeps the economy cycling without shocks. `rest` is then the unregulated
        economy's, and paths start from there.
    """

    economy: Economy
    rest: Position
    method: str
    iterations: int
    residual: float
    r_squared: float
    rests: bool = True

    @property
    def parameters(self) -> Parameters:
        """Those of the economy."""
        return self.economy.parameters
