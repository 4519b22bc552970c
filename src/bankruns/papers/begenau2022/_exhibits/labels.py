"""Names for readers."""

from bankruns.papers._begenau.labels import SHARED_ROWS

ROWS = SHARED_ROWS | {
    "debt_share_s": "Debt share S",
    "growth_s": "Growth of capital S",
    "growth_c": "Growth of capital C",
    "liquidity_sd": "SD of liquidity services",
    "consumption_sd": "SD of consumption",
    "welfare": "Welfare",
}
FAMILIES = {
    "requirements": "Baseline",
    "no_demand": "No demand effect",
    "simple": "Simple",
    "commercial_only": "C-banks only",
}
