"""The shadow banks' records in an export of Compustat's Fundamentals Quarterly."""

import logging
import re
from functools import lru_cache
from pathlib import Path

import pandas as pd

from bankruns.data._datasets import compustat_biases as biases
from bankruns.data._reading import dates, days, frequency, limits
from bankruns.data._reading.cells import Cell, Options, key, text
from bankruns.data._reading.formats.sheets import sheets as sheets_of
from bankruns.data._reading.tables import named
from bankruns.data._reading.tables.axis import at
from bankruns.data._reading.tables.table import Table
from bankruns.errors import InputError

SIC_CODES = {str(code) for code in (*range(6141, 6173), *range(6199, 6222))}

# Each item's code, then the label that WRDS can put in its place.
_REQUIRED = {
    "gvkey": ["gvkey", "Global Company Key"],
    "date": ["datadate", "Data Date", "datacqtr", "Calendar Data Year and Quarter"],
    "sic": [
        "sic",
        "Standard Industry Classification Code",
        "sich",
        "Standard Industrial Classification - Historical",
    ],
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
    "costat": ["costat", "Active/Inactive Status Marker"],
    "country": [
        "fic",
        "Current ISO Country Code - Incorporation",
        "loc",
        "Current ISO Country Code - Headquarters",
    ],
}

_log = logging.getLogger(__name__)


@lru_cache(maxsize=4096)
def _code(cell: Cell) -> str:
    """An identifier in capitals, without what a spreadsheet adds to it: 6,211 and 6211.0."""
    return key(re.sub(r"[.,]00?$", "", text(cell).strip())).upper()


def sector_records(files: list[Path], options: Options) -> tuple[pd.DataFrame, str]:
    """The sector's rows that have both items. Other firms are dropped as the file streams by."""
    wanted = {key(name) for names in (_REQUIRED | _OPTIONAL).values() for name in names}
    sheets = sheets_of(files, options, limits.COMPUSTAT_LIMIT, wanted)
    try:
        table, columns = named.find(sheets, options, _REQUIRED, _OPTIONAL)
    except InputError as error:
        if "no column named sic" not in str(error):
            raise
        raise InputError(
            f"{error}. In SQL, join it from comp.company; see docs/own-data.md"
        ) from error
    origin, sic = table.sheet.origin, columns["sic"]

    uncoded: dict[str, list[tuple[int, Cell]]] = {}

    def in_sector(number: int, cells: list[Cell], when: Cell) -> bool:
        code = _code(at(cells, sic))
        if not code.isdigit() and dates.is_date(when):
            firm = _code(at(cells, columns["gvkey"])).lstrip("0")
            uncoded.setdefault(firm, []).append((number, when))
        return code in SIC_CODES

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
    lost = [(firm, *record) for firm in frame["gvkey"].unique() for record in uncoded.get(firm, ())]
    frame = _in_sample(frame, table)
    biases.check_uncoded(frame, _uncoded(lost, table), origin)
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


def _in_sample(records: pd.DataFrame, table: Table) -> pd.DataFrame:
    """The records between `first` and `last`, with their counted calendar quarter."""
    # As in datacqtr, a fiscal quarter that ends in February, March or April is the first.
    by_fiscal_end = named.code_of(table.name(table.date_column)) == "datadate"
    quarters = (frequency.months(records["day"].to_numpy()) - by_fiscal_end) // 3
    return records.assign(quarter=quarters)[frequency.inside(quarters, table.options)]


def _uncoded(records: list[tuple[str, int, Cell]], table: Table) -> pd.DataFrame:
    """Those in the sample of the records without a SIC code, each a firm, a row and a date."""
    frame = pd.DataFrame(records, columns=["gvkey", "row", "written"])
    # Beside the sector's own dates, a few are read in the same way as those.
    written, rows = [*frame["written"], *table.written_dates], [*frame["row"], *table.rows]
    sheet = table.sheet
    found = days.parse(written, rows, sheet.origin, table.options.dates, sheet.day_zero)[0]
    return _in_sample(frame.assign(day=found[: len(frame)]), table)
