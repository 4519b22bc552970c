"""Declares the stages that sum up a build: claims, findings, accuracy, report and manifest."""

import tomllib
from pathlib import Path
from typing import Any

from bankruns._project import PACKAGE, ROOT
from bankruns.pipeline._planning.graph import EXTENSIONS, Graph
from bankruns.pipeline._planning.stage import Stage, map_paths

_WHOLE = ["results/report.html", "results/manifest.json"]


def declare(graph: Graph) -> None:
    """Add them to the graph, which must already hold every other stage."""
    _attach_to_optional_targets(graph)
    graph.scope("report")
    in_build = {stage.name for stage in graph.in_build()}
    papers = graph.papers + [p for p in graph.optional_papers if f"{p}_claims" in in_build]

    claims = [f"results/{paper}/claims.csv" for paper in papers]
    _add(graph, "claims", "gather:claims", {"claims": claims}, "claims.csv")
    errors = {paper: graph.scopes[paper].accuracy for paper in papers}
    _add(graph, "accuracy", "gather:accuracy", errors, "accuracy.csv", notice=graph.notice)
    judging = {"claims": "results/claims.csv", **claim_files(graph, papers)}
    remarks = _remarks(graph, papers)
    _add(graph, "findings", "findings:write", judging, "findings.csv", remarks=remarks)

    stages = graph.in_build()
    exhibits = [
        {"scope": stage.scope, "rule": stage.name, "call": f"{stage.call}:{function}", "stem": stem}
        for stage in stages
        for function, stem in stage.options.get("exhibits", {}).items()
    ]
    files = judging | {
        "accuracy": "results/accuracy.csv",
        "built": [path for stage in stages for path in stage.outputs.values()],
        "templates": sorted((PACKAGE / "reporting/templates").iterdir()),
        "pages": {paper: graph.root / f"docs/papers/{paper}.md" for paper in papers},
        "sources": graph.root / "data/sources.yaml",
    }
    read = {_portable(path) for stage in stages if stage.scope == "data" for path in stage.reads}
    _add(
        graph,
        "html",
        "report:write",
        files,
        "report.html",
        papers={paper: _described(graph, paper) for paper in papers},
        exhibits=exhibits,
        remarks=remarks,
        notice=graph.notice,
        changes=graph.configuration.user,
        stages={stage.name: stage.key for stage in stages},
        version=tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"],
        data_files=sorted(p.removeprefix("shipped:") for p in read if not p.startswith("results/")),
    )

    stages = graph.in_build()
    _add(
        graph,
        "manifest",
        "manifest:write",
        {"built": [path for stage in stages for path in stage.outputs.values()]},
        "manifest.json",
        config=graph.config,
        changes=graph.configuration.user,
        exhibits=exhibits,
        stages={stage.name: stage.key for stage in stages},
        reads={stage.name: [_portable(path) for path in stage.reads] for stage in stages},
    )


def claim_files(graph: Graph, papers: list[str]) -> dict[str, Any]:
    """The shipped files by which the papers' findings are judged."""
    folder = graph.root / "config/claims"
    return {
        "findings": folder / "findings.csv",
        "published": [folder / f"{paper}.csv" for paper in papers],
        "classes": [folder / f"evidence/{paper}.csv" for paper in papers],
    }


def _attach_to_optional_targets(graph: Graph) -> None:
    """`extensions` builds everything; another optional target renews a report that is current."""
    if all(stage.is_current(graph.hash_file) for stage in graph.stages if not stage.optional):
        graph.also_builds |= {name: _WHOLE for name in graph.scopes if graph.is_optional(name)}
    graph.scope(EXTENSIONS)
    graph.also_builds[EXTENSIONS] = _WHOLE


def _add(graph: Graph, name: str, call: str, files: Any, output: str, **settings: Any) -> None:
    stage = Stage(
        name=f"report_{name}",
        scope="report",
        call=f"bankruns.pipeline._summary.{call}",
        outputs={output: f"results/{output}"},
        files=map_paths(files, str),
        settings=settings,
        runner="summary",
    )
    graph.add(stage)


def _described(graph: Graph, paper: str) -> dict[str, Any]:
    shipped = graph.configuration.shipped[paper]
    return {
        **shipped["about"],
        "citation": graph.citation(paper),
        "provenance": shipped["provenance"],
        "defaults": shipped["parameters"],
        "parameters": graph.config[paper]["parameters"],
    }


def _remarks(graph: Graph, papers: list[str]) -> dict[str, list[str]]:
    """A paper's caveats, which describe the default build, or else how this build departs."""
    remarks = {}
    for paper in papers:
        if notice := graph.scopes[paper].claims_notice:
            remarks[paper] = [notice]
        else:
            caveats = graph.configuration.shipped[paper]["about"].get("caveats", {})
            remarks |= {f"{paper}.{name}": [text] for name, text in caveats.items()}
    return remarks


def _portable(path: str) -> str:
    """A shipped file by its place in the project, marked so; any other path as it is."""
    for folder, place in ((PACKAGE / "_shipped", ""), (PACKAGE, "src/bankruns"), (ROOT, "")):
        if Path(path).is_relative_to(folder):
            inside = Path(place, Path(path).relative_to(folder))
            shipped = ("src", "config", "docs", "data/snapshot", "data/sources.yaml")
            return f"shipped:{inside}" if any(map(inside.is_relative_to, shipped)) else path
    return path
