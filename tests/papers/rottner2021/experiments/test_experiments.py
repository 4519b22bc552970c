"""From the shipped data to the findings."""

import csv

import numpy as np
import pandas as pd
import pytest
import xlrd

from bankruns.papers.rottner2021._claims.gather import claims
from bankruns.papers.rottner2021._exhibits import model
from bankruns.papers.rottner2021._exhibits.crisis import figure08
from bankruns.papers.rottner2021._exhibits.data import figure01, figure12
from bankruns.papers.rottner2021._experiments.crisis import crisis, filter_repeats, paper_filters
from bankruns.papers.rottner2021._experiments.data import observables
from bankruns.papers.rottner2021._experiments.growth_at_risk import (
    growth_at_risk,
    predict,
    year_ahead_growth,
)
from bankruns.papers.rottner2021._experiments.headline import headline
from bankruns.papers.rottner2021._experiments.long_run import long_run
from bankruns.papers.rottner2021._experiments.mechanism import mechanism
from bankruns.papers.rottner2021._experiments.state_space import Filter, run_filter
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.simulate import simulate
from bankruns.papers.rottner2021.solve import solve
from bankruns.reporting.claims import score


@pytest.fixture(scope="module")
def sources(root):
    macro = pd.read_csv(root / "data/snapshot/macro.csv", comment="#")
    dealers = pd.read_csv(root / "data/snapshot/dealer_leverage.csv", comment="#")
    before = dealers["leverage"][dealers["quarter"].between("1985Q1", "2007Q3")]
    scaled = 14.4 + 1.9 * (dealers["leverage"] - before.mean()) / before.std()
    return {
        "gdp": macro.assign(growth=100 * np.log(macro["real_gdp"]).diff()),
        "leverage": dealers.assign(leverage=scaled, proxy=True, source="dealers"),
        "baa_spread": macro.assign(spread=macro["baa_spread"]),
        "macro": macro,
        **dict.fromkeys(["compustat", "jst", "tfp"]),
    }


def results(p, solver, sources, last="2014Q4"):
    rng, settings = np.random.default_rng(0), Filter(200, least_effective=0)
    baseline = solve(p, solver)
    taxed = solve(p, solver, taxed=True, guess=baseline)
    found = long_run(baseline, taxed, 10_000, 0, 50, rng)
    found |= mechanism(baseline, found["runs"], solver)
    found |= observables(**sources, first="1985Q1", last=last)
    found |= crisis(baseline, taxed, found["sample"], settings, rng)
    found["paper_filters"] = paper_filters(baseline, found["sample"], settings, rng)
    found |= filter_repeats(baseline, taxed, found["sample"], settings, 2, rng)
    return found | growth_at_risk(found["sample"]) | {"parameters": p}


@pytest.fixture(scope="module")
def found(small, sources):
    return results(Parameters(), small, sources)


def call(function, found):
    return function(**{name: found[name] for name in function.__annotations__ if name != "return"})


def verdicts(root, found):
    with (root / "config/claims/rottner2021.csv").open() as file:
        rows = score(csv.DictReader(file), call(claims, found))
    return pd.DataFrame(rows).set_index("id").rename(lambda name: name.partition(".")[2])


def test_the_default_filter_finds_2008q4_unforced_and_keeps_its_particles(baseline, sources):
    sample = observables(**sources, first="1985Q1", last="2014Q4")["sample"]
    data = sample.assign(growth=sample["growth"] - sample["growth"].mean())
    found = run_filter(baseline, data, data.var(), Filter(), np.random.default_rng(9), brief=True)
    assert found.loc["2008Q4", "run_weight"] > 0.9
    assert found["run_weight"].drop("2008Q4").max() < 0.05
    assert found["effective_size"].min() >= 500


def test_simulated_claims_have_errors_and_a_count_has_that_of_its_frequency(root, found):
    error = verdicts(root, found)["standard_error"]
    assert (error.filter(regex=r"^(table2\.(baseline|tax)\.|fig4|sec4|sec5|fig8|fig9)") > 0).all()
    assert error.filter(regex="^(data|fig3|fig1[012])").isna().all()
    assert error["fig4.run_count"] == pytest.approx(error["table1.run_frequency"] * 10_000 / 400)
    # Both economies meet the same shocks, so their difference is known better than either.
    assert error["tax.output_falls_noruns"] < error["table2.tax_noruns.output_mean"] / 5


def test_a_cell_is_weak_exactly_if_the_untaxed_economy_passes(root, found):
    scored = verdicts(root, found)
    for name in ("asset_share", "output_growth_sd", "leverage_mean", "leverage_sd"):
        cell = scored.loc[f"table2.tax_noruns.{name}"]
        untaxed = found["moments"].loc["baseline_noruns", name]
        assert (cell["evidence"] == "weak") == (
            float(cell["low"]) <= untaxed <= float(cell["high"])
        )


def test_the_cyclicality_of_leverage_is_that_of_the_public_simulation(small, found):
    path = simulate(solve(Parameters(), small), 10_000, 0, burn_in=0, sunspots=False)
    calm = found["moments"].loc["baseline_noruns"]
    assert calm["leverage_with_output"] == pytest.approx(
        path["leverage"].corr(np.log(path["output"]))
    )
    assert calm["leverage_with_output_volatility_only"] > calm["leverage_with_output"] + 0.2


