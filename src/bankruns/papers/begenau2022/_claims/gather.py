"""A finding for each of the authors' stored results.

None has a Monte Carlo error: ours and theirs are taken on the same history of shocks.
"""

from math import nan

import pandas as pd

from bankruns.papers.begenau2022._results.cells import SERIES, cells
from bankruns.papers.begenau2022._results.economies import Economy, welfare_curve
from bankruns.reporting.claims import Finding, against, computed, if_defined

_UNDEFINED = "It does not exist at these parameters."
_GRID = (
    "The authors interpolate linearly on a coarse grid, and their stored residuals reach 5e-4. "
    "That this explains the gap is an inference."
)
_CAUSES = {"commercial_only": "The cause is not established."}
# The impact's numbers, with the quarter whose row holds each.
_IMPACT = {
    "gdp": 0, "consumption": 0, "investment": 0, "next_capital": 0, "early_liquidation_share": 0,
    "debt_per_capital_s": 1,
}  # fmt: skip


def _tables(families: dict[str, list[Economy]]) -> dict[str, Finding]:
    findings, unchanged = {}, {}
    for family, column, row, value in cells(families):
        name = f"{family}.{column}.{row}"
        reason = next((one.absent for one in families[family] if one.absent), _UNDEFINED)
        findings[name] = if_defined(value, reason, cause=_CAUSES.get(family, _GRID))
        if column != "base":
            unchanged[name] = computed(0)
    return against(findings, unchanged, "a change without any effect")


def _impact(responses: pd.DataFrame) -> dict[str, Finding]:
    paths = responses.set_index(["scenario", "quarter"])
    reason = "The authors' starting state is out of this economy's reach."
    found = {
        scenario: {
            row: if_defined(
                nan if paths.empty else paths.loc[(scenario, quarter), row], reason, cause=_GRID
            )
            for row, quarter in _IMPACT.items()
        }
        for scenario in ("no_run", "run")
    }
    found["run"] = against(found["run"], found["no_run"], "the same shock without a run")
    return {f"impact.{s}.{row}": one for s, rows in found.items() for row, one in rows.items()}


def claims(
    steady: dict[str, float], families: dict[str, list[Economy]], responses: pd.DataFrame
) -> dict[str, Finding]:
    """Findings by claim id."""
    base, curve = families["requirements"][0], welfare_curve(families["requirements"])
    baseline = {
        f"baseline.{row}.{statistic}": if_defined(
            getattr(base, statistic).get(row, nan), base.absent or _UNDEFINED, cause=_GRID
        )
        for row in SERIES
        for statistic in ("mean", "sd")
    }
    best = if_defined(curve.idxmax() if len(curve) else nan, _UNDEFINED)
    stationary = {f"steady.{name}": if_defined(x, _UNDEFINED) for name, x in steady.items()}
    return stationary | baseline | _impact(responses) | _tables(families) | {"best_theta": best}
