"""Collects what `results/report.html` shows."""

import base64
import json
from functools import cache
from pathlib import Path
from typing import Any

from bankruns._files import write_text
from bankruns.pipeline._planning.config_files import read_yaml
from bankruns.pipeline._planning.stage import Stage
from bankruns.pipeline._summary import findings
from bankruns.pipeline._summary.build_files import hardware, read_exhibit, read_receipts, read_rows
from bankruns.reporting._report import page


def write(stage: Stage) -> None:
    """Read the build and write the page."""
    settings, files = stage.settings, dict[str, Any](stage.files)
    claims = findings.labelled(read_rows(files["claims"]), files["published"])
    judged = findings.judged(claims, files, settings["remarks"])
    accuracy = read_rows(files["accuracy"])
    exhibits: dict[str, list[dict[str, Any]]] = {}
    for entry in settings["exhibits"]:
        exhibits.setdefault(entry["scope"], []).append(_exhibit(entry))
    papers = [
        page.paper(
            name,
            about,
            [claim for claim in claims.values() if claim["id"].startswith(f"{name}.")],
            exhibits.pop(name, []),
            [row for row in accuracy if row["paper"] == name],
            Path(files["pages"][name]).read_text(encoding="utf-8"),
            [finding for finding in judged if finding.id.startswith(f"{name}.")],
        )
        for name, about in settings["papers"].items()
    ]
    html = page.render(
        papers=papers,
        studies=exhibits,
        notice=settings["notice"],
        changes=json.dumps(settings["changes"]) if settings["changes"] else "",
        jobs=list(read_receipts(settings["stages"]).values()),
        hardware=hardware(),
        version=settings["version"],
        sources=list(read_yaml(Path(files["sources"]))["sources"].values()),
        data_files=settings["data_files"],
    )
    write_text(Path(stage.outputs["report.html"]), html)


def _exhibit(entry: dict[str, Any]) -> dict[str, Any]:
    exhibit = {**entry, **read_exhibit(entry["stem"])}
    if "cells" not in exhibit:
        exhibit["image"] = base64.b64encode(Path(exhibit["file"]).read_bytes()).decode()
        exhibit["numbers"] = cache(lambda: read_rows(f"{entry['stem']}.csv"))
    return exhibit
