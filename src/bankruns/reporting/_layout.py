"""A layout that is found once and then fixed.

Left to itself, matplotlib measures every label twice for the layout, and again in each drawing.
Labels keep their size as a panel is moved, so one measurement serves.
"""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, ScaledTranslation, Transform


def fix_layout(figure: Figure) -> None:
    """Place the panels and their labels for good."""
    if engine := figure.get_layout_engine():
        panels = [panel for panel in figure.axes if panel.get_label() != "<colorbar>"]
        for panel in panels:
            vars(panel)["get_tightbbox"] = _MeasuredOnce(panel)
        engine.execute(figure)
        for panel in panels:
            del panel.get_tightbbox
    figure.set_layout_engine(None)


class _MeasuredOnce:
    """Stands in for a panel's `get_tightbbox`, with the margins that it first gave."""

    def __init__(self, panel: Axes) -> None:
        self._panel = panel
        self._margins: Any = None

    def __call__(self, *arguments: Any, **options: Any) -> Bbox | None:
        panel = self._panel
        if self._margins is None:
            if (whole := Axes.get_tightbbox(panel, *arguments, **options)) is None:
                return None
            self._margins = whole.get_points() - panel.bbox.get_points()
            _pin_labels(panel)
        return Bbox(panel.bbox.get_points() + self._margins)


def _pin_labels(panel: Axes) -> None:
    """Keep each axis label as far from its panel as it has just been placed."""
    figure: Any = panel.figure

    def shifted(x: float = 0, y: float = 0) -> Transform:
        return panel.transAxes + ScaledTranslation(x, y, figure.dpi_scale_trans)

    if panel.axison and panel.xaxis.get_label_position() == "bottom":
        below = (panel.xaxis.label.get_position()[1] - panel.bbox.y0) / figure.dpi
        panel.xaxis.set_label_coords(0.5, 0, shifted(y=below))
    if panel.axison and panel.yaxis.get_label_position() == "left":
        beside = (panel.yaxis.label.get_position()[0] - panel.bbox.x0) / figure.dpi
        panel.yaxis.set_label_coords(0, 0.5, shifted(x=beside))
