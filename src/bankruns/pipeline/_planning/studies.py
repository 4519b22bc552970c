"""Declares the stages that cut across papers: the comparison, sweeps and the finer grid."""

from typing import Any

from bankruns.pipeline._planning.config import merge
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.sweeps import declare_sweeps, headline_point

__all__ = ["declare_comparison", "declare_finer_grid", "declare_sweeps"]


def declare_comparison(graph: Graph) -> None:
    """The models side by side."""
    profiles = {p: graph.scopes[p].profile for p in graph.papers if graph.scopes[p].profile}
    if profiles:
        scope = graph.scope("comparison", "bankruns.reporting")
        names = ["figure_crises", "table_models", "table_policies"]
        settings = {"names": {paper: graph.citation(paper) for paper in profiles}}
        scope.exhibits("exhibits", "_studies.comparison", names, {"profiles": profiles}, settings)


def declare_finer_grid(graph: Graph) -> None:
    """The optional check that headline results hold under each paper's `fine` preset."""
    scope = graph.scope("finer_grid", "bankruns.reporting")
    points: dict[str, Any] = {}
    changes = {paper: graph.configuration.preset(paper, "fine") for paper in graph.papers}
    for paper, fine in changes.items():
        sections = {"default": graph.config[paper], "fine": merge(graph.config[paper], fine)}
        points[paper] = [
            headline_point(graph, "finer_grid", f"{paper}_{grid}", paper, section, optional=True)
            for grid, section in sections.items()
        ]
    settings = {"names": {p: graph.citation(p) for p in points}, "changes": changes}
    scope.exhibits(
        "table",
        "_studies.finer_grid",
        ["table_finer_grid"],
        {"points": points},
        settings,
        optional=True,
    )
    graph.also_builds["finer_grid"] = ["results/report.html", "results/manifest.json"]
