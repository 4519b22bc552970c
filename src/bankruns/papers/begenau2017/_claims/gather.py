"""A finding for every claim: the tables' cells and the calibration here, the statements apart."""

from collections.abc import Mapping
from math import isnan

import pandas as pd

from bankruns.papers.begenau2017._claims.text import (
    OTHER_CALIBRATION,
    dynamic_statements,
    steady_statements,
)
from bankruns.papers.begenau2017._results.cells import LAYOUTS, Cell, cells
from bankruns.papers.begenau2017._results.economies import Economy
from bankruns.reporting.claims import Finding, cited, computed, fitted, needs_data, undefined

_TABLE1 = (
    "capital", "gdp", "consumption", "liquidity", "capital_share_s", "leverage_c", "leverage_s",
    "dwl_gdp", "investment_gdp", "consumption_gdp", "debt_gdp",
)  # fmt: skip

# Cells that are no evidence, by economy, row and statistic.
_FITTED = {
    ("benchmark_theta10", "default_rate_c", "mean"): "The target of delta_c.",
    ("benchmark_theta10", "gdp", "corr_y"): "The target of p_z_tail.",
    ("benchmark_theta10", "early_liquidation_share", "sd"): "The target of run_fraction.",
    ("benchmark_theta10", "debt_s", "corr_run"): "Part of the target of z_run.",
    ("benchmark_theta10", "debt_c", "corr_run"): "Part of the target of z_run.",
    ("benchmark_theta10", "capital_share_s", "mean"): "Consulted in choosing z_run and p_z_tail.",
    ("time_varying_theta", "default_rate_c", "mean"): "True by construction of the rule.",
}
_CONSULTED = "Table 8 was consulted in choosing run_fraction and z_run."
_INPUT_CAUSES = {
    "mu_z": "The paper's own mu_y times phi_z is 0.137.",
    "delta_c": "The printed value does not give the paper's default rates.",
    "z_run": "The printed value does not give the paper's S-bank share or Debt rows.",
}
_TARGET_CAUSES = {
    "alpha": "The paper's own economy without runs has 35.3% (Table 9); 31% needs runs.",
    "delta_s": "The paper's own economy without runs has 0.069 (Table 9).",
    "sigma_rho_c": "The paper gives no formula; this is the deviation of rho Pi / p.",
    "sigma_rho_s": "The paper gives no formula; this is the deviation of rho Pi / p.",
    "phi": "The paper gives no formula.",
    "delta_k_run": "By equation (35), a depreciation of 0.05 cannot take x much below 95%.",
}
_MOODYS = cited("From Moody's reports.")
_SALES = needs_data("Compustat's quarterly sales and credit ratings")
_MARKET_VALUES = needs_data("Compustat's market and book values of listed financial firms")
_OUTSIDE_SOURCES = {
    "table2.phi_z.data": _SALES,
    "text.bank_dependent_share": _SALES,
    "table2.pi_b.data": _MARKET_VALUES,
    "table2.sigma_rho_c.data": _MARKET_VALUES,
    "table2.sigma_rho_s.data": _MARKET_VALUES,
    "text.shadow_leverage_data": _MARKET_VALUES,
    "table2.alpha.data": cited("From Gallin (2015)."),
    "table2.psi.data": cited("From Krishnamurthy and Vissing-Jorgensen (2012)."),
    "table2.xi_c.data": _MOODYS,
    "table2.xi_s.data": _MOODYS,
    "text.recovery_data": _MOODYS,
    "text.moodys_default_rate": _MOODYS,
    "text.fdic_default_rate": cited("From the FDIC; the paper gives no horizon or sample."),
    "table2.delta_k_run.data": cited("The paper names no source."),
    "table2.run_probability.data": cited("The paper's reading of US banking history."),
}


def _cause(cell: Cell, short_rows: float) -> str:
    """Why a cell may miss; `short_rows` is its value in the diagnostic of that name."""
    diagnostic = (
        "With a conjectured slip in the paper's transition matrix (see the table of diagnostics), "
        f"the default parameters give {short_rows:.{6 if cell.row == 'welfare' else 4}g}."
    )
    if cell.table == "table4" and cell.row.startswith(("lambda", "convenience")):
        return "This row's baseline contradicts Tables 3 and 6, which show the same economy."
    if cell.id == "table7.theta20.welfare_ce":
        return "The printed loss contradicts the same column's liquidity and deadweight losses."
    if cell.row.startswith("eer"):
        return f"The paper does not define this row. {diagnostic}"
    if cell.row == "welfare":
        return f"The printed level of value does not follow from the printed C and H. {diagnostic}"
    return f"The cause is not established. {diagnostic}"


