"""The optional data sets that are whole tables: Z.1, the survey, productivity, crises and banks."""

import logging
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from bankruns.data._datasets.schemas import checked
from bankruns.data._reading import frequency
from bankruns.data._reading.cells import Options, key, quoted, text
from bankruns.data._reading.formats.sheets import sheets as sheets_of
from bankruns.data._reading.tables import layouts, named
from bankruns.data._reading.tables.table import Table
from bankruns.errors import InputError

_Z1_QUARTERLY_FROM = frequency.count("1952Q1")
# The codes of December 2016, which the papers' code uses, and what later releases call them.
_Z1_RENAMED = {"FL153063005.Q": "LM153063005.Q", "FL643163005.Q": "FL643163075.Q"}
_Z1_LAST_QUARTER = "2016Q3"
_BANK_COLUMNS = {
    "bank": [
        "bank",
        "bank name",
        "name",
        "company",
        "firm",
        "ticker",
        "tic",
        "conm",
        "gvkey",
        "id",
    ],
    "date": ["date", "datadate", "year", "quarter", "period"],
    "assets": ["assets", "total assets", "atq"],
    "debt": ["debt", "total debt", "liabilities", "total liabilities", "ltq"],
    "equity": ["equity", "total equity", "book equity", "seqq", "ceqq"],
}

_log = logging.getLogger(__name__)


def _load(table: Table, columns: Mapping[str, int], words: Sequence[str] = ()) -> pd.DataFrame:
    """The columns with `row` and the counted `quarter`, oldest first; `words` stay text."""
    table.load(list(columns.values()))
    quarters = frequency.months(table.days()) // 3
    values = {
        name: list(map(text, table.cells[column])) if name in words else table.numbers(column)
        for name, column in columns.items()
        if name != "date"
    }
    frame = pd.DataFrame({"quarter": quarters, "row": table.rows, **values})
    frame = frame[frequency.inside(quarters, table.options)]
    if frame.empty:
        raise InputError(f"{table.sheet.origin}: the table has no dated row in the sample")
    return frame.sort_values("quarter", kind="stable")


def _by_quarter(frame: pd.DataFrame, origin: str) -> pd.DataFrame:
    quarters, rows = frame["quarter"].to_numpy(), frame["row"].to_numpy()
    frequency.consecutive(quarters, rows, origin, frame.columns[-1])
    return frame.drop(columns="row").set_index("quarter")


def _quarterly(name: str, frame: pd.DataFrame, origin: object) -> pd.DataFrame:
    """The data set, from the first to the last quarter that has any value."""
    frame = frame.sort_index()
    frame = frame.loc[frame.first_valid_index() : frame.last_valid_index()]
    labelled = frame.set_axis([frequency.label(quarter) for quarter in frame.index])
    return checked(name, labelled.reset_index(names="quarter"), origin)


def z1(files: list[Path], options: Options) -> pd.DataFrame:
    """Every quarterly series of a release of the Financial Accounts, under its code."""
    series: dict[str, pd.Series] = {}
    for sheet in sheets_of(files, options):
        if not (table := layouts.find(sheet, options)):
            continue
        if not isinstance(table, Table):
            table, _ = table.narrowed(sorted(table.headings.valued))
        codes = {
            f"{key(name).upper()}.Q": column
            for column, name in enumerate(table.names)
            if re.fullmatch(r"[a-z]{2}\d{9}", key(name)) and text(name).upper().endswith("Q")
        }
        if not codes:
            continue
        frame = _load(table, codes)
        frame = _by_quarter(frame[frame["quarter"] >= _Z1_QUARTERLY_FROM], sheet.origin)
        for code, values in frame.items():
            if not series.setdefault(code, values).dropna().equals(values.dropna()):
                raise InputError(
                    f"{sheet.origin}: {code} differs from the same series in an earlier table; "
                    "are two releases mixed?"
                )
    if not series:
        raise InputError(f"{files[0]}: no quarterly Z.1 series, such as FL664090005.Q")
    for old, new in _Z1_RENAMED.items():
        if old not in series and new in series:
            series[old] = series[new]
            _log.warning("%s: it has no %s, so %s stands in for it", files[0], old, new)
    frame = _quarterly("z1", pd.DataFrame(series), files[0])
    if (last := frame["quarter"].iloc[-1]) != _Z1_LAST_QUARTER:
        _log.warning(
            "%s: this Z.1 release ends in %s. Series are revised and their codes move; the claims "
            "were made for the release of 8 December 2016, which `bankruns download` gets",
            files[0], last,
        )  # fmt: skip
    return frame


