"""Simulated histories, and the series of the authors' tables."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau import simulator
from bankruns.papers._begenau.columns import shared_columns
from bankruns.papers._begenau.simulator import History
from bankruns.papers.begenau2022._solver import node
from bankruns.papers.begenau2022._solver.records import Decisions
from bankruns.papers.begenau2022.equations import Quarter, Shock, State, utility

COLUMNS = (
    "run", "run_probability", "output", "consumption", "leverage", "endowment", "productivity",
    "capital_price", "deposit_rate_s", "deposit_rate_c", "lambda_s", "convenience_yield_s",
    "convenience_yield_c", "capital_stock", "capital_stock_s", "capital_share_s", "debt_share_s",
    "debt_level_s", "debt_level_c", "leverage_s", "leverage_c", "early_liquidation_share",
    "investment", "liquidity", "gdp", "welfare", "default_rate_s", "default_rate_c", "growth_s",
    "growth_c", "next_capital", "debt_per_capital_s", "debt_per_capital_c", "issued_equity",
    "issued_leverage",
)  # fmt: skip
_ONLY_WITH_S_BANKS = (
    "leverage", "deposit_rate_s", "lambda_s", "convenience_yield_s", "leverage_s", "growth_s",
    "early_liquidation_share", "default_rate_s", "debt_per_capital_s", "issued_leverage",
)  # fmt: skip


class Simulator(simulator.Simulator):
    """The position is log next capital, the logit of S-banks' share of it, and the log price."""

    name = "begenau2022"

    def next_state(self, position: Floats, decided: Decisions) -> State:
        return node.next_state(self.par, self.solution.regime, position, decided.leverage_s)

    def allocate(self, state: State, shock: Shock, position: Floats) -> Quarter:
        return node.allocate(self.par, self.solution.regime, state, shock, position)

    def gaps(self, now: Quarter, position: Floats, decided: Decisions) -> Floats:
        return node.gaps(self.par, self.solution.regime, now, position, np.array(decided[:2]))

    def columns(self, history: History) -> dict[str, Floats]:
        par, now, today = self.par, history.quarter, history.decisions
        found = shared_columns(par, history)
        equity_ratio, equity = node.issued(now.p, history.chosen)
        found |= {
            "deposit_rate_s": 100 * (now.marginal_utility / today.deposit_s - 1),
            "deposit_rate_c": 100 * (now.marginal_utility / today.deposit_c - 1),
            "debt_share_s": found["debt_level_s"] / (found["debt_level_s"] + found["debt_level_c"]),
            "welfare": utility(par, now.C, now.H) + par.beta * today.continuation,
            "growth_s": now.growth.s,
            "growth_c": now.growth.c,
            "issued_equity": equity,
            "issued_leverage": 1 / equity_ratio,
        }
        if self.solution.regime.commercial_only:
            found |= dict.fromkeys(_ONLY_WITH_S_BANKS, np.full_like(now.C, np.nan))
        return {name: found[name] for name in COLUMNS}
