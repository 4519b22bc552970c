"""One quarterly series from a file, as a provider delivers it or a person has saved it."""

import re
from math import isfinite
from pathlib import Path

from bankruns.data._reading import dates, frequency, numbers, series
from bankruns.data._reading.cells import Options
from bankruns.data._reading.folders import files_of
from bankruns.data._reading.frequency import Quarterly
from bankruns.errors import InputError

__all__ = ["Options", "Quarterly", "list_series", "read_quarterly"]

_CHOICES = {"dates": dates.STYLES, "decimal": numbers.MARKS, "rule": frequency.RULES}


def read_quarterly(path: Path | str, options: Options | None = None) -> Quarterly:
    """Read a series and turn it into consecutive, whole quarters.

    Parameters
    ----------
    path
        A text, JSON, Excel, Stata or Parquet file; a zip, gzip or folder of such.
    options
        The series, and whatever the file leaves open. See `docs/reading-files.md`.

    Raises
    ------
    InputError
        If the file cannot be read in just one way; the message names the row and the remedy.
    """
    options = _checked(options or Options())
    return frequency.to_quarters(series.read_dated(files_of(Path(path)), options), options)


def list_series(path: Path | str, options: Options | None = None) -> list[str]:
    """A name for each series of a file, which `Options.series` accepts.

    Of the options, `sheet` and `encoding` count.
    """
    return series.listed(files_of(Path(path)), _checked(options or Options()))


def _checked(options: Options) -> Options:
    for name, choices in _CHOICES.items():
        if (value := getattr(options, name)) not in (None, *choices):
            raise InputError(f"{name}: {value!r} is not one of {', '.join(choices)}")
    for name, quarter in (("first", options.first), ("last", options.last)):
        if quarter is not None and not re.fullmatch(r"\d{4}[Qq][1-4]", quarter):
            raise InputError(f"{name}: {quarter!r} is not a quarter such as 1985Q1")
    if not (isfinite(options.factor) and options.factor > 0):
        raise InputError(f"factor: {options.factor} is not a positive number")
    return options
