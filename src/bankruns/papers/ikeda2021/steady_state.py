"""A steady state that needs no solved model. It centres the grids and starts the solvers."""

from math import exp, log, nan
from typing import NamedTuple

from bankruns.errors import InputError
from bankruns.numerics.roots import newton
from bankruns.numerics.special import normal_cdf
from bankruns.papers._shared.declared import checked
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021.parameters import Parameters


class SteadyState(NamedTuple):
    """Output, and the banks' position, where the economy rests."""

    output: float
    position: eq.Position


def steady_state(parameters: Parameters) -> SteadyState:
    """Where the economy rests if run risk is priced but the saving rate is expected to stay put.

    Without risk nothing would pin leverage down, so there is no deterministic steady state. This
    one is close to the paper's stochastic steady state, which `Solution.rest` holds.

    Raises
    ------
    InputError
        If banks come to need no deposits, or fail even without a shock.
    """
    p = checked("ikeda2021", parameters)

    def equity_growth(threshold: float) -> float:
        past = _given_threshold(p, threshold).position
        return eq.outcome(p, past, 1e-9).equity / past.equity - 1

    if equity_growth(log(0.02) / eq.return_volatility(p)) >= 0:
        raise InputError(
            "ikeda2021: at these parameters bank equity grows until banks need no deposits; "
            "lower n0, chi0 or chi1"
        )
    if not equity_growth(0.0) > 0:
        raise InputError(
            "ikeda2021: at these parameters bank equity shrinks until a run occurs without any "
            "shock; raise n0, chi0 or chi1"
        )
    found = newton(lambda z: [equity_growth(z[0])], [-2.0], label="ikeda2021 steady state")
    return _given_threshold(p, float(found.value[0]))


def _given_threshold(p: Parameters, threshold: float) -> SteadyState:
    sigma = eq.return_volatility(p)
    leverage = eq.chosen_leverage(p, threshold)
    spread = eq.log_spread(p, leverage, threshold)
    # At a constant saving rate, the Euler equation (4) makes it alpha beta E[v R / r].
    promised = exp(sigma**2 / 2 - spread) * (1 - (1 + p.lambda_) * normal_cdf(threshold + sigma))
    payout = promised + normal_cdf(threshold) * leverage / (leverage - 1)
    mu = -log(p.beta * payout) if payout > 0 else nan
    assets = exp((eq.mean_return(p, 0.0, 1.0) - mu) / (1 - p.alpha * eq.tfp_elasticity(p)))
    rest = eq.position(p, 0.0, assets, assets / leverage, exp(mu - spread))
    return SteadyState(exp(mu) * assets / p.alpha, rest)
