"""Layouts of statistical offices and data vendors. Every number is made up."""

import pandas as pd
import pytest

from bankruns.data.reader import Options, read_quarterly
from bankruns.errors import InputError

PERIODS = pd.period_range("1998Q1", "2000Q4", freq="Q")
VALUES = [980.25 + 11.5 * i for i in range(12)]
PAIRS = list(zip(PERIODS, VALUES, strict=True))
YEARS = {1998 + i: VALUES[4 * i : 4 * i + 4] for i in range(3)}


def rows(template):
    return [
        template.format(
            p=p, y=p.year, q=p.quarter, v=v, other=2 * v, start=p.start_time, end=p.end_time,
            earlier=p - 8, later=(p + 1).start_time.date(), once=p.year if p.quarter == 1 else "",
            roman=["I", "II", "III", "IV"][p.quarter - 1], flag=" p" * (p.year == 2000),
        )
        for p, v in PAIRS
    ]  # fmt: skip


def across(template, separator=","):
    return separator.join(rows(template))


def months(template):
    return [
        template.format(m=month.start_time, v=v)
        for p, v in PAIRS
        for month in pd.period_range(p.start_time, p.end_time, freq="M")
    ]


STACKED = [
    "s_adj,geo,TIME_PERIOD,OBS_VALUE",
    *rows("SCA,FR,{p},{other}"), *rows("NSA,DE,{p},{other}"), *rows("SCA,DE,{p},{v}"),
]  # fmt: skip
PANEL = ["country,date,gdp,loans", *rows("Italy,{p},{other},1.5"), *rows("Spain,{p},{v},1.5")]
ONS = ["Title,GDP", "CDID,ABMI", *(f"{year},4000" for year in YEARS), *rows("{y} Q{q},{v}")]

LAYOUTS = {
    "long table": (STACKED, "DE, SCA"),
    "long table with one column of numbers": (
        ["country,date,gdp", *rows("Italy,{p},{other}"), *rows('"Korea, Rep.",{p},{v}')],
        "Korea, Rep.",
    ),
    "panel": (PANEL, "gdp, Spain"),
    "Eurostat's tab-separated": (
        ["freq,geo\\TIME\t1997-Q4\t" + across("{p}", "\t"),
         "Q,FR\t:\t" + across("{other}", "\t"), "Q,DE\t: c\t" + across("{v}{flag}", "\t")],
        "DE",
    ),
    "code within a name": (["DATE,GDP (MNA.Q.DE),GDP (MNA.Q.FR)", *rows("{p},{v},1")], "MNA.Q.DE"),
    "years, then quarters": (ONS, "ABMI"),
    "years, quarters and months": ([*ONS, *months("{m:%Y %b},1.5")], None),
    "years, then months": ([*ONS[:5], *months("{m:%Y %b},{v}")], None),
    "side by side": (["date,spread,,date,gdp", *rows("{earlier},1.5,,{p},{v}")], "gdp"),
    "side by side, first": (["date,gdp,date.1,spread", *rows("{p},{v},{earlier},1.5")], "gdp"),
    "side by side, shorter first": (
        ["date,gdp,date,spread", *rows("{p},{v},{earlier},1.5"), ",,1999Q1,1.5"], "gdp"
    ),
    "side by side, dates after": (["x,date,gdp,date", *rows("1.5,{earlier},{v},{p}")], "gdp"),
    "maturity between": (["date,cpi,maturity,gdp", *rows("{p},1.5,{later},{v}")], "gdp"),
    "seasonal dummies": (["year,qtr,Q1,Q2,Q3,Q4,gdp", *rows("{y},{q},0,0,0,1,{v}")], "gdp"),
    "release date first": (["published,ref,gdp", *rows("{later},{p},{v}")], None),
    "release date between": (["date,cpi,release date,gdp", *rows("{p},1.5,{later},{v}")], "gdp"),
    "R's row names": (["gdp\tcons", *rows("{p}\t{other}\t{v}")], "cons"),
    "R's row numbers": (['"date" "gdp"', *rows('"{q}" {p} {v}')], "gdp"),
    "a row for each year": (
        ["Year,Q1,Q2,Q3,Q4,Annual", *(f"{y},{str(v)[1:-1]},9.5" for y, v in YEARS.items())], None
    ),
    "years over quarters": (
        ["Line,," + across("{once}"), ",," + across("Q{q}"), "1,GDP," + across("{v}"),
         "2,PCE," + across("{other}")],
        "GDP",
    ),
    "codes before dates": (["AREA,UNIT_MULT," + across("{p}"), "DE,9," + across("{v}")], None),
    "unnamed quarter": (["Jahr;;BIP", *rows("{once};{q}. Quartal;{v}")], None),
    "French year and quarter": (["Année;Trimestre;PIB", *rows("{y};{q};{v}")], None),
    "German year and month": (["Jahr;Monat;Wert", *months("{m.year};{m.month};{v}")], None),
    "flags in brackets": (["date,gdp", *rows("{p} (r),{v} [p]")], None),
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_reads_as_the_plain_table(write, layout):
    lines, series = LAYOUTS[layout]
    found = read_quarterly(write(lines), Options(series=series))
    assert (found.quarters, found.values.tolist()) == ([str(p) for p in PERIODS], VALUES)


@pytest.mark.parametrize(
    "spelling",
    [
        "{q}. Vj. {y}", "{y}T{roman}", "{roman} trim. {y}", "{q}º trimestre {y}", "{y}KW0{q}",
        "{y} {q}e kwartaal", "{p} [{p}]", "{end:%b} Qtr {y}", "{start:%b}-{end:%b} {y}",
        "{y}年第{q}季度",
    ],
)  # fmt: skip
def test_quarters_of_statistical_offices(write, spelling):
    found = read_quarterly(write(["period;gdp", *rows(spelling + ";{v}")]))
    assert found.quarters == [str(p) for p in PERIODS]


@pytest.mark.parametrize(
    ("lines", "series", "message"),
    [
        (STACKED, None, "'s_adj' is 'SCA' and one where it is 'NSA'.*such as 'SCA'.*--series"),
        (STACKED, "DE", "such as 'DE, NSA'"),
        (STACKED, "IT", "no series 'IT'"),
        (PANEL, "gdp", "such as 'gdp, Italy'"),
        (["date,gdp", *rows("{p},{v} f")], None, "no series found|not a number"),
        (["date,gdp", *rows("{p},{v}"), "2001Q1,1.2 m"], None, "row 14: '1.2 m' is not a number"),
        (["date,x,date,x", *rows("{p},{v},{p},{other}")], "x", "'x, column 2', 'x, column 4'"),
    ],
)
def test_what_stays_open_is_refused(write, lines, series, message):
    with pytest.raises(InputError, match=message):
        read_quarterly(write(lines), Options(series=series))


def test_what_is_ignored_is_reported(write):
    assert "3 rows for other periods than quarters left out" in read_quarterly(write(ONS)).notes
    flagged = write(["date,gdp", *rows("{p},{v}{flag}")])
    assert "flags ignored, as in '1072.25 p'" in read_quarterly(flagged).notes
