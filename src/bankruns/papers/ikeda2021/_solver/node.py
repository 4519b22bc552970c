"""One quarter's investment and the banks' offer, given a rule from either solver."""

from math import exp, log

from bankruns.numerics.interpolation import lerp, locate_even, trilinear
from bankruns.numerics.jit import fused, jit
from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.records import Polynomials, SavingGrid, Schedule
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation

NORMAL, RUN, LOSS = 0, 1, 2

_least_equity_ratio = fused(least_equity_ratio)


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


@fused
def saving_rate(
    p: Parameters, grid: SavingGrid, past: eq.Position, shock: float, now: eq.Outcome
) -> float:
    """k'/y under time iteration, if the banks' first-order condition sets the deposit rate."""
    # This is ln now.output, in a form whose logarithm is the same for every shock.
    log_output = past.mean_return + eq.return_volatility(p) * shock + log(past.assets / p.alpha)
    sizes = grid.saving.shape
    return trilinear(
        grid.saving,
        locate_even(grid.leverage[0], grid.leverage[1], sizes[0], log_output - log(now.equity)),
        locate_even(grid.output[0], grid.output[1], sizes[1], log_output - grid.slope * now.tfp),
        locate_even(grid.tfp[0], grid.tfp[1], sizes[2], now.tfp),
    )


@jit
def _fitted_assets(
    p: Parameters, polynomials: Polynomials, past: eq.Position, now: eq.Outcome
) -> float:
    cubic = cubic_in_cover(polynomials, regime(now), past)
    return eq.net_output_share(p) * now.output - 1 / fitted_marginal_utility(cubic, now.cover)


@fused
def wanted_assets(
    p: Parameters,
    grid: SavingGrid,
    polynomials: Polynomials,
    past: eq.Position,
    shock: float,
    now: eq.Outcome,
) -> float:
    """Investment if the banks' first-order condition sets this quarter's deposit rate."""
    if polynomials.coefficients.shape[0] == 0:
        return now.output * saving_rate(p, grid, past, shock, now)
    return _fitted_assets(p, polynomials, past, now)


@fused
def allowed_assets(regulation: Regulation, ceiling: Ceiling, wanted: float, equity: float) -> float:
    """Investment once the literal reading of `tau`, the fixed cap and the common cap are met."""
    if regulation.literal:
        wanted *= 1 - regulation.tau
    most = min(regulation.cap * equity, equity / _least_equity_ratio(ceiling, equity))
    return most if wanted > most else wanted


@fused
def spread_at(schedule: Schedule, leverage: float) -> float:
    """The log spread at which banks choose `leverage`."""
    cell, weight = locate_even(schedule.first, schedule.last, schedule.spreads.size, log(leverage))
    return lerp(schedule.spreads[cell], schedule.spreads[cell + 1], weight)


@fused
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
