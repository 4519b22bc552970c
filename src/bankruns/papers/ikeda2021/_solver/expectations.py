"""What a deposit is worth to households, and the rate that they ask where a restriction binds."""

from math import exp, inf, log, nan

import numpy as np

from bankruns.numerics.bracketing import bracketed_root
from bankruns.numerics.jit import jit
from bankruns.numerics.quadrature import normal_piece
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.node import allowed_assets, wanted_assets
from bankruns.papers.ikeda2021._solver.records import Economy
from bankruns.papers.ikeda2021.parameters import Parameters

SHOCK_LIMIT = 6.0
_STRETCHES = 3
_LEAST_JUMP = 1e-3
_LAST_STEP = 1e-6  # A secant step this short leaves an error that is a small fraction of it.

# Which deposit rate holds where a restriction binds. Only the first is an equilibrium; the others
# serve to tell how much of a fall in runs is due to that rate.
CLEARING, WITHOUT_JUMP, JUMP_ONLY, BANKS_OFFER = range(4)


@jit
def marginal_value(economy: Economy, past: eq.Position) -> float:
    """The right side of the Euler equation (4) in marginal utility: beta R E[v' / u'].

    The integral is cut where the integrand jumps (a run) and where it kinks (zero profit).
    """
    p, regulation, _, rule, grid, polynomials, ceiling = economy
    nodes, weights = np.empty(rule.nodes.size), np.empty(rule.nodes.size)
    omega = eq.net_output_share(p)
    cuts = (-inf, past.threshold, max(eq.break_even_shock(p, past), past.threshold), inf)
    width = 2 * SHOCK_LIMIT / _STRETCHES
    total = 0.0 if past.threshold == past.threshold else nan
    for stretch in range(_STRETCHES):
        start = stretch * width - SHOCK_LIMIT
        for piece in range(3):
            low, high = max(cuts[piece], start), min(cuts[piece + 1], start + width)
            if high > low:
                normal_piece(rule, low, high, nodes, weights)
                for i in range(nodes.size):
                    now = eq.outcome(p, past, nodes[i])
                    wanted = wanted_assets(p, grid, polynomials, past, nodes[i], now)
                    assets = allowed_assets(regulation, ceiling, wanted, now.equity)
                    total += weights[i] * now.recovery / (omega * now.output - assets)
    return p.beta * past.rate * total


@jit
def restricted_position(
    economy: Economy, offer: eq.Position, surplus: float, pricing: int
) -> eq.Position:
    """The position where a restriction holds assets below what banks want.

    A higher rate raises the risk of a run, so the value of a deposit is hump-shaped in the rate.
    The banks' `offer` mostly lies on the falling side, and households' lowest rate on the rising
    one. So the rate jumps down where a cap starts to bind, and falls further as it tightens.
    """
    log_rate = log(offer.rate)
    if pricing in (CLEARING, WITHOUT_JUMP):
        log_rate = _lowest_log_rate(economy, offer, surplus)
    if pricing == JUMP_ONLY:
        log_rate -= _jump(economy, offer)
    if pricing == WITHOUT_JUMP:
        log_rate = min(log_rate + _jump(economy, offer), log(offer.rate))
    return eq.position(economy.parameters, offer.tfp, offer.assets, offer.equity, exp(log_rate))


@jit
def _euler_gap(log_rate: float, given: tuple[Economy, eq.Position, float]) -> float:
    """The log of a deposit's value over its cost to households, at the offer's balance sheet."""
    economy, offer, surplus = given
    trial = eq.position(economy.parameters, offer.tfp, offer.assets, offer.equity, exp(log_rate))
    return log(surplus * marginal_value(economy, trial))


@jit
def _root_between(low: float, high: float, given: tuple[Economy, eq.Position, float]) -> float:
    return bracketed_root(_euler_gap, low, high, given, 1e-7)


@jit
def _safe_log_rate(p: Parameters, offer: eq.Position) -> float:
    """A rate too low for runs."""
    return log(offer.rate) - eq.return_volatility(p) * max(offer.threshold + SHOCK_LIMIT, 1.0)


@jit
def _lowest_log_rate(economy: Economy, offer: eq.Position, surplus: float) -> float:
    """The lowest rate that satisfies households, but no more than the banks' offer.

    Secant steps climb the hump from a safe rate.
    """
    given, highest = (economy, offer, surplus), log(offer.rate)
    log_rate = _safe_log_rate(economy.parameters, offer)
    last_rate, last_gap, too_low = nan, nan, nan
    for step in range(60):
        gap = _euler_gap(log_rate, given)
        if abs(gap) < 1e-9:
            return log_rate
        slope = (gap - last_gap) / (log_rate - last_rate) if step else 1.0
        if step > 1 and abs(gap) < _LAST_STEP * slope:
            return min(log_rate - gap / slope, highest)
        if gap < 0:
            if slope <= 0 or log_rate == highest:
                return highest
            too_low = log_rate
        elif slope <= 0 and too_low < log_rate:
            return _root_between(too_low, log_rate, given)
        last_rate, last_gap = log_rate, gap
        log_rate = min(log_rate - gap / (slope if slope > 0 else 1.0), highest)
    return nan


@jit
def _jump(economy: Economy, offer: eq.Position) -> float:
    """The log of the offer over the lower rate at which a deposit is worth as much, if any."""
    given, highest = (economy, offer, 1 / marginal_value(economy, offer)), log(offer.rate)
    just_below = highest - _LEAST_JUMP
    if _euler_gap(just_below, given) <= 0:
        return 0.0
    safe = _safe_log_rate(economy.parameters, offer)
    too_low = safe - 2 * max(_euler_gap(safe, given), 0.0)
    return highest - _root_between(too_low, just_below, given)
