"""Parameters, and the variants of the economy that the paper studies. A period is a quarter."""

from math import inf
from typing import NamedTuple


class Parameters(NamedTuple):
    """Table 2, unrounded, and the values that the paper leaves unprinted.

    Subscripts `h`, `r`, `w` and `g` stand for households, retail banks, wholesale banks and the
    central bank. `w_h` is in goods at the steady-state dividend `z`.
    """

    beta: float = 0.99
    rho: float = 0.9
    z: float = 0.016101010101
    alpha_h: float = 0.0297
    alpha_r: float = 0.00740301305124
    gamma: float = 0.666666666667
    theta: float = 0.268598900202
    omega: float = 0.464024835311
    sigma_r: float = 0.956303127166
    sigma_w: float = 0.87903956788
    w_h: float = 0.0064404040404
    w_r: float = 0.000781184482088
    w_w: float = 0.0008
    delta: float = 0.5
    omega_1980s: float = 0.708
    varphi: float = 0.992
    alpha_g: float = 0.0249


class Economy(NamedTuple):
    """Parameters with a policy, a second asset or another reading of the run state.

    Attributes
    ----------
    lender
        Whether the central bank buys assets by the rule (52).
    leverage_cap
        The regulator's bound on wholesale leverage, section 7.2.
    z_l, alpha_l
        Dividend and households' management cost of the second asset, which exists if `z_l > 0`.
    wholesale_deposits
        Whether wholesale banks may take deposits, as in equilibria of types D and E.
    floor_valued
        Whether retail banks count on the transfer that holds their net worth at its floor in a
        run. If not, their value in a run falls to zero in a straight line below the floor.
    run_misprint
        Whether retail net worth in a run follows Appendix E's `sigma_w` and `w_w` rather than (35).
    run_pessimism
        How far the liquidation price that agents expect lies below the one that clears the
        market. Anything but zero is a diagnostic, not an equilibrium.
    """

    parameters: Parameters = Parameters()
    lender: bool = False
    leverage_cap: float = inf
    z_l: float = 0.0
    alpha_l: float = 0.0
    wholesale_deposits: bool = False
    floor_valued: bool = True
    run_misprint: bool = False
    run_pessimism: float = 0.0
