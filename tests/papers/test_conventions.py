"""What docs/adding-a-paper.md asks of every paper, and the direction of imports."""

import re
from collections import Counter
from pathlib import Path

import pytest
import yaml

from bankruns import _sources
from bankruns.pipeline._planning.config import Configuration
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.summaries import claim_files
from bankruns.pipeline._summary.build_files import read_rows
from bankruns.pipeline._summary.findings import judged

ROOT = Path(__file__).parents[2]
PAPERS = yaml.safe_load((ROOT / "config/config.yaml").read_text())["papers"]
LAYERS = {"numerics": 1, "econometrics": 2, "data": 2, "reporting": 2, "papers": 3}
LAYERS |= {"models": 4, "pipeline": 5}
ROOMS = [
    {"parameters"}, {"equations", "_results"}, {"steady_state"}, {"_solver"}, {"solve"},
    {"simulate"}, {"_model"}, {"_experiments", "calibrate", "_exhibits", "_claims"},
]  # fmt: skip


def modules(folder):
    """The modules under a folder of the package, and for each all that it imports from it."""
    for path in sorted((ROOT / "src/bankruns" / folder).rglob("*[!_].py")):
        name = ".".join(path.relative_to(ROOT / "src").with_suffix("").parts)
        yield name, _sources.closure([name])


@pytest.mark.parametrize("paper", PAPERS)
def test_every_paper_has_the_same_public_modules(paper):
    public = {path.stem for path in (ROOT / "src/bankruns/papers" / paper).glob("[!_]*.py")}
    assert public == {"parameters", "equations", "steady_state", "solve", "simulate", "calibrate"}


def test_imports_run_one_way_and_no_paper_imports_another():
    for path in (ROOT / "src/bankruns").glob("*/**/*.py"):
        parts = path.relative_to(ROOT / "src").with_suffix("").parts
        for imported in _sources.closure([".".join(parts)]):
            _, layer, paper, *_ = [*imported.split("."), "", ""]
            assert LAYERS.get(layer, 0) <= LAYERS[parts[1]], f"{path} imports {imported}"
            is_a_paper = layer == "papers" == parts[1]
            assert not is_a_paper or paper[:1] in "_" or paper == parts[2], (
                f"{path} imports {imported}"
            )


def test_the_examples_of_the_python_api_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python-api.md").read_text(), re.S)
    assert examples
    exec("\n".join(examples), {})


@pytest.mark.parametrize("paper", PAPERS)
def test_imports_run_one_way_inside_a_paper(paper):
    rank = {room: number for number, rooms in enumerate(ROOMS) for room in rooms}
    for name, imported in modules(f"papers/{paper}"):
        room = name.split(".")[3]
        rooms = {m.split(".")[3] for m in imported if m.startswith(f"bankruns.papers.{paper}.")}
        assert max(rank[other] for other in rooms) == rank[room], name
        if room in ("_exhibits", "_claims", "_results"):
            assert rooms <= {room, "_results", "parameters"}, name
            assert not {"bankruns.numerics.jit", "bankruns.numerics.fixed_point"} & {*imported}
        else:
            assert not rooms & {"_exhibits", "_claims"}, name


def test_reading_knows_no_data_set_and_no_source():
    for name, imported in modules("data/_reading"):
        assert not [m for m in imported if "data._datasets" in m or "data._sources" in m], name


def test_no_folder_is_crowded():
    for marker in (ROOT / "src/bankruns").rglob("__init__.py"):
        assert len(list(marker.parent.glob("*[!_].py"))) <= 16, marker.parent


@pytest.mark.parametrize("paper", PAPERS)
def test_pages_and_tests_have_one_layout(paper):
    page = (ROOT / f"docs/papers/{paper}.md").read_text()
    assert re.findall(r"^## (.*)", page, re.M) == [
        "Results", "Equations as solved", "Calibration", "Errata", "Method", "Data",
        "What does not reproduce", "Settings", "Output files",
    ]  # fmt: skip
    tests = {path.stem for path in (ROOT / "tests/papers" / paper).iterdir()}
    assert tests >= {"test_steady_state", "solver", "test_calibrate", "experiments"}


@pytest.mark.skipif((ROOT / "SHA256SUMS").exists(), reason="a deposit generates its own README")
def test_the_readmes_findings_are_the_references():
    files = claim_files(Graph(ROOT, Configuration(ROOT, {})), PAPERS)
    bands = {row["id"]: row for path in files["published"] for row in read_rows(path)}
    claims = {
        row["id"]: {**bands[row["id"]], **row, "standard_error": ""}
        for row in read_rows(ROOT / "reference/claims.csv")
        if row["id"] in bands
    }
    findings, readme = judged(claims, files, {}), (ROOT / "README.md").read_text()
    counts = Counter((finding.id.partition(".")[0], finding.verdict) for finding in findings)
    for paper in PAPERS:
        row = " | ".join(str(counts[paper, v]) for v in ("holds", "direction-only", "in-part"))
        assert f"(docs/papers/{paper}.md) | {row} |" in readme
    assert f", {sum(finding.verdict == 'holds' for finding in findings)} hold in" in readme
    assert f"Of all {len(findings)}, {sum(bool(f.rests_on) for f in findings)} rest" in readme


def test_links_between_pages_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / (path or page.name)
            assert target.exists(), f"{page}: {path}"
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                slugs = [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
                assert anchor in slugs, f"{page}: {path}#{anchor}"
