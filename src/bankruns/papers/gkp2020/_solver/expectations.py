"""Next quarter as seen from this one: default thresholds, bank equity, and integrals over both."""

from math import exp, log, nan
from typing import NamedTuple

from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import lerp, locate_even
from bankruns.numerics.jit import jit
from bankruns.numerics.quadrature import Rule, normal_piece
from bankruns.papers.gkp2020.equations import Allocation, Expectations
from bankruns.papers.gkp2020.parameters import Parameters, Variant

# The last axis of a table of functions. VALUE is psi max(m, zeta), as psi itself is very convex.
PAYOFF, LOG_CONSUMPTION, INFLATION, OUTPUT, VALUE = range(5)
# The rows of a table of outcomes: the functions above, with VALUE turned back into psi, then these.
WEIGHT, XI, EQUITY = range(5, 8)
# Its columns come in four pieces of equal length. Banks repay in the first two.
SAFE, FRAGILE, INSOLVENT, RUN = range(4)

_LOWEST_XI, _HIGHEST_XI = 0.2, 1.5  # Stand for never and always in the search for a threshold.

Cell = tuple[int, float]


class Axes(NamedTuple):
    """The ends of the even axes of the grid."""

    lowest_log_capital: float
    highest_log_capital: float
    lowest_xi: float
    highest_xi: float


class Future(NamedTuple):
    """Next quarter's functions, indexed by log K, xi, m and function. The first m is the run's."""

    axes: Axes
    m: Floats
    functions: Floats


class BalanceSheet(NamedTuple):
    """What a quarter hands on, as in `Allocation`."""

    stock: float
    bank_share: float
    debt: float
    entry: float


@jit
def cells(axes: Axes, shape: tuple[int, ...], capital: float, xi: float) -> tuple[Cell, Cell]:
    """Where a point lies on the first two axes of a table of the given shape."""
    return (
        locate_even(axes.lowest_log_capital, axes.highest_log_capital, shape[0], log(capital)),
        locate_even(axes.lowest_xi, axes.highest_xi, shape[1], xi),
    )


@jit
def layer(table: Floats, at: tuple[Cell, Cell], node: int, column: int) -> float:
    """One column of a table, interpolated in log K and xi at one node of m."""
    (i, u), (j, v) = at
    low = lerp(table[i, j, node, column], table[i, j + 1, node, column], v)
    return lerp(low, lerp(table[i + 1, j, node, column], table[i + 1, j + 1, node, column], v), u)


@jit
def _threshold(sigma: float, future: Future, sheet: BalanceSheet, first: int, end: int) -> float:
    """The lowest xi' at which banks can hold the equity of some node from `first` up to `end`."""
    if sheet.debt <= 0:
        return _LOWEST_XI
    axes, m, functions = future
    low, high, xi, last_xi, last_gap = _LOWEST_XI, _HIGHEST_XI, 1.0, nan, nan
    for iteration in range(200):
        at = cells(axes, functions.shape, xi * sheet.stock, xi)
        gap = -1e300
        for node in range(first, end):
            assets = xi * sheet.bank_share * layer(functions, at, node, PAYOFF)
            gap = max(gap, assets - sheet.debt - max(m[node] - sheet.entry, 0.0) / sigma)
        # The secant method, with a bisection whenever it leaves the bracket.
        low, high = (low, xi) if gap > 0 else (xi, high)
        slope = (gap - last_gap) / (xi - last_xi) if iteration else 1.5 * sheet.bank_share
        last_xi, last_gap, xi = xi, gap, xi - gap / slope
        if not low <= xi <= high:
            xi = (low + high) / 2
        if abs(xi - last_xi) < 1e-10:
            return xi
    return nan


@jit
def thresholds(
    sigma: float, at_entry: bool, future: Future, sheet: BalanceSheet
) -> tuple[float, float]:
    """The xi' below which banks are insolvent (2.36), and below which a run is possible (2.39)."""
    # `stop - 1` and not a literal, for which numba would compile the search once more.
    stop = 2 if at_entry else future.m.size
    one = min(stop - 1, 1)
    insolvency = _threshold(sigma, future, sheet, one, stop)
    run = _threshold(sigma, future, sheet, one - 1, one)
    return insolvency, insolvency if run < insolvency else run


@jit
def equity(
    sigma: float, m: Floats, functions: Floats, sheet: BalanceSheet, xi: float,
    at: tuple[Cell, Cell], top: int,
) -> Cell:  # fmt: skip
    """The highest m' that solves (2.30) at the prices that m' itself brings, as a cell of `m`.

    The equation is linear between nodes, so a scan down from the node `top` finds it exactly.
    Equity stops at the last node, and at the entrants' if there is no root.
    """
    above = 0.0
    for node in range(top, 0, -1):
        assets = xi * sheet.bank_share * layer(functions, at, node, PAYOFF)
        gap = sigma * (assets - sheet.debt) + sheet.entry - m[node]
        if gap >= 0:
            return (node - 1, 1.0) if node == top else (node, gap / (gap - above))
        above = gap
    return 1, 0.0


@jit
def fill_outcomes(
    p: Parameters, variant: Variant, rule: Rule, reach: float, future: Future,
    sheet: BalanceSheet, mean: float, outcomes: Floats,
) -> tuple[float, float]:  # fmt: skip
    """Tabulate next quarter for xi' normal around `mean`; return the thresholds, in s.d. from it.

    The range of `reach` s.d. is cut at the thresholds, so that no piece holds a jump.
    """
    axes, m, functions = future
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
        normal_piece(rule, start, stop, outcomes[XI, first:], outcomes[WEIGHT, first:])
        # From the best shock down, so that each scan for equity starts where the last one ended.
        for n in range(first + size - 1, first - 1, -1):
            xi = outcomes[XI, n] = mean + p.sigma_xi * outcomes[XI, n]
            outcomes[WEIGHT, n] *= chance
            if stop == start:
                continue
            at = cells(axes, functions.shape, xi * sheet.stock, xi)
            if piece <= FRAGILE:
                node, weight = equity(p.sigma, m, functions, sheet, xi, at, top)
                top = min(node + 2, m.size - 1)
            else:
                node, weight = RUN - piece, 0.0
            for column in range(VALUE + 1):
                below = layer(functions, at, node, column)
                outcomes[column, n] = lerp(below, layer(functions, at, node + 1, column), weight)
            outcomes[EQUITY, n] = lerp(m[node], m[node + 1], weight)
            outcomes[VALUE, n] /= max(outcomes[EQUITY, n], p.zeta)
    return insolvency, run


@jit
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


@jit
def next_equity(
    sigma: float, at_entry: bool, future: Future, sheet: BalanceSheet, xi: float
) -> float:
    """Bank equity m' once capital quality turns out to be `xi` and there is no run, (A.107)."""
    axes, m, functions = future
    at = cells(axes, functions.shape, xi * sheet.stock, xi)
    node, weight = equity(sigma, m, functions, sheet, xi, at, m.size - 1)
    if at_entry and xi < thresholds(sigma, at_entry, future, sheet)[0]:
        node, weight = 1, 0.0
    return lerp(m[node], m[node + 1], weight)