def _dynamic_tables(
    economies: Mapping[str, Economy], short_rows: Mapping[str, Economy]
) -> dict[str, Finding]:
    findings = {}
    for cell, other in zip(cells(economies), cells(short_rows), strict=True):
        name = LAYOUTS[cell.table].columns[cell.column]
        if isnan(cell.value):
            findings[cell.id] = undefined(economies[name].absent or "It is not defined here.")
        elif note := _FITTED.get((name, cell.row, cell.statistic)):
            findings[cell.id] = fitted(cell.value, note)
        else:
            note = _CONSULTED if cell.table == "table8" else ""
            findings[cell.id] = computed(cell.value, note, _cause(cell, other.value))
    return findings


def _table1(steady: Mapping[str, Mapping[str, float]]) -> dict[str, Finding]:
    findings = {
        f"table1.{row}.{column}": computed(steady[row][column], cause=OTHER_CALIBRATION)
        for row, columns in (("benchmark", _TABLE1), ("planner", (*_TABLE1, "cev")))
        for column in columns
    }
    capital = fitted(steady["benchmark"]["capital"], "The target of eta.")
    return findings | {"table1.benchmark.capital": capital}


def _table2(base: Economy, targets: Mapping[str, float]) -> dict[str, Finding]:
    par = base.parameters
    inputs = par._asdict() | {
        "mu_rho_c": 1.0,
        "mu_rho_s": 1.0,
        "mu_z": par.mu_y * par.phi_z,
        "p_norun_norun": 1 - par.p_norun_run,
        "p_run_norun": 1 - par.p_run_run,
    }
    del inputs["p_z_tail"]
    moments = {
        **targets,
        "phi": base.fact("asset_growth_sd"),
        "delta_k_run": base.fact("fire_sale_price"),
        "run_probability": base.fact("run_probability"),
    }
    return {
        f"table2.{name}.value": fitted(value, "An input.", _INPUT_CAUSES.get(name, ""))
        for name, value in inputs.items()
    } | {
        # The archive fits nothing to the others, so at the printed values they can fail.
        f"table2.{name}.model": (fitted if name in ("delta_c", "run_probability") else computed)(
            value, "A calibration target of the paper.", _TARGET_CAUSES.get(name, "")
        )
        for name, value in moments.items()
    }


def _data(data: Mapping[str, float]) -> dict[str, Finding]:
    def moment(name: str, note: str, cause: str, source: str = "", scale: float = 1) -> Finding:
        return computed(scale * data[name], note, cause) if name in data else needs_data(source)

    z1 = "table L.108 of the Financial Accounts (Z.1)"
    assets = (
        "Z.1 L.108 assets less direct investment, miscellaneous assets and interbank liabilities"
    )
    unlisted = "The cause is not established: the paper names no series codes and no release."
    charge_offs = "Net charge-offs of US commercial banks over loans, mean of the years."
    return _OUTSIDE_SOURCES | {
        "table2.beta.data": moment("assets_gdp", f"{assets}, over annual GDP.", unlisted, z1),
        "table2.phi.data": moment("asset_growth_sd", f"{assets}, real per head.", unlisted, z1),
        "table2.nu.data": moment("paper_rate", "In percent a year.", unlisted),
        "table2.delta_s.data": moment(
            "deposit_spread",
            "In percent a year, over the quarters with a deposit rate.",
            unlisted,
            "the FDIC's three-month non-jumbo deposit rate (cd_rate)",
        ),
        "table2.delta_c.data": moment("charge_offs", charge_offs, unlisted, scale=1 / 4),
        "text.charge_off_annual": moment("charge_offs", charge_offs, unlisted),
    }


def claims(
    steady: dict[str, dict[str, float]],
    conditions: pd.DataFrame,
    statics: pd.DataFrame,
    economies: dict[str, Economy],
    curves: dict[str, pd.DataFrame],
    responses: pd.DataFrame,
    data: dict[str, float],
    short_rows: dict[str, Economy],
) -> dict[str, Finding]:
    """Findings by claim id. The diagnostic `short_rows` only supplies the notes of misses."""
    return (
        _table1(steady)
        | _table2(economies["benchmark_theta10"], steady["targets"])
        | _data(data)
        | _dynamic_tables(economies, short_rows)
        | steady_statements(steady, conditions, statics, economies)
        | dynamic_statements(economies, curves, responses)
    )
