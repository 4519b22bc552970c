"""The parameters of Table 1, and the leverage restrictions of section 3.5."""

from math import inf
from typing import Annotated, NamedTuple

from bankruns.papers._shared.declared import printed


class Parameters(NamedTuple):
    """Quarterly parameters, by default those of Table 1."""

    # fmt: off
    beta: Annotated[float, printed(
        "discount factor", "(0, 1)", printed=0.9926,
        note="the printed formula 1.03^(-1/4), not rounded",
    )] = 1.03**-0.25
    psi: Annotated[float, printed("weight on the disutility of labour", "(0, inf)")] = 0.3830
    nu: Annotated[float, printed("Frisch elasticity of labour supply", "(0, inf)")] = 2.0
    alpha: Annotated[float, printed("capital share", "(0, 1)")] = 0.33
    rho_a: Annotated[float, printed("persistence of TFP", "[0, 1)")] = 0.95
    sigma_a: Annotated[float, printed("standard deviation of the TFP shock", "(0, 0.1]")] = 0.01
    lambda_: Annotated[float, printed("cost of early liquidation", "(0, 1)")] = 0.1765
    nbar: Annotated[float, printed("equity injected after a run", "(0, inf)")] = 0.0055
    gamma: Annotated[float, printed(
        "default probability at which a depositor runs", "(0, 1)"
    )] = 0.5349
    n0: Annotated[float, printed("equity of new bankers", "(0, inf)")] = 0.00085
    chi1: Annotated[float, printed("survival rate of bankers", "(0, 1)")] = 0.95
    chi0: Annotated[float, printed("share of profits retained", "[0, 1]")] = 0.025
    # fmt: on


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
