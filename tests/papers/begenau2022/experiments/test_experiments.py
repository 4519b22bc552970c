from math import isnan

import pandas as pd
import pytest
import yaml

from bankruns.papers.begenau2022._claims.gather import claims
from bankruns.papers.begenau2022._experiments.designs import designs
from bankruns.papers.begenau2022._experiments.long_run import family
from bankruns.papers.begenau2022._experiments.responses import impulse_responses
from bankruns.papers.begenau2022._results.cells import cells
from bankruns.papers.begenau2022._results.economies import welfare_curve
from bankruns.papers.begenau2022.calibrate import Targets
from bankruns.papers.begenau2022.solve import Solver


@pytest.fixture(scope="module")
def config(shipped):
    return shipped["begenau2022"]


def test_the_config_holds_the_codes_defaults(config):
    assert config["solver"] == Solver()._asdict()
    assert config["calibration"]["targets"] == Targets()._asdict()


def test_nine_tenths_of_the_tables_agree_and_the_best_requirement_is_16(config, misses):
    plans = designs(config["parameters"], config["experiments"])
    families = {name: family(plan, Solver(3, tolerance=1e-7)) for name, plan in plans.items()}
    changes = {".".join(place): x for *place, x in cells(families) if place[1] != "base"}
    assert len(misses(changes)) < 0.1 * len(changes)
    assert welfare_curve(families["requirements"]).idxmax() == 16


def test_the_impact_of_a_run_is_the_authors(config, baseline, misses):
    start = config["experiments"]["responses"] | {"quarters": 1}
    run = impulse_responses(baseline, **start).set_index(["scenario", "quarter"]).loc["run"]
    found = run.loc[0, ["gdp", "consumption", "next_capital", "early_liquidation_share"]].to_dict()
    found["debt_per_capital_s"] = run.loc[1, "debt_per_capital_s"]
    assert misses({f"impact.run.{row}": value for row, value in found.items()}) == {}


def test_an_economy_without_a_solution_leaves_its_claims_undefined(config):
    plans = designs(config["parameters"] | {"delta_k_run": 0.9}, config["experiments"])
    absent = family(plans["requirements"][:1], Solver())
    families = {name: absent * len(plan) for name, plan in plans.items()}
    found = claims({}, families, pd.DataFrame({"scenario": [], "quarter": []}))
    assert "to meet a run" in found["requirements.theta16.welfare"].cause
    assert all(isnan(finding.value) for finding in found.values())


def test_the_target_builds_from_a_starting_state_that_is_out_of_reach(snakemake, tmp_path):
    changes = {"experiments": {"responses": {"capital": 9.0}}}
    (tmp_path / "mine.yaml").write_text(yaml.safe_dump({"quick": True, "begenau2022": changes}))
    snakemake(tmp_path, "begenau2022", "--configfile", "mine.yaml")
    scored = pd.read_csv(tmp_path / "results/begenau2022/claims.csv", index_col="id")
    assert "out of this economy's reach" in scored.loc["begenau2022.impact.run.gdp", "note"]
    assert scored.loc["begenau2022.steady.capital", "verdict"] == "reproduced"
