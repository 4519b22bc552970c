"""The settings of the solver, and what it returns."""

from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.begenau2017.parameters import Parameters, Regime

_NOT_STORED = np.empty(0)


class Solver(NamedTuple):
    """Numerical settings.

    Attributes
    ----------
    degree
        Total degree of the polynomials in log capital and the log capital price.
    margin
        The box extends this share of a pilot simulation's range beyond either end of it.
    tolerance, max_iterations
        Of the time iteration.
    """

    degree: int = 5
    margin: float = 0.3
    tolerance: float = 1e-10
    max_iterations: int = 500


class Decisions(NamedTuple):
    """What is settled at the end of a quarter, as values or as polynomial coefficients.

    Attributes
    ----------
    logit_share, leverage_s, leverage_c
        S-banks' share of next quarter's capital, and each sector's new debt over p K.
    q_s, q_c, kappa, multiplier
        Deposit prices, the insurance fee, and the multiplier on the requirement.
    premium_s, premium_c
        The price of each sector's shares, (45) and (46), less the funds put in. It is the value of
        future default penalties, which managers count and owners do not bear.
    convenience_s, convenience_c
        Expected marginal benefit of each deposit's liquidity next quarter.
    payoff_s, payoff_c
        Expected payoff to owners next quarter, per unit of capital.
    continuation
        The household's expected value next quarter.
    log_marginal_utility, share_return_s, share_return_c
        Today's log marginal utility, and the expected gross return on each sector's shares. A
        stored solution may lack these three; they follow from the rest.
    """

    logit_share: Floats
    leverage_s: Floats
    leverage_c: Floats
    q_s: Floats
    q_c: Floats
    kappa: Floats
    multiplier: Floats
    premium_s: Floats
    premium_c: Floats
    convenience_s: Floats
    convenience_c: Floats
    payoff_s: Floats
    payoff_c: Floats
    continuation: Floats
    log_marginal_utility: Floats = _NOT_STORED
    share_return_s: Floats = _NOT_STORED
    share_return_c: Floats = _NOT_STORED


class Solution(NamedTuple):
    """Polynomials in the position: log next capital and the log capital price.

    Attributes
    ----------
    law
        Coefficients of next quarter's position: (coordinate, outlook, next state, term). An outlook
        is twice the endowment's node, plus one in a run.
    decisions
        Coefficients (outlook, term).
    ceiling
        The common cap on S-banks' leverage, if any.
    """

    parameters: Parameters
    regime: Regime
    space: Polynomials
    law: Floats
    decisions: Decisions
    iterations: int
    residual: float
    ceiling: Ceiling = Ceiling()
