"""Ways in which a Compustat export can be well formed and still bias the sector's leverage."""

import logging

import pandas as pd

from bankruns.data._reading import frequency
from bankruns.data._reading.cells import setting
from bankruns.errors import InputError

_MANY_FIRMS = 20  # Among so many, some leave within ten years.
_MOST_UNCODED = 0.2

_log = logging.getLogger(__name__)


def warn_of_survivors(panel: pd.DataFrame, origin: str) -> None:
    """Warn if the firms that failed or were bought are missing."""
    last = panel.groupby("gvkey")["quarter"].max()
    if "costat" in panel and set(panel["costat"]) <= {"A", "ACTIVE"}:
        sign = "every firm is active (costat A)"
    elif len(last) >= _MANY_FIRMS and last.min() >= last.max() - 4:
        sign = f"none of its {len(last)} firms ever leaves"
    else:
        return
    _log.warning(
        "%s: %s, so the firms that failed are missing and leverage is biased; export inactive "
        "companies too", origin, sign,
    )  # fmt: skip


def check_uncoded(panel: pd.DataFrame, uncoded: pd.DataFrame, origin: str) -> None:
    """Refuse, or warn of, records of the sector's firms that drop out for want of a SIC code."""
    if uncoded.empty:
        return
    remedy = "The historical code sich is blank in early years; export sic"
    lost, kept = (frame.groupby("quarter")["gvkey"].nunique() for frame in (uncoded, panel))
    share = (lost / (lost + kept)).dropna()
    if len(biased := share[share > _MOST_UNCODED]):
        quarter = biased.index[-1]
        row = uncoded["row"][uncoded["quarter"] == quarter].min()
        raise InputError(
            f"{origin}, row {row}: no SIC code, as for {biased[quarter]:.0%} of the sector's firms "
            f"in {frequency.label(quarter)}, which would bias leverage. {remedy}, or start later "
            f"with {setting('first')}"
        )
    _log.warning(
        "%s: %d records of the sector's firms, from %s to %s, have no SIC code and are left out. "
        "%s", origin, len(uncoded), *map(frequency.label, lost.index[[0, -1]]), remedy,
    )  # fmt: skip


def without_foreign_firms(panel: pd.DataFrame, us_only: bool, origin: str) -> pd.DataFrame:
    """Drop firms from other countries if `us_only`, and else say how much they weigh."""
    if "country" not in panel:
        if us_only:
            raise InputError(f"{origin}: data.compustat.us_only needs the column fic or loc")
        _log.info("%s: without fic, foreign firms that report in dollars enter the sums", origin)
        return panel
    foreign = ~panel["country"].isin(["USA", "US", ""])
    if us_only and foreign.all():
        raise InputError(f"{origin}: no firm of the sector has USA as its fic or loc")
    if us_only:
        _log.info("%d foreign firms left out", panel["gvkey"][foreign].nunique())
        return panel[~foreign]
    if foreign.any():
        assets = panel["atq"].groupby(panel["quarter"]).sum()
        share = (panel["atq"] * foreign).groupby(panel["quarter"]).sum() / assets
        _log.warning(
            "%s: the sums include foreign firms that report in dollars (%d), with up to %.0f%% of "
            "the sector's assets (%s); `data.compustat.us_only: true` leaves them out",
            origin, panel["gvkey"][foreign].nunique(), 100 * share.max(),
            frequency.label(share.idxmax()),
        )  # fmt: skip
    return panel
