import numpy as np
import pandas as pd
import pytest

from bankruns.data._datasets.leverage import Scale, Treatment, from_balance_sheets, from_ratio
from bankruns.data._datasets.observables import gdp_and_spread
from bankruns.data._datasets.panels import bank_panel
from bankruns.data._datasets.schemas import checked
from bankruns.data.reader import Options
from bankruns.errors import InputError

PLAIN = Options()


def treatment(measure, rescale=None, proxy=None):
    return Treatment(measure, rescale, proxy, Scale(14.4, 1.9, "1985Q1", "2007Q3"))


@pytest.fixture
def snapshot(root):
    return [root / "data/snapshot/macro.csv"]


def test_the_snapshot_gives_rottners_moments(snapshot):
    frames = gdp_and_spread(snapshot, snapshot, PLAIN, PLAIN)
    gdp, spread = (frame.set_index("quarter")["1985Q1":"2014Q4"] for frame in frames.values())
    assert gdp["growth"].std() == pytest.approx(0.59, abs=0.02)
    assert gdp["growth"].idxmin() == "2008Q4"
    assert spread["spread"].mean() == pytest.approx(2.31, abs=0.005)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda y: 100 * np.diff(np.log(y)), r"row \d+ \(\d{4}Q\d\).*not growth rates"),
        (lambda y: 100 * (y[4:] / y[:-4] - 1) + 5, "moves like a rate"),
        (lambda y: 100 * y[1:] / y[:-1], "moves like a rate"),
        (lambda y: 100 * y[4:] / y[:-4], "moves like a rate.*stagnant index"),
        (np.log, "like a logarithm"),
        (lambda y: 100 * np.log(y), "like a logarithm"),
        (lambda y: y * np.resize([0.98, 1, 1, 1.02], len(y)), "in Q1; give the seasonally adj"),
        (lambda y: y * np.where(np.arange(len(y)) < 8, 0.5, 1), r"row 10 \(1982Q1\).*unit change"),
        (lambda y: y[:39], "row 40 .*too short"),
    ],
)
def test_gdp_must_be_a_level(write_quarterly, made_up_gdp, snapshot, spoil, message):
    with pytest.raises(InputError, match=message):
        gdp_and_spread([write_quarterly(spoil(made_up_gdp))], snapshot, PLAIN, PLAIN)


@pytest.mark.parametrize("year", [1947, 1973, 2003, 2012])
def test_ten_turbulent_years_still_pass_for_a_level(snapshot, year):
    window = Options(first=f"{year}Q4", last=f"{year + 10}Q3")
    assert len(gdp_and_spread(snapshot, snapshot, window, PLAIN)["gdp"]) == 40


def test_a_slow_index_with_a_deep_pandemic_is_a_level(write_quarterly, snapshot):
    level = 100 * np.exp(np.cumsum(np.random.default_rng(2).normal(0.001, 0.004, 56)))
    level[40:43] *= [0.94, 0.8, 0.95]
    frames = gdp_and_spread([write_quarterly(level)], snapshot, PLAIN, PLAIN)
    np.testing.assert_allclose(frames["gdp"]["real_gdp"], level)


def test_a_splice_is_reported(write_quarterly, made_up_gdp, snapshot, caplog):
    made_up_gdp[8:] *= 1.2
    gdp_and_spread([write_quarterly(made_up_gdp)], snapshot, PLAIN, PLAIN)
    assert "row 10 (1982Q1): growth of 19%" in caplog.text


@pytest.mark.parametrize(("unit", "message"), [(100, "basis points"), (0.01, "fraction")])
def test_a_spread_in_another_unit_needs_a_factor(write_quarterly, snapshot, unit, message):
    files = [write_quarterly([2.5 * unit] * 40)]
    with pytest.raises(InputError, match=f"{message}.*--factor"):
        gdp_and_spread(snapshot, files, PLAIN, PLAIN)
    frames = gdp_and_spread(snapshot, files, PLAIN, Options(factor=1 / unit))
    np.testing.assert_allclose(frames["baa_spread"]["spread"], 2.5)


