"""Parameters, and the variants of the economy that the paper studies. A period is a quarter."""

from math import inf
from typing import Annotated, NamedTuple

from bankruns.papers._shared.cap import Ceiling
from bankruns.papers._shared.declared import fitted, inferred, printed


class Parameters(NamedTuple):
    """Table 2, unrounded, and the values that the paper leaves unprinted.

    Subscripts `h`, `r`, `w` and `g` stand for households, retail banks, wholesale banks and the
    central bank. `w_h` is in goods at the steady-state dividend `z`.
    """

    # fmt: off
    beta: Annotated[float, printed("discount factor", "(0, 1)")] = 0.99
    rho: Annotated[float, printed("persistence of the dividend", "[0, 0.99]")] = 0.9
    z: Annotated[float, fitted(
        "steady-state dividend", "(0, inf)", printed=0.016, note="fitted to a price of one"
    )] = 0.016101010101
    alpha_h: Annotated[float, fitted(
        "households' management cost", "(0, inf)", printed=0.03, note="fitted to Table 3"
    )] = 0.0297
    alpha_r: Annotated[float, fitted(
        "retail management cost", "(0, inf)", printed=0.0074, note="fitted to Table 3"
    )] = 0.00740301305124
    gamma: Annotated[float, fitted(
        "relative divertibility of interbank loans", "(0, 1)", printed=0.67,
        note="fitted to Table 3's spreads",
    )] = 0.666666666667
    theta: Annotated[float, fitted(
        "divertible share of assets", "(0, 1)", printed=0.25,
        note="fitted to retail leverage; Table 4 prints 0.27",
    )] = 0.268598900202
    omega: Annotated[float, fitted(
        "relative divertibility of interbank-funded assets", "(0, 1)", printed=0.46,
        note="fitted to wholesale leverage",
    )] = 0.464024835311
    sigma_r: Annotated[float, fitted(
        "retail survival rate", "(0, 1)", printed=0.96, note="fitted to Table 3"
    )] = 0.956303127166
    sigma_w: Annotated[float, fitted(
        "wholesale survival rate", "(0, 1)", printed=0.88, note="fitted to Table 3"
    )] = 0.87903956788
    w_h: Annotated[float, fitted(
        "households' endowment in the steady state", "[0, inf)", printed=0.006,
        note="twice their dividends",
    )] = 0.0064404040404
    w_r: Annotated[float, fitted(
        "retail entrants' endowment", "(0, inf)", printed=0.0008, note="1% of retail net worth"
    )] = 0.000781184482088
    w_w: Annotated[float, printed("wholesale entrants' endowment", "(0, inf)")] = 0.0008
    delta: Annotated[float, inferred(
        "curvature of the run probability", "[0.1, 1]",
        note="the fraction in footnote 37 is illegible",
    )] = 0.5
    omega_1980s: Annotated[float, fitted(
        "omega before financial innovation", "(0, 1)", note="fitted to a wholesale share of 15%"
    )] = 0.708
    varphi: Annotated[float, fitted(
        "the central bank's efficiency", "(0, 1)",
        note="the highest that keeps it out of a recession with no run",
    )] = 0.992
    alpha_g: Annotated[float, fitted(
        "the central bank's management cost", "(0, inf)",
        note="fitted to purchases of 5% of capital in a run",
    )] = 0.0249
    # fmt: on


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
    ceiling
        The cap that all models share, which is eased as wholesale net worth falls.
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
    ceiling: Ceiling = Ceiling()
