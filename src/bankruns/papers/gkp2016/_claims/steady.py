"""Claims about the calibration and steady states: Tables 2 to 5 and Figure 7."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from bankruns.papers.gkp2016._claims.finders import Finders
from bankruns.papers.gkp2016._results.paths import Experiments
from bankruns.reporting.claims import Finding, computed, fitted, undefined

_DERIVED = (
    "alpha_h",
    "w_h",
    "sigma_r",
    "alpha_r",
    "w_r",
    "theta",
    "gamma",
    "sigma_w",
    "omega",
    "z",
)
_THETA = (
    "The targets give 0.27, as Table 4 prints. With 0.25 the steady state misses Table 3 (Q is "
    "1.028); 0.25 is what a weighted retail leverage of 10 would give."
)
# Each row of Tables 3 and 5, as an expression in the steady state's columns.
_TARGETS = {
    "capital_price": "q",
    "retail_capital": "k_r",
    "wholesale_capital": "k_w",
    "interbank_rate": "4 * r_b - 3",
    "retail_return": "4 * r_kr - 3",
    "deposit_rate": "4 * r - 3",
    "wholesale_return": "4 * r_kw - 3",
    "wholesale_leverage": "phi_w",
    "retail_leverage": "retail_deposits / n_r + 1",
    "wholesale_net_worth": "n_w",
}
_SECOND_ASSET = {
    "loan_price": "q_l",
    "retail_loans": "l_r",
    "household_loans": "1 - l_r",
    "retail_loan_return": "4 * r_kr - 3",
}
_IMPLIED = {"output": "y", "consumption": "c", "retail_net_worth": "n_r"}
_INNOVATION = {
    "wholesale_leverage": "phi_w",
    "wholesale_capital": "k_w",
    "interbank_credit": "interbank",
    "retail_capital": "k_r",
    "household_capital": "k_h",
    "capital_price": "q",
    "loan_spread": "r_kw - r_b",
    "interbank_spread": "r_b - r",
    "wholesale_franchise": "psi_w",
    "retail_franchise": "psi_r",
    "interbank_to_deposits": "interbank / retail_deposits",
    "output": "y",
}


def findings(calibration: pd.DataFrame, states: Experiments) -> Finders:
    """For each claim, a function that finds it."""

    def value(economy: str, expression: str) -> float:
        return float(states[economy].eval(expression, engine="python").iloc[0])

    def cell(kind: Callable[[float], Finding], economy: str, expression: str) -> Finding:
        return kind(value(economy, expression))

    def innovation(expression: str) -> Finding:
        return computed(value("baseline", expression) - value("1980s", expression))

    found: Finders = {}
    for table, derived in (("table2", _DERIVED), ("table4", (*_DERIVED, "alpha_l"))):
        for name in derived:
            cause = _THETA if (table, name) == ("table2", "theta") else ""
            found[f"{table}.{name}"] = partial(computed, calibration.at[name, table], cause=cause)
        for name in ("w_w", "beta", "rho"):
            found[f"{table}.{name}"] = partial(fitted, calibration.at[name, f"{table}_used"])
    for table, economy, extra in (
        ("table3", "baseline", {}),
        ("table5", "two_assets", _SECOND_ASSET),
    ):
        for kind, rows in ((fitted, _TARGETS | extra), (computed, _IMPLIED)):
            found |= {
                f"{table}.{name}": partial(cell, kind, economy, x) for name, x in rows.items()
            }
    chosen = partial(fitted, note="A reading of the text was chosen to give it; see the errata.")
    for name in ("output", "retail_net_worth"):
        found[f"table3.{name}"] = partial(cell, chosen, "baseline", _IMPLIED[name])
    m = calibration["table2_used"]
    for name, expression in {
        "interbank_spread": "400 * (r_b - r)",
        "loan_spread": "400 * (r_kw - r_b)",
        "endowment_ratio": f"{m.w_h / m.z} / k_h",
        "entrant_share": f"{100 * m.w_r} / n_r",
        "wholesale_specialised": "r_kw - r_b - omega * (r_kw - r)",
    }.items():
        found[f"calibration.{name}"] = partial(cell, fitted, "baseline", expression)
    found |= {f"fig7.{name}": partial(innovation, x) for name, x in _INNOVATION.items()}
    return found | {
        "calibration.assumption2": partial(computed, m.omega + m.gamma - 1),
        "calibration.franchise_above_one": lambda: computed(
            states["baseline"][["psi_w", "psi_r"]].min(axis=None) - 1
        ),
        "fig7.type_d_exists": lambda: _range_of(states["omega"], "D"),
        "fig7.type_e_exists": lambda: _range_of(states["omega"], "E"),
    }


def _range_of(scan: pd.DataFrame, kind: str) -> Finding:
    omega = scan.index[scan["kind"] == kind]
    if omega.empty:
        return undefined(f"No omega has a steady state of type {kind}.")
    low, high = omega.min(), 1.0 if kind == "E" else omega.max()
    return computed(high - low, f"Type {kind} holds for omega from {low:.4f} to {high:.4f}.")
