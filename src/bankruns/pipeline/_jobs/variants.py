"""A paper's stages at other settings, run inside one job."""

import runpy
from dataclasses import replace
from pathlib import Path

from bankruns._project import ROOT
from bankruns.pipeline._jobs import compute
from bankruns.pipeline._planning.config import Config, Configuration, merge
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.stage import Stage, map_paths


def graph_with(paper: str, user: Config, changes: Config) -> Graph:
    """The stages of the data and of one paper, with `changes` over the user's settings for it."""
    graph = Graph(ROOT, Configuration(ROOT, merge(user, {paper: changes})))
    for name in ("data", paper):
        runpy.run_path(str(ROOT / f"workflow/rules/{name}.smk"), {"graph": graph})
    return graph


def prepared(graph: Graph, name: str, scratch: Path, built: list[Path]) -> Stage:
    """A stage whose inputs exist: in the build if unchanged, and else made in `scratch`."""
    *needed, last = graph.lineage(name)
    moved: dict[str, str] = {}

    def redirected(stage: Stage) -> Stage:
        inputs, outputs = map_paths([stage.inputs, stage.outputs], lambda p: moved.get(p, p))
        return replace(stage, inputs=inputs, outputs=outputs)

    for stage in needed:
        is_built = all(Path(path) in built for path in stage.outputs.values())
        is_untouched = is_built and moved.keys().isdisjoint(stage.reads)
        if not (is_untouched and stage.is_current(graph.hash_file)):
            moved |= {path: str(scratch / path) for path in stage.outputs.values()}
            compute.run(redirected(stage))
    return redirected(last)
