"""The numbers behind Tables 1 and 2 and Figures 3-6."""

import logging
from math import nan
from typing import Any

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError
from bankruns.papers.begenau2017.equations import Quarter, Shock, State, Values, quarter
from bankruns.papers.begenau2017.parameters import Parameters
from bankruns.papers.begenau2017.steady_state import (
    SteadyState,
    planner,
    steady_state,
)

_log = logging.getLogger("bankruns")
_SHARES = np.linspace(0.01, 0.99, 197)
_THETAS = np.round(np.linspace(0.05, 0.30, 51), 3)
_LEVERAGE_MOVES = np.linspace(-0.04, 0.04, 81)


def allocation(par: Parameters, state: State, now: Quarter) -> dict[str, float]:
    """The columns of Table 1, and a few more."""
    gdp, share = now.production.gdp, state.share
    lost = par.xi_s * now.s.G * share + par.xi_c * now.c.G * (1 - share)
    return {
        "capital": state.K,
        "gdp": gdp,
        "consumption": now.C,
        "liquidity": now.H,
        "capital_share_s": share,
        "leverage_c": state.b_c / now.p,
        "leverage_s": state.b_s / now.p,
        "dwl_gdp": 100 * lost * now.production.Pi * state.K / gdp,
        "investment_gdp": now.I / gdp,
        "consumption_gdp": now.C / gdp,
        "debt_gdp": (state.b_s * share + state.b_c * (1 - share)) * state.K / gdp,
        "default_rate_c": 100 * now.c.F,
        "bundle": now.bundle,
    }


def market_and_planner(parameters: Parameters) -> dict[str, dict[str, float]]:
    """The two rows of Table 1."""
    market = allocation(parameters, *steady_state(parameters)[:2])
    best = allocation(parameters, *planner(parameters))
    cev = 100 * (best["bundle"] / market["bundle"] - 1)
    return {"benchmark": market, "planner": best | {"cev": cev}}


def _targets(par: Parameters, rest: SteadyState) -> dict[str, float]:
    """Table 2's column for the deterministic model, by the parameter of each row."""
    state, now, prices = rest
    gdp, market_to_book = now.production.gdp, now.production.Pi / now.p
    return {
        "phi_z": 100 * (1 - par.mu_y / gdp),
        "beta": now.p * state.K / gdp,
        "alpha": 100 * state.share,
        "psi": 1e4 * now.mrs_c,
        "nu": 100 * (1 / prices.q_s - 1),
        "delta_s": 100 * (1 / prices.q_s - 1 / prices.q_c),
        "delta_c": 100 * now.c.F,
        "xi_c": 100 * now.c.recovered / now.c.F if now.c.F else nan,
        "xi_s": 100 * now.s.recovered / now.s.F if now.s.F else nan,
        "pi_b": 100 * state.b_s / now.p,
        "sigma_rho_c": par.sigma_rho_c * market_to_book,
        "sigma_rho_s": par.sigma_rho_s * market_to_book,
    }


def _sides(par: Parameters, state: State, p: float) -> dict[str, Values]:
    """Both sides of the scale conditions (24), (25) and of the leverage condition (22)."""
    now = quarter(par, state, Shock(par.mu_y, par.phi_z * par.mu_y, 0.0), p)
    s, Pi = now.s, now.production.Pi
    q_c = par.beta * (1 + now.mrs_c)
    q_s = par.beta * (1 - (1 - par.pi_b) * (s.F - s.recovered) + now.mrs_s)
    return {
        "share": state.share,
        "capital_s": state.share * state.K,
        "leverage": s.L,
        "equity_s": p - q_s * state.b_s,
        "payoff_s": par.beta * Pi * s.payoff,
        "equity_c": p - (q_c - par.kappa) * state.b_c,
        "payoff_c": par.beta * Pi * now.c.payoff,
        "benefit": now.mrs_s + par.pi_b * s.F,
        "cost": (1 - par.pi_b) * s.f * ((1 - par.xi_s) * par.delta_s + par.xi_s * s.L),
    }


def _conditions(par: Parameters, rest: SteadyState, figure_theta: float) -> pd.DataFrame:
    state, p = rest.state, float(rest.quarter.p)
    frames = []
    for theta, raised in ((par.theta, False), (figure_theta, True)):
        start = state._replace(b_c=(1 - theta) * p)
        moves = {
            "nothing": start._replace(share=np.array([state.share])),
            "share": start._replace(share=_SHARES),
            "leverage": start._replace(b_s=state.b_s * (1 + _LEVERAGE_MOVES)),
        }
        frames += [
            pd.DataFrame({"theta": theta, "raised": raised, "varied": name} | _sides(par, moved, p))
            for name, moved in moves.items()
        ]
    return pd.concat(frames, ignore_index=True)


def _break_even_leverage(par: Parameters, rest: SteadyState, figure_theta: float) -> float:
    """Footnote 21: the nearest higher leverage at which (25) holds at the old scale."""
    from scipy.optimize import brentq

    p, Pi = float(rest.quarter.p), rest.quarter.production.Pi

    def gap(leverage: float) -> float:
        state = rest.state._replace(b_s=leverage * Pi, b_c=(1 - figure_theta) * p)
        sides = _sides(par, state, p)
        return float(sides["equity_s"] - sides["payoff_s"])

    low = rest.quarter.s.L
    for high in low + 0.01 * np.arange(1, 100):
        if gap(low) * gap(high) < 0:
            return float(brentq(gap, low, high))
        low = high
    return nan


def _statics(par: Parameters, rest: SteadyState, requirements: list[float]) -> pd.DataFrame:
    records = []
    for theta in sorted({par.theta, *requirements, *_THETAS.tolist()}):
        try:
            state, now, _ = steady_state(par._replace(theta=theta))
        except ConvergenceError as error:
            _log.warning("Figure 6 leaves out theta = %g: %s", theta, error)
            continue
        gain = 100 * (now.bundle / rest.quarter.bundle - 1)
        records.append({"theta": theta, "welfare": gain} | allocation(par, state, now))
    return pd.DataFrame(records)


def steady(
    parameters: Parameters, requirements: list[float], figure_theta: float
) -> dict[str, Any]:
    """Single numbers, the curves of Figures 3-5, and the comparative statics of Figure 6."""
    rest = steady_state(parameters)
    text = {"break_even_leverage": _break_even_leverage(parameters, rest, figure_theta)}
    return {
        "steady": market_and_planner(parameters)
        | {"targets": _targets(parameters, rest), "text": text},
        "conditions": _conditions(parameters, rest, figure_theta),
        "statics": _statics(parameters, rest, requirements),
    }
