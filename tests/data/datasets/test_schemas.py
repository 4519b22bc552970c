"""Each kind of check in a schema refuses what it should, and names the place."""

import numpy as np
import pandas as pd
import pytest

from bankruns.data._datasets.panels import z1
from bankruns.data._datasets.schemas import checked
from bankruns.data.reader import Options
from bankruns.errors import InputError

GDP = {"quarter": ["1985Q4", "1986Q1"], "real_gdp": [1.0, 2.0], "growth": [np.nan, 1.0]}
DAYS = pd.to_datetime(["1985-01-01"] * 2).astype("datetime64[us]")
PANEL = {"year": [1900], "country": "A", "iso": "A", "crisis": 0, "loans": 1.0, "cpi": 1.0}


@pytest.mark.parametrize(
    ("name", "columns", "message"),
    [
        (
            "gdp",
            GDP | {"real_gdp": [1.0, 0.0]},
            "0.0 at 1986Q1, which fails.*unit is level",
        ),
        ("gdp", GDP | {"real_gdp": [1.0, np.inf]}, "inf at 1986Q1"),
        ("gdp", GDP | {"real_gdp": [1.0, np.nan]}, "nan at 1986Q1"),
        ("gdp", GDP | {"growth": [np.nan, 50.0]}, "50.0 at 1986Q1"),
        ("gdp", GDP | {"real_gdp": ["1", "2"]}, "float64"),
        ("gdp", GDP | {"quarter": ["1985Q4", "1985Q4"]}, "unique"),
        ("gdp", GDP | {"quarter": ["1985Q4", "1986Q2"]}, "consecutive"),
        ("gdp", GDP | {"quarter": ["1985Q4", "1985Q5"]}, "1985Q5"),
        ("gdp", GDP | {"quarter": [1, 2]}, "quarter"),
        ("gdp", GDP | {"other": 1.0}, "other"),
        ("z1", {"quarter": ["1985Q1"]}, "column"),
        ("xlf", {"date": DAYS, "quarter": "1985Q1", "close": 1.0}, "unique"),
        ("jst", PANEL | {"crisis": 2}, "2 at 1900"),
    ],
)
def test_a_fault_is_named(name, columns, message):
    with pytest.raises(InputError, match=f"^here: not usable as {name}: .*{message}"):
        checked(name, pd.DataFrame(columns), "here")


def test_a_later_release_has_its_codes_restored_and_names_the_one_to_get(write, caplog):
    path = write(["date,LM153063005.Q,FL643163075.Q", "2026:Q1,1,2", "2026:Q2,3,4"])
    assert z1([path], Options())[["FL153063005.Q", "FL643163005.Q"]].iloc[-1].tolist() == [3, 4]
    assert "LM153063005.Q stands in" in caplog.text
    assert "8 December 2016, which `bankruns download` gets" in caplog.text
