"""The seventeen conditions of appendix C.1, written out as printed and apart from the solver.

The corrections to (45), (46), (52), (55) and (59) are listed under Errata in the paper's page.
"""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau.shocks import OUTLOOK, nearest_outlook, shock_values, transitions
from bankruns.papers._begenau.simulator import History
from bankruns.papers._shared.cap import least_equity_ratio
from bankruns.papers.begenau2017._solver.records import Decisions, Solution
from bankruns.papers.begenau2017._solver.simulation import Simulator
from bankruns.papers.begenau2017.equations import Quarter, State, quarter
from bankruns.papers.begenau2017.parameters import Parameters, Regime


def residuals(solution: Solution, history: History) -> dict[str, Floats]:
    """Each condition's right side over its left side, less one, in every quarter of `history`."""
    both = _forward(solution, history) | _static(solution.parameters, solution.regime, history)
    return dict(sorted(both.items()))


def _funds(state: State, p: Floats, decided: Decisions) -> tuple[Floats, Floats]:
    """The equity that owners put into each sector to start next quarter in `state`."""
    return (
        state.share * state.K * (p - decided.q_s * state.b_s),
        (1 - state.share) * state.K * (p - (decided.q_c - decided.kappa) * state.b_c),
    )


def _surplus(state: State, now: Quarter) -> tuple[Floats, Floats]:
    """Assets less debt of each sector's survivors."""
    ell, _, _, Pi, Pi_h = now.production
    worth_s = ell * Pi_h + (1 - ell) * state.b_s / now.s.L
    return (
        state.share * state.K * ((1 - now.s.G) * worth_s - (1 - now.s.F) * state.b_s),
        (1 - state.share) * state.K * ((1 - now.c.G) * Pi - (1 - now.c.F) * state.b_c),
    )


def _forward(solution: Solution, history: History) -> dict[str, Floats]:
    par, regime = solution.parameters, solution.regime
    now, today, chosen = history.quarter, history.decisions, history.chosen
    outlook = nearest_outlook(par, history.shock)
    simulator = Simulator(solution)
    position = simulator.next_positions(history.position, outlook)
    state = State(*(x[:, None] for x in chosen))
    ahead = quarter(par, state, shock_values(par), np.exp(position[1]), regime)
    then = simulator.decide(position, OUTLOOK)

    odds = transitions(par, regime.run_row_sum)[outlook]
    growth = ahead.C / now.C[:, None]
    bundle_growth = growth ** (1 - par.psi) * (ahead.H / now.H[:, None]) ** par.psi
    M = par.beta * bundle_growth ** (1 - par.gamma) / growth

    def priced(payoff: Floats) -> Floats:
        value: Floats = (odds * M * payoff).sum(axis=1)
        return value

    s, c, Pi = ahead.s, ahead.c, ahead.production.Pi
    K_s, K_c = chosen.share * chosen.K, (1 - chosen.share) * chosen.K
    Q = par.psi / (1 - par.psi) * ahead.C / ahead.H
    mrs_s = (1 - s.F) ** par.nu * Q * (ahead.H / (chosen.b_s * K_s)[:, None]) ** (1 - par.alpha)
    mrs_c = Q * (ahead.H / (chosen.b_c * K_c)[:, None]) ** (1 - par.alpha)
    repaid = 1 - s.F * (1 - par.pi_b) + (1 - par.pi_b) * s.recovered
    script_l = (1 - par.delta_s * s.loss / s.L) / (1 - s.loss) ** 2
    marginal_default = s.f * script_l * ((1 - par.xi_s) * par.delta_s + par.xi_s * s.L)
    b_times_slope = -(1 - par.pi_b) * priced(s.recovered / (1 - s.loss) + marginal_default)
    owners_repay = priced(1 - s.F + s.loss * (1 - s.G) / s.L)

    funds_s, funds_c = _funds(chosen, now.p, today)
    surplus_s, surplus_c = _surplus(state, ahead)
    shares_s = priced(surplus_s + (1 - s.F) * then.premium_s)
    shares_c = priced(surplus_c + (1 - c.F) * then.premium_c)
    if regime.default_target:
        slack = (odds * c.F).sum(axis=1) / regime.default_target
    else:
        slack = chosen.b_c / ((1 - par.theta) * now.p)
    leverage = owners_repay / (today.q_s + b_times_slope)
    if np.isfinite(solution.ceiling.leverage):
        least = least_equity_ratio(solution.ceiling, funds_s)
        leverage = np.maximum(leverage, 1 + least - funds_s / (now.p * K_s))
    kappa = priced(c.F - c.recovered) if regime.fair_fee else par.kappa
    ratios = {
        "(45) C-bank shares": shares_c / (funds_c + today.premium_c),
        "(46) S-bank shares": shares_s / (funds_s + today.premium_s),
        "(47) C-bank deposits": priced(1 + mrs_c) / today.q_c,
        "(48) S-bank deposits": priced(repaid + mrs_s) / today.q_s,
        "(50) S-bank leverage": leverage,
        "(51) C-bank leverage": (today.multiplier + priced(1 - c.F)) / (today.q_c - kappa),
        "(52) capital requirement": slack,
        "(53) S-bank zero profit": priced(state.b_s / s.L * s.payoff) * K_s / funds_s,
        "(54) C-bank zero profit": priced(Pi * c.payoff) * K_c / funds_c,
    }
    return {name: ratio - 1 for name, ratio in ratios.items()}


