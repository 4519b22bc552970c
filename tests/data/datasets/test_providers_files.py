"""The providers' real files, against plain pandas. Skipped without the mirror."""

import runpy
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from bankruns.data._datasets import optional, panels
from bankruns.data._datasets.leverage import Scale, Treatment, from_balance_sheets
from bankruns.data._reading.folders import files_of
from bankruns.data.reader import Options, read_quarterly

PLAIN = Options()


@pytest.mark.parametrize(
    ("file", "series", "first", "last"),
    [
        ("layouts/alfred_vintage_columns.csv", None, "1939Q2", "2021Q4"),
        ("layouts/alfred_vintage_columns.csv", "PAYEMS_CHG_20210205", "1939Q2", "2020Q4"),
        ("layouts/ebp_dates_JAN1973.csv", None, "1973Q1", "2019Q1"),
        ("layouts/ebp_dates_day_first.csv", None, "1997Q4", "2023Q4"),
        ("layouts/ebp_dates_month_first.csv", None, "1973Q1", "2023Q1"),
        ("layouts/frb_ddp_FRB_CP.csv", "RIFSPPFM03_N.B", "1954Q3", "1996Q4"),
        ("layouts/fred_new_observation_date.csv", None, "2004Q4", "2025Q1"),
        ("layouts/fred_old_DATE.csv", None, "2003Q1", "2022Q4"),
        ("layouts/fred_qd.csv", "gdpc1", "1959Q1", "2021Q3"),
        ("layouts/fred_title_rows_GDPC1.xls", None, "1960Q1", "2020Q4"),
        ("layouts/fred_title_rows_saved_as_csv.csv", None, "1947Q2", "2023Q2"),
        ("layouts/z1_csv_files_excerpt.zip", "FL664090005", "1951Q4", "2016Q3"),
        ("frb/z1-2010q3/ltab129d.prn", "FL664090005.Q", "1952Q1", "2010Q3"),
        ("fred/rates-2017-01/AAA.txt", "AAA", "1919Q1", "2016Q3"),
        ("fred/CPIAUCSL.csv", None, "1947Q1", "2026Q2"),
        ("philadelphia-fed/meanLevel.xlsx", "TBOND3", "1992Q1", "2023Q1"),
        ("frbsf/data_quarterly_2019.02.12.xlsx", "dtfp", "1947Q2", "2018Q3"),
    ],
)
def test_each_layout_gives_its_whole_quarters(mirror, file, series, first, last):
    quarters = read_quarterly(mirror / file, Options(series=series)).quarters
    assert quarters == pd.period_range(first, last, freq="Q").astype(str).tolist()


def test_prices_agree_with_pandas(mirror):
    path = mirror / "yahoo/XLF.csv"
    close = pd.read_csv(path, index_col=0, parse_dates=True)["Close"][:"2024"]
    np.testing.assert_allclose(read_quarterly(path).values, close["1999":].resample("QE").mean())
    np.testing.assert_allclose(optional.xlf([path], PLAIN)["close"], close)


def test_optional_data_sets(mirror):
    z1 = panels.z1([mirror / "layouts/z1_csv_files_excerpt.zip"], PLAIN).set_index("quarter")
    table = pd.read_csv(mirror / "frb/z1-2016-12-08/csv/l130.csv", index_col=0, na_values="ND")
    np.testing.assert_array_equal(z1[table.columns], table["1952:Q1":])
    jst = panels.jst([mirror / "jst/JSTdatasetR3.xlsx"], PLAIN)
    assert jst.query("iso == 'USA' and year > 1945 and crisis == 1")["year"].tolist() == [
        1984,
        2007,
    ]
    spf = panels.spf([mirror / "philadelphia-fed/meanLevel.xlsx"], PLAIN).set_index("quarter")
    assert (spf["bond3"].first_valid_index(), spf["tbond3"].first_valid_index()) == (
        "1981Q3",
        "1992Q1",
    )
    assert len(panels.tfp([mirror / "frbsf/data_quarterly_2019.02.12.xlsx"], PLAIN)) == 286
    ebp = optional.ebp([mirror / "layouts/ebp_dates_JAN1973.csv"], PLAIN)
    assert ebp["date"].iloc[-1] == pd.Timestamp("2019-03-01")


@pytest.mark.parametrize(
    ("measure", "column"), [("dealers", "leverage"), ("flow_of_funds", "with_finance_companies")]
)
def test_the_release_gives_the_shipped_ratios(mirror, root, measure, column):
    files, options = files_of(mirror / "frb/z1-2016-12-08"), Options(first="1975Q1")
    treatment = Treatment(measure, False, None, Scale(14.4, 1.9, "1985Q1", "2007Q3"))
    frame = from_balance_sheets(files, files, options, options, treatment)
    shipped = pd.read_csv(root / "data/snapshot/dealer_leverage.csv")
    np.testing.assert_allclose(frame["leverage"], shipped[column], atol=1e-6)


@pytest.mark.skipif(not Path("/usr/share/gretl/db/fedstl.idx").exists(), reason="no gretl-data")
def test_the_script_makes_the_snapshot_again(mirror, root, tmp_path, monkeypatch):
    arguments = [str(mirror / "frb/z1-2016-12-08"), "--output", str(tmp_path)]
    monkeypatch.setattr(sys, "argv", ["make_snapshot.py", *arguments])
    runpy.run_path(str(root / "scripts/make_snapshot.py"), run_name="__main__")
    for name in ("macro.csv", "dealer_leverage.csv"):
        assert (tmp_path / name).read_bytes() == (root / "data/snapshot" / name).read_bytes()
