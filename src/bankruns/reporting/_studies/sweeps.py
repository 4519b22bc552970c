"""The table and the figure that gather a sweep."""

import logging
from collections.abc import Mapping, Sequence
from textwrap import fill, shorten
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from bankruns.errors import InputError
from bankruns.reporting import style
from bankruns.reporting.tables import Table

Rows = Sequence[Mapping[str, Any]]
Points = Sequence[Rows]  # For each point, what each of its jobs found.

_MOST_CLAIMS = 9
_UNITS = {  # Of the common cap's results.
    "runs_change": "runs in 100 years",
    "binding_share": "share of quarters",
    **dict.fromkeys(("output_change", "crisis_output_fall", "output_tail"), "%"),
    **dict.fromkeys(("welfare_gain", "welfare_with_transition"), "% of consumption"),
}


def table_sweep(points: Points, values: Rows, chosen: list[str], title: str, name: str) -> Table:
    """One row for each point; one without a solution says why."""
    grid, (results, left_out) = _grid(values), _results(points, chosen, name)
    frame = pd.concat([grid, results, _status(points)], axis=1)
    notes = ["Other parameters are as configured; nothing is refitted."]
    if left_out:
        notes.append(f"{left_out} more claims move; name those that you want under `results`.")
    if warning := _without_effect(grid, results):
        logging.getLogger("bankruns").warning(warning)
        notes.append(warning)
    return Table(title, frame, " ".join(notes), 5)


def figure_sweep(points: Points, values: Rows, chosen: list[str], title: str, name: str) -> Figure:
    """Each result against the first setting, with a line for each combination of the others."""
    grid, (results, _) = _grid(values), _results(points, chosen, name)
    failed = (_status(points)["status"] != "solved").to_numpy()
    if failed.all():
        return style.absent(title, "No point of this sweep has a converged solution.")
    if results.columns.empty:
        return style.absent(title, _without_effect(grid, results) or "No result moves.")
    across, *others = grid.columns
    is_numeric = grid[across].dtype.kind in "if"
    places, categories = pd.factorize(grid[across].map(_shown))
    x = grid[across] if is_numeric else pd.Series(places)
    lines = [", ".join(f"{key} = {_shown(value[key])}" for key in others) for value in values]
    titles = {key: label for job in points[0] for key, label in job.get("labels", {}).items()}
    warning = _without_effect(grid, results)
    if titles and not (chosen or warning):  # Most headline results ignore such a setting.
        moves = results.nunique(dropna=False) > 1
        results = results.loc[:, moves] if moves.any() else results
    figure, axes = style.panels(title, results.shape[1], height=2.3)
    for panel, result in zip(axes, results, strict=True):
        for label, line in x.sort_values().groupby(pd.Series(lines), sort=False):
            options: dict[str, Any] = {"markersize": 3} if is_numeric else {"linestyle": "none"}
            y = results.loc[line.index, result]
            panel.plot(line, y, marker="o", label=label or None, **options)
        if failed.any():
            panel.scatter(
                x[failed],
                np.full(failed.sum(), 0.04),
                marker="x",
                color=style.BLACK,
                transform=panel.get_xaxis_transform(),
                label="no converged solution",
            )
        margin = (0.05 * np.ptp(x) or 0.05) if is_numeric else 0.5
        panel.set_xlim(x.min() - margin, x.max() + margin)
        if not is_numeric:
            names = [style.literal(fill(text.replace("_", " "), 14)) for text in categories]
            panel.set_xticks(range(len(names)), names)
        heading = shorten(titles.get(result, result).replace("_", " "), 85, placeholder="...")
        panel.set_ylabel(fill(result, 30) if result in titles else _UNITS.get(result, ""), size=7)
        panel.set(title=style.literal(fill(heading, 30)), xlabel=across)
    style.legend(figure)
    if warning:
        style.caveat(figure, warning)
    return figure


def _grid(values: Rows) -> pd.DataFrame:
    """The swept settings, with a list or a mapping as text."""
    return pd.DataFrame(values).map(lambda v: str(v) if isinstance(v, list | dict) else v)


def _shown(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _status(points: Points) -> pd.DataFrame:
    worst = [next((job for job in jobs if job["status"] != "solved"), jobs[0]) for jobs in points]
    return pd.DataFrame(worst)[["status", "message"]]


def _results(points: Points, chosen: list[str], name: str) -> tuple[pd.DataFrame, int]:
    """The results to show, and how many claims that move are left out. Those at rest all are."""
    rows = [{k: v for job in jobs for k, v in job["results"].items()} for jobs in points]
    results = pd.DataFrame(rows, index=range(len(points)))
    claims = {key for job in points[0] for key in job.get("labels", ())}
    plain = [key for key in results if key not in claims]
    if not results.empty and (unknown := [key for key in chosen if key not in {*plain, *claims}]):
        raise InputError(
            f"the config: sweeps.{name}.results: no result named {', '.join(unknown)}; "
            f"this sweep has {', '.join(plain) or 'the ids of the claims'}"
        )
    if chosen:
        return results.reindex(columns=chosen), 0
    solved = results[(_status(points)["status"] == "solved").to_numpy()]
    moving = [key for key in results if key in claims and solved[key].nunique(dropna=False) > 1]
    moving = moving or ([] if plain else list(results))[:_MOST_CLAIMS]
    return results[plain + moving[:_MOST_CLAIMS]], len(moving[_MOST_CLAIMS:])


def _without_effect(grid: pd.DataFrame, results: pd.DataFrame) -> str:
    """Names the settings across whose values, all else equal, every result is the same."""
    solved = results.notna().any(axis=1)
    settings, outcomes = grid[solved].map(repr), results[solved].map(repr)
    idle = []
    for key in grid:
        others = settings.drop(columns=key)
        rows = [tuple(row) for row in others.to_numpy()]
        cases = set(zip(rows, map(tuple, outcomes.to_numpy()), strict=True))
        if len(cases) == len(set(rows)) < len(rows):
            idle.append(key)
    return f"None of these results depends on {' or '.join(idle)} at these values." if idle else ""
