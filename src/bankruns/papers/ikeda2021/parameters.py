"""The parameters of Table 1, and the leverage restrictions of section 3.5."""

from math import inf
from typing import NamedTuple


class Parameters(NamedTuple):
    """Quarterly parameters, by default those of Table 1.

    Attributes
    ----------
    beta, psi, nu
        Discount factor, weight on the disutility of labour, and Frisch elasticity.
    alpha, rho_a, sigma_a
        Capital share, and the persistence and shock size of log TFP.
    lambda_
        Cost of liquidating assets early, per unit raised.
    nbar
        Equity with which banks restart after a run.
    gamma
        Perceived probability of default above which a depositor runs.
    n0, chi1, chi0
        Equity of new bankers, survival rate of bankers, and share of profits retained.
    """

    beta: float = 1.03**-0.25
    psi: float = 0.3830
    nu: float = 2.0
    alpha: float = 0.33
    rho_a: float = 0.95
    sigma_a: float = 0.01
    lambda_: float = 0.1765
    nbar: float = 0.0055
    gamma: float = 0.5349
    n0: float = 0.00085
    chi1: float = 0.95
    chi0: float = 0.025


class Regulation(NamedTuple):
    """A restriction on leverage; by default none.

    Attributes
    ----------
    tau
        Leverage is `1 - tau` times a reference level. That is the leverage at which the bank's
        first-order condition holds at the going deposit rate, were all banks to lend that much.
    cap
        A fixed upper limit on leverage.
    literal
        Take as the reference for `tau` the leverage of the unregulated economy in the same state.
    """

    tau: float = 0.0
    cap: float = inf
    literal: bool = False
