import csv
import hashlib
import html
import re
import shutil
import subprocess

import pandas as pd
import pytest

from bankruns.reporting.claims import COLUMNS, VERDICTS

NOTICE = "not the replication"
FIGURES = {
    "rottner2021": range(1, 13),
    "gkp2020": range(1, 9),
    "ikeda2021": range(2, 12),
    "begenau2017": range(3, 8),
    "gkp2016": range(3, 20),
}
TABLES = {
    "rottner2021": (1, 2),
    "gkp2020": (1, 2),
    "ikeda2021": (1, 2, 3),
    "begenau2017": (1, 2, 3, 4, 6, 7, 8, 9),
    "gkp2016": (2, 3, 4, 5),
}


@pytest.mark.parametrize("paper", FIGURES)
def test_every_exhibit_and_verdict_is_where_promised(built, paper):
    for number in FIGURES[paper]:
        stem = built / f"results/{paper}/figures/figure{number:02d}"
        assert stem.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
        assert stem.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
    for number in TABLES[paper]:
        for suffix in ("csv", "tex"):
            assert NOTICE in (built / f"results/{paper}/tables/table{number}.{suffix}").read_text()
    ours = pd.read_csv(built / f"results/{paper}/claims.csv")
    published = pd.read_csv(built / f"config/claims/{paper}.csv")
    assert tuple(ours) == COLUMNS
    pd.testing.assert_frame_equal(ours[list(COLUMNS[:7])], published[list(COLUMNS[:7])])
    assert set(ours.verdict) <= set(VERDICTS)
    assert ours.note.str.contains(NOTICE).all()
    inside = ours.value.between(ours.low.fillna(-1e300) - 1e-12, ours.high.fillna(1e300) + 1e-12)
    assert inside[ours.verdict == "reproduced"].all()


def test_accuracy_covers_every_paper(built):
    errors = pd.read_csv(built / "results/accuracy.csv")
    assert list(errors)[:5] == ["paper", "economy", "equation", "mean_log10", "max_log10"]
    assert set(errors.paper) == set(FIGURES)
    assert (errors.mean_log10 <= errors.max_log10 + 1e-9).all()


def test_the_report_shows_every_claim_and_exhibit_without_a_network(built):
    page = (built / "results/report.html").read_text()
    with (built / "results/claims.csv").open() as file:
        ids = {row["id"] for row in csv.DictReader(file)}
    assert set(map(html.unescape, re.findall(r'data-id="([^"]+)"', page))) == ids
    assert page.count("<article id=") == len(built.manifest()["exhibits"])
    assert page.count("<h3>Errata</h3>\n<div") == len(FIGURES)
    assert NOTICE in page
    assert not re.search(r'src="(?!data:)', page)
    links = re.findall(r'href="(?!data:|#)([^"]+)"', page)
    assert [link for link in links if not (built / f"results/{link}").is_file()] == []


def test_text_from_the_user_stays_text_in_the_report(project):
    (project / "<b>mirror").mkdir()
    project.run(config={"data": {"mirror": "<b>mirror"}})
    page = (project / "results/report.html").read_text()
    assert "&lt;b&gt;mirror" in page
    assert "<b>mirror" not in page


def test_the_manifest_hashes_every_output_and_names_no_machine_path(built):
    manifest = built.manifest()
    for name, stage in manifest["stages"].items():
        assert (built / f"results/logs/{name}.log").is_file()
        assert (built / f"results/benchmarks/{name}.tsv").is_file()
        for path, digest in stage["outputs"].items():
            assert hashlib.sha256((built / path).read_bytes()).hexdigest() == digest
    assert "shipped:data/snapshot/macro.csv" in manifest["stages"]["data_shipped"]["inputs"]
    assert any(key.startswith("rottner2021.") for key in manifest["seeds"])
    assert str(built.folder) not in (built / "results/manifest.json").read_text()


def test_a_second_build_on_one_core_gives_the_same_bytes(built, project):
    shutil.rmtree(project / "results")
    project.run("--cores", "1")
    first, second = (
        {name: stage["outputs"] for name, stage in build.manifest()["stages"].items()}
        for build in (built, project)
    )
    del first["report_html"], second["report_html"]  # It shows run times.
    assert first == second


def test_snakemakes_own_report_builds(project):
    project.run("--report", "own.html")
    assert "figure04.png" in (project / "own.html").read_text()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_tables_compile(built, tmp_path):
    tables = "\n".join(path.read_text() for path in built.folder.glob("results/*/tables/*.tex"))
    preamble = r"\documentclass{article}\usepackage[margin=2cm]{geometry}"
    preamble += r"\usepackage{array,booktabs,longtable}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{preamble}\n{tables}\\end{{document}}\n")
    done = subprocess.run(["pdflatex", "-halt-on-error", "all"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout.decode()[-1500:]
