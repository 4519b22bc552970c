"""Runs a paper's claims stage. The paper's code is not shown the published values."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from bankruns._files import write_text
from bankruns.pipeline import artefacts
from bankruns.pipeline._jobs.calls import call_stage
from bankruns.pipeline._planning.stage import Stage
from bankruns.pipeline._summary.build_files import read_rows
from bankruns.reporting import claims, tables


def score(stage: Stage, findings: dict[str, claims.Finding]) -> list[dict[str, str | float]]:
    """The rows of the paper's `claims.csv`."""
    return claims.score(
        read_rows(str(stage.files["published"]), claims.COLUMNS[:7]),
        findings,
        stage.options["notice"],
        classes=read_rows(str(stage.files["classes"]), ("id", "evidence", "why")),
        usual_misses=stage.options["usual_misses"],
    )


def run(stage: Stage) -> None:
    """Score the findings, and store them as CSV for readers and Parquet for later stages."""
    rows = score(stage, call_stage(replace(stage, files={})))
    text = tables.to_csv(claims.COLUMNS, (row.values() for row in rows))
    write_text(Path(stage.outputs["csv"]), text)
    frame = pd.DataFrame(rows)
    for column in ("published", "low", "high"):
        frame[column] = [float(cell or "nan") for cell in frame[column]]
    artefacts.save(stage.outputs["parquet"], frame)
