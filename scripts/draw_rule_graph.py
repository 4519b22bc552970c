"""Draw docs/rule-graph.png from the manifest of a build. Needs Graphviz."""

import json
import subprocess
from pathlib import Path

stages = json.loads(Path("results/manifest.json").read_text())["stages"]
stages = {name: stage for name, stage in stages.items() if stage["scope"] != "report"}
makers = {path: name for name, stage in stages.items() for path in stage["outputs"]}
lines = ["rankdir=LR; nodesep=0.06; node [shape=box, style=rounded, height=0.2, fontsize=10]"]
lines.append('graph [fontname=Helvetica]; node [fontname=Helvetica]; edge [color="#00000055"]')
for name, stage in stages.items():
    scope = stage["scope"]
    node = f'"{name}" [label="{name.removeprefix(f"{scope}_")}"]'
    lines.append(f'subgraph cluster_{scope} {{label="{scope}"; color=grey; {node}}}')
    sources = sorted({makers[path] for path in stage["inputs"] if path in makers})
    lines += [f'"{source}" -> "{name}"' for source in sources]
graph = "digraph {" + "\n".join(lines) + "}"
reduced = subprocess.run(["tred"], input=graph, text=True, capture_output=True, check=True).stdout
subprocess.run(
    ["dot", "-Tpng", "-Gdpi=80", "-odocs/rule-graph.png"], input=reduced, text=True, check=True
)
