"""The authors' stored results beside ours. The tables are named by caption, not by number."""

import pandas as pd

from bankruns.papers.begenau2022._exhibits.labels import FAMILIES, ROWS
from bankruns.papers.begenau2022._results.cells import LAYOUTS
from bankruns.papers.begenau2022._results.economies import Economy
from bankruns.reporting.tables import Table, by_name

_Families = dict[str, list[Economy]]
_SOURCE = "The authors' numbers are those stored in their package; the article was not seen."
_HISTORY = "Both are taken on the authors' 4,999 quarters of shocks."


def _listed(title: str, claims: pd.DataFrame, prefix: str, digits: int, notes: str = "") -> Table:
    found = by_name(claims, prefix)
    frame = pd.DataFrame(
        {
            "Quantity": found["quantity"],
            "Ours": found["value"],
            "Authors": found["published"],
            "Gap, %": [f"{gap:.2g}" if pd.notna(gap) else "" for gap in _gaps(found)],
            "Band": found["verdict"].map({"reproduced": "", "differs": "outside"}),
        }
    )
    return Table(title, frame, f"{_SOURCE} {notes}".strip(), digits)


def _gaps(found: pd.DataFrame) -> "pd.Series[float]":
    return 100 * (found["value"] / found["published"] - 1)


def _compared(title: str, claims: pd.DataFrame, families: _Families, names: list[str]) -> Table:
    """Two lines to a row, ours and the authors'."""
    records, absent, cells, inside = [], "", 0, 0
    for family in names:
        found = by_name(claims, f"{family}.")
        heads = dict(zip(("base", *LAYOUTS[family][1]), _heads(family, families), strict=True))
        parts = found.index.str.partition(".")
        for row, line in found.groupby(parts.get_level_values(2), sort=False):
            columns = [heads[name.partition(".")[0]] for name in line.index]
            missed = ", ".join(pd.Index(columns)[line["verdict"] == "differs"])
            stub = {"Economy": FAMILIES[family]} if len(names) > 1 else {}
            for source, numbers in (("ours", "value"), ("authors", "published")):
                values = dict(zip(columns, line[numbers], strict=True))
                outside = {"Outside band": missed * (source == "ours")}
                records.append(stub | {"Variable": ROWS[row], "Source": source} | values | outside)
        cells, inside = cells + len(found), inside + (found["verdict"] == "reproduced").sum()
        absent += "".join(f" {one.absent}" for one in families[family] if one.absent)
    notes = (
        "Changes are in percent of the base's level. S marks shadow banks and C commercial banks. "
        f"{inside} of {cells} cells are in band. {_SOURCE} {_HISTORY}{absent}"
    )
    return Table(title, pd.DataFrame(records), notes, 3)


def _heads(family: str, families: _Families) -> list[str]:
    others = [economy.parameters for economy in families[family][1:]]
    if family == "quality":
        return ["Base", *(f"A{n}, nu {par.nu:g}" for n, par in zip("112", others, strict=True))]
    return ["Base", *(f"{100 * par.theta:g}%" for par in others)]


def table_steady_state(claims: pd.DataFrame) -> Table:
    """The 23 stored values."""
    return _listed("The steady state", claims, "steady.", 10)


def table_baseline(claims: pd.DataFrame) -> Table:
    """Means and standard deviations."""
    return _listed("The baseline simulation", claims, "baseline.", 6, _HISTORY)


def table_impact(claims: pd.DataFrame) -> Table:
    """The first quarter of the responses."""
    return _listed("The impact of a low endowment and low productivity", claims, "impact.", 6)


def table_requirements(claims: pd.DataFrame, families: _Families) -> Table:
    """The main experiment."""
    return _compared("Effect of higher capital requirements", claims, families, ["requirements"])


def table_no_demand(claims: pd.DataFrame, families: _Families) -> Table:
    """Liquidity of constant marginal utility."""
    title = "Higher capital requirements without the demand effect"
    return _compared(title, claims, families, ["commercial_only", "simple", "no_demand"])


def table_quality(claims: pd.DataFrame, families: _Families) -> Table:
    """Liquidity whose quality falls with defaults (A1), or with runs too (A2)."""
    return _compared("Time-varying quality of S-banks' liquidity", claims, families, ["quality"])


def table_accuracy(errors: pd.DataFrame) -> Table:
    """How well each economy is solved."""
    worst = errors.loc[errors.groupby("economy", sort=False)["max_log10"].idxmax()]
    columns = {"Largest residual": 10 ** worst["max_log10"], "In condition": worst["equation"]}
    notes = "Residuals are relative, from conditions written apart from the solver."
    frame = pd.DataFrame({"Economy": worst["economy"]} | columns)
    return Table("Checks of the solution in every economy", frame, notes, 2)


def table_calibration(calibration: pd.DataFrame, parameters: dict[str, float]) -> Table:
    """The two values that the package's table misprints, derived from its steady state."""
    frame = calibration.assign(used=calibration["parameter"].map(parameters))
    heads = ["Parameter", "Derived", "Moment", "Target", "In use"]
    return Table("Two values derived from the steady state", frame.set_axis(heads, axis=1), "", 6)
