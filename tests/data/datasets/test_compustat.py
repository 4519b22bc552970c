"""Appendix A.2 on a MADE-UP panel in the layout of WRDS. No number here is from Compustat."""

import gzip

import numpy as np
import pandas as pd
import pytest

from bankruns.data._datasets.compustat import compustat
from bankruns.data._datasets.leverage import Scale, Treatment, from_compustat
from bankruns.data.reader import Options
from bankruns.errors import InputError

ENDS = pd.date_range("1985-03-31", periods=48, freq="QE")


def firm(gvkey, sic, atq, ltq, ends=ENDS, **changes):
    columns = {
        "gvkey": f"{gvkey:06}", "datadate": ends.strftime("%Y%m%d"), "indfmt": "INDL",
        "consol": "C", "popsrc": "D", "datafmt": "STD", "conm": f"MADE UP {gvkey}, INC",
        "curcdq": "USD", "datacqtr": (ends - pd.DateOffset(months=1)).to_period("Q").astype(str),
        "atq": atq, "ltq": ltq, "sic": sic,
    }  # fmt: skip
    return pd.DataFrame(columns | changes)


# Two firms with assets of 1000 and equity of 100 between them.
BASE = [firm(1, 6141, 600.0, 570.0), firm(2, 6221, 400.0, 330.0)]


@pytest.fixture
def build(write):
    def build_panel(*firms, base=BASE):
        path = write(pd.concat([*base, *firms]).to_csv(index=False), "made up.csv")
        return compustat([path], Options()).set_index("quarter")

    return build_panel


def test_leverage_is_a_ratio_of_sums(build):
    frame = build()
    assert (frame.index[0], frame.index[-1]) == ("1985Q1", "1996Q4")
    assert (frame[["assets", "equity", "leverage", "firms"]] == [1000, 100, 10, 2]).all(axis=None)


def test_the_sic_ranges_include_their_ends(build):
    codes = [6140, 6172, 6173, 6198, "6,199", 6222, 6020]
    frame = build(*(firm(10 + i, sic, 2.0**i, 0.0) for i, sic in enumerate(codes)))
    assert set(frame["assets"]) == {1000 + 2 + 16}


@pytest.mark.parametrize(
    ("end", "quarter"), [("02-28", "1990Q1"), ("04-30", "1990Q1"), ("01-31", "1989Q4")]
)
def test_a_fiscal_quarter_counts_in_the_nearest_calendar_quarter(build, end, quarter):
    frame = build(firm(3, 6211, 50.0, 45.0, pd.DatetimeIndex([f"1990-{end}"])))
    assert frame.index[frame["firms"] == 3].tolist() == [quarter]


@pytest.mark.parametrize(
    "record",
    [
        firm(1, 6141, 600.0, 570.0),
        firm(1, 6141, 700.0, 500.0, indfmt="FS"),
        firm(1, 6141, 700.0, 500.0, datafmt="SUMM_STD"),
        firm(1, 6141, 700.0, 500.0, consol="P"),
        firm(1, 6141, 700.0, 500.0, datacqtr=""),
        firm(1, 6141, 700.0, 500.0, ENDS - pd.DateOffset(months=1)),
        firm(3, 6141, 700.0, 500.0, curcdq="CAD"),
        firm(3, 6141, 700.0, np.nan),
        firm(3, 6141, np.nan, 500.0),
    ],
)
def test_duplicate_foreign_and_incomplete_records_change_nothing(build, record):
    pd.testing.assert_frame_equal(build(record), build())


def test_the_two_year_filter_wants_eight_quarters_in_a_row(build):
    frame = build(
        firm(3, 6153, 100.0, 50.0, ENDS[:8]),
        firm(4, 6153, 100.0, 150.0, ENDS[[*range(7), *range(8, 15)]]),
    )
    first = frame.loc["1985Q1"]
    assert (first["leverage"], first["leverage_two_years"]) == (1200 / 100, 1100 / 150)
    assert (first["firms_ever"], first["firms_ever_two_years"]) == (4, 3)
    treatment = Treatment("compustat", None, None, Scale(14.4, 1.9, "1985Q1", "2007Q3"))
    observable = from_compustat(frame.reset_index(), True, treatment)
    assert observable["leverage"][0] == 1100 / 150
    assert not observable["proxy"].any()


def test_quarters_that_only_early_filers_have_reported_are_left_out(build):
    assert build(base=[firm(1, 6141, 600.0, 570.0, ENDS[:-2]), BASE[1]]).index[-1] == "1996Q2"


@pytest.mark.parametrize(
    ("base", "message"),
    [
        ([*BASE, firm(1, 6141, 700.0, 500.0, ENDS[:1])], "row 98: a duplicate .* row 2"),
        ([*BASE, firm(3, 6141, 10.0, 110.0, ENDS[4:5])], "row 98: .*not positive in 1986Q1"),
        ([firm(1, 6141, 6.0, 5.0, ENDS.delete(5))], "row 7: a gap.*1986Q2"),
        ([firm(1, 6141, 6.0, 5.0, ENDS[:12])], "too short"),
        ([firm(1, 6020, 6.0, 5.0)], "no firm has a SIC code"),
        ([BASE[0].drop(columns="sic")], "no column named sic"),
    ],
)
def test_refusals(build, base, message):
    with pytest.raises(InputError, match=message):
        build(base=base)


