"""A finding for every claim, with its Monte Carlo error; and those of Table 2."""

from collections.abc import Mapping
from math import isnan

import pandas as pd

from bankruns.papers._shared.long_run import BATCHES
from bankruns.papers.begenau2017._claims.dynamic import Series, dynamic_statements, figure7
from bankruns.papers.begenau2017._claims.steady import steady_statements
from bankruns.papers.begenau2017._claims.tables import table_findings, table_values
from bankruns.papers.begenau2017._results.economies import Economy, best_requirement, welfare_gain
from bankruns.reporting.claims import Finding, cited, computed, fitted, needs_data, with_errors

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
_NO_CODE = "No code here would compute it from them"
_SALES = needs_data(f"Compustat's quarterly sales and credit ratings. {_NO_CODE}")
_MARKET_VALUES = needs_data(f"Compustat's market and book values of financial firms. {_NO_CODE}")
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
        if name not in data:
            return needs_data(source, public=True)
        return computed(scale * data[name], note, cause)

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


def _with_printed_penalty(
    findings: dict[str, Finding], printed: list[Economy]
) -> dict[str, Finding]:
    """The welfare findings, each with what it becomes at the printed `delta_c`."""
    base, higher, highest, *_ = printed
    values = {
        "table3.theta15.welfare_ce": welfare_gain(higher, base).percent,
        "table3.theta20.welfare_ce": welfare_gain(highest, base).percent,
        "text.optimal_theta.dynamic": 100 * best_requirement(printed),
    }
    lead = f"It rests on the fitted delta_c; the printed {base.parameters.delta_c:g} gives"
    return findings | {
        name: findings[name]._replace(note=f"{lead} {value:.3g}.")
        for name, value in values.items()
        if not isnan(value)
    }


def claims(
    steady: dict[str, dict[str, float]],
    conditions: pd.DataFrame,
    statics: pd.DataFrame,
    economies: dict[str, Economy],
    curve_economies: dict[str, list[Economy]],
    variants: dict[str, list[Economy]],
    responses: pd.DataFrame,
    data: dict[str, float],
    short_rows: dict[str, Economy],
) -> dict[str, Finding]:
    """Findings by claim id. The diagnostic `short_rows` only supplies the notes of misses."""
    series = curve_economies | variants
    thetas = [economy.parameters.theta for economy in series["benchmark"][:3]]
    steady_gain = statics.loc[statics["theta"] == thetas[1], "welfare"].mean()

    def statements(economies: Mapping[str, Economy], series: Series) -> dict[str, Finding]:
        calibration = _table2(economies["benchmark_theta10"], steady["targets"])
        return calibration | dynamic_statements(economies, series, steady_gain)

    def in_batch(number: int) -> dict[str, Finding]:
        part = {name: economy.batch(number) for name, economy in economies.items()}
        curves = {name: [one.batch(number) for one in found] for name, found in series.items()}
        cells = {name: computed(value) for name, value in table_values(part).items()}
        return cells | statements(part, curves)

    simulated = table_findings(economies, short_rows) | statements(economies, series)
    simulated = with_errors(simulated, [in_batch(number) for number in range(BATCHES)])
    alpha = economies["benchmark_theta10"].parameters.alpha
    return (
        _with_printed_penalty(simulated, variants["printed_penalty"])
        | steady_statements(steady, conditions, statics, thetas, alpha)
        | figure7(responses)
        | _data(data)
    )
