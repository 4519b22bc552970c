"""The one plot style. Colours are Okabe and Ito's, which survive colour blindness."""

from collections.abc import Iterable
from math import ceil
from textwrap import fill
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.text import Annotation
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from bankruns.numerics.arrays import Floats

BLUE, RED, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
PURPLE, SKY, BLACK, GREY = "#CC79A7", "#56B4E9", "#1A1A1A", "#7F7F7F"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)
_DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2)))

# US business-cycle peaks and troughs, as dated by the National Bureau of Economic Research.
RECESSIONS = (
    ("1948Q4", "1949Q4"), ("1953Q2", "1954Q2"), ("1957Q3", "1958Q2"), ("1960Q2", "1961Q1"),
    ("1969Q4", "1970Q4"), ("1973Q4", "1975Q1"), ("1980Q1", "1980Q3"), ("1981Q3", "1982Q4"),
    ("1990Q3", "1991Q1"), ("2001Q1", "2001Q4"), ("2007Q4", "2009Q2"), ("2019Q4", "2020Q2"),
)  # fmt: skip

_STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.titley": 1.0,
    "axes.labelsize": 8,
    "xtick.labelsize": 7.5,
    "ytick.labelsize": 7.5,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "figure.titlesize": 10.5,
    "figure.titleweight": "bold",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.xmargin": 0.01,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": cycler(color=COLOURS, linestyle=_DASHES),
    "lines.linewidth": 1.4,
    "pdf.fonttype": 42,
}


def panels(
    title: str, count: int = 1, columns: int = 3, height: float | None = None
) -> tuple[Figure, list[Axes]]:
    """A titled, page-wide figure with `count` panels; `height` is that of a row, in inches.

    Successive lines in a panel differ in both colour and dashes.
    """
    mpl.rcParams.update(_STYLE)
    columns = min(columns, count)
    rows = ceil(count / columns)
    height = height or (3.2 if count == 1 else 2.6 if rows == 1 else 1.85)
    figure = Figure(figsize=(7.5, rows * height + 0.7), layout="constrained")
    figure.suptitle(fill(title, 82))
    axes = [figure.add_subplot(rows, columns, i + 1) for i in range(count)]
    for panel in axes:
        for axis in (panel.xaxis, panel.yaxis):
            axis.set_major_locator(MaxNLocator(8 if columns == 1 else 5, steps=[1, 2, 5, 10]))
    return figure, axes


def caveat(figure: Figure, text: str) -> None:
    """Say under the title how a figure departs from the paper, or what it rests on. Call once."""
    lines = fill(text, 128)
    room = 1 + lines.count("\n")
    figure.set_figheight(figure.get_figheight() + 0.18 * room)
    title = figure.suptitle(figure.get_suptitle() + "\n " * room)
    note = Annotation(lines, (0.5, 0), xycoords=title, ha="center", va="bottom", size=7.5,
                      color="#8A3B00", parse_math=False, annotation_clip=False)  # fmt: skip
    figure.add_artist(note)


def legend(figure: Figure, columns: int = 3) -> None:
    """One legend under the figure, with each label of its panels once."""
    entries: dict[str, Any] = {}
    for panel in figure.axes:
        for handle, label in zip(*panel.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    if entries:
        figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)


def band(
    panel: Axes,
    x: ArrayLike,
    low: ArrayLike,
    high: ArrayLike,
    label: str | None = None,
    colour: str = BLUE,
    alpha: float = 0.22,
) -> None:
    """Shade between two curves."""
    panel.fill_between(x, low, high, color=colour, alpha=alpha, linewidth=0, label=label)


def reference_line(panel: Axes, level: float = 0.0, label: str | None = None) -> None:
    """A thin horizontal line, for zero or a steady state."""
    panel.axhline(level, color=GREY, linewidth=0.7, linestyle="-", zorder=1, label=label)


def years(quarters: Iterable[object]) -> Floats:
    """Quarters such as `1985Q2` as positions on a time axis (1985.25)."""
    return np.array([int(q[:4]) + (int(q[-1]) - 1) / 4 for q in map(str, quarters)])


def by_quarter(panel: Axes, series: Any, label: str, **options: Any) -> None:
    """Draw a pandas series that is indexed by quarter against `years`."""
    panel.plot(years(series.index), series.to_numpy(), label=label, **options)


def shade_recessions(panel: Axes) -> None:
    """Shade US recessions on a panel already drawn against `years`."""
    first, last = panel.get_xlim()
    for peak, trough in map(years, RECESSIONS):
        if trough > first and peak < last:
            panel.axvspan(peak, trough, color="0.88", linewidth=0, zorder=0, label="US recession")
    panel.set_xlim(first, last)
    panel.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))


def message(panel: Axes, text: str) -> None:
    """Replace a panel's contents by the reason why there is nothing to draw."""
    panel.set_axis_off()
    width = int(110 * panel.get_position().width)
    panel.text(0.5, 0.5, fill(text, width), ha="center", va="center", color="0.3",
               transform=panel.transAxes, parse_math=False)  # fmt: skip


def absent(title: str, reason: str) -> Figure:
    """The figure for an exhibit that lacks its data, or does not exist at these parameters."""
    figure, (panel,) = panels(title, height=0.9)
    message(panel, reason)
    return figure


def literal(text: str) -> str:
    """Text from a user's file, made safe from being read as mathematics."""
    return text.replace("$", r"\$")
