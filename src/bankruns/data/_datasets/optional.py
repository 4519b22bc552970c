"""The optional data sets that are daily, weekly or monthly series."""

import logging
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from bankruns.data._datasets.schemas import RATE_RANGE, checked
from bankruns.data._reading import frequency
from bankruns.data._reading.cells import Options, quoted
from bankruns.data._reading.series import read_dated
from bankruns.data._sources.providers import FRED_SERIES
from bankruns.errors import InputError

_log = logging.getLogger(__name__)


def _series(
    files: list[Path],
    options: Options,
    usual: str,
    limits: tuple[float, float] = RATE_RANGE,
    gaps: bool = False,
) -> pd.Series:
    """The observations by date. Unless `gaps` are allowed, every month must have one."""
    listed = read_dated(files, options, [usual])
    series = frequency.up_to_whole_quarter(listed, options)
    if not gaps:
        frequency.to_quarters(listed, options)
    if (outside := (series.values <= limits[0]) | (series.values >= limits[1])).any():
        i = outside.argmax()
        raise InputError(
            f"{series.origin}, row {series.rows[i]}: {quoted(series.name)} is "
            f"{series.values[i]:g}, outside {limits[0]:g} to {limits[1]:g}; give levels, and rates "
            "in percent a year"
        )
    _log.info("%s: %s; %s", series.origin, quoted(series.name), "; ".join(series.notes))
    return pd.Series(series.values, series.days.astype("datetime64[us]"))


def _dated(name: str, columns: dict[str, pd.Series], origin: Path) -> pd.DataFrame:
    frame = pd.DataFrame(columns).rename_axis("date").reset_index()
    frame.insert(1, "quarter", frame["date"].dt.to_period("Q").astype(str))
    return checked(name, frame, origin)


def xlf(files: list[Path], options: Options) -> pd.DataFrame:
    """Closing prices of the Financial Select Sector fund."""
    return _dated("xlf", {"close": _series(files, options, "close", (0, np.inf))}, files[0])


def ebp(files: list[Path], options: Options) -> pd.DataFrame:
    """The spread and the excess bond premium of Gilchrist and Zakrajsek (2012)."""
    names = ("gz_spread", "ebp")
    columns = {name: _series(files, options._replace(series=name), name) for name in names}
    return _dated("ebp", columns, files[0])


def cd_rate(files: list[Path], options: Options) -> pd.DataFrame:
    """The rate on three-month non-jumbo certificates of deposit."""
    return _dated("cd_rate", {"rate": _series(files, options, FRED_SERIES["cd_rate"])}, files[0])


def daily_rates(files: dict[str, list[Path]], options: dict[str, Any]) -> pd.DataFrame:
    """Three-month paper and bill rates. Paper is not quoted when too little of it trades."""
    columns = {
        name: _series(paths, Options(**options[name]), FRED_SERIES[name], gaps=True)
        for name, paths in files.items()
    }
    return _dated("daily_rates", columns, files["bill"][0])
