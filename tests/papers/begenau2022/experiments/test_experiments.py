import pandas as pd
import pytest
import yaml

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


def test_the_target_builds_when_some_economies_have_no_solution(snakemake, tmp_path):
    changes = {"experiments": {"no_demand_psi": 5.0, "responses": {"capital": 9.0}}}
    (tmp_path / "mine.yaml").write_text(yaml.safe_dump({"quick": True, "begenau2022": changes}))
    snakemake(tmp_path, "begenau2022", "--configfile", "mine.yaml")
    claims = pd.read_csv(tmp_path / "results/begenau2022/claims.csv", index_col="id")
    assert "out of this economy's reach" in claims.loc["begenau2022.impact.run.gdp", "note"]
    assert "Not solved" in claims.loc["begenau2022.no_demand.theta14.gdp", "note"]
    assert claims.loc["begenau2022.steady.capital", "verdict"] == "reproduced"
