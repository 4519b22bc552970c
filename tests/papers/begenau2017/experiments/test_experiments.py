import csv
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
import yaml

from bankruns.errors import InputError
from bankruns.papers.begenau2017._experiments.data import data_moments
from bankruns.papers.begenau2017._experiments.designs import designs
from bankruns.papers.begenau2017._experiments.long_run import economies
from bankruns.papers.begenau2017._experiments.responses import Responses
from bankruns.papers.begenau2017._experiments.welfare import penalty_for, variants
from bankruns.papers.begenau2017._results.cells import cells
from bankruns.papers.begenau2017._results.economies import Simulation
from bankruns.papers.begenau2017.parameters import Parameters
from bankruns.papers.begenau2017.solve import Solver
from bankruns.papers.begenau2017.steady_state import steady_state
from bankruns.reporting.claims import in_band


@pytest.fixture(scope="module")
def config(shipped):
    return shipped["begenau2017"]


def test_the_config_holds_the_codes_defaults_and_marks_the_five_departures(config):
    assert config["parameters"] == Parameters()._asdict()
    assert config["solver"] == Solver()._asdict()
    assert config["simulation"] == Simulation()._asdict()
    assert config["experiments"]["responses"] == Responses()._asdict()
    assert config["provenance"].keys() == config["parameters"].keys()
    marked = {k: v["printed"] for k, v in config["provenance"].items() if v["status"] != "printed"}
    assert marked == config["diagnostics"]["literal"]


def test_the_dynamic_tables_fall_in_the_papers_bands(root, config):
    with (root / "config/claims/begenau2017.csv").open() as file:
        claims = {row["id"].partition(".")[2]: row for row in csv.DictReader(file)}
    unchecked = Simulation(checked_quarters=0)
    solved = economies(designs(config["parameters"], config["experiments"]), Solver(), unchecked)
    values = {cell.id: cell.value for cell in cells(solved)}
    assert values.keys() == {name for name in claims if name[:6] in [f"table{n}" for n in "346789"]}
    assert sum(in_band(v, claims[k]["low"], claims[k]["high"]) for k, v in values.items()) >= 590


def test_each_effect_is_a_difference_of_printed_cells_within_their_rounding(root):
    with (root / "config/claims/begenau2017.csv").open() as file:
        claims = {row["id"].partition(".")[2]: row for row in csv.DictReader(file)}
    effects = [name.split(".")[1:] for name in claims if name.startswith("effect.table")]
    assert len(effects) > 150
    for table, column, row in effects:
        first = "baseline" if table == "table4" else "theta10"
        pair = [Decimal(claims[f"{table}.{c}.{row}.mean"]["published"]) for c in (column, first)]
        rounding = sum(Decimal(10) ** cell.as_tuple().exponent / 2 for cell in pair)
        claim, change = claims[f"effect.{table}.{column}.{row}"], pair[0] - pair[1]
        stated = [Decimal(claim[key]) for key in ("low", "published", "high")]
        assert stated == [change - rounding, change, change + rounding]


def test_the_penalty_of_footnote_28_gives_its_default_rate():
    penalty = penalty_for(Parameters(), 0.01)
    rest = steady_state(Parameters(delta_c=penalty))
    assert pytest.approx(0.01, rel=1e-5) == rest.quarter.c.F


def test_a_variant_that_does_not_exist_is_absent():
    sizes = Solver(degree=2, tolerance=1e-6), Simulation(quarters=400)
    found = variants(Parameters(), [0.15, 0.2], 0.18, 0.6, *sizes)
    assert all(economy.absent for economy in found["high_defaults"])
    assert not any(economy.absent for economy in found["no_investment"])


def test_the_rest_builds_when_an_economy_has_no_equilibrium(snakemake, tmp_path):
    changes = {"parameters": {"run_fraction": 0.8, "theta": 0.15, "gamma": 1}}
    settings = {"papers": ["begenau2017"], "quick": True, "begenau2017": changes}
    (tmp_path / "mine.yaml").write_text(yaml.safe_dump(settings))
    snakemake(tmp_path, "begenau2017", "--configfile", "mine.yaml")
    results = tmp_path / "results/begenau2017"
    claims = pd.read_csv(results / "claims.csv", index_col="id")
    absent = claims.index.str.startswith("begenau2017.table8.")
    assert absent.sum() == 48
    assert claims.loc[absent, "note"].str.contains("to meet a run").all()
    leverage = claims.loc["begenau2017.table3.theta10.leverage_c.mean", "value"]
    assert leverage == pytest.approx(0.85, abs=1e-3)
    assert claims.loc["begenau2017.table2.beta.data", "verdict"] == "needs-data"
    assert "to meet a run" in (results / "tables/table8.tex").read_text()


@pytest.fixture
def made_up():
    quarters = pd.period_range("1998Q1", "2016Q4", freq="Q")
    inside = (quarters.year >= 1999) & (quarters.year <= 2015)
    real = 100 * np.exp(0.02 * (np.arange(len(quarters)) % 2))
    deflator = 1.01 ** np.arange(len(quarters))
    macro = pd.DataFrame(
        {
            "quarter": quarters.astype(str),
            "financial_cp_3m": np.where(quarters.year >= 2009, 0.5, 4.0),
            "charge_offs": np.where(inside & (quarters.quarter == 4), 1.2, 9.0),
            "deflator": deflator,
            "population": 1.0,
            "nominal_gdp": real * deflator / 3,
        }
    )
    deducted = dict.fromkeys(["FL793092005.Q", "FL793090005.Q", "FL794110005.Q"], 500.0)
    z1 = pd.DataFrame(
        {"quarter": macro["quarter"], "FL794090005.Q": 1000 * real * deflator + 1500} | deducted
    )
    return macro, z1


def test_data_moments_of_a_made_up_economy(made_up):
    cd_rate = pd.DataFrame({"quarter": ["2010Q1", "2010Q1", "2010Q2"], "rate": [0.1, 0.3, 0.4]})
    expected = {
        "paper_rate": 0.5,
        "charge_offs": 1.2,
        "deposit_spread": 0.2,
        "assets_gdp": 3.0,
        "asset_growth_sd": 0.02,
    }
    assert data_moments(*made_up, cd_rate) == pytest.approx(expected, rel=0.01)
    assert data_moments(made_up[0], None, None).keys() == {"paper_rate", "charge_offs"}


def test_a_release_that_ends_too_soon_is_named(made_up):
    macro, z1 = made_up
    with pytest.raises(InputError, match=r"no FL794090005\.Q for 2011Q1"):
        data_moments(macro, z1[z1["quarter"] < "2011"], None)
