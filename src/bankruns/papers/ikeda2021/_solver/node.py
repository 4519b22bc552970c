"""One quarter's decisions, given a rule for investment from either solver."""

from math import exp, inf, log, nan

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.interpolation import lerp, locate_even, trilinear
from bankruns.numerics.jit import inline, jit
from bankruns.numerics.quadrature import normal_piece
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.records import Economy, Polynomials, SavingGrid, Schedule
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation

NORMAL, RUN, LOSS = 0, 1, 2
SHOCK_LIMIT = 6.0
_STRETCHES = 3


@jit
def regime(now: eq.Outcome) -> int:
    """Which of the three polynomials of Appendix B.1 applies."""
    return RUN if now.cover < 0 else LOSS if now.profit < 0 else NORMAL


@jit
def cubic_in_cover(
    polynomials: Polynomials, row: int, past: eq.Position
) -> tuple[float, float, float, float]:
    """A regime's polynomial at the inherited states: its coefficients on the powers of ln xi."""
    k, r = log(past.assets / polynomials.assets), log(past.rate)
    n = log(past.equity / polynomials.equity)
    constant = linear = square = cube = 0.0
    term, with_k = 0, 1.0
    for i in range(4):
        with_r = with_k
        for j in range(4 - i):
            product = with_r
            for spare in range(4 - i - j, 0, -1):
                constant += polynomials.coefficients[row, term] * product
                if spare > 1:
                    linear += polynomials.coefficients[row, term + 1] * product
                if spare > 2:
                    square += polynomials.coefficients[row, term + 2] * product
                if spare > 3:
                    cube += polynomials.coefficients[row, term + 3] * product
                term += spare
                product *= n
            with_r *= r
        with_k *= k
    return constant, linear, square, cube


@jit
def fitted_marginal_utility(cubic: tuple[float, float, float, float], cover: float) -> float:
    """g of Appendix B.1."""
    return exp(cubic[0] + cover * (cubic[1] + cover * (cubic[2] + cover * cubic[3])))


@jit
def _saving_rate(grid: SavingGrid, log_output: float, now: eq.Outcome) -> float:
    sizes = grid.saving.shape
    return trilinear(
        grid.saving,
        locate_even(grid.leverage[0], grid.leverage[1], sizes[0], log_output - log(now.equity)),
        locate_even(grid.output[0], grid.output[1], sizes[1], log_output - grid.slope * now.tfp),
        locate_even(grid.tfp[0], grid.tfp[1], sizes[2], now.tfp),
    )


@inline
def _wanted_assets(
    p: Parameters, grid: SavingGrid, polynomials: Polynomials, past: eq.Position, now: eq.Outcome
) -> float:
    """Investment if the banks' first-order condition sets this quarter's deposit rate."""
    if polynomials.coefficients.shape[0] == 0:
        return now.output * _saving_rate(grid, log(now.output), now)
    cubic = cubic_in_cover(polynomials, regime(now), past)
    return eq.net_output_share(p) * now.output - 1 / fitted_marginal_utility(cubic, now.cover)


@jit
def _allowed_assets(regulation: Regulation, wanted: float, equity: float) -> float:
    if regulation.literal:
        wanted *= 1 - regulation.tau
    return regulation.cap * equity if wanted > regulation.cap * equity else wanted


@jit
def spread_at(schedule: Schedule, leverage: float) -> float:
    """The log spread at which banks choose `leverage`."""
    cell, weight = locate_even(schedule.first, schedule.last, schedule.spreads.size, log(leverage))
    return lerp(schedule.spreads[cell], schedule.spreads[cell + 1], weight)


@jit
def bank_position(
    p: Parameters,
    regulation: Regulation,
    schedule: Schedule,
    tfp: float,
    assets: float,
    equity: float,
) -> eq.Position:
    """The position at the rate at which banks, free of `tau`, would pick the reference leverage."""
    reference = assets if regulation.literal else assets / (1 - regulation.tau)
    rate = exp(eq.mean_return(p, tfp, reference) - spread_at(schedule, reference / equity))
    return eq.position(p, tfp, assets, equity, rate)


@jit
def marginal_value(economy: Economy, past: eq.Position) -> float:
    """The right side of the Euler equation (4) in marginal utility: beta R E[v' / u'].

    The integral is cut where the integrand jumps (a run) and where it kinks (zero profit).
    """
    p, regulation, _, rule, grid, polynomials = economy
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
                    wanted = _wanted_assets(p, grid, polynomials, past, now)
                    surplus = omega * now.output - _allowed_assets(regulation, wanted, now.equity)
                    total += weights[i] * now.recovery / surplus
    return p.beta * past.rate * total


@jit
def _household_position(economy: Economy, offer: eq.Position, surplus: float) -> eq.Position:
    """The position at the lowest rate that satisfies households, where a restriction binds.

    A higher rate raises the risk of a run, so the value of a deposit is hump-shaped in the rate.
    Secant steps climb the hump from a rate too low for runs. The banks' `offer` is the ceiling.
    """
    p, ceiling = economy.parameters, log(offer.rate)
    log_rate = ceiling - eq.return_volatility(p) * max(offer.threshold + SHOCK_LIMIT, 1.0)
    last_rate, last_gap = nan, nan
    for step in range(60):
        trial = eq.position(p, offer.tfp, offer.assets, offer.equity, exp(log_rate))
        gap = log(surplus * marginal_value(economy, trial))
        if abs(gap) < 1e-9:
            return trial
        slope = (gap - last_gap) / (log_rate - last_rate) if step else 1.0
        if gap < 0 and (slope <= 0 or log_rate == ceiling):
            return offer
        last_rate, last_gap = log_rate, gap
        log_rate = min(log_rate - gap / (slope if slope > 0 else 1.0), ceiling)
    return eq.position(p, offer.tfp, offer.assets, offer.equity, nan)


@jit
def walk(economy: Economy, start: eq.Position, shocks: Floats, record: Floats) -> None:
    """Follow each row of `shocks` from `start`.

    `record[:, row, quarter]` takes the fields of the position, then output, profit and cover.
    """
    p, regulation, schedule, _, grid, polynomials = economy
    omega = eq.net_output_share(p)
    for row in range(shocks.shape[0]):
        past = start
        for quarter in range(shocks.shape[1]):
            now = eq.outcome(p, past, shocks[row, quarter])
            wanted = _wanted_assets(p, grid, polynomials, past, now)
            assets = _allowed_assets(regulation, wanted, now.equity)
            past = bank_position(p, regulation, schedule, now.tfp, assets, now.equity)
            if assets < wanted:
                past = _household_position(economy, past, omega * now.output - assets)
            for field in range(6):
                record[field, row, quarter] = past[field]
            record[6, row, quarter] = now.output
            record[7, row, quarter] = now.profit
            record[8, row, quarter] = now.cover
