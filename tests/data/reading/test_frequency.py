import numpy as np
import pandas as pd
import pytest

from bankruns.data.reader import Options, read_quarterly
from bankruns.errors import InputError


@pytest.fixture
def read(write):
    def read_series(series, **options):
        return read_quarterly(write(series.to_csv(na_rep=".")), Options(**options))

    return read_series


def counting(first, last, frequency):
    days = pd.date_range(first, last, freq=frequency)
    return pd.Series(np.arange(1.0, len(days) + 1), days)


@pytest.mark.parametrize("frequency", ["B", "D", "W-MON", "MS", "ME"])
@pytest.mark.parametrize("rule", ["mean", "last", "sum"])
def test_rules_agree_with_pandas_and_partial_quarters_go(read, frequency, rule):
    series = counting("2000-02-10", "2003-05-20", frequency)
    expected = series.resample("QE").agg(rule).iloc[1:-1]
    found = read(series, rule=rule)
    assert found.quarters == expected.index.to_period("Q").astype(str).tolist()
    np.testing.assert_allclose(found.values, expected)
    assert "2003Q2 left out as incomplete" in found.summary()


@pytest.mark.parametrize(
    ("end", "blank", "last"),
    [
        ("2023-09-29", 0, "2023Q3"),  # A Friday; the quarter ends on the Saturday.
        ("2023-09-28", 0, "2023Q2"),
        ("2024-03-29", 1, "2024Q1"),  # Good Friday, listed without a value.
        ("2024-03-29", 10, "2023Q4"),
    ],
)
def test_a_daily_quarter_is_whole_only_with_its_last_weekday(read, end, blank, last):
    series = counting("2023-01-03", end, "B")
    series.iloc[len(series) - blank :] = np.nan
    found = read(series)
    assert (found.quarters[0], found.quarters[-1]) == ("2023Q1", last)


def test_a_series_with_weekends_needs_them_too(read):
    assert read(counting("2023-01-01", "2023-09-29", "D")).quarters[-1] == "2023Q2"


def test_one_month_marked_as_missing_is_reported_and_an_absent_one_refused(read):
    series = counting("2025-07-01", "2026-03-01", "MS")
    marked = series.mask(series.index == "2025-10-01")
    found = read(marked)
    assert found.values.tolist() == [2, 5.5, 8]
    assert "2025Q4 rests on two months" in found.summary()
    for faulty, rule in (
        (marked.dropna(), "mean"),
        (marked, "sum"),
        (marked.mask(marked == 5), "mean"),
    ):
        with pytest.raises(InputError, match=r"row 5: a gap.*2025-10"):
            read(faulty, rule=rule)


def test_the_sample_can_be_cut_around_a_gap(read):
    series = counting("2000-01-01", "2001-12-31", "B")
    series["2000-05"] = np.nan
    with pytest.raises(InputError, match=r"a gap.*2000-05.*--first"):
        read(series)
    found = read(series, first="2000Q3", last="2001Q1", factor=0.5)
    assert found.quarters == ["2000Q3", "2000Q4", "2001Q1"]
    assert found.values[0] == series["2000-07":"2000-09"].mean() / 2