def _named_quarterly(files: list[Path], options: Options, names: Sequence[str]) -> pd.DataFrame:
    required = {"date": ["date", "year", "quarter"], **{name: [name] for name in names}}
    sheets = sheets_of(files, options)
    table, columns = named.find(sheets, options, required)
    return _by_quarter(_load(table, columns), table.sheet.origin)


def spf(files: list[Path], options: Options) -> pd.DataFrame:
    """Mean forecasts of the Aaa and ten-year yields in the Survey of Professional Forecasters."""
    parts = [
        _named_quarterly(files, options, [f"{bond}{horizon}" for horizon in range(1, 7)])
        for bond in ("bond", "tbond")
    ]
    return _quarterly("spf", pd.concat(parts, axis=1), files[0])


def tfp(files: list[Path], options: Options) -> pd.DataFrame:
    """Fernald's (2014) productivity growth, without and with the adjustment for utilisation."""
    return _quarterly("tfp", _named_quarterly(files, options, ["dtfp", "dtfp_util"]), files[0])


def _refuse(frame: pd.DataFrame, faulty: pd.Series, origin: str, cause: str) -> None:
    if faulty.any():
        raise InputError(f"{origin}, row {frame['row'][faulty].min()}: {cause}")


def jst(files: list[Path], options: Options) -> pd.DataFrame:
    """The starts of financial crises in the Macrohistory Database, with loans and prices."""
    required = {"date": ["year"], "country": ["country"], "iso": ["iso"], "crisis": ["crisisJST"]}
    sheets = sheets_of(files, options)
    table, columns = named.find(sheets, options, required, {"tloans": ["tloans"], "cpi": ["cpi"]})
    frame, origin = _load(table, columns, ["country", "iso"]), table.sheet.origin
    frame = frame.dropna(subset="crisis").rename(columns={"tloans": "loans"})
    _refuse(frame, frame.duplicated(["iso", "quarter"]), origin, "a duplicate country and year")
    _refuse(frame, ~frame["crisis"].isin([0, 1]), origin, "crisisJST is neither 0 nor 1")
    frame = frame.assign(year=frame["quarter"] // 4, crisis=frame["crisis"].astype(int))
    frame = frame.sort_values(["country", "year"])
    names = ["year", "country", "iso", "crisis", "loans", "cpi"]
    return checked("jst", frame.reindex(columns=names), origin)


def bank_panel(files: list[Path], options: Options) -> pd.DataFrame:
    """The user's balance sheets, one row for each bank and quarter. A bank may skip quarters."""
    sheets = sheets_of(files, options)
    table, columns = named.find(sheets, options, _BANK_COLUMNS)
    items, origin = ["assets", "debt", "equity"], table.sheet.origin
    frame = _load(table, columns, ["bank"]).dropna(how="all", subset=items)
    named.refuse_another(sheets, _BANK_COLUMNS, origin)
    frame["bank"] = frame["bank"].groupby(frame["bank"].map(key)).transform("first")
    frame = frame.sort_values(["bank", "quarter"], kind="stable")
    _refuse(frame, frame["bank"] == "", origin, "the bank has no name")
    _refuse(frame, frame.duplicated(["bank", "quarter"]), origin, "a duplicate bank and quarter")
    alone = ~frame["bank"].duplicated(keep=False)
    _refuse(frame, alone, origin, "this is the bank's only row; is its name misspelt?")
    for item in items:
        name = quoted(table.name(columns[item]))
        _refuse(frame, frame[item].isna(), origin, f"{name} is missing")
        _refuse(frame, frame[item] <= 0, origin, f"{name} is not positive")
    larger = np.maximum(frame["debt"], frame["equity"]) > frame["assets"]
    _refuse(frame, larger, origin, "debt or equity exceeds assets; do the units differ?")
    if (frame.groupby("bank")["quarter"].diff() == 1).sum() < 8:
        raise InputError(f"{origin}: too short; it has fewer than 8 pairs of consecutive quarters")
    frame["quarter"] = frame["quarter"].map(frequency.label)
    return checked("bank_panel", frame[["bank", "quarter", *items]], origin)
