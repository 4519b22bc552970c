"""Simulated histories as records, and the series of the paper's tables."""

from typing import NamedTuple

import numpy as np

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers.begenau2017._solver.records import Decisions, Solution
from bankruns.papers.begenau2017._solver.shocks import OUTLOOK, OUTLOOKS, draw_shocks, shock_values
from bankruns.papers.begenau2017._solver.time_iteration import next_state
from bankruns.papers.begenau2017._solver.transition import long_path
from bankruns.papers.begenau2017.equations import Quarter, Shock, State, quarter, utility
from bankruns.papers.begenau2017.parameters import Parameters


class OutsideBoxError(InputError):
    """A simulation left the box on which the model was solved."""


class History(NamedTuple):
    """Simulated quarters, along the first axis of every array.

    Attributes
    ----------
    exogenous
        The exogenous state, 0 to 11.
    state, chosen
        The endogenous state at the start of the quarter, and at the start of the next.
    value
        The household's value function.
    box_used
        How far the path strays from the centre of the approximation box; 1 is its edge.
    """

    exogenous: Ints
    shock: Shock
    state: State
    quarter: Quarter
    decisions: Decisions
    chosen: State
    value: Floats
    box_used: float


def draw(
    solution: Solution, quarters: int, rng: np.random.Generator, burn_in: int = 500
) -> History:
    """One history of `quarters` after `burn_in`, as in `simulate`."""
    space = solution.space
    shocks = draw_shocks(solution.parameters, rng.random(burn_in + quarters))
    path = long_path(space, solution.law, (space.low + space.high) / 2, shocks)
    return history_along(solution, path[:, burn_in:], shocks[burn_in:])


def decide(solution: Solution, position: Floats, shocks: Ints) -> Decisions:
    """The decisions at any array of positions and exogenous states."""
    coefficients, outlooks = np.array(solution.decisions), OUTLOOK[shocks]
    values = np.empty((*shocks.shape, len(coefficients)))
    for outlook in range(OUTLOOKS):
        here = outlooks == outlook
        values[here] = solution.space.basis(position[:, here]).T @ coefficients[:, outlook].T
    return Decisions(*np.ascontiguousarray(np.moveaxis(values, -1, 0)))


def history_along(solution: Solution, path: Floats, shocks: Ints) -> History:
    """All variables along `path`, whose first date only supplies the opening state."""
    par = solution.parameters
    box_used = float(np.abs(solution.space.scaled(path)).max())
    if not box_used <= 1:
        raise OutsideBoxError(
            f"the simulation of begenau2017 reaches {box_used:.2f} times the half-width of the box "
            "on which the model was solved; raise solver.margin"
        )
    decided = decide(solution, path, shocks)
    states = next_state(path, np.array(decided[:3]))
    state, chosen = State(*(x[:-1] for x in states)), State(*(x[1:] for x in states))
    decisions, index = Decisions(*(x[1:] for x in decided)), shocks[1:]
    shock = Shock(*(values[index] for values in shock_values(par)))
    now = quarter(par, state, shock, np.exp(path[1, 1:]))
    if not (multiplier := decisions.multiplier.min()) > 0:
        raise NoEquilibriumError(
            "the capital requirement does not bind in every simulated quarter (its multiplier "
            f"falls to {multiplier:.2g}), a case that the paper rules out"
        )
    if (sold := now.production.ell.max()) >= 1:
        raise NoEquilibriumError(f"a run makes S-banks sell {sold:.0%} of their capital")
    value = utility(par, now.bundle) + par.beta * decisions.continuation
    return History(index, shock, state, now, decisions, chosen, value, box_used)


def rows(par: Parameters, history: History) -> dict[str, Floats]:
    """The series behind the rows of Tables 3, 4 and 6-9, and Figure 7."""
    now, state, chosen, today = history.quarter, history.state, history.chosen, history.decisions
    ell, effective, gdp, Pi, _ = now.production
    K_s, K_c = state.share * state.K, (1 - state.share) * state.K
    return_s = today.payoff_s / (now.p - today.q_s * chosen.b_s)
    return_c = today.payoff_c / (now.p - (today.q_c - today.kappa) * chosen.b_c)
    return {
        "capital_price": now.p,
        "deposit_rate_s": 100 * (1 / today.q_s - 1),
        "deposit_rate_c": 100 * (1 / today.q_c - 1),
        "eer_equity_s": 100 * (return_s - 1 / today.q_s),
        "eer_equity_c": 100 * (return_c - 1 / today.q_c),
        "lambda_s": now.Lambda,
        "convenience_yield_s": 100 * today.convenience_s,
        "convenience_yield_c": 100 * today.convenience_c,
        "capital_stock": state.K,
        "capital_stock_s": K_s,
        "capital_share_s": state.share,
        "debt_s": (1 - ell) * K_s / effective,
        "debt_c": K_c / effective,
        "debt_level_s": state.b_s * K_s,
        "debt_level_c": state.b_c * K_c,
        "asset_value_s": now.p * K_s,
        "asset_value_c": now.p * K_c,
        "leverage_s": state.b_s / now.p,
        "leverage_c": state.b_c / now.p,
        "early_liquidation_share": ell,
        "investment": now.I,
        "liquidity": now.H,
        "consumption": now.C,
        "gdp": gdp,
        "welfare": history.value,
        "dwl_s": 100 * par.xi_s * now.s.G * (1 - now.s.loss) * Pi * K_s,
        "dwl_c": 100 * par.xi_c * now.c.G * Pi * K_c,
        "default_rate_s": 100 * now.s.F,
        "default_rate_c": 100 * now.c.F,
        "theta": 100 * (1 - today.leverage_c),
    }


def shadow_leverage(history: History) -> Floats:
    """S-banks' assets over equity after any fire sale; infinite where they have no equity."""
    s = history.quarter.s
    equity = 1 - s.loss - s.L
    return np.where(equity > 0, (1 - s.loss) / equity, np.inf)
