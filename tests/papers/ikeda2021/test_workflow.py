import csv
import json

import yaml


def test_an_economy_without_crises_still_builds(snakemake, tmp_path):
    """Here banks barely borrow, and with all profits retained they would not borrow at all."""
    parameters = {"n0": 0.0015, "chi1": 0.988, "sigma_a": 0.002}
    config = {"quick": True, "papers": ["ikeda2021"], "ikeda2021": {"parameters": parameters}}
    (tmp_path / "mine.yaml").write_text(yaml.safe_dump(config))
    snakemake(tmp_path, "ikeda2021", "--cores", "1", "--configfile", "mine.yaml")
    results = tmp_path / "results/ikeda2021"
    with (results / "claims.csv").open() as file:
        claims = {row["id"].partition(".")[2]: row for row in csv.DictReader(file)}
    assert "No crisis" in claims["fig6.leverage.jump"]["note"]
    assert "no steady state" in claims["fig3.slope.chi0_1"]["note"]
    assert 1 < float(claims["table3.sss.no_policy.leverage"]["value"]) < 3
    assert "0 crises" in json.loads((results / "tables/table2.json").read_text())["notes"]