def test_the_slope_on_leverage_is_that_of_the_fitted_quantiles(found):
    fit = found["quantiles"].loc["leverage"].query("not crossed")
    x = found["sample"].loc[fit.index].assign(constant=1)
    slopes = pd.Series(np.linalg.lstsq(x, fit["q05"])[0], x.columns)
    assert fit["q05_leverage_slope"].iloc[0] == pytest.approx(slopes["leverage"])


def test_figure_1_draws_no_series_twice(root, found):
    dealers = pd.read_csv(root / "data/snapshot/dealer_leverage.csv", comment="#")
    other = found["sample"].assign(leverage=np.arange(120.0))
    panels = [figure01(s, dealers, found["facts"]).axes[1] for s in (found["sample"], other)]
    assert [len(panel.lines) for panel in panels] == [1, 2]


@pytest.mark.parametrize(("lag", "us_gdp", "is_shaded"), [(0, None, 1), (9, None, 0), (9, True, 1)])
def test_us_recessions_are_shaded_on_us_data_alone(root, sources, lag, us_gdp, is_shaded):
    dealers = pd.read_csv(root / "data/snapshot/dealer_leverage.csv", comment="#")
    own = sources | {"gdp": sources["gdp"].assign(growth=sources["gdp"]["growth"].shift(lag))}
    found = observables(**own, first="1985Q1", last="2014Q4", us_gdp=us_gdp)
    legend = figure01(found["sample"], dealers, found["facts"]).legends[0]
    assert any("US recession" in text.get_text() for text in legend.get_texts()) == is_shaded


def test_proxy_verdicts_become_real_on_the_real_series(root, found, sources):
    on_proxy = verdicts(root, found)["verdict"]
    published = pd.read_csv(root / "config/claims/rottner2021.csv")
    proprietary = (published.iloc[:, 7] == "proprietary-data").to_numpy()
    assert set(on_proxy[proprietary]) == {"proxy", "needs-data"}
    assert "proxy" not in set(on_proxy[~proprietary])

    real = sources | {
        "leverage": sources["leverage"].assign(proxy=False),
        "compustat": pd.DataFrame({"firms_ever": [560], "firms_ever_two_years": [3]}),
    }
    on_real = verdicts(root, found | observables(**real, first="1985Q1", last="2014Q4"))["verdict"]
    assert set(on_real[proprietary]) == {"reproduced", "differs"}
    assert list(on_real[["data.firms", "data.firms_two_years"]]) == ["reproduced", "differs"]


def test_experiments_that_do_not_exist_say_so(root, small, sources):
    found = results(Parameters(upsilon=0.0, leverage_tax=0.0), small, sources, last="2005Q4")
    notes = verdicts(root, found)["note"]
    assert "No run occurs" in notes["fig4.output_drop"]
    assert "tax is zero" in notes["tax.output_falls"]
    assert "does not exist" in notes["fig7.probability_2007q4"]
    assert np.isnan(found["profile"].output).all()
    for figure in (model.figure04, figure08, figure12):
        assert not call(figure, found).axes[0].axison


def test_the_headline_responds_to_the_tax(small):
    simulation = {"quarters": 20_000, "burn_in": 0, "seed": 1}
    low, high = (headline(Parameters(leverage_tax=t), small, simulation) for t in (0.0, 0.002))
    assert low["Mean bank share under the tax, %"] == pytest.approx(
        low["Mean bank share, %"], abs=0.1
    )
    assert (
        high["Runs, % a year"] == low["Runs, % a year"] > 2 * high["Runs under the tax, % a year"]
    )


def test_year_ahead_growth_is_the_change_in_the_level():
    level = pd.Series(np.random.default_rng(0).normal(size=12).cumsum())
    np.testing.assert_allclose(year_ahead_growth(level.diff()), level.shift(-4) - level)


def test_crossing_quantiles_are_marked_and_ordered():
    x = np.append(np.linspace(0, 1, 200), 3.0)
    outcome = pd.Series((1 - x) * np.random.default_rng(0).normal(size=201)).mask(x > 1)
    found = predict(outcome, pd.DataFrame({"x": x}), 0.0)
    assert found["crossed"].iloc[-1] and not found["crossed"].iloc[0]
    assert found.iloc[-1][["q05", "q25", "q50", "q75", "q95"]].is_monotonic_increasing
    assert found["probability"].between(0, 1).all()


def test_the_vintage_of_2016_gives_the_papers_tail_of_growth(mirror):
    sheet = xlrd.open_workbook(mirror / "abg/DataVulnerability.xls").sheet_by_index(0)
    quarters = pd.period_range("1973Q1", "2014Q4", freq="Q").astype(str)
    growth = 25 * np.log1p(pd.Series(sheet.col_values(1, 1, 169), quarters)["1985Q1":] / 100)
    found = predict(year_ahead_growth(growth), growth.to_frame("growth"), 0.0)
    assert growth["2007Q4"] == pytest.approx(0.35, abs=0.005)
    assert found.loc["2007Q4", "q05"] == pytest.approx(-1.07, abs=0.005)