def test_the_formats_that_wrds_offers(write, tmp_path, build):
    panel = pd.concat([*BASE, firm(3, 6020, 1.0, 0.5)], ignore_index=True)
    dated = panel.assign(datadate=pd.to_datetime(panel["datadate"]))
    dated.to_stata(tmp_path / "a.dta", convert_dates={"datadate": "td"})
    dated.to_parquet(tmp_path / "a.parquet")
    dated.to_excel(tmp_path / "a.xlsx", index=False)
    write(gzip.compress(dated.to_csv(date_format="%m/%d/%Y").encode()), "a.csv.gz")
    write(dated.rename(columns=str.upper).to_csv(sep="\t", date_format="%d%b%Y"), "a.txt")
    write(panel.drop(columns="datadate").to_csv(index=False), "a.csv")
    expected = build().reset_index()
    for path in tmp_path.glob("a.*"):
        pd.testing.assert_frame_equal(compustat([path], Options()), expected)
    with pytest.raises(InputError, match="both hold such a table"):
        compustat([tmp_path / "a.csv", tmp_path / "a.txt"], Options())
    with pytest.raises(InputError, match="row 97: 10 cells under 12 names"):
        compustat([write(pd.concat(BASE).to_csv(index=False)[:-12])], Options())


LABELS = {
    "gvkey": "Global Company Key", "datadate": "Data Date", "atq": "Assets - Total",
    "ltq": "Liabilities - Total", "sic": "Standard Industry Classification Code",
    "curcdq": "ISO Currency Code", "indfmt": "Industry Format",
}  # fmt: skip


@pytest.mark.parametrize("header", ["{label}", "({code}) {label}"])
def test_screens_hold_under_the_labels_of_wrds(build, header):
    names = {code: header.format(code=code, label=label) for code, label in LABELS.items()}
    firms = [
        *BASE,
        firm(1, 6141, 700.0, 1.0, indfmt="FS"),
        firm(3, 6211, 5000.0, 1.0, curcdq="CAD"),
        firm(4, 6211, 10.0, 9.0, ENDS + pd.offsets.MonthEnd()),
    ]
    frame = build(base=[one.rename(columns=names) for one in firms])
    assert frame["assets"].tolist() == [1010] * len(ENDS)


def test_a_quarter_that_large_firms_skip_is_reported(build, caplog):
    build(firm(3, 6211, 100.0, 90.0, ENDS.delete(5)))
    assert "no usable record" not in caplog.text
    build(firm(3, 6211, 900.0, 810.0, ENDS.delete(5)))
    assert "no usable record in 1986Q2," in caplog.text


def test_an_export_of_survivors_gets_a_warning(build, caplog):
    build(base=[one.assign(costat=status) for one, status in zip(BASE, "AI", strict=True)])
    build(*(firm(10 + i, 6211, 5.0, 4.0, ENDS[: 48 - i]) for i in range(20)))
    assert "failed" not in caplog.text
    build(base=[one.assign(costat="A") for one in BASE])
    assert "every firm is active (costat A), so the firms that failed" in caplog.text
    build(*(firm(10 + i, 6211, 5.0, 4.0) for i in range(20)))
    assert "none of its 22 firms ever leaves" in caplog.text


def test_historical_codes_that_start_late(write, caplog):
    def export(*blank):
        codes = ([""] * quarters + ["6211"] * (48 - quarters) for quarters in blank)
        frame = pd.concat(firm(i, own, 100.0, 90.0) for i, own in enumerate(codes, 1))
        return [write(frame.rename(columns={"sic": "sich"}).to_csv(index=False))]

    with pytest.raises(InputError, match=r"row 53: no SIC code, as for 50%.*1985Q4.*export sic"):
        compustat(export(0, 4), Options())
    assert len(compustat(export(0, 4), Options(first="1986Q1"))) == 44
    assert "SIC" not in caplog.text
    assert len(compustat(export(4, 4), Options())) == 44
    assert "8 records of the sector's firms, from 1985Q1 to 1985Q4, have no SIC" in caplog.text


def test_foreign_firms_are_weighed_or_left_out(write, caplog):
    firms = [*(one.assign(fic="USA") for one in BASE), firm(3, 6211, 3000.0, 2900.0, fic="CHE")]
    path = write(pd.concat(firms).to_csv(index=False))
    assert set(compustat([path], Options())["leverage"]) == {20}
    assert "report in dollars (1), with up to 75% of the sector's assets" in caplog.text
    assert set(compustat([path], Options(), us_only=True)["leverage"]) == {10}
    with pytest.raises(InputError, match="needs the column fic"):
        compustat([write(pd.concat(BASE).to_csv(index=False))], Options(), us_only=True)


def test_the_result_of_an_sql_query_saved_as_parquet(tmp_path):
    frame = pd.concat(BASE).assign(datadate=[*ENDS.date] * 2).astype({"sic": str})
    frame.to_parquet(tmp_path / "a.parquet", index=False)
    assert set(compustat([tmp_path / "a.parquet"], Options())["leverage"]) == {10}
    frame.drop(columns="sic").to_parquet(tmp_path / "a.parquet")
    with pytest.raises(InputError, match=r"join it from comp\.company"):
        compustat([tmp_path / "a.parquet"], Options())
