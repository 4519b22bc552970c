"""The quantities that the authors store with their steady state."""

from math import nan

from bankruns.papers.begenau2022.parameters import Parameters
from bankruns.papers.begenau2022.steady_state import steady_state


def steady(parameters: Parameters) -> dict[str, float]:
    """Each by the name of its claim."""
    state, now, q_s, q_c, multiplier, value = steady_state(parameters)
    found = {
        "capital": state.K,
        "capital_share_s": state.share,
        "b_s": state.b_s,
        "b_c": state.b_c,
        "capital_price": now.p,
        "consumption": now.C,
        "investment": now.I,
        "gdp": now.production.gdp,
        "q_s": q_s,
        "q_c": q_c,
        "multiplier": multiplier,
        "density_s": now.s.f,
        "mrs_s": now.mrs_s,
        "mrs_c": now.mrs_c,
        "capital_value": now.production.Pi,
        "fire_sale_price": now.production.Pi_h / now.production.Pi,
        "value": value,
    }
    for j, bank in (("s", now.s), ("c", now.c)):
        found[f"default_{j}"], found[f"market_leverage_{j}"] = bank.F, bank.L
        found[f"recovery_{j}"] = bank.recovered / bank.F if bank.F else nan
    return {name: float(number) for name, number in found.items()}
