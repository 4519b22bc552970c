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


def run(stage: Stage) -> None:
    """Score the findings, and store them as CSV for readers and Parquet for later stages."""
    published = read_rows(str(stage.files["published"]))
    rows = claims.score(published, call_stage(replace(stage, files={})), stage.options["notice"])
    text = tables.to_csv(claims.COLUMNS, (row.values() for row in rows))
    write_text(Path(stage.outputs["csv"]), text)
    frame = pd.DataFrame(rows)
    for column in ("published", "low", "high"):
        frame[column] = [float(cell or "nan") for cell in frame[column]]
    artefacts.save(stage.outputs["parquet"], frame)
