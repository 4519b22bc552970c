"""`results/findings.csv`, from the gathered claims and the files in `config/claims/`."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from bankruns._files import write_text
from bankruns.errors import InputError
from bankruns.pipeline._planning.stage import Stage
from bankruns.pipeline._summary.build_files import read_rows
from bankruns.reporting._findings import COLUMNS, Judged, judge
from bankruns.reporting.tables import to_csv

Claims = dict[str, dict[str, Any]]


def write(stage: Stage) -> None:
    """Judge the findings of the papers in this build."""
    files = dict[str, Any](stage.files)
    claims = labelled(read_rows(files["claims"]), files["published"])
    rows = (row[: len(COLUMNS)] for row in judged(claims, files, stage.settings["remarks"]))
    write_text(Path(stage.outputs["findings.csv"]), to_csv(COLUMNS, rows))


def labelled(claims: Iterable[Mapping[str, Any]], published: Iterable[str]) -> Claims:
    """Scored claims by id, each with its plain `label`, or else its formula."""
    labels = {row["id"]: row.get("label") for path in published for row in read_rows(path)}
    return {c["id"]: {**c, "label": labels[c["id"]] or c["quantity"]} for c in claims}


def judged(
    claims: Claims, files: Mapping[str, Any], remarks: Mapping[str, list[str]]
) -> list[Judged]:
    """The findings of the papers that have claims.

    `files` names the list of `findings` and each paper's `classes` of evidence. `remarks` are
    added to the notes of a finding, or of all findings of a paper.
    """
    classes = (row for path in files["classes"] for row in read_rows(path))
    guided = {row["id"] for row in classes if row["evidence"] == "guided"}
    papers = {name.partition(".")[0] for name in claims}
    rows = read_rows(files["findings"], ("id", "statement", "where", "direction", "size"))
    found = []
    for line, row in enumerate(rows, start=2):
        if (paper := row["id"].partition(".")[0]) in papers:
            if unknown := [
                n for n in f"{row['direction']} {row['size']}".split() if n not in claims
            ]:
                raise InputError(f"{files['findings']}, line {line}: no claim is {unknown[0]}")
            said = [*remarks.get(row["id"], ()), *remarks.get(paper, ())]
            found.append(judge(row, claims, guided, said))
    return found
