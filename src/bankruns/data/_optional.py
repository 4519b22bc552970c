"""The data sets whose sources are not shipped."""

import io
import zipfile
from pathlib import Path

import pandas as pd

from bankruns.data._schemas import checked


def _dated(frame: pd.DataFrame) -> pd.DataFrame:
    dates = pd.to_datetime(frame.index).as_unit("us")
    keys = pd.DataFrame({"date": dates, "quarter": dates.to_period("Q").astype(str)})
    return keys.join(frame.reset_index(drop=True))


def _fred(path: Path) -> pd.Series:
    text = path.read_text()
    table = io.StringIO(text[text.rindex("\nDATE") :])
    return pd.read_csv(table, sep=r"\s+", index_col=0, na_values=".").iloc[:, 0]


def z1(files: list[Path]) -> pd.DataFrame:
    frame = pd.concat([pd.read_csv(f, index_col=0, na_values="ND") for f in files], axis=1)
    frame = frame.loc["1952:Q1":, ~frame.columns.duplicated()].filter(regex=r"\.Q$").astype(float)
    return checked("z1", frame.copy().assign(quarter=frame.index.str.replace(":", "")), files[0])


def xlf(files: list[Path]) -> pd.DataFrame:
    close = pd.read_csv(files[0], index_col=0)["Close"].dropna()
    return checked("xlf", _dated(close.to_frame("close")), files[0])


def ebp(files: list[Path]) -> pd.DataFrame:
    frame = pd.read_csv(files[0], index_col=0)[["gz_spread", "ebp"]]
    return checked("ebp", _dated(frame), files[0])


def daily_rates(files: list[Path]) -> pd.DataFrame:
    frame = pd.DataFrame(
        dict(zip(["financial_cp", "abcp", "bill"], map(_fred, files), strict=True))
    )
    return checked("daily_rates", _dated(frame.dropna(how="all")), files[0])


def cd_rate(files: list[Path]) -> pd.DataFrame:
    return checked("cd_rate", _dated(_fred(files[0]).dropna().to_frame("rate")), files[0])


def tfp(files: list[Path]) -> pd.DataFrame:
    frame = pd.read_excel(files[0], "quarterly", header=1)
    frame = frame[frame["date"].str.match(r"\d{4}:Q\d$", na=False)]
    values = frame[["dtfp", "dtfp_util"]].astype(float).dropna(how="all")
    return checked("tfp", values.assign(quarter=frame["date"].str.replace(":", "")), files[0])


def jst(files: list[Path]) -> pd.DataFrame:
    frame = pd.read_excel(files[0], "Data").rename(columns={"crisisJST": "crisis"})
    return checked("jst", frame[["year", "country", "iso", "crisis"]], files[0])


def spf(files: list[Path]) -> pd.DataFrame:
    copy = io.BytesIO()
    with zipfile.ZipFile(files[0]) as source, zipfile.ZipFile(copy, "w") as target:
        for name in set(source.namelist()) - {"docProps/core.xml"}:
            target.writestr(name, source.read(name))
    sheets = pd.read_excel(copy, ["BOND", "TBOND"], index_col=[0, 1])
    frame = pd.concat(sheets.values(), axis=1).filter(regex=r"\d$").dropna(how="all")
    quarters = [f"{year:.0f}Q{quarter:.0f}" for year, quarter in frame.index]
    return checked("spf", frame.rename(columns=str.lower).assign(quarter=quarters), files[0])
