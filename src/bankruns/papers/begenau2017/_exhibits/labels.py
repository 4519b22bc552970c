"""Names for readers."""

from bankruns.papers._begenau.labels import SHARED_ROWS, paired
from bankruns.papers.begenau2017._results.economies import Economy

ROWS = {
    **SHARED_ROWS,
    **paired("eer_equity", "Excess return on equity {}, %"),
    **paired("debt", "Debt {} (labour share)"),
    **paired("debt_level", "Debt {}"),
    **paired("asset_value", "Asset value {}"),
    **paired("dwl", "Deadweight loss {}, x 100"),
    "lambda_s": "Liquidity quality S",
    "capital": "Capital stock",
    "welfare": "Household value",
    "welfare_ce": "Welfare gain, %",
    "cev": "Welfare gain, %",
    "theta": "Capital requirement, %",
    "dwl_gdp": "Deadweight losses, % of GDP",
    "investment_gdp": "Investment / GDP",
    "consumption_gdp": "Consumption / GDP",
    "debt_gdp": "Debt / GDP",
}
STATISTICS = {
    "": "",
    "mean": "Mean",
    "sd": "SD",
    "corr_y": "Corr Y",
    "corr_z": "Corr Z",
    "corr_run": "Corr run",
    "ac": "AC",
}
VARIANTS = {
    "benchmark": "Benchmark",
    "low_bailouts": "Low bailout probability",
    "large_haircuts": "Large haircuts",
    "no_runs": "No runs",
}
OTHER_VARIANTS = {
    "printed_penalty": "The printed delta_c",
    "no_investment": "S-banks cannot invest (section 4.4)",
    "high_defaults": "More C-bank defaults (footnote 28)",
}
POLICIES = {"fair_kappa": "Fair fee", "time_varying_theta": "Time-varying requirement"}


def requirement(economy: Economy) -> str:
    """Such as `15%`."""
    return f"{100 * economy.parameters.theta:g}%"


def economy_label(name: str, economy: Economy) -> str:
    """Such as `No runs, 15%`."""
    return POLICIES.get(name) or f"{VARIANTS[name.rpartition('_')[0]]}, {requirement(economy)}"
