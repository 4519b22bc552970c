"""The table and the figure that gather a sweep."""

from collections.abc import Mapping, Sequence
from textwrap import fill
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from bankruns.errors import InputError
from bankruns.reporting import style
from bankruns.reporting.tables import Table

Rows = Sequence[Mapping[str, Any]]


def table_sweep(points: Rows, values: Rows, chosen: list[str], title: str, name: str) -> Table:
    """One row for each point; one without a solution says why."""
    results = _results(points, chosen, name)
    status = pd.DataFrame(points)[["status", "message"]]
    frame = pd.concat([pd.DataFrame(values), results, status], axis=1)
    return Table(title, frame, "Other parameters are as configured; nothing is refitted.", 5)


def figure_sweep(points: Rows, values: Rows, chosen: list[str], title: str, name: str) -> Figure:
    """Each result against the first parameter, with a line for each setting of the others."""
    results, grid = _results(points, chosen, name), pd.DataFrame(values)
    failed = np.array([point["status"] != "solved" for point in points])
    if failed.all():
        return style.absent(title, "No point of this sweep has a converged solution.")
    across, *others = grid.columns
    labels = [", ".join(f"{key} = {value[key]:g}" for key in others) for value in values]
    figure, axes = style.panels(title, results.shape[1], height=2.3)
    for panel, result in zip(axes, results, strict=True):
        for label, line in grid.sort_values(across).groupby(pd.Series(labels), sort=False):
            y = results.loc[line.index, result]
            panel.plot(line[across], y, marker="o", markersize=3, label=label or None)
        if failed.any():
            panel.scatter(
                grid.loc[failed, across],
                np.full(failed.sum(), 0.04),
                marker="x",
                color=style.BLACK,
                transform=panel.get_xaxis_transform(),
                label="no converged solution",
            )
        margin = 0.05 * np.ptp(grid[across]) or 0.05
        panel.set_xlim(grid[across].min() - margin, grid[across].max() + margin)
        panel.set(title=fill(result.replace("_", " "), 30), xlabel=across)
    style.legend(figure)
    return figure


def _results(points: Rows, chosen: list[str], name: str) -> pd.DataFrame:
    results = pd.DataFrame([point["results"] for point in points], index=range(len(points)))
    if not results.empty and (unknown := [key for key in chosen if key not in results]):
        raise InputError(
            f"the config: sweeps.{name}.results: no result named {', '.join(unknown)}; "
            f"this paper has {', '.join(results.columns)}"
        )
    return results.reindex(columns=chosen) if chosen else results
