"""Simulated histories, and the series of the paper's tables."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau import simulator
from bankruns.papers._begenau.columns import shared_columns
from bankruns.papers._begenau.simulator import History
from bankruns.papers.begenau2017._solver.decisions import completed
from bankruns.papers.begenau2017._solver.records import Decisions, Solution
from bankruns.papers.begenau2017._solver.time_iteration import next_position, next_state
from bankruns.papers.begenau2017.equations import (
    Quarter,
    Shock,
    State,
    issued,
    quarter,
    shadow_value,
    utility,
)

# The rows of Tables 3, 4 and 6-9, and Figure 7.
ROWS = (
    "capital_price", "deposit_rate_s", "deposit_rate_c", "eer_equity_s", "eer_equity_c",
    "lambda_s", "convenience_yield_s", "convenience_yield_c", "capital_stock", "capital_stock_s",
    "capital_share_s", "debt_s", "debt_c", "debt_level_s", "debt_level_c", "asset_value_s",
    "asset_value_c", "leverage_s", "leverage_c", "early_liquidation_share", "investment",
    "liquidity", "consumption", "gdp", "welfare", "dwl_s", "dwl_c", "default_rate_s",
    "default_rate_c", "theta",
)  # fmt: skip
COLUMNS = (
    "run", "output", "leverage", "endowment", "productivity", "kappa", *ROWS, "run_probability",
    "next_capital", "debt_per_capital_s", "debt_per_capital_c", "issued_equity", "issued_leverage",
)  # fmt: skip


class Simulator(simulator.Simulator):
    """The position is log next capital and the log capital price."""

    name = "begenau2017"

    def __init__(self, solution: Solution) -> None:
        super().__init__(completed(solution))

    def next_state(self, position: Floats, decided: Decisions) -> State:
        return next_state(position, np.array(decided[:3]))

    def allocate(self, state: State, shock: Shock, position: Floats) -> Quarter:
        return quarter(self.par, state, shock, np.exp(position[1]), self.solution.regime)

    def gaps(self, now: Quarter, position: Floats, decided: Decisions) -> Floats:
        capital = next_position(now)[0] - position[0]
        return np.array([capital, np.log(now.marginal_utility) - decided.log_marginal_utility])

    def value(self, history: History) -> Floats:
        """The household's value function."""
        felicity = utility(self.par, history.quarter.bundle)
        value: Floats = felicity + self.par.beta * history.decisions.continuation
        return value

    def columns(self, history: History) -> dict[str, Floats]:
        par, now, state, today = self.par, history.quarter, history.state, history.decisions
        ell, effective, _, Pi, _ = now.production
        Pi_s = shadow_value(par, self.solution.regime, Pi, now.p)
        K_s, K_c = state.share * state.K, (1 - state.share) * state.K
        equity_ratio, equity = issued(now.p, today.q_s, history.chosen)
        found = shared_columns(par, history) | {
            "kappa": today.kappa,
            "deposit_rate_s": 100 * (1 / today.q_s - 1),
            "deposit_rate_c": 100 * (1 / today.q_c - 1),
            "eer_equity_s": 100 * (today.share_return_s - 1 / today.q_s),
            "eer_equity_c": 100 * (today.share_return_c - 1 / today.q_c),
            "debt_s": (1 - ell) * K_s / effective,
            "debt_c": K_c / effective,
            "asset_value_s": now.p * K_s,
            "asset_value_c": now.p * K_c,
            "welfare": self.value(history),
            "dwl_s": 100 * par.xi_s * now.s.G * (1 - now.s.loss) * Pi_s * K_s,
            "dwl_c": 100 * par.xi_c * now.c.G * Pi * K_c,
            "theta": 100 * (1 - today.leverage_c),
            "issued_equity": equity,
            "issued_leverage": 1 / equity_ratio,
        }
        return {name: found[name] for name in COLUMNS}
