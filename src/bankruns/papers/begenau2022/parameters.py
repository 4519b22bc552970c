"""Parameters of the quarterly model, and its variants."""

from math import exp
from typing import Annotated, NamedTuple

from bankruns.papers._shared.declared import inferred, printed

_STORED = "the value stored with the authors' results; their table prints another"


class Parameters(NamedTuple):
    """The values stored with the results of the authors' package."""

    # fmt: off
    beta: Annotated[float, printed("discount factor", "(0, 1)")] = 0.993
    gamma: Annotated[float, printed("risk aversion", "(0, inf)")] = 2.0
    psi: Annotated[float, printed("weight of liquidity in utility", "(0, inf)")] = 0.0072
    gamma_h: Annotated[float, printed("curvature of utility in liquidity", "[0, inf)")] = 1.6
    alpha: Annotated[float, printed("weight of S-bank deposits in liquidity", "(0, 1)")] = 0.33
    epsilon: Annotated[float, printed("substitutability of the two deposits", "(0, 1)")] = 0.2
    nu: Annotated[float, printed("sensitivity of that weight to defaults", "[0, inf)")] = 0.0
    eta: Annotated[float, printed("labour share", "(0, 1)")] = 2 / 3
    delta_k: Annotated[float, printed("depreciation in banks", "(0, 1)")] = 0.025
    phi: Annotated[float, printed("investment adjustment cost", "(0, inf)")] = 0.3
    phi_k: Annotated[float, printed("cost of changing a bank's size", "(0, inf)")] = 0.011
    theta: Annotated[float, printed("capital requirement", "[0, 1)")] = 0.10
    kappa: Annotated[float, printed("deposit insurance fee", "[0, 1)")] = 0.00142
    pi_b: Annotated[float, printed("chance of a bailout of an S-bank", "[0, 1)")] = 0.85
    delta_s: Annotated[float, printed("default penalty of S-banks", "[0, 1)")] = 0.39
    delta_c: Annotated[float, printed("default penalty of C-banks", "[0, 1)")] = 0.204
    xi_s: Annotated[float, printed("bankruptcy cost of S-banks", "[0, 1]")] = 0.2051
    xi_c: Annotated[float, printed("bankruptcy cost of C-banks", "[0, 1]")] = 0.352
    sigma_rho_s: Annotated[float, printed("idiosyncratic risk of S-banks", "[0.01, 1]")] = 0.254
    sigma_rho_c: Annotated[float, printed("idiosyncratic risk of C-banks", "[0.01, 1]")] = 0.121
    mu_y: Annotated[float, printed("mean of the endowment", "(0, inf)")] = 1.0
    rho_y: Annotated[float, printed("persistence of the endowment", "(-1, 1)")] = 0.5988
    sigma_y: Annotated[float, printed("standard deviation of its log", "[0, 0.2]")] = 0.0087
    phi_z: Annotated[float, inferred(
        "productivity relative to the endowment", "(0, inf)", printed=0.23, note=_STORED
    )] = 0.196
    sigma_z: Annotated[float, printed("size of productivity shocks", "[0, 0.2]")] = 0.0174
    p_z_tail: Annotated[float, printed("chance of each outer node of them", "[0, 0.5]")] = 1 / 3
    run_fraction: Annotated[float, printed("share of deposits that run", "[0, 1)")] = 1 / 3
    p_norun_run: Annotated[float, printed(
        "chance that low productivity brings a run, after calm", "[0, 1]"
    )] = 0.0375
    p_run_run: Annotated[float, printed("the same chance after a run", "[0, 1]")] = 0.25
    delta_k_run: Annotated[float, inferred(
        "depreciation of capital sold in a run", "[0, 1)", printed=0.025, note=_STORED
    )] = 0.147
    z_run: Annotated[float, printed("relative productivity of that capital", "(0, 1]")] = 0.26
    # fmt: on

    def middle_endowment(self) -> float:
        """The endowment at its middle node, which lies below its mean."""
        return self.mu_y * exp(-(self.sigma_y**2) / 2)


class Regime(NamedTuple):
    """Departures from the baseline that no parameter expresses.

    Attributes
    ----------
    commercial_only
        There are no S-banks, and liquidity is C-banks' debt.
    runs_spoil_liquidity
        The quality of S-banks' liquidity falls with withdrawals and with defaults that are not
        bailed out (variant A2), and not with all defaults (A1). It needs a positive `nu`.
    """

    commercial_only: bool = False
    runs_spoil_liquidity: bool = False
