"""Each kind of file that statistical offices deliver, in several forms. Every number is made up."""

# ruff: noqa: E501  (a table reads best with its rows on one line)

import csv
import io
import json
import re
import shlex
import subprocess
import sys
import zipfile
from datetime import date
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from bankruns._cli import main
from bankruns.data.reader import Options, list_series, read_quarterly
from bankruns.errors import InputError

CASES = Path(__file__).parents[1] / "cases"
EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text().splitlines()))
REFUSALS = {
    "merged-a.xlsx": "'X2', 'X3'",
    "names-a.csv": "'Cash rate', 'Bill rate'",
    "notfailed-a.xls": "Excel 2003 XML; open it and save as .xlsx",
    "annualwide-a.csv": "are annual",
}


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_the_stored_cases(case, capsys):
    status = main(["read", str(CASES / case["file"]), *shlex.split(case["arguments"])])
    out, err = capsys.readouterr()
    if case["file"] in REFUSALS:
        assert status == 2
        assert REFUSALS[case["file"]] in err
        return
    rows = out.splitlines()
    for row, end in ((rows[1], "first"), (rows[-1], "last")):
        assert row == f"{case[f'expected_{end}_quarter']},{case[f'expected_{end}_value']}"


PERIODS = pd.period_range("2001Q1", "2003Q4", freq="Q")
QUARTERS = [str(p) for p in PERIODS]
DAYS = [p.start_time.date() for p in PERIODS]
RELEASED = [(p + 1).start_time.date() for p in PERIODS]
ROMAN = ["I", "II", "III", "IV"] * 3
ONCE = [p.year if p.quarter == 1 else "" for p in PERIODS]
V = [50200.0 + 91 * i for i in range(12)]  # As serial numbers, these too are a quarter apart.
A, B, C = ([base + 1.25 * i for i in range(12)] for base in (10.5, 200.5, 3000.5))
SPANS = ["1- 3.", "4- 6.", "7- 9.", "10-12."] * 3
MONTHS = [f"{year}-{month:02}" for year in (2001, 2002, 2003) for month in range(1, 13)]


