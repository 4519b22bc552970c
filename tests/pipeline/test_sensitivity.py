import pytest

from bankruns.pipeline._planning.config import Configuration
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.sensitivity import moved
from bankruns.pipeline._planning.summaries import claim_files
from bankruns.pipeline._summary.build_files import read_rows
from bankruns.pipeline._summary.sensitivity import summarise
from bankruns.reporting._studies.sensitivity import table_detection
from bankruns.reporting.claims import COLUMNS
from bankruns.reporting.tables import to_csv


def test_a_value_near_one_moves_by_its_distance_from_one():
    assert [moved(x, 0.25) for x in (1000.0, 0.4, 0.96, 15)] == pytest.approx([750, 0.3, 0.95, 11])


def test_trials_count_failed_tests_and_judge_findings_again(root, tmp_path):
    files = claim_files(Graph(root, Configuration(root, {})), ["ikeda2021"])
    published = read_rows(files["published"][0])
    inside = {row["id"]: float(row["low"] or row["high"] or 0) for row in published}
    scored = {"verdict": "reproduced", "evidence": "test", "note": "", "standard_error": ""}
    rows = [{**row, **scored, "value": inside[row["id"]]} for row in published]
    (tmp_path / "claims.csv").write_text(to_csv(COLUMNS, ([r[c] for c in COLUMNS] for r in rows)))
    broken = {"ikeda2021.fig4.convex_in_leverage": -1.0, "ikeda2021.fig4.increasing_in_rate": ""}
    solved = {"status": "solved", "message": "", "parameters": {"nu": 1.5, "psi": 0.4}}
    trials = [
        solved | {"claims": inside},
        solved | {"claims": inside | broken},
        solved | {"status": "not converged", "message": "Why."},
    ]
    design = {"paper": "ikeda2021", "kind": "changed", "parameter": "nu", "meaning": "elasticity"}
    frame = summarise(trials, [design] * 3, [tmp_path / "claims.csv"], files)
    assert frame["tests_failing"][:2].tolist() == [0, 2] and frame["refitted"][0] == "psi 0.4"
    assert table_detection(frame, {"ikeda2021": ""}).shown["Findings that change"].tolist() == [
        "none",
        "leverage raises run risk: holds to in-part (on 2 of its 3 claims)",
        "Not converged. Why.",
    ]
