"""One quarter at given unknowns: its allocation, its outlook and the residuals that are left."""

from math import exp, inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import lerp
from bankruns.numerics.jit import inline
from bankruns.numerics.quadrature import Rule
from bankruns.numerics.special import normal_cdf
from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.papers.gkp2020 import equations
from bankruns.papers.gkp2020._solver.expectations import fill_outcomes, integrate
from bankruns.papers.gkp2020._solver.future import BalanceSheet, Future
from bankruns.papers.gkp2020.equations import Allocation, Controls, Expectations, Residuals, State
from bankruns.papers.gkp2020.parameters import Parameters, Variant

# The unknowns as stored and interpolated: `Controls`, with logs of the first two.
LOG_PRICE, LOG_CONSUMPTION, INFLATION, SHARE, DEPOSIT_RATE = range(5)
UNKNOWNS, CONDITIONS = len(Controls._fields), len(Residuals._fields)

_least_equity_ratio = inline(least_equity_ratio)


class Setting(NamedTuple):
    """All that a quarter's equilibrium depends on, beside its state.

    Bankers, and no one else, believe that with probability `hazard` next quarter brings a boom,
    after which the functions `boom` hold.
    """

    p: Parameters
    variant: Variant
    rule: Rule
    reach: float
    future: Future
    boom: Future
    hazard: float
    ceiling: Ceiling


class Outlook(NamedTuple):
    """What a quarter expects of the next. Thresholds are innovations; rates are gross.

    `room` is the share by which leverage could rise before it meets the common cap.
    """

    insolvency_threshold: float
    run_threshold: float
    insolvency_probability: float
    crisis_probability: float
    real_rate: float
    asset_return: float
    psi: float
    unlevered_psi: float
    room: float


# A solved quarter is one row of floats, read as a record with these fields.
_NAMES = (*(f"{name}_gap" for name in Residuals._fields), *Allocation._fields, *Outlook._fields)
RECORD = np.dtype([(name, float) for name in _NAMES])
Quarters = NDArray[np.void]
INCENTIVE, MARGIN = Residuals._fields.index("incentive"), Residuals._fields.index("margin")
WIDTH = len(_NAMES)


@borrowing
def controls_from(x: Floats) -> Controls:
    """The controls that a vector of unknowns stands for."""
    return Controls(
        exp(x[LOG_PRICE]), exp(x[LOG_CONSUMPTION]), x[INFLATION], x[SHARE], x[DEPOSIT_RATE]
    )


@borrowing
def evaluate(model: Setting, state: State, x: Floats, row: Floats, outcomes: Floats) -> None:
    """Fill `row` with the residuals, the allocation and the outlook at the unknowns `x`."""
    p, variant, rule, reach, future, boom, hazard, ceiling = model
    controls = controls_from(x)
    now = equations.allocation(p, variant, state, controls)
    sheet = BalanceSheet(now.stock, now.bank_share, now.debt, now.entry)
    mean = 1 - p.rho_xi + p.rho_xi * state.xi
    insolvency, run = fill_outcomes(p, variant, rule, reach, future, sheet, mean, outcomes)
    e = integrate(p, now, outcomes)
    if hazard > 0:
        fill_outcomes(p, variant, rule, reach, boom, sheet, mean + p.boom_size, outcomes)
        hoped = integrate(p, now, outcomes)
        e = Expectations(
            e.asset_return, e.discount, e.discounted_return, e.nominal_discount, e.price_pressure,
            e.solvent_discount, e.default_return,
            lerp(e.solvent_omega, hoped.solvent_omega, hazard),
            lerp(e.solvent_omega_return, hoped.solvent_omega_return, hazard),
            lerp(e.omega_return, hoped.omega_return, hazard),
        )  # fmt: skip
    failure = normal_cdf(insolvency)  # (2.37)
    least = _least_equity_ratio(ceiling, now.net_worth)
    room = 1 / (least * now.leverage) - 1 if least > 0 and now.net_worth > 0 else inf
    outlook = Outlook(
        insolvency * p.sigma_xi, run * p.sigma_xi, failure, normal_cdf(run) - failure,
        1 / e.discount, e.asset_return, equations.franchise_value(now, e), e.omega_return,
        room,
    )  # fmt: skip
    gaps = equations.residuals(p, variant, controls, now, e)
    for i in range(len(gaps)):
        row[i] = gaps[i]
    # The cap is a second limit on leverage, so it shares the residual of (2.24).
    if p.theta * room < gaps.incentive:
        row[INCENTIVE] = p.theta * room
    for i in range(len(now)):
        row[len(gaps) + i] = now[i]
    for i in range(len(outlook)):
        row[len(gaps) + len(now) + i] = outlook[i]
