"""What the figures over calendar time share."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bankruns.reporting import style


def titled(title: str, facts: dict[str, Any]) -> str:
    """A title that owns up to a stand-in for leverage, and to a series on another scale."""
    caveats = ["leverage proxy"] * facts["proxy"]
    caveats += ["leverage far from the paper's level"] * facts["off_scale"]
    return f"{title} ({'; '.join(caveats)})" if caveats else title


def remarks(facts: dict[str, Any]) -> str:
    """Each series' source and what is amiss with it, from `provenance.describe`."""
    return " ".join([facts["sources"], *facts["caveats"]])


def median_and_band(panel: Axes, frame: pd.DataFrame, name: str, scale: float = 1.0) -> None:
    """Draw a filtered variable."""
    style.by_quarter(panel, scale * frame[name], "Filtered median")
    low, high = (scale * frame[f"{name}_{end}"] for end in ("low", "high"))
    style.band(panel, style.years(frame.index), low, high, "68% band")


def finish(
    figure: Figure, facts: dict[str, Any], columns: int = 3, mark_crash: bool = False
) -> Figure:
    """Shade recessions if the data are of the US, mark 2008Q4 if asked, and add the legend."""
    for panel in figure.axes:
        first, last = panel.get_xlim()
        if mark_crash and first < 2008.75 < last:
            panel.axvline(2008.75, color=style.BLACK, linewidth=0.6, linestyle=":", label="2008Q4")
        if facts["is_us"]:
            style.shade_recessions(panel)
        else:
            panel.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    style.legend(figure, columns)
    return figure
