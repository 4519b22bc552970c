"""Declares the stages that cut across papers: the comparison, sweeps and the finer grid."""

import hashlib
import json
from itertools import product
from typing import Any

from bankruns.pipeline._planning.config import Config, merge
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.stage import Stage


def declare_comparison(graph: Graph) -> None:
    """The models side by side."""
    profiles = {p: graph.scopes[p].profile for p in graph.papers if graph.scopes[p].profile}
    if profiles:
        scope = graph.scope("comparison", "bankruns.reporting")
        names = ["figure_crises", "table_models", "table_policies"]
        settings = {"names": {paper: graph.citation(paper) for paper in profiles}}
        scope.exhibits("exhibits", "_comparison", names, {"profiles": profiles}, settings)


def declare_sweeps(graph: Graph) -> None:
    """One job for each point of each sweep, and one that gathers the sweep."""
    scope = graph.scope("sweeps", "bankruns.reporting")
    for name, sweep in graph.config["sweeps"].items():
        paper, grid = sweep["paper"], sweep["parameters"]
        if paper not in graph.papers:
            continue
        values = [dict(zip(grid, point, strict=True)) for point in product(*grid.values())]
        points = []
        for point in values:
            changed = {paper: merge(graph.config[paper], {"parameters": point})}
            section = graph.configuration.checked(changed, f"sweeps.{name}: ")[paper]
            label = json.dumps(section["parameters"], sort_keys=True)
            label = f"{paper}_{hashlib.sha256(label.encode()).hexdigest()[:10]}"
            points.append(_point(graph, "sweeps", label, paper, section))
        settings = {
            "title": f"Sweep {name}: {graph.citation(paper)}",
            "name": name,
            "values": values,
            "chosen": sweep.get("results", []),
        }
        names = ["figure_sweep", "table_sweep"]
        scope.exhibits(name, "_sweeps", names, {"points": points}, settings, file_name=name)


def declare_finer_grid(graph: Graph) -> None:
    """The optional check that headline results hold under each paper's `fine` preset."""
    scope = graph.scope("finer_grid", "bankruns.reporting")
    points: dict[str, Any] = {}
    changes = {paper: graph.configuration.preset(paper, "fine") for paper in graph.papers}
    for paper, fine in changes.items():
        sections = {"default": graph.config[paper], "fine": merge(graph.config[paper], fine)}
        points[paper] = [
            _point(graph, "finer_grid", f"{paper}_{grid}", paper, section, optional=True)
            for grid, section in sections.items()
        ]
    settings = {"names": {p: graph.citation(p) for p in points}, "changes": changes}
    scope.exhibits(
        "table", "_finer_grid", ["table_finer_grid"], {"points": points}, settings, optional=True
    )
    graph.also_builds["finer_grid"] = ["results/report.html", "results/manifest.json"]


def _point(
    graph: Graph, scope: str, label: str, paper: str, section: Config, optional: bool = False
) -> str:
    path = f"results/{scope}/points/{label}.npz"
    if not any(stage.outputs.get("") == path for stage in graph.stages):
        source = graph.scopes[paper]
        stage = Stage(
            name=f"{scope}_{label}",
            scope=scope,
            call=source.headline_call,
            outputs={"": path},
            settings={name: section[name] for name in source.headline_sections},
            runner="point",
            optional=optional,
        )
        graph.add(stage)
    return path
