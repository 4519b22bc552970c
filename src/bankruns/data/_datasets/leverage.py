"""The leverage observable of Rottner (2021), by each of the measures of his Appendix A."""

import logging
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.data._datasets.observables import quarterly, refuse_short, refuse_where
from bankruns.data._datasets.schemas import checked
from bankruns.data._reading.cells import Options, setting
from bankruns.data._reading.frequency import Quarterly
from bankruns.errors import InputError

# No label quotes a user's file, so each can go into a figure or a LaTeX table as it is.
_LABELS = {
    "dealers": "Z.1 brokers and dealers",
    "flow_of_funds": "Z.1 dealers and finance companies",
    "file": "your own series",
    "compustat": "Compustat",
}
_SNAPSHOT_COLUMNS = {"dealers": "leverage", "flow_of_funds": "with_finance_companies"}
_DEALERS, _FINANCE_COMPANIES = ("FL664090005", "FL664190005"), ("FL614090005", "FL614190005")

_log = logging.getLogger(__name__)


class Scale(NamedTuple):
    """The mean and standard deviation that a stand-in is given over the quarters named."""

    mean: float
    sd: float
    first: str
    last: str


class Treatment(NamedTuple):
    """The measure, and what to do with it. None leaves the choice to the measure."""

    measure: str
    rescale: bool | None
    proxy: bool | None
    scale: Scale


def from_ratio(files: list[Path], options: Options, treatment: Treatment) -> pd.DataFrame:
    """From a series of assets over equity: the snapshot's, or the user's."""
    usual = _SNAPSHOT_COLUMNS.get(treatment.measure, "leverage")
    series = quarterly(files, options, [usual], "last")
    refuse_where(
        series,
        series.values <= 1,
        ", but assets over positive equity exceed 1; give levels of that ratio, not growth rates "
        "or a capital ratio",
    )
    refuse_short(series)
    return _observable(series.quarters, series.values, series.origin, treatment)


def from_balance_sheets(
    assets: list[Path],
    liabilities: list[Path],
    assets_options: Options,
    liabilities_options: Options,
    treatment: Treatment,
) -> pd.DataFrame:
    """A / (A - L) of brokers and dealers, or equation (A.3), which adds finance companies."""
    sides = []
    for side, (files, options) in enumerate(
        [(assets, assets_options), (liabilities, liabilities_options)]
    ):
        series = quarterly(
            files, options, [_DEALERS[side], ("assets", "liabilities")[side]], "last"
        )
        refuse_where(
            series, series.values <= 0, "; give amounts outstanding, not flows or growth rates"
        )
        if treatment.measure == "flow_of_funds":
            added = quarterly(files, options._replace(series=_FINANCE_COMPANIES[side]), [], "last")
            series, added = _overlap(series, added)
            series = series._replace(values=series.values + added.values)
        sides.append(series)
    held, owed = _overlap(*sides)
    equity = held.values - owed.values
    if (equity <= 0).any():
        i = int(np.flatnonzero(equity <= 0)[-1])
        raise InputError(
            f"{owed.place(i)}: equity is not positive, as liabilities are {owed.values[i]:g} and "
            f"assets {held.values[i]:g} ({held.place(i)}). Check the series and their units, or "
            f"start later with {setting('first')}"
        )
    if np.median(held.values / equity) < 1.5:
        raise InputError(
            f"{owed.place(-1)}: liabilities of {owed.values[-1]:g} are too small for assets of "
            f"{held.values[-1]:g}; if the units differ, convert them with {setting('factor')}"
        )
    refuse_short(held)
    return _observable(held.quarters, held.values / equity, held.origin, treatment)


def from_compustat(compustat: pd.DataFrame, two_years: bool, treatment: Treatment) -> pd.DataFrame:
    """Equation (A.2), over all firms or over those of footnote 47."""
    column = "leverage_two_years" if two_years else "leverage"
    frame = compustat.dropna(subset=column)
    return _observable(
        frame["quarter"].tolist(), frame[column].to_numpy(), "data.compustat", treatment
    )


def _overlap(one: Quarterly, other: Quarterly) -> tuple[Quarterly, Quarterly]:
    def within(series: Quarterly, partner: Quarterly) -> Quarterly:
        shared = np.isin(series.quarters, partner.quarters)
        quarters = np.array(series.quarters)[shared].tolist()
        return series._replace(
            quarters=quarters, values=series.values[shared], rows=series.rows[shared]
        )

    if not set(one.quarters) & set(other.quarters):
        raise InputError(f"{one.origin} and {other.origin} have no quarter in common")
    return within(one, other), within(other, one)


def _observable(
    quarters: list[str], raw: np.ndarray, origin: str, treatment: Treatment
) -> pd.DataFrame:
    measure, rescale, proxy, scale = treatment
    rescale = measure in _SNAPSHOT_COLUMNS if rescale is None else rescale
    proxy = measure != "compustat" if proxy is None else proxy
    frame = pd.DataFrame({"quarter": quarters, "leverage": raw, "raw": raw})
    if rescale:
        frame["leverage"] = _rescaled(frame, origin, scale)
    elif abs(raw.mean() - scale.mean) > 2 * scale.sd:
        _log.warning(
            "%s: leverage averages %.1f and is used as given, though the paper's averages %.1f; "
            "`data.leverage.rescale: true` would move it there", origin, raw.mean(), scale.mean,
        )  # fmt: skip
    source = _LABELS[measure] + ", rescaled" * rescale
    return checked("leverage", frame.assign(proxy=proxy or rescale, source=source), origin)


def _rescaled(frame: pd.DataFrame, origin: str, scale: Scale) -> pd.Series:
    quarters, raw = frame["quarter"], frame["raw"]
    sample = raw[quarters.between(scale.first, scale.last)]
    if not {scale.first, scale.last} <= set(quarters) or sample.nunique() < 2:
        raise InputError(
            f"{origin}: leverage covers {quarters.iloc[0]} to {quarters.iloc[-1]}, but is to be "
            f"rescaled by how it varies from {scale.first} to {scale.last}; set "
            "data.leverage.scale.first and .last to quarters that it covers"
        )
    moved = scale.mean + scale.sd * (raw - sample.mean()) / sample.std()
    if moved.min() <= 1:
        raise InputError(
            f"{origin}: rescaled leverage is {moved.min():.3g} in {quarters[moved.idxmin()]}, "
            "but must exceed 1; cut the sample, or change data.leverage.scale"
        )
    return moved
