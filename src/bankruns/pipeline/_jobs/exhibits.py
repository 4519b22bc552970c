"""Runs a stage that draws figures or writes tables."""

import inspect
import json
from pathlib import Path

from bankruns._files import write_text
from bankruns.pipeline._jobs.calls import invoke, load_inputs, resolve
from bankruns.pipeline._planning.stage import Stage
from bankruns.pipeline.artefacts import FORMAT_VERSION
from bankruns.reporting import tables


def run(stage: Stage) -> None:
    """Call the function of each exhibit's name with the inputs and settings that it asks for."""
    inputs = load_inputs(stage)
    for name, stem in stage.options["exhibits"].items():
        function = resolve(f"{stage.call}:{name}")
        wanted = inspect.signature(function).parameters
        exhibit = invoke(
            function,
            {key: value for key, value in inputs.items() if key in wanted},
            {key: value for key, value in stage.settings.items() if key in wanted},
        )
        if isinstance(exhibit, tables.Table):
            _write_table(exhibit, stem, stage.options["notice"])
        else:
            from bankruns.reporting._saving import save_figure  # Tables need no matplotlib.

            save_figure(exhibit, stem, stage.options["notice"])


def _write_table(table: tables.Table, stem: str, notice: str) -> None:
    frame = table.frame.assign(notice=notice) if notice else table.frame
    table = table._replace(notes=f"{notice} {table.notes}".strip())
    rows = frame.itertuples(index=False, name=None)
    shown = {"title": table.title, "notes": table.notes, "cells": tables.cells(table)}
    write_text(Path(f"{stem}.csv"), tables.to_csv(frame.columns, rows))
    write_text(Path(f"{stem}.tex"), tables.to_latex(table))
    write_text(Path(f"{stem}.json"), json.dumps({"format_version": FORMAT_VERSION, **shown}))
