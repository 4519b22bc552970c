"""Shadow-bank leverage from Compustat's Fundamentals Quarterly: Rottner (2021), Appendix A.2."""

import logging
from pathlib import Path

import numpy as np
import pandas as pd

from bankruns.data._datasets import compustat_biases as biases
from bankruns.data._datasets.compustat_export import sector_records
from bankruns.data._datasets.observables import refuse_short
from bankruns.data._datasets.schemas import checked
from bankruns.data._reading import frequency
from bankruns.data._reading.cells import Options, setting
from bankruns.errors import InputError

PAPER_SAMPLE = ("1985Q1", "2014Q4")

_COMPLETE = 0.8

_log = logging.getLogger(__name__)


def compustat(files: list[Path], options: Options, us_only: bool = False) -> pd.DataFrame:
    """The sector's sums and leverage by calendar quarter, for all firms and for lasting ones."""
    records, origin = sector_records(files, options)
    panel = _one_per_quarter(biases.without_foreign_firms(records, us_only, origin), origin)
    biases.warn_of_survivors(panel, origin)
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
