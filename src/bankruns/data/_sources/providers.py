"""What to ask of which provider when a source is to be downloaded."""

import re
import sys
import tomllib
from collections.abc import Mapping
from typing import Any, NamedTuple

from bankruns._project import ROOT
from bankruns.errors import InputError

FRED_SERIES = {
    "gdp": "GDPC1",
    "baa_spread": "BAA10YM",
    "dealer_assets": "BOGZ1FL664090005Q",
    "dealer_liabilities": "BOGZ1FL664190005Q",
    "financial_cp": "DCPF3M",
    "abcp": "RIFSPPAAAD90NB",
    "bill": "DTB3",
    "cd_rate": "CD3NRNJ",
}
Z1_RELEASE = "2016-12-08"
Z1_SHA256 = "4cfe9f56435dbbe8a8cdde8bc2dde8255ce4637389cd1149e02d2e5b63f9f798"
_SURVEY = "/-/media/FRBP/Assets/Surveys-And-Data/survey-of-professional-forecasters/historical-data"


class Request(NamedTuple):
    """A file to fetch, and the series that it must turn out to hold."""

    url: str
    file: str
    series: str
    sha256: str | None
    timeout: float
    attempts: int
    user_agent: str
    longest_wait: float


def request(source: str, entry: Mapping[str, Any], settings: Mapping[str, Any]) -> Request:
    """The request for a source, from its entry in the config and `data.downloads`."""
    vintage, checksum = entry.get("vintage"), entry.get("sha256")
    if source == "z1":
        vintage = vintage or Z1_RELEASE
        checksum = checksum or (Z1_SHA256 if vintage == Z1_RELEASE else None)
        provider, path = "board", f"/releases/z1/{vintage.replace('-', '')}/z1_csv_files.zip"
        file, series = f"z1-{vintage}.zip", "FL664090005.Q"
    elif source == "ebp":
        file, series = "ebp_csv.csv", "ebp"
        provider, path = "board", f"/econres/notes/feds-notes/{file}"
    elif source == "spf":
        file, series = "meanLevel.xlsx", "BOND3"
        provider, path = "philadelphia_fed", f"{_SURVEY}/{file}"
    elif source == "tfp":
        file, series = "quarterly_tfp.xlsx", "dtfp"
        provider, path = "san_francisco_fed", f"/wp-content/uploads/{file}"
    else:
        series = (entry.get("series") or FRED_SERIES[source]).upper()
        if not re.fullmatch(r"[A-Z0-9_]{1,40}", series):
            raise InputError(f"data.{source}.series: {series!r} is not the id of a FRED series")
        provider, path = "fred", f"/graph/fredgraph.csv?id={series}"
        if vintage:
            provider, path = "alfred", f"/graph/alfredgraph.csv?id={series}&vintage_date={vintage}"
            # ALFRED answers a date that it lacks with another vintage, but says so in the name.
            series = f"{series}_{vintage.replace('-', '')}"
        file = f"{series}.csv"
    url = settings["addresses"][provider].rstrip("/") + path
    return Request(
        url,
        file,
        series,
        checksum,
        settings["timeout"],
        settings["attempts"],
        settings["user_agent"] or _user_agent(),
        settings["longest_wait"],
    )


def _user_agent() -> str:
    """The library, then the project. FRED is reported to stall a project's name alone, and agents
    that mimic a browser; the Board has refused the library's name alone.
    """
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    return f"Python-urllib/{sys.version_info.major}.{sys.version_info.minor} bankruns/{version}"
