"""Parameters of the quarterly model, and the regulatory regimes."""

from typing import Annotated, NamedTuple

from bankruns.papers._shared.declared import fitted, inferred, printed


class Parameters(NamedTuple):
    """Table 2, but for `eta`, `delta_c`, `run_fraction`, `z_run` and `p_z_tail`."""

    # fmt: off
    beta: Annotated[float, printed("discount factor", "(0, 1)")] = 0.989
    gamma: Annotated[float, printed("risk aversion", "(0, inf)")] = 2.0
    psi: Annotated[float, printed("weight of liquidity in utility", "(0, 1)")] = 0.0293
    alpha: Annotated[float, printed("substitutability of the two deposits", "(0, 1)")] = 0.745
    nu: Annotated[float, printed("sensitivity of S-bank liquidity to defaults", "[0, inf)")] = 85.0
    eta: Annotated[float, inferred(
        "labour share", "(0, 1)", printed=0.67,
        note="two thirds, unrounded; gives Table 1's capital stock",
    )] = 2 / 3
    delta_k: Annotated[float, printed("depreciation in banks", "(0, 1)")] = 0.025
    phi: Annotated[float, printed("investment adjustment cost", "(0, inf)")] = 2.0
    theta: Annotated[float, printed("capital requirement", "[0, 1)")] = 0.10
    kappa: Annotated[float, printed(
        "deposit insurance fee", "[0, 1)", note="the digits of appendix B"
    )] = 0.0006168
    pi_b: Annotated[float, printed(
        "probability that an S-bank's creditors are bailed out", "[0, 1)"
    )] = 0.63
    delta_s: Annotated[float, printed("default penalty of S-banks", "[0, 1)")] = 0.335
    delta_c: Annotated[float, fitted(
        "default penalty of C-banks", "[0, 1)", printed=0.18,
        note="fitted to Table 3's C-bank default rate",
    )] = 0.1857
    xi_s: Annotated[float, printed("bankruptcy cost of S-banks", "[0, 1]")] = 0.37
    xi_c: Annotated[float, printed("bankruptcy cost of C-banks", "[0, 1]")] = 0.51
    sigma_rho_s: Annotated[float, printed("idiosyncratic risk of S-banks", "[0.01, 1]")] = 0.175
    sigma_rho_c: Annotated[float, printed("idiosyncratic risk of C-banks", "[0.01, 1]")] = 0.115
    mu_y: Annotated[float, printed("level of the endowment", "(0, inf)")] = 0.5
    rho_y: Annotated[float, printed("persistence of the endowment", "(-1, 1)")] = 0.366
    sigma_y: Annotated[float, printed(
        "unconditional standard deviation of the log endowment", "[0, 0.2]"
    )] = 0.011
    phi_z: Annotated[float, printed("productivity relative to the endowment", "(0, inf)")] = 0.274
    sigma_z: Annotated[float, printed(
        "size of productivity shocks", "[0, 0.2]", note="the outer nodes are sqrt(2) times this"
    )] = 0.0168
    p_z_tail: Annotated[float, inferred(
        "probability of each outer productivity node", "[0, 0.5]", printed=0.25,
        note="0.25 is implied by the printed standard deviation; a third gives Table 4's "
        "correlation of GDP with the endowment, and is the value of the authors' 2022 model",
    )] = 1 / 3
    run_fraction: Annotated[float, inferred(
        "share of S-bank deposits withdrawn in a run", "[0, 1)", printed=0.3,
        note="one third, unrounded; gives Table 3's early liquidations",
    )] = 1 / 3
    p_norun_run: Annotated[float, printed(
        "probability of a run after a calm quarter, given low productivity", "[0, 1]"
    )] = 0.07
    p_run_run: Annotated[float, printed(
        "probability of a run after a run, given low productivity", "[0, 1]"
    )] = 0.60
    delta_k_run: Annotated[float, printed(
        "depreciation of capital held by households", "[0, 1)"
    )] = 0.05
    z_run: Annotated[float, inferred(
        "households' productivity relative to banks'", "(0, 1]", printed=0.9,
        note="taken from the authors' 2022 model; Table 6's two Debt rows agree",
    )] = 0.26
    # fmt: on

    def middle_endowment(self) -> float:
        """The endowment at its middle node."""
        return self.mu_y


class Regime(NamedTuple):
    """Departures from the benchmark's rules.

    Attributes
    ----------
    fair_fee
        The insurance fee is the value of the insurer's expected loss, in place of `kappa`.
    default_target
        If positive, the requirement holds C-banks' expected default rate here, in place of `theta`.
    run_row_sum
        What probabilities add up to in expectations formed during a run. Anything but one is a
        diagnostic of the paper's tables and not a coherent model.
    shadow_investment
        Whether S-banks can invest. If not, they buy all their capital (section 4.4).
    """

    fair_fee: bool = False
    default_target: float = 0.0
    run_row_sum: float = 1.0
    shadow_investment: bool = True
