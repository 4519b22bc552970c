"""The deposit's README, in the order of the Social Science Data Editors' template."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import jinja2

from bankruns._project import PACKAGE, ROOT
from bankruns.pipeline._planning.config import read_yaml
from bankruns.pipeline._planning.stage import LIBRARIES
from bankruns.pipeline._summary.build_files import read_exhibit
from bankruns.reporting._page import count, exhibit_order


def render(
    manifest: Mapping[str, Any], claims: Sequence[Mapping[str, str]], own_files: Sequence[str]
) -> str:
    """Fill the template from the manifest and the record of data sources."""
    stages = manifest["stages"]
    papers = []
    for name in manifest["config"]["papers"]:
        mine = [claim for claim in claims if claim["id"].startswith(f"{name}.")]
        needs = sorted({claim["note"] for claim in mine if claim["verdict"] == "needs-data"})
        about = read_yaml(ROOT / f"config/{name}.yaml")[name]["about"]
        program = _program(stages[f"{name}_claims"]["call"])
        papers.append({**about, "id": name, "n": count(mine), "needs": needs, "program": program})
    scopes = list(dict.fromkeys(stage["scope"] for stage in stages.values()))
    exhibits = [
        {**exhibit, **read_exhibit(exhibit["stem"]), "program": _program(exhibit["call"])}
        for exhibit in manifest["exhibits"]
    ]
    exhibits.sort(key=lambda exhibit: (scopes.index(exhibit["scope"]), exhibit_order(exhibit)))
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    environment.filters["cell"] = lambda text: " ".join(str(text).split()).replace("|", r"\|")
    template = (PACKAGE / "reporting/templates/deposit.md").read_text(encoding="utf-8")
    return environment.from_string(template).render(
        manifest=manifest,
        papers=papers,
        exhibits=exhibits,
        jobs=list(stages.values()),
        sources=read_yaml(ROOT / "data/sources.yaml")["sources"],
        libraries=sorted({*LIBRARIES, "snakemake"}),
        own_files=[Path(path).name for path in own_files],
        megabytes=sum(Path(p).stat().st_size for s in stages.values() for p in s["outputs"]) / 1e6,
    )


def _program(call: str) -> str:
    module, _, function = call.partition(":")
    return f"`src/{module.replace('.', '/')}.py`, `{function}`"