def down(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


def flagged(cells, flag=""):
    return [part for cell in cells for part in (cell, flag)]


def with_year_once(template, parts):
    return [template.format(y, part) if y else part for y, part in zip(ONCE, parts, strict=True)]


ABS = [
    ["", "Output ;", "Output ;", "Jobless rate ;"],
    ["Unit", "$ Millions", "$ Millions", "Percent"],
    ["Series Type", "Trend", "Original", "Trend"],
    ["Frequency", "Quarter", "Quarter", "Quarter"],
    ["Collection Month", 3, 3, 3],
    ["Series Start", DAYS[0], DAYS[1], DAYS[2]],
    ["Series End", DAYS[-1], DAYS[-1], DAYS[-1]],
    ["No. Obs", 12, 12, 12],
]
ABS_IDS = [*ABS, ["Series ID", "A1X", "A2Y", "A3Z"], *down(DAYS, A, V, B)]
ADD_IN = [
    ["RATE1", "", "OUT1", "", "PRICE1", ""],
    ["lin", "Percent", "lin", "Billions", "lin", "Index"],
    ["Q", "Quarterly", "Q", "Quarterly", "Q", "Quarterly"],
    ["01/01/1900", "1999-01-01 to 2001-10-01"] * 3,
    ["A rate", "", "Real output", "", "Prices", ""],
    ["date", "value"] * 3,
    *down([day.replace(year=day.year - 2) for day in DAYS], A, DAYS, V, DAYS, B),
]
HEADED = [["", "Production", "Spending", ""], ["", "", "households", "government"]]
YAHOO = [
    ["Price", "Close", "Close", "High", "High"],
    ["Ticker", "SPY", "XLF", "SPY", "XLF"],
    ["Date", "", "", "", ""],
    *down(DAYS, A, V, B, C),
]
FOOTNOTES = [
    [n, f"Since {1990 + n}, and again in March, 2001, the basis differs."] for n in range(1, 30)
]
STACKED = [
    ["item", "date", "value"],
    *down(["GDP %"] * 12, QUARTERS, A),
    *down(["GDP"] * 12, QUARTERS, V),
]

# The rows, and a name of the series that holds V.
TABLES = {
    "metadata with a frequency": (ABS_IDS, "A2Y"),
    "two lines of metadata as a name": (ABS_IDS, "Output, Original"),
    "a frequency directly above the values": (
        [["", "Output"], ["Frequency", "Quarter"], *down(DAYS, V)], None,
    ),
    "a count directly above the values": ([*ABS, *down(DAYS, A, V, B)], "Original"),
    "a release date directly above the dates": (
        [["Series code", "X'A", "X'B"], ["Start of the series", "2001/01", "2001/04"],
         ["End of the series", "2003/10", "2003/10"], ["Last update", "2004/02/03", "2004/02/09"],
         *down([f"{day:%Y/%m}" for day in DAYS], A, V)],
        "X'B",
    ),
    "release dates that happen to keep step": (
        [["Title", "Cash", "Bill"], ["Publication date", date(2004, 2, 3), date(2004, 2, 4)], ["Series ID", "F1", "F2"], *down(DAYS, A, V)], "F2",
    ),
    "release dates under the periods": ([["Item", *QUARTERS], ["Out on", *RELEASED], ["X", *A], ["Released", *RELEASED], ["GDP", *V]], "GDP"),
    "release dates over the periods": ([["Release date", *RELEASED], ["Item", *QUARTERS], ["GDP", *V]], None),
    "hundreds of empty series first": ([["", *QUARTERS], *([f"S{i}", *":" * 12] for i in range(400)), ["Z", *V]], "Z"),
    "thousands that another row settles": ([["", *QUARTERS], ["GDP", *(f"{v:,.0f}" for v in V)], ["X", *(f"{v:,.1f}" for v in C)]], "GDP"),
    "a long wide table": (
        [["FREQ", "Area", "Item", *QUARTERS],
         *(["Q", f"Area {i // 2}", "XY"[i % 2], *(V if i == 901 else A)] for i in range(1000))],
        "Area 450, Y",
    ),
    "a column of updates in step": (
        [["Libellé", "idBank", "Dernière mise à jour", "Période", *QUARTERS],
         *([f"S{i}", f"0105{i:05}", f"{i + 1:02}/01/2024 07:30", "", *(A if i else V)] for i in range(20))],
        "S0",
    ),
    "columns of first and last dates": (
        [["Name", "From", "To", *QUARTERS],
         *([f"S{i}", MONTHS[i], MONTHS[-1], *(V if i == 9 else A)] for i in range(30))],
        "S9",
    ),
    "years, quarters and months across": (
        [["Item", 2001, 2002, *QUARTERS, *MONTHS], ["GDP", 1.5, 2.5, *V, *[""] * 36],
         ["CPI", 1.5, 2.5, *A, *A * 3]],
        "GDP",
    ),
    "months only, in a table that has quarters": (
        [["Item", *QUARTERS, *MONTHS], ["GDP", *A, *[""] * 36],
         ["CPI", *[""] * 12, *(v for v in V for _ in range(3))]],
        "CPI",
    ),
    "flags between the quarters": (
        [["Last updated:", "12/03/2024 23:00"], ["TIME", *flagged(QUARTERS)], ["GEO (Labels)"],
         ["Northland", *flagged(A)], ["Southland", *flagged(V, "p")], ["Special value"], [":", "not available"]],
        "Southland",
    ),
    "many footnotes": (
        [["Output, quarterly"], ["Geography", "Northland"], ["Estimates", *(f"Q{p.quarter} {p.year}" for p in PERIODS)],
         ["", "Dollars"], ["Total output", *V], ["Exports", *A], ["Footnotes:"], *FOOTNOTES],
        "Total output",
    ),
    "footnotes under a column": ([["date", "GDP"], *down(QUARTERS, V), *FOOTNOTES], None),
    "two header rows": (YAHOO, "xlf, close"),
    "a label given once for its rows": (
        [["", "", *QUARTERS], ["North", "Output", *A], ["", "Prices", *B], ["South", "Output", *C], ["", "Prices", *V]],
        "South, Prices",
    ),
    "labels as titles of sections": (
        [["", *QUARTERS], ["North"], ["Output", *A], ["Prices", *B], ["South"], ["Output", *V], ["Prices", *C]],
        "South, Output",
    ),
    "a second block with other dates": (
        [["", *(str(p - 8) for p in PERIODS)], ["Prices", *A], [], ["", *QUARTERS], ["Output", *V]], "Output",
    ),
    "a heading over two series": ([*HEADED, *down(QUARTERS, A, B, V)], "Spending, government"),
    "a heading beside such a heading": ([*HEADED, *down(QUARTERS, V, A, B)], "production"),
    "names over the dates of blocks": (ADD_IN, "OUT1"),
    "titles over the dates of blocks": (ADD_IN, "Real output"),
    "a name over one block": ([row[2:4] for row in ADD_IN], "OUT1"),
    "blocks of several fields": (
        [["SPY US", "", "", "", "XLF US", "", ""], ["Date", "PX_LAST", "VOLUME", "", "Date", "PX_LAST", "VOLUME"],
         *down(DAYS, A, B, [""] * 12, DAYS, V, C)],
        "XLF US, PX_LAST",
    ),
    "names that differ in case": ([["date", "gdp", "GDP"], *down(QUARTERS, A, V)], "GDP"),
    "names that differ in a sign": ([["date", "GDP", "GDP %"], *down(QUARTERS, A, V)], "gdp %"),
    "rows that differ in a sign": ([["", *QUARTERS], ["M1+", *A], ["M1", *V], ["M1++", *B]], "m1"),
    "stacked labels that differ in a sign": (STACKED, "GDP"),
    "equal names": ([["date", "x", "x"], *down(QUARTERS, A, V)], "x, column 3"),
    "a year once, with spans of months": (
        [["", "GDP"], *down(with_year_once("{}/ {}", SPANS), V), ["* Figures are provisional."]], None,
    ),
    "a year once, with bare numbers": (
        [["", "GDP"], *down(with_year_once("{} {}", [p.quarter for p in PERIODS]), V), [1, "A note"]], None,
    ),
    "a year once, with numerals": ([["", "GDP"], *down(with_year_once("{}: {}", ROMAN), V)], None),
    "a year in a row of its own": (
        [["Period", "GDP"], *(row for y, q, v in zip(ONCE, ROMAN, V, strict=True) for row in [[y], [q, v]])], None,
    ),
    "a year beside bare numbers": ([["", "", "GDP"], *down(ONCE, [p.quarter for p in PERIODS], V)], None),
    "years over bare numbers": (
        [["Line", "", *(p.year for p in PERIODS)], ["", "", *(p.quarter for p in PERIODS)], [1, "GDP", *V], [2, "Goods", *A]],
        "GDP",
    ),
    "years once over numerals": ([["", *ONCE], ["", *ROMAN], ["GDP", *V], ["Goods", *A]], "GDP"),
    "a year once across": ([["", *with_year_once("{} {}", [f"Q{p.quarter}" for p in PERIODS])], ["GDP", *V]], None),
    "a column for each year": ([["", 2001, 2002, 2003], *([f"Q{q + 1}", *V[q::4]] for q in range(4))], None),
    "marks for no value": (
        [["", *(str(p - 8) for p in PERIODS[:8]), *QUARTERS], ["GDP", ".....", ": z", ":c", "(D)", "[x]", "***", "---", "x", *V]],
        None,
    ),
    "a time for the last date": ([["date", "close"], *down(DAYS, V), ["4:00 PM", 1.5]], None),
}  # fmt: skip


def as_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def as_workbook(merged=(), **pages):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in pages.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append([None if cell == "" else cell for cell in row])
        for cells in merged:
            page.merge_cells(cells)
    book.save(content)
    return content.getvalue()


FORMATS = {
    "commas": as_text,
    "semicolons": lambda rows: as_text(rows, ";"),
    "workbook": lambda rows: as_workbook(Data=rows),
}


def assert_wanted(path, **options):
    found = read_quarterly(path, Options(**options))
    assert (found.quarters, found.values.tolist()) == (QUARTERS, V)


@pytest.mark.parametrize("saved", FORMATS)
@pytest.mark.parametrize("table", TABLES)
def test_a_table_gives_the_series_asked_for(write, table, saved):
    rows, series = TABLES[table]
    assert_wanted(write(FORMATS[saved](rows)), series=series)


@pytest.mark.parametrize("table", [name for name in TABLES if name != "a long wide table"])
def test_every_listed_name_reads_and_just_one_is_the_series(write, table):
    path = write(as_text(TABLES[table][0]))
    found = [read_quarterly(path, Options(name)).values.tolist() for name in list_series(path)]
    assert found.count(V) == 1


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        (YAHOO, ["Close, SPY", "Close, XLF", "High, SPY", "High, XLF"]),
        (ADD_IN, ["RATE1", "OUT1", "PRICE1"]),
        (ABS_IDS, ["A1X", "A2Y", "A3Z"]),
        (STACKED, ["GDP %", "GDP"]),
        ([["Title", "Output"], ["Release date", "22-12-2023"], ["Next release", "March 2024"], *down(QUARTERS, V)], ["Output"]),
        ([["Titre :", "Taux", "Prix"], ["Unité :", "%", "Indice"], ["Source :", "Banque", "Institut"], *down(QUARTERS, A, B)], ["Taux", "Prix"]),
        ([["land", "date", "gdp", "cpi"], *down(["N"] * 12, DAYS, A, B), *down(["S"] * 12, DAYS, V, C)], ["gdp, N", "cpi, N", "gdp, S", "cpi, S"]),
    ],
)  # fmt: skip
def test_series_are_listed_by_name_and_not_by_metadata(write, capsys, rows, names):
    assert main(["read", str(write(as_text(rows))), "--list"]) == 0
    assert capsys.readouterr().out.splitlines() == names


