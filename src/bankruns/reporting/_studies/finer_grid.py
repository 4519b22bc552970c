"""Headline results on the default grids and on finer ones."""

from collections.abc import Mapping, Sequence
from math import nan
from typing import Any

import pandas as pd

from bankruns._nested import dotted
from bankruns.reporting.tables import Table


def table_finer_grid(
    points: Mapping[str, Sequence[Mapping[str, Any]]],
    names: Mapping[str, str],
    changes: Mapping[str, Mapping[str, Any]],
) -> Table:
    """`points` holds each paper's default point and then its fine one."""
    rows = []
    for paper, (default, fine) in points.items():
        failure = default["message"] or fine["message"]
        for result in default["results"] or fine["results"] or [""]:
            before, after = (point["results"].get(result, nan) for point in (default, fine))
            relative = 100 * (after - before) / abs(before) if before else nan
            rows.append((names[paper], result, before, after, after - before, relative, failure))
    columns = ["Paper", "Result", "Default", "Finer", "Change", "Change, %", "Failure"]
    frame = pd.DataFrame(rows, columns=columns)
    grids = []
    for paper, finer in changes.items():
        listed = ", ".join(f"{key} = {value}" for key, value in dotted(finer))
        grids.append(f"{names[paper]}: {listed}.")
    notes = "Parameters and seeds are the same on both grids. Finer settings: " + " ".join(grids)
    shown = frame if frame["Failure"].any() else frame.drop(columns="Failure")
    return Table("Headline results on a finer grid", shown, notes, {"Change, %": 2})
