"""Responses and simulations in the house style."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from bankruns.errors import InputError
from bankruns.papers._shared.declared import require_known
from bankruns.reporting import style

_USUAL = ("output", "consumption", "leverage", "run_probability")
_MOST_RUNS_MARKED = 200


def plot(
    *paths: pd.DataFrame | Sequence[pd.DataFrame] | Mapping[str, pd.DataFrame],
    columns: Sequence[str] | str | None = None,
    labels: Sequence[str] | None = None,
    title: str = "",
) -> Figure:
    """Draw responses or simulations, with a panel for each column and a dot at each run.

    Parameters
    ----------
    *paths
        Frames, a list of frames, or a dictionary from a label to a frame.
    columns
        By default output, consumption, leverage and the probability of a run.
    labels
        One for each frame; by default its economy.

    Returns
    -------
    matplotlib.figure.Figure
        A notebook shows it; elsewhere call its `savefig`.

    Examples
    --------
    >>> from bankruns import models
    >>> figure = models.plot(models.solve("ikeda2021").response("tfp", -2))
    """
    named = _named(paths, labels)
    if columns is None:
        columns = [name for name in _USUAL if all(name in frame for _, frame in named)]
    columns = [columns] if isinstance(columns, str) else list(columns)
    if not columns:
        raise InputError("plot: name the columns to draw")
    for label, frame in named:
        require_known(f"plot, {label}", "column", columns, frame.columns)
    figure, panels = style.panels(title, len(columns), 2 if len(columns) == 4 else 3)
    for panel, name in zip(panels, columns, strict=True):
        for label, frame in named:
            (line,) = panel.plot(_times(frame), frame[name], label=style.literal(label))
            runs = frame[frame["run"] > 0.5] if "run" in frame else frame[:0]
            if 0 < len(runs) <= _MOST_RUNS_MARKED:
                panel.plot(_times(runs), runs[name], "o", color=line.get_color(), markersize=3.5)
        units = dict.fromkeys(frame.attrs.get("units", {}).get(name, "") for _, frame in named)
        panel.set(title=name.replace("_", " ").capitalize(), xlabel=_time_label(named))
        panel.set_ylabel(" or ".join(filter(None, units)))
    style.legend(figure, columns=1 if max(len(label) for label, _ in named) > 35 else 3)
    figure.__class__ = _ShownFigure
    return figure


class _ShownFigure(Figure):
    """A notebook shows a figure by itself only once pyplot has been used."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=110)
        return image.getvalue()


def _time_label(named: Sequence[tuple[str, pd.DataFrame]]) -> str:
    return "quarter" if named[0][1].index.dtype.kind in "iuf" else "year"


def _times(frame: pd.DataFrame) -> Any:
    return frame.index if frame.index.dtype.kind in "iuf" else style.years(frame.index)


def _named(paths: Sequence[Any], labels: Sequence[str] | None) -> list[tuple[str, pd.DataFrame]]:
    pairs: list[tuple[Any, Any]] = []
    for item in paths:
        group = item if isinstance(item, list | tuple) else [item]
        pairs += item.items() if isinstance(item, Mapping) else [(None, one) for one in group]
    if not pairs or not all(isinstance(frame, pd.DataFrame) for _, frame in pairs):
        raise InputError("plot: give one or more frames from `response` or `simulate`")
    if labels is None:
        labels = [str(key or frame.attrs.get("label", "path")) for key, frame in pairs]
        labels = [f"{x} ({i})" if labels.count(x) > 1 else x for i, x in enumerate(labels, 1)]
    if len(labels) != len(pairs):
        raise InputError(f"plot: {len(labels)} labels for {len(pairs)} frames")
    return [(label, frame) for label, (_, frame) in zip(labels, pairs, strict=True)]
