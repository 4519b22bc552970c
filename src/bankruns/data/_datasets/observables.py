"""Real GDP and the credit spread, from the snapshot or from the user's files."""

import logging
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bankruns.data._datasets.schemas import checked
from bankruns.data._reading.cells import Options, quoted, setting
from bankruns.data._reading.frequency import Quarterly, to_quarters
from bankruns.data._reading.series import read_dated
from bankruns.errors import InputError

FEWEST_QUARTERS = 40

_log = logging.getLogger(__name__)


def quarterly(files: list[Path], options: Options, usual: Sequence[str], rule: str) -> Quarterly:
    """A series in whole quarters; what was detected is logged."""
    series = to_quarters(read_dated(files, options, usual), options, rule)
    _log.info("%s", series.summary())
    return series


def refuse_where(series: Quarterly, faulty: NDArray[np.bool_], cause: str) -> None:
    """Raise for the first faulty quarter; `cause` follows its value."""
    if faulty.any():
        index = int(faulty.argmax())
        value = f"{quoted(series.name)} is {series.values[index]:g}"
        raise InputError(f"{series.place(index)}: {value}{cause}")


def refuse_short(series: Quarterly) -> None:
    """Raise if there are too few quarters to filter or regress on."""
    if (count := len(series.quarters)) < FEWEST_QUARTERS:
        raise InputError(
            f"{series.place(-1)}: the sample is too short; it ends here after {count} quarters, "
            f"and at least {FEWEST_QUARTERS} are needed"
        )


def gdp_and_spread(
    gdp: list[Path], spread: list[Path], gdp_options: Options, spread_options: Options
) -> dict[str, pd.DataFrame]:
    """The data sets `gdp` and `baa_spread`."""
    return {"gdp": _gdp(gdp, gdp_options), "baa_spread": _spread(spread, spread_options)}


def _gdp(files: list[Path], options: Options) -> pd.DataFrame:
    series = quarterly(files, options, ["real_gdp", "GDPC1"], "mean")
    levels = "; give the level of real GDP, not growth rates"
    refuse_where(series, series.values <= 0, f", which no level can be{levels}")
    refuse_short(series)
    logs = np.log(series.values)
    growth = 100 * np.diff(logs, prepend=np.nan)
    typical = np.median(np.abs(growth[1:]))
    if typical > 4 or _is_growth_factor(logs):
        stagnant = f". If it is a stagnant index, multiply it by 10 with {setting('factor')}"
        raise InputError(
            f"{series.place(int(np.nanargmax(np.abs(growth))))}: {quoted(series.name)} moves like "
            f"a rate, by typically {typical:.2g}% a quarter and most here{levels}, "
            f"seasonally adjusted{stagnant if typical <= 4 else ''}"
        )
    _refuse_seasonal(series, growth)
    if np.percentile(np.abs(growth[1:]), 75) < 0.25:
        raise InputError(
            f"{series.place(0)}: {quoted(series.name)} looks like a logarithm; give the level"
        )
    refuse_where(series, np.abs(growth) >= 40, ", a jump of a third or more; did the unit change?")
    for index in np.flatnonzero(np.abs(growth) >= 15):
        if not series.quarters[index].startswith("2020"):
            _log.warning(
                "%s: growth of %.0f%% in one quarter is used as given; were two price bases "
                "joined here?", series.place(int(index)), growth[index],
            )  # fmt: skip
    frame = pd.DataFrame({"quarter": series.quarters, "real_gdp": series.values, "growth": growth})
    return checked("gdp", frame, series.origin)


def _is_growth_factor(logs: NDArray[np.float64]) -> bool:
    """Whether a series near 1 or 100 keeps coming back, as a level does not.

    Medians and ranks decide, lest 2020 make a stagnant economy's index look like one.
    """
    if min(abs(np.median(logs) - np.log(base)) for base in (1, 100)) > 0.15:
        return False
    changes = np.diff(logs)
    step, extent = np.median(np.abs(changes)), np.ptp(np.percentile(logs, [25, 75]))
    # In a factor over the year before, each change is undone four quarters later.
    undone = step > 0.12 * extent and pd.Series(changes).rank().autocorr(4) < -0.25
    return bool(step > 0.35 * extent or undone)


def _refuse_seasonal(series: Quarterly, growth: NDArray[np.float64]) -> None:
    seasons = pd.Series(growth).groupby([quarter[-2:] for quarter in series.quarters])
    usual = seasons.median()
    noise = np.nanmedian(np.abs(growth - seasons.transform("median")))
    if usual.max() - usual.min() > max(1.5, 6 * noise):
        raise InputError(
            f"{series.origin}: {quoted(series.name)} typically grows by {usual.max():.1f}% in "
            f"{usual.idxmax()} and by {usual.min():.1f}% in {usual.idxmin()}; give the seasonally "
            "adjusted series"
        )


def _spread(files: list[Path], options: Options) -> pd.DataFrame:
    series = quarterly(files, options, ["baa_spread", "BAA10YM", "BAA10Y"], "mean")
    unit = f"; a spread is in percent a year, and {setting('factor')} converts it"
    outside = (series.values <= -5) | (series.values >= 50)
    refuse_where(series, outside, f", perhaps in basis points{unit}")
    if (largest := series.values.max()) < 0.25:
        refuse_where(series, series.values == largest, f" at its highest, perhaps a fraction{unit}")
    refuse_short(series)
    frame = pd.DataFrame({"quarter": series.quarters, "spread": series.values})
    return checked("baa_spread", frame, series.origin)
