"""The calibration. `config/rottner2021.yaml` says where each value comes from."""

from typing import NamedTuple


class Parameters(NamedTuple):
    """Quarterly parameters, named by the paper's symbols.

    Attributes
    ----------
    varphi, sigma_h, chi
        Inverse Frisch elasticity, risk aversion and weight of labour in utility.
    a, g
        Mean productivity and government spending.
    intermediation_cost
        The paper's capital Theta, in the households' cost of holding securities (3).
    theta, zeta
        Bankers' survival rate and start-up funds.
    sigma, sigma_sigma, sigma_a
        Mean volatility, and standard deviations of the innovations to the levels of volatility
        and productivity.
    upsilon
        Probability of the sunspot.
    leverage_tax
        Tax on deposits in the taxed economy of Section 6. The baseline has none: pass
        `taxed=True` to `solve` or `steady_state` to levy it.
    """

    beta: float = 0.995
    varphi: float = 4 / 3
    sigma_h: float = 1.0
    chi: float = 1.01905
    a: float = 0.49679
    g: float = 0.2
    alpha: float = 0.33
    delta: float = 0.025
    epsilon: float = 10.0
    rho_r: float = 1000.0
    eta: float = 0.25
    kappa_pi: float = 1.5
    kappa_y: float = 0.25
    gamma_f: float = 0.42
    psi: float = 0.01
    intermediation_cost: float = 0.04332
    zeta: float = 0.001989
    theta: float = 0.91456
    sigma: float = 0.06831
    sigma_sigma: float = 0.002511
    sigma_a: float = 0.002151
    rho_sigma: float = 0.92
    rho_a: float = 0.95
    upsilon: float = 0.5
    leverage_tax: float = 0.000625

    def in_force(self, taxed: bool) -> "Parameters":
        """The parameters of the taxed economy, or those of the baseline, whose tax is zero."""
        return Parameters(*map(float, self if taxed else self._replace(leverage_tax=0.0)))
