"""Points of a sweep that go beyond a paper's headline: its claims, and the common cap."""

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from bankruns.errors import BankrunsError, NoEquilibriumError
from bankruns.models._regulation import Sample, compare, measure
from bankruns.pipeline._jobs.calls import call_stage
from bankruns.pipeline._jobs.point import attempt
from bankruns.pipeline._jobs.variants import graph_with, prepared
from bankruns.pipeline._planning.config import Config
from bankruns.pipeline._summary.build_files import read_rows


def claims(
    paper: str, user: Config, changes: Config, first: list[str], built: list[Path], published: Path
) -> dict[str, Any]:
    """The value of every claim, and its label; those named in `first` lead."""
    rows = {row["id"].partition(".")[2]: row for row in read_rows(published)}

    def values() -> dict[str, float]:
        with tempfile.TemporaryDirectory() as scratch:
            graph = graph_with(paper, user, changes)
            scoring = prepared(graph, f"{paper}_claims", Path(scratch), built)
            found = call_stage(replace(scoring, files={}))
        return {name: found[name].value for name in [*first, *rows] if name in found}

    labels = {name: row.get("label") or name for name, row in rows.items()}
    return attempt(values) | {"labels": labels}


def cap(
    paper: str,
    user: Config,
    changes: Config,
    k: float,
    release: float,
    sample: Sample,
    built: list[Path],
) -> dict[str, Any]:
    """What the target `regulation` measures, against the same economy without the cap."""

    def measures() -> dict[str, float]:
        graph = graph_with(paper, user, changes)
        with tempfile.TemporaryDirectory() as scratch:
            solution = call_stage(prepared(graph, f"{paper}_solve", Path(scratch), built))
        solver = graph.config[paper]["solver"]
        points = [measure(solution, paper, solver, sample, cap, release) for cap in (None, k)]
        for point in points:
            if point["status"] != "solved":
                kind = NoEquilibriumError if point["status"] == "no solution" else BankrunsError
                raise kind(point["remark"])
        row = compare({paper: points}).select_dtypes("number").drop(columns=["cap", "release"])
        remarks.append(points[1]["remark"])
        return {name: row[name].iloc[1] for name in row if not name.endswith("_error")}

    remarks: list[str] = []
    point = attempt(measures)
    return point | {"message": point["message"] or "".join(remarks)}
