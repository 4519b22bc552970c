"""The same series, however it is saved, reads the same; what is unclear is refused."""

import gzip
import re
import zipfile
from datetime import date

import numpy as np
import pandas as pd
import pytest

from bankruns._cli import main
from bankruns.data.reader import Options, read_quarterly
from bankruns.errors import InputError

DAYS = [date(1998 + i // 4, 1 + 3 * (i % 4), 1) for i in range(12)]
QUARTERS = [f"{day.year}Q{(day.month + 2) // 3}" for day in DAYS]
VALUES = [980.25 + 111.5 * i for i in range(12)]
CLEAN = ["date,GDP", *(f"{day},{value}" for day, value in zip(DAYS, VALUES, strict=True))]


def assert_clean(path, **options):
    series = read_quarterly(path, Options(**options))
    assert (series.quarters, series.values.tolist()) == (QUARTERS, VALUES)


def table(spell_date=str, spell_number=str, separator=",", header=("date", "GDP")):
    rows = [(spell_date(d), spell_number(v)) for d, v in zip(DAYS, VALUES, strict=True)]
    return [separator.join(row) for row in [header, *rows]]


def european(value):
    return f"{value:,.2f}".translate(str.maketrans(",.", ".,"))


@pytest.mark.parametrize(
    "spelling",
    [
        "{d:%Y/%m/%d}", "{d:%d/%m/%Y}", "{d.month}/{d.day}/{d.year}", "{d:%d.%m.%Y}",
        "{d:%m/%d/%y}", "{d:%Y%m%d}", "{d:%Y%m}", "{d:%Y-%m}", "{d:%m/%Y}", "{d.year}M{d.month}",
        "{d:%b%Y}", "{d:%b-%y}", "{d:%B %Y}", "{d:%d%b%Y}", "{d:%d-%b-%y}", "{d:%B %d, %Y}",
        "{d:%a %d %b %Y}", "{d}T00:00:00Z", "{d} 00:00:00-05:00", "{d:%m/%d/%Y} 12:00:00 AM",
        "{d.year}Q{q}", "{d.year}:Q{q}", "{d.year} q{q}", "{d.year}-Q{q}", "Q{q} {d.year}",
        "Q{q}/{d:%y}", "{q}Q{d:%y}", "{d:%y}Q{q}", "{d.year}:{q}", "{d.year}.{q}", "{d.year}{q}",
        "{d.year}0{q}", "{d.year}:{roman}", "{d.year} Quarter {q}", "{q}. Quartal {d.year}",
        "T{q} {d.year}", "{fraction}", "{serial}", "{d.year}年{d.month}月", "{d:%m.%Y}",
        "{d.year}-{q}Q", "{d:%Y.%m}", "{d.year}Q{q}*",
    ],
)  # fmt: skip
def test_spellings_of_a_date(write, spelling):
    def spell(d):
        q = (d.month + 2) // 3
        roman, serial = ["I", "II", "III", "IV"][q - 1], (d - date(1899, 12, 30)).days
        return spelling.format(d=d, q=q, roman=roman, serial=serial, fraction=d.year + (q - 1) / 4)

    assert_clean(write(table(spell, separator="\t")))


@pytest.mark.parametrize(
    ("spell", "separator"),
    [
        (european, ";"),
        (european, "\t"),
        (lambda v: f'"{european(v)}"', ","),
        (lambda v: f'"{v:,}"', ","),
        (lambda v: f"{v:,}".replace(",", "'"), ";"),
        (lambda v: european(v).replace(".", "\N{NARROW NO-BREAK SPACE}"), ";"),
        (lambda v: f"${v}", "|"),
        (lambda v: f"{v:.6E}", "   "),
    ],
)
def test_spellings_of_a_number(write, spell, separator):
    assert_clean(write(table(spell_number=spell, separator=separator)))


def test_spellings_of_a_negative_number(write):
    cells = ["-1.5", "\N{MINUS SIGN}1.5", "(1.5)", "1.5-", "-1.5%", "-15e-1"]
    path = write(["date,x", *(f"{q},{cell}" for q, cell in zip(QUARTERS, cells, strict=False))])
    assert read_quarterly(path).values.tolist() == [-1.5] * 6


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings(write, encoding):
    assert_clean(write(table(header=("Période", "Écart")), encoding=encoding), series="écart")


def test_a_name_in_another_code_page_needs_the_encoding(write):
    path = write(table(header=("дата", "Выпуск")), encoding="cp1251")
    assert_clean(path)
    assert_clean(path, series="выпуск", encoding="cp1251")
    with pytest.raises(InputError, match="unknown encoding 'zip'"):
        read_quarterly(path, Options(encoding="zip"))


LAYOUTS = {
    "no header": CLEAN[1:],
    "newest first": [CLEAN[0], *CLEAN[:0:-1]],
    "titles and footnotes": ["Output, real", "Exported:,2024-01-31", "", *CLEAN, "", "Source: BEA"],
    "dated footnotes": [*CLEAN, "Downloaded,2024-01-31", "1) Revised in 2023", "2024-01-31"],
    "empty rows": [*CLEAN[:4], ",", "   ", *CLEAN[4:], ",", ""],
    "a total": [*CLEAN, "Total,19122.0"],
    "units": [CLEAN[0], ",billions", *CLEAN[1:]],
    "date last": [",".join(reversed(line.split(","))) for line in CLEAN],
    "row numbers": [f"{i or ''},{line}" for i, line in enumerate(CLEAN)],
    "a text column": [f"{line},US" for line in CLEAN],
    "declared separator": ["sep=;", *table(separator=";")],
    "missing ends": [CLEAN[0], "1997-07-01,.", "1997-10-01,ND", *CLEAN[1:], "2001-01-01,#N/A"],
    "annual at first": [CLEAN[0], "1996-01-01,1", "1997-01-01,2", *CLEAN[1:]],
    "year and quarter": table(
        lambda d: f"{d.year},{d.month // 3 + 1}", header=("Year", "Qtr", "x")
    ),
    "year written once": table(
        lambda d: f"{d.year if d.month == 1 else ''},Q{d.month // 3 + 1}",
        header=("year", "quarter", "x"),
    ),
    "across": ["Table 1", ",".join(["", *QUARTERS]), ",".join(["GDP", *map(str, VALUES)])],
    "FRED text": ["Date Range:  1998-01-01 to 2000-10-01", "", *table(separator="  ")],
    "long": table(
        lambda d: f"2024-01-31,{d},3", header=("realtime_start", "date", "unit", "value")
    ),
    "prices": table(
        spell_number=lambda v: f"1,{v},2", header=("Date", "Open", "Close", "Adj Close")
    ),
    "prices under three headers": [
        "Price,Close,High",
        "Ticker,XLF,XLF",
        *table(spell_number=lambda v: f"{v},2", header=("Date", "", "")),
    ],
    "vintages": table(
        spell_number=lambda v: f"1,{v},2",
        header=("DATE", "GDP_20200101", "GDP_20220101", "GDP_20210101"),
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(write, layout):
    assert_clean(write(LAYOUTS[layout]))


def test_series_are_found_by_any_spelling_of_their_code(write):
    board = [
        '"Series Description","Liabilities","Assets"',
        '"Multiplier:","1000000","1000000"',
        *table(
            spell_number=lambda v: f"1,{v}",
            header=("Time Period", "FL664190005.Q", "FL664090005.Q"),
        ),
    ]
    for name in ("fl664090005", "FL664090005.Q", "BOGZ1FL664090005Q", "assets"):
        assert_clean(write(board), series=name)


@pytest.fixture
def frame():
    return pd.DataFrame({"date": pd.to_datetime(DAYS), "GDP": VALUES})


def test_stata_parquet_and_archives(tmp_path, write, frame):
    for version in (114, 118):
        single = frame.astype({"GDP": "float32"})
        single.to_stata(tmp_path / "a.dta", convert_dates={"date": "tq"}, version=version)
        assert_clean(tmp_path / "a.dta")
    frame.iloc[[1, 0, *range(2, 12)]].to_parquet(tmp_path / "a.parquet")
    frame.set_index("date").to_period("Q").to_parquet(tmp_path / "b.parquet")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("readme.txt", "Nothing to see")
        archive.write(tmp_path / "a.dta", "inner/a.dta")
    write(gzip.compress("\n".join(CLEAN).encode()), "a.csv.gz")
    for name in ("a.parquet", "b.parquet", "a.zip", "a.csv.gz"):
        assert_clean(tmp_path / name)


def test_a_workbook_with_two_different_tables_needs_the_sheet(tmp_path, frame):
    path = tmp_path / "book.xlsx"
    with pd.ExcelWriter(path) as book:
        pd.DataFrame({"Notes": ["none"]}).to_excel(book, sheet_name="About")
        frame.assign(GDP=1.0).to_excel(book, sheet_name="Old", index=False)
        frame.to_excel(book, sheet_name="New", index=False, startrow=3, startcol=2)
    with pytest.raises(InputError, match=r"'Old'.*'New'.*--sheet"):
        read_quarterly(path)
    with pytest.raises(InputError, match="the sheets are 'About', 'Old', 'New'"):
        read_quarterly(path, Options(sheet="Newer"))
    assert_clean(path, sheet="new")


def replaced(row, line):
    return [*CLEAN[: row - 1], *([line] if line else []), *CLEAN[row:]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (replaced(5, "1998-07-01,7"), "row 5: a duplicate of the date in row 4"),
        (replaced(5, "1998-09-30,7"), "row 5: a duplicate of the quarter in row 4"),
        (replaced(5, None), "row 5: a gap; 'GDP' has no value for 1998Q4"),
        (replaced(5, "1998-10-01,."), "row 5: a gap"),
        (replaced(5, "1998-10-01,about 7"), "row 5: 'about 7' is not a number"),
        (replaced(5, "1998-10-01,1e999"), "row 5: '1e999' is not a number"),
        (replaced(5, "1998-10-01,1314.75²"), "row 5: '1314.75²' is not a number"),
        (replaced(5, '1998-10-01,"1314,75"'), "row 5: '1314,75' is not .* with a decimal point"),
        (replaced(5, "1998-10-01,1,314.75"), "row 5: 3 cells under 2 names"),
        (replaced(5, "1998-13-01,7"), "row 5: no such date"),
        (replaced(5, "1998Q5,7"), "row 5: no such date"),
        (replaced(2, "early,7"), "row 2: 'early' is not a date"),
        (replaced(5, ",7"), "row 5: '' is not a date"),
        (replaced(13, "2000Q4 (est.),7"), "row 13: '2000Q4 .est..' is not a date"),
        (replaced(13, "Q4 2000 (est.),7"), "row 13: 'Q4 2000 .est..' is not a date"),
        (["date,x,note", '1998Q1,1,"open', "1998Q2,2,", "1998Q3,3,"], "row 2: a quotation mark"),
        (["year,x", "1998,1", "1999,2", "2000,3"], "annual"),
        (CLEAN[:2], "too short"),
        (CLEAN[:1], "no series found"),
        (["date,a,b", "1998Q1,1,2", "1998Q2,1,2"], r"several series \('a', 'b'\).*--series"),
        (b"", "empty"),
        (b"<!DOCTYPE html><td>1998Q1,1</td>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"PAR1 cut short", "damaged"),
        (gzip.compress("\n".join(CLEAN).encode(), mtime=0)[:-20] + bytes(4), "damaged"),
        (bytes(range(256)), "not text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_file_row_and_cause(write, content, message):
    path = write(content)
    with pytest.raises(InputError) as caught:
        read_quarterly(path)
    assert str(caught.value).startswith(str(path))
    assert re.search(message, str(caught.value).removeprefix(str(path)))


def test_a_second_series_that_starts_late_is_not_overlooked(write):
    days = pd.date_range("2000-01-01", periods=500)
    path = write(["date,a,b", *(f"{d:%F},1,{2 if i > 400 else ''}" for i, d in enumerate(days))])
    with pytest.raises(InputError, match="several series"):
        read_quarterly(path)


@pytest.mark.parametrize(
    ("rows", "flag", "choice", "expected"),
    [
        (["01/01/1998;1", "01/04/1998;2"], "--dates", "day-first", "1998Q1,1\n1998Q2,2\n"),
        (["1998:1;1", "1998:2;2", "1998:3;6"], "--dates", "months", "1998Q1,3\n"),
        (["1998Q1;1.234", "1998Q2;1.250"], "--decimal", "comma", "1998Q1,1234\n1998Q2,1250\n"),
        (["1998Q1\t987", "1998Q2\t1,250"], "--decimal", "point", "1998Q1,987\n1998Q2,1250\n"),
    ],
)
def test_an_ambiguity_names_the_flag_that_settles_it(write, capsys, rows, flag, choice, expected):
    path = str(write(rows, "my data/file (1).csv"))
    assert main(["read", path]) == 2
    assert flag in capsys.readouterr().err
    assert main(["read", path, flag, choice]) == 0
    out, err = capsys.readouterr()
    assert out == f"quarter,value\n{expected}"
    assert "separated by" in err


def test_control_characters_do_not_reach_the_terminal(write):
    with pytest.raises(InputError) as caught:
        read_quarterly(write(replaced(5, "1998-10-01,\x1b[2J" + "x" * 999)))
    assert "\x1b" not in str(caught.value)
    assert "x" * 50 not in str(caught.value)


def test_oversized_files_and_archives_are_refused(tmp_path, write):
    with (tmp_path / "sparse.csv").open("wb") as file:
        file.truncate(201 * 10**6)
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a.csv", "\n".join(CLEAN))
        archive.filelist[0].file_size = 10**9
    write(gzip.compress(b"x")[:-4] + (10**9).to_bytes(4, "little"), "a.gz")
    write(gzip.compress(b"1998Q1,1" + b"\n" * 2_000_001), "b.gz")
    for name in ("sparse.csv", "a.zip", "a.gz", "b.gz"):
        with pytest.raises(InputError, match=r"limit (is|of) 200 MB"):
            read_quarterly(tmp_path / name)


def test_damage_never_escapes_as_another_exception(write, tmp_path, frame):
    frame.to_excel(tmp_path / "a.xlsx", index=False)
    originals = ["\n".join(lines).encode() for lines in LAYOUTS.values()]
    originals.append((tmp_path / "a.xlsx").read_bytes())
    rng, refused = np.random.default_rng(0), 0
    for trial in range(600):
        content = bytearray(originals[trial % len(originals)])
        for place in rng.integers(len(content), size=2):
            content[place] = rng.choice(list(b'0159,;.-/"\n Q\xff'))
        try:
            assert np.isfinite(read_quarterly(write(bytes(content))).values).all()
        except InputError:
            refused += 1
    assert 0 < refused < 600
