"""Make `data/snapshot/` from gretl's FRED database and a release of the Financial Accounts.

    python scripts/make_snapshot.py Z1_RELEASE [--gretl FOLDER] [--output FOLDER]

Z1_RELEASE is the release of 8 December 2016; FOLDER holds `fedstl.idx` and `fedstl.bin` of
Debian's gretl-data 2022c-1. See `data/sources.yaml`.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd

QUARTERLY = {
    "nominal_gdp": "gdp",
    "real_gdp": "gdpc1",
    "potential_gdp": "gdppot",
    "consumption": "pcec",
    "durables": "pcdg",
    "investment": "gpdi",
    "business_investment": "pnfi",
    "residential_investment": "prfi",
    "government": "gce",
    "real_consumption": "pcecc96",
    "real_durables": "pcdgcc96",
    "real_investment": "gpdic1",
    "real_business_investment": "pnfic1",
    "real_residential_investment": "prfic1",
    "hours": "hoanbs",
    "charge_offs": "ncotot",
    "loan_losses": "uslstl",
    "bank_equity_ratio": "eqta",
}
MONTHLY = {
    "payroll_hours": "awhi",
    "population": "cnp16ov",
    "cpi": "cpiaucsl",
    "federal_funds": "fedfunds",
    "bill_3m": "tb3ms",
    "treasury_10y": "gs10",
    "financial_cp_3m": "cpf3m",
}
SPREADS = {"aaa_spread": "aaa", "baa_spread": "baa"}


def read_gretl(folder: Path) -> dict[str, pd.Series]:
    """Every quarterly and monthly series of the database, by name.

    The index gives two lines to a series; the values are 32-bit floats in the same order.
    """
    lines = (folder / "fedstl.idx").read_text(encoding="latin-1").splitlines()[1:]
    values = np.fromfile(folder / "fedstl.bin", "<f4")
    series, offset = {}, 0
    for title, span in zip(lines[::2], lines[1::2], strict=True):
        frequency, first, *_, count = span.split()
        block = values[offset : offset + int(count)]
        offset += len(block)
        if frequency in ("Q", "M"):
            start = first.replace(".", "Q" if frequency == "Q" else "-")
            index = pd.period_range(start, periods=len(block), freq=frequency)
            # The shortest decimal of a 32-bit float is the number that was stored in it.
            decimals = block.astype(str).astype(float)
            series[title.split()[0]] = pd.Series(decimals, index).replace(-999.0, np.nan)
    if offset != len(values):
        raise SystemExit(f"{folder}: the index and the values differ in length")
    return series


def quarterly_mean(monthly: pd.Series) -> pd.Series:
    """The mean of each quarter that has all three months."""
    quarters = monthly.groupby(monthly.index.asfreq("Q"))
    return quarters.mean().where(quarters.count() == 3).round(4)


def macro(series: dict[str, pd.Series]) -> pd.DataFrame:
    """The national accounts, hours, prices and rates; of Moody's yields only the spreads."""
    columns = {name: series[code] for name, code in QUARTERLY.items()}
    columns |= {name: quarterly_mean(series[code]) for name, code in MONTHLY.items()}
    columns |= {n: quarterly_mean(series[code] - series["gs10"]) for n, code in SPREADS.items()}
    return pd.DataFrame(columns).loc[series["gdpc1"].index]


def dealer_leverage(release: Path) -> pd.DataFrame:
    """Financial assets over those assets less liabilities, from Tables L.130 and L.128."""

    def table(name: str) -> pd.DataFrame:
        frame = pd.read_csv(release / "csv" / name, index_col=0, na_values="ND")
        return frame.set_axis(pd.PeriodIndex(frame.index.str.replace(":", ""), freq="Q"))

    dealers, companies = table("l130.csv"), table("l128.csv")
    assets, debt = dealers["FL664090005.Q"], dealers["FL664190005.Q"]
    both, both_debt = assets + companies["FL614090005.Q"], debt + companies["FL614190005.Q"]
    ratios = {
        "leverage": assets / (assets - debt),
        "with_finance_companies": both / (both - both_debt),
    }
    return pd.DataFrame(ratios).loc["1975Q1":].round(6)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("z1", type=Path)
    parser.add_argument("--gretl", type=Path, default=Path("/usr/share/gretl/db"))
    parser.add_argument("--output", type=Path, default=Path(__file__).parents[1] / "data/snapshot")
    arguments = parser.parse_args()
    frames = {
        "macro": macro(read_gretl(arguments.gretl)),
        "dealer_leverage": dealer_leverage(arguments.z1),
    }
    for name, frame in frames.items():
        frame.to_csv(arguments.output / f"{name}.csv", index_label="quarter", lineterminator="\n")


if __name__ == "__main__":
    main()
