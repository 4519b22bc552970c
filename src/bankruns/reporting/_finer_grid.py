"""Headline results on the default grids and on finer ones."""

from collections.abc import Iterator, Mapping, Sequence
from math import nan
from typing import Any

import pandas as pd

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
    grids = (f"{names[paper]}: {', '.join(_settings(fine))}." for paper, fine in changes.items())
    notes = "Parameters and seeds are the same on both grids. Finer settings: " + " ".join(grids)
    shown = frame if frame["Failure"].any() else frame.drop(columns="Failure")
    return Table("Headline results on a finer grid", shown, notes, {"Change, %": 2})


def _settings(changes: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    for key, value in changes.items():
        if isinstance(value, Mapping):
            yield from _settings(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key} = {value}"