def test_the_default_leverage_is_a_rescaled_proxy(root):
    frame = from_ratio([root / "data/snapshot/dealer_leverage.csv"], PLAIN, treatment("dealers"))
    sample = frame.set_index("quarter")["1985Q1":"2007Q3"]
    assert (sample["leverage"].mean(), sample["leverage"].std()) == pytest.approx((14.4, 1.9))
    assert sample["leverage"].corr(sample["raw"]) == pytest.approx(1)
    assert frame["quarter"][frame["leverage"].idxmax()] == "2008Q1"
    assert frame["proxy"].all()


def test_own_leverage_is_used_as_given_and_its_text_goes_nowhere(write_quarterly, made_up_leverage):
    files = [write_quarterly(made_up_leverage, r"<b>$\input.csv", column="=cmd|x")]
    frame = from_ratio(files, PLAIN, treatment("file"))
    np.testing.assert_allclose(frame["leverage"], made_up_leverage, atol=1e-6)
    assert set(frame["source"]) == {"your own series"}
    assert frame["proxy"].all()
    assert not from_ratio(files, PLAIN, treatment("file", proxy=False))["proxy"].any()
    assert from_ratio(files, PLAIN, treatment("file", rescale=True, proxy=False))["proxy"].all()
    with pytest.raises(InputError, match=r"covers 1990Q1.*scale\.first"):
        from_ratio(files, Options(first="1990Q1"), treatment("file", rescale=True))
    with pytest.raises(InputError, match=r"row 2 .*capital ratio"):
        from_ratio([write_quarterly(1 / made_up_leverage)], PLAIN, treatment("file"))


def test_balance_sheets(write_quarterly, made_up_gdp, made_up_leverage):
    assets, owed = made_up_gdp, made_up_gdp * (1 - 1 / made_up_leverage)

    def build(liabilities):
        files = [write_quarterly(assets, "a.csv")], [write_quarterly(liabilities, "l.csv")]
        return from_balance_sheets(*files, PLAIN, PLAIN, treatment("dealers"))

    np.testing.assert_allclose(build(owed[:-4])["raw"], made_up_leverage[:-4], rtol=1e-6)
    with pytest.raises(InputError, match=r"l\.csv, row 6 \(1981Q1\): equity is not positive"):
        build(np.where(np.arange(184) == 4, assets, owed))
    with pytest.raises(InputError, match="units differ"):
        build(owed / 1000)


BANKS = ["Bank;Year;Quarter;Total assets;Debt;Equity"] + [
    f"{bank};{2000 + i // 4};{i % 4 + 1};{100 + i},5;90;10"
    for bank in ("B", "=A&<i>")
    for i in range(6)
]


def test_a_bank_panel(write):
    frame = bank_panel([write(BANKS)], PLAIN)
    assert frame.iloc[1].tolist() == ["=A&<i>", "2000Q2", 101.5, 90, 10]
    assert len(frame) == 12


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("b.;2000;1;100;90;10", "row 14: a duplicate"),
        ("Bb;2002;1;100;90;10", "row 14: .*misspelt"),
        ("B;2002;1;100;90;0", "row 14: 'Equity' is not positive"),
        ("B;2002;1;100;;10", "row 14: 'Debt' is missing"),
        ("B;2002;1;100;9000;10", "row 14: debt or equity exceeds assets"),
    ],
)
def test_a_faulty_bank_panel(write, row, message):
    with pytest.raises(InputError, match=message):
        bank_panel([write([*BANKS, row])], PLAIN)


@pytest.mark.parametrize(
    ("quarters", "spread", "message"),
    [
        (["1985Q1", "1985Q3"], 2.0, "1985Q3.*consecutive"),
        (["1985Q1", "1985Q1"], 2.0, "1985Q1.*unique"),
        (["1985Q1", "1985Q2"], 200.0, "spread is 200.0 at 1985Q1.*percent a year"),
    ],
)
def test_schemas_have_the_last_word(quarters, spread, message):
    with pytest.raises(InputError, match=message):
        checked("baa_spread", pd.DataFrame({"quarter": quarters, "spread": spread}), "here")
