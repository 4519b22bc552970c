"""`bankruns compare`, and the summing-up of `bankruns verify`, on made-up builds."""

import json

import pytest

from bankruns._cli import main
from bankruns.pipeline._commands.summing_up import scoreboard, summed_up
from bankruns.pipeline._commands.verify import differences


def made_up(folder, values, verdict="holds", beta=0.99, errors=("0.5", "0.01", "", "")):
    (folder / "p/figures").mkdir(parents=True)
    rows = [f"p.{name},{value},reproduced" for name, value in zip("abcd", values, strict=True)]
    header = "id,value,verdict"
    if errors:
        header += ",standard_error"
        rows = [f"{row},{error}" for row, error in zip(rows, errors, strict=True)]
        (folder / "findings.csv").write_text(f"id,statement,verdict\np.f,Runs <b>rise,{verdict}\n")
    for path in ("claims.csv", "p/claims.csv"):
        (folder / path).write_text("\n".join([header, *rows]))
    manifest = {"config": {"p": {"beta": beta, "seed": 1}}, "config_changes": {}}
    (folder / "manifest.json").write_text(json.dumps(manifest))
    (folder / "p/figures/figure01.png").write_text(str(beta))
    (folder / "p/figures/figure02.png").write_text("the same")


@pytest.fixture
def compare(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        assert main(["compare", *arguments]) == status
        return " ".join("".join(capsys.readouterr()).split())

    return run


def test_findings_come_first_and_claims_by_their_standard_errors(compare, tmp_path):
    made_up(tmp_path / "a/results", [1, 1, 10, 5])
    made_up(tmp_path / "b", [2, 1.1, 9, 5.0000001], "in-part", 0.98)
    said = compare("a", "b")
    expected = [
        "p.f holds -> in-part",
        "3 of 4 moved",
        "p.b 1 -> 1.1 +7.1 s.e.",  # 0.1 / hypot(0.01, 0.01)
        "p.a 1 -> 2 +1.4 s.e.",
        "p.c 10 -> 9 -10%",
        "Settings: 1 changed p.beta 0.99 -> 0.98",
        "Figures that differ: 1 of 2",
    ]
    places = [said.index(text) for text in expected]
    assert places == sorted(places)
    page = (tmp_path / "compare.html").read_text()
    assert page.count("<img") == 2
    assert "Runs &lt;b&gt;rise" in page
    assert "0 of 4 moved" in compare("a", "a/results")


def test_a_build_without_findings_or_errors_can_be_compared(compare, tmp_path):
    made_up(tmp_path / "old", [1, 1, 10, ""], errors=None)
    made_up(tmp_path / "new", [2, 1, 10, 5])
    said = compare("old", "new")
    assert "A records no findings" in said
    assert "p.a 1 -> 2 +1.4 s.e." in said
    assert "p.d no value -> 5" in said


def test_a_papers_own_claims_outrank_a_summary_left_behind(compare, tmp_path):
    made_up(tmp_path / "a", [1, 1, 10, 5])
    made_up(tmp_path / "b", [1, 1, 10, 5])
    own = tmp_path / "b/p/claims.csv"
    own.write_text(own.read_text().replace("10", "20"))
    said = compare("a", "b")
    assert "p.c 10 -> 20 +100%" in said
    assert "B records no settings" in said


def test_a_folder_without_a_build_is_named(compare, tmp_path):
    assert "absent: no such folder" in compare("absent", ".", status=2)
    assert "holds no claims.csv" in compare(".", ".", status=2)


def test_many_problems_of_a_kind_take_one_line():
    problems = [f"missing  gkp2020.claim{n}" for n in range(500)] + ["stale    ikeda2021_solve: x"]
    assert list(summed_up(problems)) == [
        "missing  gkp2020.claim0, and 499 more in gkp2020",
        "stale    ikeda2021_solve: x",
    ]


def test_only_tests_are_scored():
    kinds = [("reproduced", "test"), ("reproduced", "weak"), ("differs", "restated"), ("proxy", "")]
    claims = [{"id": "p.x", "verdict": verdict, "evidence": kind} for verdict, kind in kinds]
    assert [*scoreboard(claims, [])][-1].split() == ["p", "1", "0", "|", "2", "0", "1", "0", "0"]


def test_an_optional_paper_is_checked_only_if_built():
    reference = [{"id": f"{paper}.x", "value": "1", "verdict": "differs"} for paper in "pq"]
    assert list(differences([], reference, [], not_built={"q"})) == ["missing  p.x"]
    built = [reference[0], reference[1] | {"value": "2"}]
    assert [line.split()[:2] for line in differences(built, reference, [])] == [["changed", "q.x:"]]
