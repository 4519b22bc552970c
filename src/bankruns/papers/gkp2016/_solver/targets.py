"""From the targets of section 4.1 and Tables 3 and 5 to the parameters, in closed form."""

from collections.abc import Callable
from typing import NamedTuple

from bankruns.errors import InputError
from bankruns.numerics.roots import bisect
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.steady_state import SteadyState, steady_state


class Targets(NamedTuple):
    """What the steady state is to show, with all asset prices at one.

    Attributes
    ----------
    interbank_spread, retail_spread, wholesale_spread
        The interbank rate and both banks' returns on capital, less the deposit rate, a quarter.
    k_r, k_w, l_r
        Banks' shares of capital, and retail banks' of the second asset; 0 if there is none.
    wholesale_leverage, retail_leverage
        Assets over net worth. Retail assets are not weighted as they are in (25).
    endowment_ratio
        Households' endowment over their dividends.
    retail_entry, wholesale_entry
        Entrants' endowment as a share of the sector's net worth.
    """

    interbank_spread: float = 0.002
    retail_spread: float = 0.003
    wholesale_spread: float = 0.006
    k_r: float = 0.4
    k_w: float = 0.4
    l_r: float = 0.0
    wholesale_leverage: float = 20.0
    retail_leverage: float = 10.0
    endowment_ratio: float = 2.0
    retail_entry: float = 0.01
    wholesale_entry: float = 0.04


def closed_form(targets: Targets, given: Parameters) -> Economy:
    """The economy whose steady state meets the targets; what they leave open is as `given`.

    Raises
    ------
    InputError
        If the spreads are out of order, or banks are to hold all capital.
    """
    t, beta = targets, given.beta
    if not 0 < t.interbank_spread < t.retail_spread < t.wholesale_spread or t.k_r + t.k_w >= 1:
        raise InputError(
            "gkp2016.calibration: the interbank, retail and wholesale spreads must rise in that "
            "order, and k_r + k_w must be below 1"
        )
    r, k_h = 1 / beta, 1 - t.k_r - t.k_w
    r_b, r_kr, r_kw = r + t.interbank_spread, r + t.retail_spread, r + t.wholesale_spread
    z, z_l = r_kw - 1, r_kr - 1 if t.l_r else 0.0
    alpha_r, gamma = (r_kw / r_kr - 1) / t.k_r, t.interbank_spread / t.retail_spread
    loans = (1 + alpha_r * t.k_r) * t.k_r + t.l_r
    n_w = t.k_w / t.wholesale_leverage
    interbank = t.k_w - n_w
    n_r = (loans + interbank) / t.retail_leverage
    phi_r = (loans + gamma * interbank) / n_r

    def bank(growth: float, entry: float) -> tuple[float, float]:
        """The survival rate that holds net worth constant, and franchise value (Appendix B)."""
        sigma = (1 - entry) / growth
        return sigma, beta * (1 - sigma) * growth / (1 - beta * sigma * growth)

    sigma_r, psi_r = bank(phi_r * (r_kr - r) + r, t.retail_entry)
    sigma_w, psi_w = bank(t.wholesale_leverage * (r_kw - r_b) + r_b, t.wholesale_entry)
    theta = psi_r / phi_r
    parameters = given._replace(
        z=z,
        alpha_h=(r_kw / r - 1) / k_h,
        alpha_r=alpha_r,
        gamma=gamma,
        theta=theta,
        omega=(psi_w / theta - 1) / (t.wholesale_leverage - 1),
        sigma_r=sigma_r,
        sigma_w=sigma_w,
        w_h=t.endowment_ratio * (z * k_h + z_l * (1 - t.l_r)),
        w_r=t.retail_entry * n_r,
        w_w=t.wholesale_entry * n_w,
    )
    return Economy(parameters, z_l=z_l, alpha_l=(r_kr / r - 1) / (1 - t.l_r) if t.l_r else 0.0)


def omega_for_share(parameters: Parameters, k_w: float) -> float:
    """The omega at which wholesale banks hold the share `k_w` of capital, if there is one."""
    return omega_where(parameters, lambda s: s.k_w <= k_w)


def omega_where(parameters: Parameters, reached: Callable[[SteadyState], bool]) -> float:
    """The lowest omega whose steady state has `reached` some condition that holds from then on.

    The search covers what Assumption 2 allows, and ends at 1 if the condition is never reached.
    """

    def above(omega: float) -> bool:
        try:
            return reached(steady_state(parameters._replace(omega=omega)))
        except InputError:  # Wholesale banks would crowd out everyone else.
            return False

    return bisect(above, 1 - parameters.gamma, 1.0, tolerance=1e-7)[1]
