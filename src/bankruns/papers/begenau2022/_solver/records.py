"""The settings of the solver, and what it returns."""

from typing import NamedTuple

from bankruns.numerics.arrays import Floats
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.begenau2022.parameters import Parameters, Regime


class Solver(NamedTuple):
    """The polynomials' degree, the room around a pilot simulation, and the iteration's limits."""

    degree: int = 4
    margin: float = 0.3
    tolerance: float = 1e-9
    max_iterations: int = 500


class Decisions(NamedTuple):
    """What depends on the position and the outlook alone, as values or polynomial coefficients.

    Attributes
    ----------
    log_funding_c, log_funding_ratio, deposit_s, deposit_c
        From `equations.Worth`; the ratio is S-banks' funding over C-banks'.
    leverage_s
        S-banks' new debt over p K.
    multiplier
        On the requirement, where C-banks keep their size.
    convenience_s, convenience_c, continuation
        Next quarter's expected marginal benefit of each deposit, and expected value.
    """

    log_funding_c: Floats
    log_funding_ratio: Floats
    leverage_s: Floats
    deposit_s: Floats
    deposit_c: Floats
    multiplier: Floats
    convenience_s: Floats
    convenience_c: Floats
    continuation: Floats


class Solution(NamedTuple):
    """Polynomials in the position: log next capital, the logit of S-banks' share of it, and log p.

    `law` gives next quarter's position, by (coordinate, outlook, next state, term), and
    `decisions` are by (outlook, term). An outlook is twice the endowment's node, plus one in a run.
    """

    parameters: Parameters
    regime: Regime
    ceiling: Ceiling
    space: Polynomials
    law: Floats
    decisions: Decisions
    iterations: int
    residual: float
