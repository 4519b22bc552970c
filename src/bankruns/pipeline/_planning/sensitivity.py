"""Declares the target `sensitivity`: a job for each parameter that is changed."""

from collections.abc import Iterator
from typing import Any

from bankruns._nested import dotted
from bankruns.papers._shared.declared import require_known
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.summaries import claim_files


def declare(graph: Graph) -> None:
    """The trials of each paper, and the tables that gather them."""
    scope = graph.scope("sensitivity", "bankruns")
    designs, trials = [], []
    for paper in graph.papers:
        stages = graph.lineage(f"{paper}_claims")
        code = {stage.call.partition(":")[0] for stage in graph.stages if stage.scope == paper}
        code = {module for module in code if "._exhibits." not in module}
        user = {k: v for k, v in graph.configuration.user.items() if k in ("quick", "data", paper)}
        origins = graph.configuration.shipped[paper]["provenance"]
        ours = [name for name, origin in origins.items() if origin["status"] != "printed"]
        for design in _designs(graph, paper):
            refits = design["kind"] == "changed" and scope.config["refit"]
            name = f"{paper}_{design['kind']}_{design['parameter']}"
            path = scope.stage(
                name,
                "pipeline._jobs.trial:trial",
                f"trials/{name}.npz",
                settings={
                    "paper": paper,
                    "user": user,
                    "parameter": design["parameter"],
                    "value": design["tried"],
                    "refit": ours if refits else [],
                },
                files={"built": [path for stage in stages for path in stage.outputs.values()]},
                imports=sorted(code),
                also_depends_on=[sorted(dotted(graph.config[paper])), [s.key for s in stages]],
                optional=True,
            )
            designs.append(design)
            trials.append(path)
    table = scope.stage(
        "summary",
        "pipeline._summary.sensitivity:summarise",
        "trials.parquet",
        {"trials": trials},
        {"designs": designs},
        files={
            "scored": [f"results/{paper}/claims.csv" for paper in graph.papers],
            "judging": claim_files(graph, graph.papers),
        },
        optional=True,
    )
    scope.exhibits(
        "tables",
        "reporting._studies.sensitivity",
        ["table_detection", "table_departures"],
        {"trials": table},
        {"names": {paper: graph.citation(paper) for paper in graph.papers}},
        optional=True,
    )


def _designs(graph: Graph, paper: str) -> Iterator[dict[str, Any]]:
    config, in_use = graph.config["sensitivity"], graph.config[paper]["parameters"]
    origins = graph.configuration.shipped[paper]["provenance"]
    candidates = {
        "changed": {
            name: moved(in_use[name], config["change"])
            for name, origin in origins.items()
            if origin["status"] == "printed"
        },
        "printed": {
            name: origin["printed"]
            for name, origin in origins.items()
            if origin.get("printed", in_use[name]) != in_use[name]
        },
    }
    allowed = {
        "changed": candidates["changed"],
        "printed": [name for name, origin in origins.items() if "printed" in origin],
    }
    for kind, key in (("changed", "parameters"), ("printed", "departures")):
        chosen = config[key].get(paper, [])
        chosen = candidates[kind] if chosen == "all" else chosen
        require_known(f"sensitivity.{key}.{paper}", "such parameter", chosen, allowed[kind])
        for name in chosen:
            if name not in candidates[kind]:
                continue  # Such as one that the user has already set to its printed value.
            described = {"parameter": name, "meaning": origins[name]["meaning"]}
            values = {"in_use": in_use[name], "tried": candidates[kind][name]}
            yield {"paper": paper, "kind": kind, **described, **values}


def moved(value: float, change: float) -> float:
    """A value lowered by a share of itself or, from one half to one, of its distance from one."""
    if isinstance(value, int):
        return round(value * (1 - change))
    return float(f"{value - change * (1 - value if 0.5 < value < 1 else value):.6g}")
