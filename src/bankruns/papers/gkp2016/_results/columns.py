"""The meaning and unit of each column of a simulated path, in order."""

from bankruns.papers._shared.model import COMMON_COLUMNS, Variable

_GROSS, _NO_BANKS = "gross, a quarter", "; NaN in a run"


def _margin(meaning: str) -> Variable:
    return Variable(meaning, "fraction, positive where the condition holds", 100)


COLUMNS = {
    "date": Variable("time since the shock", "quarters"),
    "run": COMMON_COLUMNS["run"],
    "z": Variable("dividend on capital", "goods a quarter"),
    "n_w": Variable("wholesale banks' net worth, zero in a run", "goods"),
    "n_r": Variable("retail banks' net worth", "goods"),
    "q": Variable("price of capital", "goods"),
    "k_r": Variable("retail banks' holdings", "share of capital"),
    "k_g": Variable("the central bank's holdings", "share of capital", 100),
    "k_w": Variable("wholesale banks' holdings", "share of capital"),
    "k_h": Variable("households' holdings", "share of capital"),
    "interbank": Variable("retail banks' loans to wholesale banks, B", "goods"),
    "wholesale_deposits": Variable("wholesale banks' deposits, zero in type C", "goods"),
    "retail_deposits": Variable("retail banks' deposits, D", "goods"),
    "retail_loans": Variable("retail banks' other assets at cost, A", "goods"),
    "y": Variable("output net of management costs", "goods a quarter"),
    "c": COMMON_COLUMNS["consumption"],
    "phi_w": Variable(f"wholesale banks' assets over net worth{_NO_BANKS}", "ratio"),
    "phi_r": Variable("retail banks' assets, weighted as in (25), over net worth", "ratio"),
    "psi_w": Variable(f"wholesale franchise value over net worth{_NO_BANKS}", "ratio"),
    "psi_r": Variable("retail franchise value over net worth", "ratio"),
    "r": Variable("deposit rate", _GROSS, 100),
    "r_b": Variable("promised interbank rate; notional in a run, as nothing is lent", _GROSS, 100),
    "r_kw": Variable("wholesale return on capital if there is no run", _GROSS, 100),
    "r_kr": Variable("retail return on capital if there is no run", _GROSS, 100),
    "expected_r_kw": Variable("expected wholesale return on capital", _GROSS, 100),
    "p": COMMON_COLUMNS["run_probability"],
    "x": Variable(f"creditors' recovery rate in a run next quarter{_NO_BANKS}", "fraction", 100),
    "q_run": Variable("price of capital in a run next quarter", "goods"),
    "q_l": Variable("price of the second asset, zero if there is none", "goods"),
    "l_r": Variable("retail banks' holdings of the second asset, one if there is none", "share"),
    "interbank_advantage": _margin(f"Lemma 1: the gain from taking no deposits{_NO_BANKS}"),
    "retail_excess": _margin("Lemma 3: retail banks' discounted excess return"),
    "retail_limit": _margin("Lemma 3: theta less that excess return"),
    "wholesale_excess": _margin(f"Lemma 4: a safe bank's gain from more leverage{_NO_BANKS}"),
    "wholesale_limit": _margin(f"Lemma 4: theta omega less a risky bank's gain{_NO_BANKS}"),
    "default_gain": _margin("a wholesale bank's gain from failing in a run, over surviving it"),
    "budget": Variable(
        "households' outlays less income, which is not imposed; NaN in `decisions`",
        "share of output",
        100,
    ),
    "output": COMMON_COLUMNS["output"],
    "leverage": Variable(f"{COMMON_COLUMNS['leverage'].meaning}{_NO_BANKS}", "ratio"),
    "run_probability": COMMON_COLUMNS["run_probability"],
    "consumption": COMMON_COLUMNS["consumption"],
}
