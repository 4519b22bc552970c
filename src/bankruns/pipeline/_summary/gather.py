"""The two files that gather all papers: `claims.csv` and `accuracy.csv`."""

from pathlib import Path

from bankruns._files import write_text
from bankruns.pipeline._planning.stage import Stage, flatten
from bankruns.reporting.claims import COLUMNS
from bankruns.reporting.tables import to_csv


def claims(stage: Stage) -> None:
    """Join the papers' claims under one header."""
    bodies = (Path(path).read_bytes().decode().partition("\n")[2] for path in stage.reads)
    write_text(Path(stage.outputs["claims.csv"]), to_csv(COLUMNS, []) + "".join(bodies))


def accuracy(stage: Stage) -> None:
    """Join the papers' equation errors."""
    from bankruns.pipeline.artefacts import load

    columns = ["economy", "equation", "mean_log10", "max_log10"]
    notice = [stage.settings["notice"]] if stage.settings["notice"] else []
    rows = [
        (paper, *row, *notice)
        for paper, paths in stage.files.items()
        for path in flatten(paths)
        for row in load(path)[columns].itertuples(index=False)
    ]
    header = ["paper", *columns, *["notice"] * len(notice)]
    write_text(Path(stage.outputs["accuracy.csv"]), to_csv(header, rows))
