"""Credit growth as a sign of crises (Table 2 and section 3.4)."""

import pandas as pd

from bankruns.papers.ikeda2021._claims.sampled import Findings, as_fitted, over_samples
from bankruns.papers.ikeda2021._results.summaries import NO_CHANGES, ONE_PERCENT_T, select
from bankruns.reporting.claims import Finding, against, computed

_SCHULARICK_TAYLOR_EFFECT = 2.8
_ONE_SAMPLE = (
    "The paper's figure is from one noisy sample. Its coefficients rise with the lag; on average "
    "over samples they fall."
)


def table2(regressions: pd.DataFrame) -> Findings:
    base, retained = (select(regressions, economy=name) for name in ("baseline", "retained"))
    calm, on_all_years, retained_calm, retained_on_all_years = (
        _statistics(select(rows, years=years))
        for rows in (base, retained)
        for years in ("calm", "all")
    )
    findings = {}
    for name, values in calm.items():
        is_slope = name.endswith(".coef") or ".marginal." in name
        finding = _finding(base, values, on_all_years[name], _ONE_SAMPLE if is_slope else "")
        findings[name] = as_fitted(finding) if name.endswith(".se") else finding
    without = {n: computed(x.mean()) for n, x in retained_calm.items() if not n.endswith(".se")}
    findings = against(findings, without, "the economy that retains all profits")
    largest = map(_largest_t_statistic, (retained_calm, retained_on_all_years))
    return findings | {"intro.countercyclical_no_prediction": _finding(retained, *largest)}


def _finding(
    rows: pd.DataFrame, values: pd.Series, on_all_years: pd.Series, cause: str = ""
) -> Finding:
    note = (
        f"Mean of {values.count()} samples, of years after three without a run. On all years, as "
        f"the paper states the regression, it is {on_all_years.mean():.3g}."
    )
    return over_samples(values, max(rows["reason"], default=NO_CHANGES), note, cause)


def _statistics(rows: pd.DataFrame) -> dict[str, pd.Series]:
    values = {
        "sec3_4.coef_sum": rows["sum"],
        "sec3_4.coef_sum_positive": rows["sum"],
        "sec3_4.sd_credit_growth": rows["deviation"],
        "sec3_4.one_sd_effect": rows["effect"],
        "sec3_4.effect_below_schularick_taylor": rows["effect"] - _SCHULARICK_TAYLOR_EFFECT,
    }
    for lag in (1, 2, 3):
        values[f"table2.marginal.lag{lag}"] = rows[f"marginal{lag}"]
        for model in ("ols", "logit"):
            coefficient, error = rows[f"{model}{lag}"], rows[f"{model}_error{lag}"]
            values[f"table2.{model}.lag{lag}.coef"] = coefficient
            values[f"table2.{model}.lag{lag}.se"] = error
            values[f"table2.{model}.lag{lag}.significant"] = coefficient / error - ONE_PERCENT_T
    return values


def _largest_t_statistic(statistics: dict[str, pd.Series]) -> pd.Series:
    by_lag = {lag: statistics[f"table2.ols.lag{lag}.significant"] for lag in (1, 2, 3)}
    return pd.DataFrame(by_lag).max(axis=1)
