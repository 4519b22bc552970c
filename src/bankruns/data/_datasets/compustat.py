"""Shadow-bank leverage from Compustat's Fundamentals Quarterly: Rottner (2021), Appendix A.2."""

import logging
import re
from functools import lru_cache
from pathlib import Path

import numpy as np
import pandas as pd

from bankruns.data._datasets.observables import refuse_short
from bankruns.data._datasets.schemas import checked
from bankruns.data._reading import frequency, limits
from bankruns.data._reading.cells import Cell, Options, key, setting, text
from bankruns.data._reading.formats.sheets import sheets as sheets_of
from bankruns.data._reading.tables import named
from bankruns.errors import InputError

SIC_CODES = {str(code) for code in (*range(6141, 6173), *range(6199, 6222))}
PAPER_SAMPLE = ("1985Q1", "2014Q4")

# Each item's code, then the label that WRDS can put in its place.
_REQUIRED = {
    "gvkey": ["gvkey", "Global Company Key"],
    "date": ["datadate", "Data Date", "datacqtr", "Calendar Data Year and Quarter"],
    "sic": ["sic", "Standard Industry Classification Code", "sich"],
    "atq": ["atq", "Assets - Total"],
    "ltq": ["ltq", "Liabilities - Total"],
}
# Consolidated, standardised statements in US dollars; an export without the column passes.
_SCREENS = {"consol": "C", "datafmt": "STD", "popsrc": "D", "curcdq": "USD"}
_OPTIONAL = {
    "indfmt": ["indfmt", "Industry Format"],
    "datacqtr": ["datacqtr", "Calendar Data Year and Quarter"],
    "consol": ["consol", "Level of Consolidation - Company Interim Descriptor"],
    "datafmt": ["datafmt", "Data Format"],
    "popsrc": ["popsrc", "Population Source"],
    "curcdq": ["curcdq", "ISO Currency Code"],
}
_COMPLETE = 0.8

_log = logging.getLogger(__name__)


def compustat(files: list[Path], options: Options) -> pd.DataFrame:
    """The sector's sums and leverage by calendar quarter, for all firms and for lasting ones."""
    records, origin = _records(files, options)
    panel = _one_per_quarter(records, origin)
    panel["lasting"] = panel["gvkey"].isin(_lasting_firms(panel))
    panel = _without_late_filers(panel)
    _report_thin_quarters(panel)
    rows = panel.groupby("quarter")["row"].max()
    refuse_short(frequency.consecutive(rows.index.to_numpy(), rows.to_numpy(), origin, "atq"))
    frame = _sums(panel, origin).join(
        _sums(panel[panel["lasting"]], origin).add_suffix("_two_years")
    )
    frame["firms_two_years"] = frame["firms_two_years"].fillna(0).astype(int)
    in_paper = panel[panel["quarter"].between(*map(frequency.count, PAPER_SAMPLE))]
    frame["firms_ever"] = in_paper["gvkey"].nunique()
    frame["firms_ever_two_years"] = in_paper["gvkey"][in_paper["lasting"]].nunique()
    frame.insert(0, "quarter", [frequency.label(quarter) for quarter in frame.index])
    return checked("compustat", frame, origin)


@lru_cache(maxsize=4096)
def _code(cell: Cell) -> str:
    """An identifier in capitals, without what a spreadsheet adds to it: 6,211 and 6211.0."""
    return key(re.sub(r"[.,]00?$", "", text(cell).strip())).upper()


def _records(files: list[Path], options: Options) -> tuple[pd.DataFrame, str]:
    """The sector's rows that have both items. Other firms are dropped as the file streams by."""
    wanted = {key(name) for names in (_REQUIRED | _OPTIONAL).values() for name in names}
    sheets = sheets_of(files, options, limits.COMPUSTAT_LIMIT, wanted)
    table, columns = named.find(sheets, options, _REQUIRED, _OPTIONAL)
    origin, sic = table.sheet.origin, columns["sic"]

    def in_sector(cells: list[Cell], _: Cell) -> bool:
        return sic < len(cells) and _code(cells[sic]) in SIC_CODES

    table.load(list(columns.values()), in_sector)
    named.refuse_another(sheets, _REQUIRED, origin)
    if not table.rows:
        raise InputError(f"{origin}: no firm has a SIC code in 6141-6172 or 6199-6221")
    words = {
        name: list(map(_code, table.cells[column]))
        for name, column in columns.items()
        if name in ("gvkey", *_OPTIONAL)
    }
    frame = pd.DataFrame(words).assign(row=table.rows, day=table.days())
    frame["gvkey"] = frame["gvkey"].str.lstrip("0")
    if (nameless := frame["row"][frame["gvkey"] == ""]).any():
        raise InputError(f"{origin}, row {nameless.iloc[0]}: gvkey is empty")
    frame["atq"], frame["ltq"] = (table.numbers(columns[name]) for name in ("atq", "ltq"))
    # As in datacqtr, a fiscal quarter that ends in February, March or April is the first.
    by_fiscal_end = named.code_of(table.name(columns["date"])) == "datadate"
    frame["quarter"] = (frequency.months(frame["day"].to_numpy()) - by_fiscal_end) // 3
    frame = frame[frequency.inside(frame["quarter"].to_numpy(), options)]
    screened = pd.Series(True, frame.index)
    for name in _SCREENS.keys() & columns.keys():
        screened &= frame[name].isin([_SCREENS[name], ""])
    complete = (frame["atq"] > 0) & (frame["ltq"] >= 0)
    _log.info(
        "%s: %d records of the sector; left out: %d not consolidated, standardised and in US "
        "dollars, and %d without assets or liabilities; %s",
        origin, len(frame), (~screened).sum(), (screened & ~complete).sum(),
        "; ".join(table.sheet.notes),
    )  # fmt: skip
    if not (screened & complete).any():
        raise InputError(f"{origin}: no record of the sector in the sample has atq and ltq in USD")
    return frame[screened & complete], origin


