"""Integrals over next quarter, cut at the default thresholds."""

from math import exp, log

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import lerp
from bankruns.numerics.quadrature import Rule, normal_piece
from bankruns.papers.gkp2020._solver.future import (
    COLUMNS,
    INFLATION,
    LOG_CONSUMPTION,
    OUTPUT,
    PAYOFF,
    VALUE,
    BalanceSheet,
    Future,
    equity,
    place,
    read,
    thresholds,
)
from bankruns.papers.gkp2020.equations import Allocation, Expectations
from bankruns.papers.gkp2020.parameters import Parameters, Variant

# The rows of a table of outcomes: the functions of a `Future`, with VALUE as psi, and then these.
WEIGHT, XI, EQUITY = range(5, 8)
# Its columns come in four pieces of equal length. Banks repay in the first two.
SAFE, FRAGILE, INSOLVENT, RUN = range(4)


@borrowing
def fill_outcomes(
    p: Parameters, variant: Variant, rule: Rule, reach: float, future: Future,
    sheet: BalanceSheet, mean: float, outcomes: Floats,
) -> tuple[float, float]:  # fmt: skip
    """Tabulate next quarter for xi' normal around `mean`; return the thresholds, in s.d. from it.

    The range of `reach` s.d. is cut at the thresholds, so that no piece holds a jump.
    """
    m, functions = future.m, future.functions
    insolvency, run = thresholds(p.sigma, variant.insolvency_at_entry, future, sheet)
    insolvency, run = (insolvency - mean) / p.sigma_xi, (run - mean) / p.sigma_xi
    low, high = min(max(insolvency, -reach), reach), min(max(run, -reach), reach)
    pieces = (
        (high, reach, 1.0), (low, high, 1 - p.kappa),
        (-reach, low, 1 - p.kappa), (-reach, high, p.kappa),
    )  # fmt: skip
    size, top = rule.nodes.size, m.size - 1
    for piece in range(4):
        start, stop, chance = pieces[piece]
        first = piece * size
        if stop == start:
            for n in range(first, first + size):
                outcomes[WEIGHT, n] = 0.0
            continue
        normal_piece(rule, start, stop, outcomes[XI, first:], outcomes[WEIGHT, first:])
        # The logs of capital come first, in a loop of their own, and wait in the row of equity.
        for n in range(first, first + size):
            xi = outcomes[XI, n] = mean + p.sigma_xi * outcomes[XI, n]
            outcomes[WEIGHT, n] *= chance
            outcomes[EQUITY, n] = log(xi * sheet.stock)
        # From the best shock down, so that each scan for equity starts where the last one ended.
        for n in range(first + size - 1, first - 1, -1):
            xi = outcomes[XI, n]
            at = place(future, outcomes[EQUITY, n], xi)
            if piece <= FRAGILE:
                node, weight = equity(p.sigma, future, sheet, xi, at, top)
                top = min(node + 2, m.size - 1)
            else:
                node, weight = RUN - piece, 0.0
            for column in range(COLUMNS):
                outcomes[column, n] = read(functions, at, (node, weight), column)
            outcomes[EQUITY, n] = lerp(m[node], m[node + 1], weight)
            outcomes[VALUE, n] /= max(outcomes[EQUITY, n], p.zeta)
    return insolvency, run


@borrowing
def integrate(p: Parameters, now: Allocation, outcomes: Floats) -> Expectations:
    """The expectations of the equilibrium conditions, from a table of outcomes."""
    mass = asset_return = discount = discounted = nominal = pressure = 0.0
    solvent_discount = default_return = solvent_omega = solvent_return = omega_return = 0.0
    log_consumption = log(now.consumption)
    for n in range(outcomes.shape[1]):
        weight = outcomes[WEIGHT, n]
        if weight == 0:
            continue
        rb = outcomes[XI, n] * outcomes[PAYOFF, n] / now.price  # (2.15)
        growth = outcomes[LOG_CONSUMPTION, n] - log_consumption
        lam = weight * p.beta * exp(-p.gamma_h * growth)  # (2.9)
        omega = lam * (1 - p.sigma + p.sigma * outcomes[VALUE, n])
        pi = outcomes[INFLATION, n]
        mass += weight
        asset_return += weight * rb
        discount += lam
        discounted += lam * rb
        nominal += lam / pi
        pressure += lam * outcomes[OUTPUT, n] * pi * (pi - 1)
        omega_return += omega * rb
        if 2 * n < outcomes.shape[1]:
            solvent_discount += lam
            solvent_omega += omega
            solvent_return += omega * rb
        else:
            default_return += lam * rb
    return Expectations(
        asset_return / mass, discount / mass, discounted / mass, nominal / mass,
        pressure / mass / now.output, solvent_discount / mass, default_return / mass,
        solvent_omega / mass, solvent_return / mass, omega_return / mass,
    )  # fmt: skip
