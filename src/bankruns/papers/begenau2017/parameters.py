"""Parameters of the quarterly model, and the regulatory regimes."""

from typing import NamedTuple


class Parameters(NamedTuple):
    """Table 2, but for `eta`, `delta_c`, `run_fraction`, `z_run` and `p_z_tail`.

    `config/begenau2017.yaml` gives each parameter's meaning and origin.
    """

    beta: float = 0.989
    gamma: float = 2.0
    psi: float = 0.0293
    alpha: float = 0.745
    nu: float = 85.0
    eta: float = 2 / 3
    delta_k: float = 0.025
    phi: float = 2.0
    theta: float = 0.10
    kappa: float = 0.0006168
    pi_b: float = 0.63
    delta_s: float = 0.335
    delta_c: float = 0.1857
    xi_s: float = 0.37
    xi_c: float = 0.51
    sigma_rho_s: float = 0.175
    sigma_rho_c: float = 0.115
    mu_y: float = 0.5
    rho_y: float = 0.366
    sigma_y: float = 0.011
    phi_z: float = 0.274
    sigma_z: float = 0.0168
    p_z_tail: float = 1 / 3
    run_fraction: float = 1 / 3
    p_norun_run: float = 0.07
    p_run_run: float = 0.60
    delta_k_run: float = 0.05
    z_run: float = 0.26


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
    """

    fair_fee: bool = False
    default_target: float = 0.0
    run_row_sum: float = 1.0
