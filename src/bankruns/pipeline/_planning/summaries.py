"""Declares the stages that sum up a build: all claims, accuracy, the report and the manifest."""

from pathlib import Path
from typing import Any

from bankruns._project import PACKAGE, ROOT
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.stage import Stage, map_paths


def declare(graph: Graph) -> None:
    """Add them to the graph, which must already hold every other stage."""
    graph.scope("report")

    def add(name: str, call: str, files: Any, outputs: list[str], **settings: Any) -> None:
        stage = Stage(
            name=f"report_{name}",
            scope="report",
            call=f"bankruns.pipeline.{call}",
            outputs={output: f"results/{output}" for output in outputs},
            files=map_paths(files, str),
            settings=settings,
            runner="summary",
        )
        graph.add(stage)

    papers = graph.papers
    claims = [f"results/{paper}/claims.csv" for paper in papers]
    add("claims", "_summary.gather:claims", {"claims": claims}, ["claims.csv"])
    errors = {paper: graph.scopes[paper].accuracy for paper in papers}
    add("accuracy", "_summary.gather:accuracy", errors, ["accuracy.csv"], notice=graph.notice)

    stages = graph.in_build()
    exhibits = [
        {"scope": stage.scope, "rule": stage.name, "call": f"{stage.call}:{function}", "stem": stem}
        for stage in stages
        for function, stem in stage.options.get("exhibits", {}).items()
    ]
    files = {
        "claims": "results/claims.csv",
        "accuracy": "results/accuracy.csv",
        "built": [path for stage in stages for path in stage.outputs.values()],
        "templates": sorted((PACKAGE / "reporting/templates").iterdir()),
        "pages": {paper: graph.root / f"docs/papers/{paper}.md" for paper in papers},
    }
    described = {
        paper: {
            **graph.configuration.shipped[paper]["about"],
            "citation": graph.citation(paper),
            "provenance": graph.configuration.shipped[paper]["provenance"],
            "defaults": graph.configuration.defaults[paper]["parameters"],
            "parameters": graph.config[paper]["parameters"],
        }
        for paper in papers
    }
    add(
        "html",
        "_summary.report:write",
        files,
        ["report.html"],
        papers=described,
        exhibits=exhibits,
        notice=graph.notice,
        changes=graph.configuration.user,
        stages={stage.name: stage.key for stage in stages},
    )

    stages = graph.in_build()
    add(
        "manifest",
        "_summary.manifest:write",
        {"built": [path for stage in stages for path in stage.outputs.values()]},
        ["manifest.json"],
        config=graph.config,
        changes=graph.configuration.user,
        exhibits=exhibits,
        stages={stage.name: stage.key for stage in stages},
        reads={stage.name: [_portable(path) for path in stage.reads] for stage in stages},
    )


def _portable(path: str) -> str:
    """A shipped file by its place in the project, marked so; any other path as it is."""
    for folder, place in ((PACKAGE / "_shipped", ""), (PACKAGE, "src/bankruns"), (ROOT, "")):
        if Path(path).is_relative_to(folder):
            inside = Path(place, Path(path).relative_to(folder))
            shipped = ("src", "config", "docs", "data/snapshot", "data/sources.yaml")
            return f"shipped:{inside}" if any(map(inside.is_relative_to, shipped)) else path
    return path
