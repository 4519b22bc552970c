"""The numbers in a finished figure, read back from what was drawn."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import to_hex
from matplotlib.container import BarContainer
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import StepPatch

from bankruns.numerics.arrays import Floats

COLUMNS = ("panel", "series", "x", "y")
_KINDS = {Line2D: "line", PathCollection: "points", LineCollection: "segments",
          PolyCollection: "band", BarContainer: "bars", StepPatch: "steps",
          ContourSet: "contour"}  # fmt: skip


def plotted_numbers(figure: Figure) -> Iterator[tuple[str, str, float, float]]:
    """A row for each point of each series. A level line has no x, and a vertical one no y.

    A series without a label takes that of the labelled one which looks the same, as the legend
    implies. A band gives two series, `low` and `high`.
    """
    panels = [panel for panel in figure.axes if panel.get_label() != "<colorbar>"]
    legend: dict[Any, str] = {}
    for panel in panels:
        for artist in _artists(panel):
            if label := _label(artist):
                legend.setdefault(_look(artist), label)
    panel_names: Counter[str] = Counter()
    for panel in panels:
        known_as = (
            panel.get_label(),
            panel.get_title(),
            panel.get_title("left"),
            panel.get_ylabel(),
        )
        title = str(next(filter(None, known_as), "panel"))
        title, names = _numbered(title, panel_names), Counter[str]()
        for artist in _artists(panel):
            label = _label(artist) or legend.get(_look(artist)) or _kind(artist)
            name = _numbered(label, names)
            for part, points in _points(artist, panel):
                for x, y in points.tolist():
                    yield title, name + part, x, y


def _artists(panel: Axes) -> list[Any]:
    drawn = [*panel.lines, *panel.collections, *panel.containers, *panel.patches]
    return [artist for artist in drawn if _kind(artist)]


def _kind(artist: Any) -> str:
    return next((name for kind, name in _KINDS.items() if isinstance(artist, kind)), "")


def _label(artist: Any) -> str:
    label = str(artist.get_label() or "")
    return "" if label.startswith("_") else label


def _look(artist: Any) -> tuple[Any, ...]:
    if isinstance(artist, Line2D):
        return to_hex(artist.get_color()), artist.get_linestyle(), artist.get_marker()
    shapes = artist[:1] if isinstance(artist, BarContainer) else [artist]
    return _kind(artist), *(tuple(np.ravel(shape.get_facecolor())[:4]) for shape in shapes)


def _numbered(name: str, used: Counter[str]) -> str:
    name = " ".join(name.split())
    used[name] += 1
    return name if used[name] == 1 else f"{name} {used[name]}"


def _points(artist: Any, panel: Axes) -> Iterator[tuple[str, Floats]]:
    """The parts of a series: what to add to its name, and its rows (x, y)."""
    if isinstance(artist, BarContainer):
        lying = artist.orientation == "horizontal"
        places = [bar.get_center()[int(lying)] for bar in artist]
        points = np.column_stack([places, np.asarray(artist.datavalues, dtype=float)])
        yield "", points[:, ::-1] if lying else points
    elif isinstance(artist, Line2D):
        in_data = artist.get_transform().contains_branch_separately(panel.transData)
        points = np.where(in_data, artist.get_xydata(), np.nan)
        yield "", points if all(in_data) else points[:1]
    elif isinstance(artist, StepPatch):
        heights, edges, _ = artist.get_data()
        yield "", np.column_stack([(edges[:-1] + edges[1:]) / 2, heights])
    elif isinstance(artist, PathCollection):
        yield "", np.ma.filled(artist.get_offsets(), np.nan)
    elif isinstance(artist, ContourSet):
        for level, outline in zip(np.asarray(artist.levels), artist.get_paths(), strict=False):
            yield f" at {level:.4g}", np.asarray(outline.vertices)
    elif isinstance(artist, LineCollection):
        yield "", np.concatenate([np.empty((0, 2)), *(s for s in artist.get_segments() if len(s))])
    else:
        yield from _band_edges(artist, panel)


def _band_edges(band: Any, panel: Axes) -> Iterator[tuple[str, Floats]]:
    """Each outline runs from a corner along one edge, past a corner and back along the other."""
    in_data = band.get_transform().contains_branch_separately(panel.transData)
    edges: tuple[list[Floats], list[Floats]] = [np.empty((0, 2))], [np.empty((0, 2))]
    for outline in band.get_paths():
        vertices = np.where(in_data, outline.vertices, np.nan)
        count = (len(vertices) - 3) // 2
        edges[0].append(vertices[1 : count + 1])
        edges[1].append(vertices[count + 2 : 2 * count + 2][::-1])
    first, second = map(np.concatenate, edges)
    low, high = (second, first) if np.nansum(first - second) > 0 else (first, second)
    yield ", low", low
    yield ", high", high