def _one_per_quarter(records: pd.DataFrame, origin: str) -> pd.DataFrame:
    """Of a firm's records in a quarter: industrial format, then a calendar quarter, then the last.

    Duplicates come from the second format (FS) of financial firms and from changed fiscal years.
    """
    ranked = records.assign(
        industrial=records.get("indfmt", "INDL") == "INDL",
        calendar=records.get("datacqtr", "") != "",
    )
    firm_quarter, rank = ["gvkey", "quarter"], ["industrial", "calendar", "day"]
    ranked = ranked.drop_duplicates([*firm_quarter, *rank, "atq", "ltq"])
    ranked = ranked.sort_values([*firm_quarter, *rank, "row"])
    best = ~ranked.duplicated(firm_quarter, keep="last")
    if (tied := np.flatnonzero(best & ranked.duplicated([*firm_quarter, *rank]))).size:
        one, other = ranked["row"].iloc[tied[0] - 1 : tied[0] + 1]
        raise InputError(
            f"{origin}, row {other}: a duplicate of the firm and date in row {one}, with other "
            "figures; export indfmt, datafmt, consol and datacqtr too, or keep one of the rows"
        )
    _log.info("%d duplicate records left out", len(records) - best.sum())
    return ranked[best]


def _lasting_firms(panel: pd.DataFrame) -> pd.Series:
    """Footnote 47: the firms with eight consecutive quarters somewhere in the sample."""
    seven_before = panel.groupby("gvkey")["quarter"].shift(7)
    return panel["gvkey"][panel["quarter"] - seven_before == 7]


def _without_late_filers(panel: pd.DataFrame) -> pd.DataFrame:
    """Drop last quarters that most of the sector, by assets, has yet to report."""
    assets = {q: group.set_index("gvkey")["atq"] for q, group in panel.groupby("quarter")}

    def coverage(quarter: int) -> float:
        earlier = [assets[q] for q in (quarter - 1, quarter - 2) if q in assets]
        shares = (e[e.index.isin(assets[quarter].index)].sum() / e.sum() for e in earlier)
        return float(min(shares, default=1))

    last = max(assets)
    while last - 1 in assets and (share := coverage(last)) < _COMPLETE:
        _log.warning(
            "%s left out as incomplete: its firms held %.0f%% of the sector's earlier assets",
            frequency.label(last), 100 * share,
        )  # fmt: skip
        last -= 1
    return panel[panel["quarter"] <= last]


def _report_thin_quarters(panel: pd.DataFrame) -> None:
    """Warn where firms that report before and after a quarter leave a large hole in it."""
    skips = panel.groupby("gvkey")["quarter"].shift(-1) - panel["quarter"] > 1
    share = (panel["atq"] * skips).groupby(panel["quarter"]).sum()
    share /= panel.groupby("quarter")["atq"].sum()
    if len(thin := share[share > 1 - _COMPLETE]):
        _log.warning(
            "firms with over %.0f%% of the sector's assets have no usable record in %s, and come "
            "back later; leverage there rests on the others",
            100 * (1 - _COMPLETE), ", ".join(frequency.label(q + 1) for q in thin.index),
        )  # fmt: skip


def _sums(panel: pd.DataFrame, origin: str) -> pd.DataFrame:
    """Equations (A.1) and (A.2). A firm with negative equity stays in the sums."""
    panel = panel.assign(equity=panel["atq"] - panel["ltq"])
    sums = panel.groupby("quarter").agg(
        assets=("atq", "sum"), equity=("equity", "sum"), firms=("gvkey", "size")
    )
    if len(insolvent := sums.index[sums["equity"] <= 0]):
        worst = panel[panel["quarter"] == insolvent[-1]].nsmallest(1, "equity").iloc[0]
        raise InputError(
            f"{origin}, row {worst['row']}: the sector's equity is not positive in "
            f"{frequency.label(insolvent[-1])}, and this firm's is the lowest, "
            f"{worst['equity']:g}; correct it, or start later with {setting('first')}"
        )
    return sums.assign(leverage=sums["assets"] / sums["equity"])