def _static(par: Parameters, regime: Regime, history: History) -> dict[str, Floats]:
    now, state, (Y, Z, _) = history.quarter, history.state, history.shock
    ell, effective, gdp, Pi, Pi_h = now.production
    p, eta, delta = now.p, par.eta, par.delta_k
    K_s, K_c = state.share * state.K, (1 - state.share) * state.K
    kept, sold = (1 - ell) * K_s, ell * K_s
    zeta = par.z_run ** (1 / (1 - eta))

    # The solution's labour, wage and investment, to be put into the paper's equations.
    N_c, N_s, N_h = K_c / effective, kept / effective, zeta * sold / effective
    wage = eta * (gdp - Y)
    invests = float(regime.shadow_investment)
    I_c = now.I * K_c / (K_c + invests * kept)
    I_s = now.I - I_c

    output = Y + Z * (N_c**eta * K_c ** (1 - eta) + N_s**eta * kept ** (1 - eta))
    output += par.z_run * Z * N_h**eta * sold ** (1 - eta)
    spent = now.C + I_c + I_s + par.phi / 2 * (I_c / K_c - delta) ** 2 * K_c
    spent += invests * par.phi / 2 * (I_s / kept - delta) ** 2 * kept
    lost_s, lost_c, flow = par.xi_s * now.s.G, par.xi_c * now.c.G, Pi - (1 - delta) * p
    flow_s = flow if invests else (1 - eta) * Z * (N_s / kept) ** eta
    lost = lost_c * flow * K_c + lost_s * (sold * Pi_h + kept * flow_s)
    surviving = (1 - delta) * ((1 - lost_c) * K_c + (1 - lost_s) * kept)
    capital = I_c + I_s + surviving + (1 - par.delta_k_run) * sold
    rate = (p - 1) / par.phi + delta
    ratios = {
        "(49) goods market": (output - lost) / spent,
        "(55) capital market": capital / history.chosen.K,
        "(56) C-bank investment": (1 + rate) / (1 + I_c / K_c),
        "(57) S-bank investment": (1 + invests * rate) / (1 + I_s / kept),
        "(58) wage": eta * Z * (N_c / K_c) ** (eta - 1) / wage,
        "(59) C-bank labour": K_c / (K_c + kept + zeta * sold) / N_c,
        "(60) S-bank labour": kept / K_c * N_c / N_s,
        "(61) labour market": N_c + N_s + N_h,
        "Walras: household budget (38)": _affordable(par, history, wage) / now.C,
    }
    return {name: ratio - 1 for name, ratio in ratios.items()}


def _affordable(par: Parameters, history: History, wage: Floats) -> Floats:
    """The consumption that the household's budget allows, which the solver never uses."""
    now, state, chosen, today = history.quarter, history.state, history.chosen, history.decisions
    A_s, A_c = state.b_s * state.share * state.K, state.b_c * (1 - state.share) * state.K
    new_s, new_c = chosen.b_s * chosen.share * chosen.K, chosen.b_c * (1 - chosen.share) * chosen.K
    unpaid_s, unpaid_c = now.s.F - now.s.recovered, now.c.F - now.c.recovered
    taxes = unpaid_c * A_c + par.pi_b * unpaid_s * A_s - today.kappa * new_c
    deposits = A_c + A_s * (1 - (1 - par.pi_b) * unpaid_s) - today.q_s * new_s - today.q_c * new_c
    dividends = sum(_surplus(state, now)) - sum(_funds(chosen, now.p, today))
    affordable: Floats = history.shock.Y + wage - taxes + deposits + dividends
    return affordable