@pytest.mark.parametrize(
    ("content", "series", "message"),
    [
        (as_text([*HEADED, *down(QUARTERS, A, B, V)]), "Spending", "'Spending, households', 'Spending, government'"),
        (as_text([["", "X1", "X2", "X3"], *HEADED, *down(QUARTERS, A, B, V)]), "Spending", "'X2', 'X3'"),
        (as_workbook(["B1:C1"], Data=[["", "Spending"], *down(QUARTERS, A, B)]), "Spending", "column 2', 'Spending, column 3'"),
        (as_workbook(["A2:A3"], Data=[["", "", *QUARTERS], ["North", "x", *A], ["", "y", *B]]), "North", "fits several"),
        (as_text([["", *QUARTERS], ["Goods", *A], ["Exports:"], ["Goods", *B]]), "Goods", "'row 2, Goods', 'Exports:, Goods'"),
        (as_text(YAHOO), "XLF", "'Close, XLF', 'High, XLF'"),
        (as_text([["date", "gdp", "GDP"], *down(QUARTERS, A, V)]), "Gdp", "'gdp', 'GDP'"),
        (as_text([["", *QUARTERS], ["North"], ["South", *V]]), "North", "has no value"),
        (as_text([["", "x"], *down(["Q1", "2001 Q2", "Q3", "Q4", "Q1", "2002 Q2", "Q3"], V[:7])]), None, "'Q1' is not a date"),
        (as_text([["geo", *range(2001, 2013)], ["DE", *A], ["FR", *B]], "\t"), "FR", "annual"),
        (as_text([["geo", 2001, 2002, 2003, *QUARTERS], ["DE", *A[:3]], ["FR", *B[:3], *V]]), "DE", "annual"),
        (as_text([["geo", *(f"{y} [YR{y}]" for y in range(2001, 2013))], ["DE", *A]]), "DE", "annual"),
        (as_workbook(Data=[["geo", *range(2012, 2000, -1)], ["DE", *A]]), None, "annual"),
        ('{"error_code": 400, "error_message": "Bad Request."}', None, "provider's error, 'Bad Request.'"),
        ('{"value": {"0": 1.5}, "dimension": {}}', None, "no list of records.*CSV"),
        ('{"observations": [{"date": "2001-', None, "cut short"),
        ('<?xml version="1.0"?><observations></observations>', None, "XML, which is not read"),
        ("<html><body><table><tr><td>2001Q1", None, "open it in a spreadsheet"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)  # fmt: skip
def test_a_refusal_says_what_the_file_is_or_holds(write, content, series, message):
    with pytest.raises(InputError, match=message):
        read_quarterly(write(content), Options(series=series))


@pytest.mark.parametrize(
    "spelling",
    [
        "Trimestrul {r} {y}", "{q}. kvartal {y}", "{r} kwartał {y}", "{r} квартал {y}", "{y} {r}. negyedév",
        "{q}. čtvrtletí {y}", "{q}er trimestre de {y}", "{y}. {q}. çeyrek", "{y}년 {q}분기", "Triwulan {r} {y}",
    ],
)  # fmt: skip
def test_words_for_a_quarter(write, spelling):
    written = [spelling.format(y=p.year, q=p.quarter, r=ROMAN[p.quarter - 1]) for p in PERIODS]
    assert_wanted(write(as_text(down(written, V))))


SIDE_SHEETS = {
    "contents": [
        ["Description", "Series ID", "Series Start", "Series End", "No. Obs.", "Freq."],
        *(["Output", name, DAYS[0], DAYS[-1], 12, "Quarter"] for name in ("A1X", "A2Y", "A3Z")),
    ],
    "summary": [["Last updated:", date(2024, 3, 12)], ["Sheet 1", "Output", 1], ["Sheet 2", "Prices", 2]],
    "tooltips": [["", "Output"], *down(QUARTERS, [f"Time: {q}" for q in QUARTERS])],
    "tooltips across": [["", *QUARTERS], ["Output", *(f"Time: {q}" for q in QUARTERS)]],
    "years": [["", "Output", "Prices"], *down(range(2001, 2013), A, B)],
    "empty": [],
}  # fmt: skip


@pytest.mark.parametrize("series", [None, "Output"])
@pytest.mark.parametrize("side", SIDE_SHEETS)
def test_a_side_sheet_is_passed_over(write, side, series):
    content = as_workbook(Side=SIDE_SHEETS[side], Data=[["", "Output"], *down(QUARTERS, V)])
    assert_wanted(write(content), series=series)


def test_a_fault_in_a_rival_sheet_is_not_passed_over(write):
    header = ["", "Output"]
    path = write(
        as_workbook(
            Old=[header, *down(QUARTERS, A)], New=[header, *down(QUARTERS, [*V[1:], "soon"])]
        )
    )
    with pytest.raises(InputError, match=r"'New'.*'soon' is not a number"):
        read_quarterly(path, Options("Output"))


def test_namesakes_are_listed_with_their_sheets(write):
    header = ["", "Output"]
    path = write(as_workbook(Old=[header, *down(QUARTERS, A)], New=[header, *down(QUARTERS, V)]))
    assert list_series(path) == ["Output, Old", "Output, New"]
    assert_wanted(path, series="Output, New")


def test_json_of_fred_and_of_the_world_bank(write):
    stamps = {"realtime_start": "2024-01-31", "realtime_end": "2024-01-31"}
    pairs = [("2000-10-01", "."), *zip(map(str, DAYS), map(str, V), strict=True)]
    fred = {
        **stamps,
        "count": 13,
        "observations": [{**stamps, "date": d, "value": v} for d, v in pairs],
    }
    assert_wanted(write(json.dumps(fred), "GDPC1.json"), series="GDPC1")
    assert_wanted(write(json.dumps(fred, indent=2), encoding="utf-16"))
    page = read_quarterly(write(json.dumps(fred | {"count": 99})))
    assert "only 13 of the provider's 99 records" in page.notes
    records = [
        {"country": {"id": land, "value": land * 2}, "date": quarter, "value": value, "decimal": 0}
        for land, values in (("N", A), ("S", V))
        for quarter, value in zip(QUARTERS, values, strict=True)
    ]
    assert_wanted(write(json.dumps([{"page": 1}, records])), series="S")


def edited(workbook, member, pattern, replacement):
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            new.writestr(name, re.sub(pattern, replacement, part) if member in name else part)
    return content.getvalue()


def test_serial_numbers_follow_the_workbooks_calendar(write):
    serials = [(day - date(1904, 1, 1)).days for day in DAYS]
    workbook = as_workbook(Data=[["date", "x"], *down(serials, V)])
    assert_wanted(
        write(edited(workbook, "workbook.xml", rb"<workbookPr", b'<workbookPr date1904="1"'))
    )


def test_a_cell_in_the_far_corner_is_refused_before_memory_is_reserved(write):
    workbook = as_workbook(Data=[["date", "x"], *down(QUARTERS, V)])
    with pytest.raises(InputError, match="column XFD and row 1048576, and the limit"):
        read_quarterly(write(edited(workbook, "sheet1", rb'r="B13"', b'r="XFD1048576"')))


def test_the_reader_needs_no_module_that_windows_lacks():
    absent = "sys.modules.update(dict.fromkeys(['fcntl', 'resource', 'pwd', 'grp', 'termios']))"
    code = f"import sys; {absent}; from bankruns._cli import main; sys.exit(main(sys.argv[1:]))"
    arguments = ["read", CASES / "sidesheet-a.xlsx", "--first", "2001q2"]
    done = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True)
    assert done.stdout.splitlines()[1] == "2001Q2,7125"
