"""The model's equations, numbered as in the paper, with its errata corrected.

Next quarter's log return on bank assets is `mu + sigma_k * e`, with `e` standard normal. A run
occurs if `e` falls below the threshold `z`, so its probability (25) is `Phi(z)`.
"""

from math import exp, log, pi, sqrt
from statistics import NormalDist
from typing import NamedTuple

from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.bracketing import bracketed_root
from bankruns.numerics.jit import fused, jit
from bankruns.numerics.special import normal_cdf, normal_pdf
from bankruns.papers.ikeda2021.parameters import Parameters

_NO_DEPOSITS = 1e-12


class Position(NamedTuple):
    """What a quarter hands to the next: log TFP, k', n and R, and the mu and z that they imply."""

    tfp: float
    assets: float
    equity: float
    rate: float
    mean_return: float
    threshold: float


class Outcome(NamedTuple):
    """A quarter once its shock is known. `cover` is ln xi of Appendix B.1: negative in a run."""

    tfp: float
    output: float
    equity: float
    profit: float
    cover: float
    recovery: float


class Thresholds(NamedTuple):
    """Depositors run on a signal below `signal`; the bank fails on a log return below `default`."""

    signal: float
    default: float


@fused
def tfp_elasticity(p: Parameters) -> float:
    """Elasticity to TFP of output and of the return on assets, hours adjusting (Appendix A.1)."""
    return (1 + p.nu) / (1 + p.alpha * p.nu)


@fused
def return_volatility(p: Parameters) -> float:
    """sigma_k of Lemma 1."""
    return tfp_elasticity(p) * p.sigma_a


@fused
def mean_return(p: Parameters, tfp: float, assets: float) -> float:
    """mu of Lemma 1: next quarter's expected log return, given this quarter's log TFP."""
    labour = p.nu * log((1 - p.alpha) / p.psi) - log(assets)
    scale = (1 - p.alpha) / (1 + p.alpha * p.nu)
    return log(p.alpha) + scale * labour + tfp_elasticity(p) * p.rho_a * tfp


def hours(p: Parameters, output: Floats) -> Floats:
    """Hours that clear the labour market, equations (5) and (9)."""
    return ((1 - p.alpha) * output / p.psi) ** (p.nu / (1 + p.nu))


@fused
def net_output_share(p: Parameters) -> float:
    """omega: output less the disutility of labour, over output. Utility (1) is ln(omega y - k')."""
    return 1 - (1 - p.alpha) * p.nu / (1 + p.nu)


@fused
def run_premium(p: Parameters) -> float:
    """The ratio of assets to promised deposits below which depositors run, in equation (30)."""
    return 1 + p.lambda_ * (1 - p.gamma)


@fused
def position(p: Parameters, tfp: float, assets: float, equity: float, rate: float) -> Position:
    """A balance sheet (16) with its run threshold (30)."""
    mu = mean_return(p, tfp, assets)
    failure = log(rate * max(1 - equity / assets, _NO_DEPOSITS) * run_premium(p))
    return Position(tfp, assets, equity, rate, mu, (failure - mu) / return_volatility(p))


@jit
def chosen_leverage(p: Parameters, threshold: float) -> float:
    """Leverage at which the bank's first-order condition (31) holds with the threshold z.

    Substituting (30) for the deposit rate removes mu. The result rises with z.
    """
    sigma, premium = return_volatility(p), run_premium(p)
    revenue = premium * exp(sigma**2 / 2 - sigma * threshold) * normal_cdf(sigma - threshold)
    liquidation = (premium - 1) * normal_pdf(threshold) / sigma
    return (revenue + liquidation) / (revenue - normal_cdf(-threshold))


@jit
def log_spread(p: Parameters, leverage: float, threshold: float) -> float:
    """mu less the log deposit rate, from equation (30)."""
    return log((1 - 1 / leverage) * run_premium(p)) - return_volatility(p) * threshold


@jit
def bank_objective(p: Parameters, leverage: float, spread: float) -> float:
    """Expected gross profit of section 2.4, over equity times the deposit rate, at a log spread."""
    sigma = return_volatility(p)
    threshold = (log((1 - 1 / leverage) * run_premium(p)) - spread) / sigma
    revenue = leverage * exp(spread + sigma**2 / 2) * normal_cdf(sigma - threshold)
    return revenue - (leverage - 1) * normal_cdf(-threshold)


@fused
def break_even_shock(p: Parameters, past: Position) -> float:
    """The shock at which net profit (28) is zero."""
    owed = past.rate * (past.assets - past.equity) + past.equity
    return (log(owed / past.assets) - past.mean_return) / return_volatility(p)


@fused
def outcome(p: Parameters, past: Position, shock: float) -> Outcome:
    """TFP (7), output (8), profit before liquidation costs (28), equity (29) and recovery (34)."""
    sigma = return_volatility(p)
    revenue = exp(past.mean_return + sigma * shock) * past.assets
    owed = past.rate * (past.assets - past.equity)
    profit = revenue - owed - past.equity
    if shock < past.threshold:
        equity, recovery = p.nbar, revenue / owed - p.lambda_
    else:
        retained = p.chi0 * profit if profit >= 0 else profit
        equity, recovery = p.chi1 * (past.equity + retained) + p.n0, 1.0
    tfp = p.rho_a * past.tfp + p.sigma_a * shock
    cover = sigma * (shock - past.threshold)
    return Outcome(tfp, revenue / p.alpha, equity, profit, cover, recovery)


def noise_bound(p: Parameters) -> float:
    """The signal noise below which the global game surely has one equilibrium, condition (A.2)."""
    return return_volatility(p) ** 2 * sqrt(2 * pi) / p.lambda_


def noisy_thresholds(p: Parameters, past: Position, noise: float) -> Thresholds:
    """Solve the global game, equations (23) and (24), for signals with standard deviation `noise`.

    Both thresholds tend to that of equation (30) as the noise vanishes.

    Raises
    ------
    InputError
        If the noise is not positive or breaks the uniqueness condition (A.2).
    """
    if not 0 < noise < noise_bound(p):
        raise InputError(
            f"signal noise {noise:g} must lie between 0 and {noise_bound(p):.4g}, "
            "the bound (A.2) for a unique equilibrium"
        )
    # The marginal depositor's indifference (A.1) makes (signal - default) / noise a straight line.
    variance = return_volatility(p) ** 2
    slope = noise / variance
    level = -slope * past.mean_return - sqrt(1 + noise * slope) * NormalDist().inv_cdf(p.gamma)
    insolvency = log(past.rate * (1 - past.equity / past.assets))
    share = _run_size(level + slope * insolvency, slope, p.lambda_)
    default = insolvency + log(1 + p.lambda_ * share)
    return Thresholds(default + noise * (level + slope * default), default)


@jit
def _run_size_gap(share: float, line: tuple[float, float, float]) -> float:
    level, slope, lambda_ = line
    return share - normal_cdf(level + slope * log(1 + lambda_ * share))


@jit
def _run_size(level: float, slope: float, lambda_: float) -> float:
    """The share of depositors who run (21) when the bank is just at the point of failing."""
    return bracketed_root(_run_size_gap, 0.0, 1.0, (level, slope, lambda_), 1e-14)
