"""The model's conditions, written out again apart from `equations` and the solver.

Only the solution's own choices are taken from it: the state, the capital price and the deposit
prices. Defaults come from SciPy's incomplete gamma function.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import gammainc, gammaln

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau.blocks import Shock, State
from bankruns.papers._begenau.shocks import OUTLOOK, nearest_outlook, shock_values, transitions
from bankruns.papers._begenau.simulator import History, Simulator
from bankruns.papers._shared.cap import least_equity_ratio
from bankruns.papers.begenau2022.parameters import Parameters, Regime

_SALE_ROUNDS = 8


class _Bank(NamedTuple):
    """Per unit of opening capital: `equity` is Pi Omega, `repaid` what a deposit pays if S's."""

    k: Floats
    F: Floats
    kept: Floats
    lost: Floats
    equity: Floats
    repaid: Floats
    debt_cost: Floats


class _Outcome(NamedTuple):
    s: _Bank
    c: _Bank
    C: Floats
    K_next: Floats
    U: Floats
    mrs_s: Floats
    mrs_c: Floats


def _bank(
    par: Parameters, j: str, b: Floats, k: Floats, Pi: Floats, u: Floats | float, l: Floats | float
) -> _Bank:
    delta, xi, sigma = (getattr(par, f"{name}_{j}") for name in ("delta", "xi", "sigma_rho"))
    L, w, shape = b / Pi, par.phi_k * (k * k - 1) / (2 * Pi), sigma**-2
    R = (1 - u) * L / (1 - l)
    x = shape * np.maximum(R - delta - w, 1e-100)
    F, G = gammainc(shape, x), gammainc(shape + 1, x)
    f = shape * np.exp((shape - 1) * np.log(x) - x - gammaln(shape))
    Omega = (1 - l) * (1 - G - (1 - F) * (R - w) - F * delta)
    repaid = u + (1 - u) * (1 - (1 - par.pi_b) * (F - (1 - xi) * G / R))
    D1 = (1 - F) * (1 - u + l * w / L) + (1 - G) * l / L
    at_threshold = xi * (1 - u) * L + (1 - xi) * (1 - l) * (delta + w)
    D2 = (1 - xi) * G / L + f * (1 - u) / (1 - l) ** 2 * at_threshold
    kept = np.ones_like(F) - l
    return _Bank(k, F, kept, xi * G * kept, Pi * Omega, repaid, D1 + (1 - par.pi_b) * D2)


def _outcome(
    par: Parameters, regime: Regime, state: State, shock: Shock, p: Floats, chosen: State
) -> _Outcome:
    (K, share, b_s, b_c), (Y, Z, u), l = state, shock, 0.0
    K_s, K_c, zeta = share * K, (1 - share) * K, par.z_run ** (1 / (1 - par.eta))
    for _ in range(_SALE_ROUNDS):
        Ke = K - (1 - zeta) * l * K_s
        m = (1 - par.eta) * Z * Ke**-par.eta
        l = u * b_s / (zeta * m + (1 - par.delta_k_run) * p)
    Pi = m + p - par.delta_k + (p - 1) ** 2 / (2 * par.phi)
    k_s = np.ones_like(p) if regime.commercial_only else chosen.share * chosen.K / K_s
    s = _bank(par, "s", b_s, k_s, Pi, u, l)
    c = _bank(par, "c", b_c, (1 - chosen.share) * chosen.K / K_c, Pi, 0.0, 0.0)

    B, X = s.kept * K_s + K_c, s.lost * K_s + c.lost * K_c
    I = (par.delta_k + (p - 1) / par.phi) * B
    growing = par.phi_k / 2 * ((s.k - 1) ** 2 * s.kept * K_s + (c.k - 1) ** 2 * K_c)
    spent = I + (p - 1) ** 2 * B / (2 * par.phi) + growing + X * (Pi - (1 - par.delta_k) * p)
    C = Y + Z * Ke ** (1 - par.eta) - spent
    K_next = I + (1 - par.delta_k) * (B - X) + (1 - par.delta_k_run) * l * K_s

    quality = (1 - u) * (1 - (1 - par.pi_b) * s.F) if regime.runs_spoil_liquidity else 1 - s.F
    a, A_s, A_c, e = par.alpha * quality**par.nu, b_s * K_s, b_c * K_c, par.epsilon
    if regime.commercial_only:
        a, A_s = 0 * a, A_c
    H = (a * A_s**e + (1 - a) * A_c**e) ** (1 / e)
    Q = par.psi * C**par.gamma * H**-par.gamma_h
    U = _power(C, par.gamma) + par.psi * _power(H, par.gamma_h)
    return _Outcome(
        s, c, C, K_next, U, Q * a * (H / A_s) ** (1 - e), Q * (1 - a) * (H / A_c) ** (1 - e)
    )


def _power(x: Floats, curvature: float) -> Floats:
    return np.log(x) if curvature == 1 else x ** (1 - curvature) / (1 - curvature)


def residuals(simulator: Simulator, history: History) -> dict[str, Floats]:
    """Each condition's right side over its left side, less one, in every quarter of `history`."""
    par, regime, ceiling = simulator.par, simulator.solution.regime, simulator.solution.ceiling
    shown, chosen = simulator.columns(history), history.chosen
    p, (q_s, q_c) = shown["capital_price"], (100 / (100 + shown[f"deposit_rate_{j}"]) for j in "sc")
    now = _outcome(par, regime, history.state, history.shock, p, chosen)

    outlook = nearest_outlook(par, history.shock)
    landing = simulator.next_positions(history.position, outlook)
    then = simulator.decide(landing, OUTLOOK)
    opening, closing = State(*(x[:, None] for x in chosen)), simulator.next_state(landing, then)
    ahead = _outcome(par, regime, opening, shock_values(par), np.exp(landing[2]), closing)
    odds = transitions(par)[outlook]
    M = par.beta * (ahead.C / now.C[:, None]) ** -par.gamma

    def priced(payoff: Floats) -> Floats:
        value: Floats = (odds * M * payoff).sum(axis=1)
        return value

    funds_s = p + par.phi_k * (now.s.k - 1) - q_s * chosen.b_s
    funds_c = p + par.phi_k * (now.c.k - 1) - (q_c - par.kappa) * chosen.b_c
    later = (odds * (ahead.U + par.beta * then.continuation)).sum(axis=1)
    ratios = {
        "goods market": now.C / shown["consumption"],
        "capital market": now.K_next / chosen.K,
        "value function": (now.U + par.beta * later) / shown["welfare"],
        "capital requirement": chosen.b_c / ((1 - par.theta) * p),
        "C-bank deposits": priced(1 + ahead.mrs_c) / q_c,
        "C-bank zero profit": priced(ahead.c.equity) / funds_c,
    }
    if not regime.commercial_only:
        least = least_equity_ratio(ceiling, shown["issued_equity"])
        ratios |= {
            "S-bank deposits": priced(ahead.s.repaid + ahead.mrs_s) / q_s,
            "S-bank zero profit": priced(ahead.s.equity) / funds_s,
            "S-bank leverage": np.maximum(priced(ahead.s.debt_cost) / q_s, chosen.b_s / p + least),
        }
    return {name: ratio - 1 for name, ratio in ratios.items()}
