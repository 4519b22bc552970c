"""The meaning and unit of each column of a path, in order."""

from bankruns.papers._shared.model import COMMON_COLUMNS, Variable

_FLAG, _NEEDS_PAST = "true or false", "; NaN in `decisions`, as it needs last quarter"

COLUMNS = {
    "net_worth": Variable(
        "banks' net worth N over the capital brought into the quarter; lowest in a run", "ratio"
    ),
    "volatility": Variable("volatility sigma of the substandard security", "s.d. of a log return"),
    "productivity": Variable("total factor productivity A", "level"),
    "capital": Variable("capital brought into the quarter", "units of capital"),
    "next_capital": Variable("securities outstanding at the quarter's end, S", "units of capital"),
    "share": Variable("banks' share of the securities", "fraction"),
    "leverage": COMMON_COLUMNS["leverage"],
    "promise": Variable("what banks owe next quarter for each security, tax included", "goods"),
    "price": Variable("price Q of a security", "goods"),
    "consumption": COMMON_COLUMNS["consumption"],
    "inflation": Variable("inflation", "gross rate a quarter", 100),
    "output": COMMON_COLUMNS["output"],
    "growth": Variable(f"change in log output{_NEEDS_PAST}", "% a quarter", 1),
    "premium": Variable("expected return on securities less the riskless rate", "% a year", 1),
    "run_probability": COMMON_COLUMNS["run_probability"],
    "recovery": Variable(
        f"recovery ratio x (66), below one where a run is an equilibrium{_NEEDS_PAST}", "ratio", 100
    ),
    "run": COMMON_COLUMNS["run"],
    "insolvent": Variable("whether the run needed no sunspot, as banks fail at any price", _FLAG),
    "securities": Variable("securities that banks hold", "units of capital"),
}
