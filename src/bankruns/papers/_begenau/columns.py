"""The columns that mean the same in both versions. S is the shadow sector, C the commercial one."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau.blocks import Calibration
from bankruns.papers._begenau.shocks import next_run_probability
from bankruns.papers._begenau.simulator import History
from bankruns.papers._shared.model import COMMON_COLUMNS, Variable

FLOW, CAPITAL, RATE = "goods a quarter", "units of capital", "percent a quarter"


def for_both(
    name: str, meaning: str, unit: str, points: float | None = None
) -> dict[str, Variable]:
    """A column for each sector; `meaning` has a gap for its banks."""
    banks = {"s": "shadow banks", "c": "commercial banks"}
    return {f"{name}_{j}": Variable(meaning.format(who), unit, points) for j, who in banks.items()}


MEANINGS = {
    **COMMON_COLUMNS,
    "leverage": Variable(
        "shadow banks' assets over equity at market value, after any fire sale and before they "
        "raise new equity; NaN if they have none", "ratio",
    ),
    "endowment": Variable("output that does not depend on banks", FLOW),
    "productivity": Variable("productivity of capital held by banks", "level"),
    "capital_price": Variable("price of capital", "goods"),
    **for_both("deposit_rate", "interest rate on new debt of {}", RATE, 1),
    "lambda_s": Variable("quality of the liquidity that shadow banks provide", "weight"),
    **for_both("convenience_yield", "expected liquidity benefit of the debt of {}", RATE, 1),
    "capital_stock": Variable("capital at the start of the quarter", CAPITAL),
    "capital_stock_s": Variable("shadow banks' capital at the start of the quarter", CAPITAL),
    "capital_share_s": Variable("shadow banks' share of that capital", "fraction"),
    **for_both("debt_level", "debt of {} at the start of the quarter", "goods"),
    **for_both("leverage", "that debt of {} over the market price of their capital", "ratio"),
    "early_liquidation_share": Variable("share of shadow banks' capital sold", "fraction", 100),
    "investment": Variable("investment", FLOW),
    "liquidity": Variable("liquidity services of both kinds of debt", "index"),
    "gdp": Variable("the same as output", FLOW),
    "welfare": Variable("households' value function", "utility"),
    **for_both("default_rate", "share of {} that default", RATE, 1),
    "next_capital": Variable("capital at the end of the quarter", CAPITAL),
    **for_both("debt_per_capital", "debt of {} per unit of capital, at the start", "goods"),
    "issued_equity": Variable("shadow banks' equity as newly issued", "goods"),
    "issued_leverage": Variable("their assets over that equity, which the cap limits", "ratio"),
}  # fmt: skip


def shared_columns(par: Calibration, history: History) -> dict[str, Floats]:
    """Those of the columns above that both versions compute alike."""
    now, state, run = history.quarter, history.state, history.shock.withdrawn > 0
    K_s, K_c = state.share * state.K, (1 - state.share) * state.K
    equity = 1 - now.s.loss - now.s.L
    return {
        "run": run,
        "run_probability": next_run_probability(par, run),
        "output": now.production.gdp,
        "consumption": now.C,
        "leverage": (1 - now.s.loss) / np.where(equity > 0, equity, np.nan),
        "endowment": history.shock.Y,
        "productivity": history.shock.Z,
        "capital_price": now.p,
        "lambda_s": now.Lambda,
        "convenience_yield_s": 100 * history.decisions.convenience_s,
        "convenience_yield_c": 100 * history.decisions.convenience_c,
        "capital_stock": state.K,
        "capital_stock_s": K_s,
        "capital_share_s": state.share,
        "debt_level_s": state.b_s * K_s,
        "debt_level_c": state.b_c * K_c,
        "leverage_s": state.b_s / now.p,
        "leverage_c": state.b_c / now.p,
        "early_liquidation_share": now.production.ell,
        "investment": now.I,
        "liquidity": now.H,
        "gdp": now.production.gdp,
        "default_rate_s": 100 * now.s.F,
        "default_rate_c": 100 * now.c.F,
        "next_capital": history.chosen.K,
        "debt_per_capital_s": state.b_s,
        "debt_per_capital_c": state.b_c,
    }
