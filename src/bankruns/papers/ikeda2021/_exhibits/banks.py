"""Figures 2 to 4: bank balance sheets and the risk of a run."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bankruns.econometrics._least_squares import slope
from bankruns.papers.ikeda2021._results.summaries import BANK_SOURCES, NO_CHANGES, select
from bankruns.reporting import style
from bankruns.reporting.claims import needs_data

_MOST_POINTS = 1500


def figure02(banks: pd.DataFrame) -> Figure:
    title = "Figure 2. Procyclical leverage"
    if banks.empty:
        return style.absent(
            f"{title} in US investment banks", needs_data(BANK_SOURCES, public=True).note
        )
    source, unit = {
        "own": ("your banks, weighted by assets", "your unit"),
        "proxy": ("Z.1 brokers and dealers as a proxy", "billions of dollars"),
    }[banks["source"].iloc[0]]
    span = f"{banks['quarter'].iloc[0]}-{banks['quarter'].iloc[-1]}"
    figure, (levels, growth) = style.panels(f"{title}: {source}, {span}", 2)
    _balance_sheet(levels, growth, banks, unit, size=12)
    if banks["source"].iloc[0] == "proxy":
        style.caveat(figure, "A proxy: the whole sector, where the paper has five banks.")
    style.legend(figure)
    return figure


def figure03(changes: pd.DataFrame, chi0: float) -> Figure:
    figure, axes = style.panels("Figure 3. Balance sheets in normal quarters", 4, 2, height=2.3)
    for column, (economy, value) in enumerate((("baseline", chi0), ("retained", 1.0))):
        rows, levels, growth = select(changes, economy=economy), axes[column], axes[column + 2]
        if len(rows) < 3:
            style.message(levels, NO_CHANGES)
            growth.set_axis_off()
        else:
            _balance_sheet(levels, growth, rows, "goods", 3, rf"$\chi_0$ = {value:g}: ")
            levels.set_label(f"Debt and equity, {economy}")
            growth.set_label(f"Leverage growth against asset growth, {economy}")
    style.legend(figure)
    return figure


def _balance_sheet(
    levels: Axes, growth: Axes, changes: pd.DataFrame, unit: str, size: float, prefix: str = ""
) -> None:
    """Slopes use every quarter; a long sample is thinned for drawing."""
    shown = changes.iloc[:: 1 + len(changes) // _MOST_POINTS]
    # Both are see-through, and debt is on top, as the two clouds can cover each other.
    for name, colour, marker in (("equity", style.BLUE, "s"), ("debt", style.RED, "o")):
        levels.scatter(shown["assets"], shown[name], size, colour, marker=marker, linewidths=0,
                       alpha=0.6, label=name.capitalize())  # fmt: skip
    levels.set(
        title=f"{prefix}slope of debt {slope(changes['debt'], changes['assets']):.2f}".capitalize(),
        xlabel=f"Change in assets, {unit}",
        ylabel=f"Change in debt or equity, {unit}",
    )
    x, y = changes["asset_growth"], changes["leverage_growth"]
    fit, ends = slope(y, x), np.array([x.min(), x.max()])
    growth.scatter(shown["asset_growth"], shown["leverage_growth"], size, style.GREY, linewidths=0)
    growth.plot(ends, y.mean() + fit * (ends - x.mean()), color=style.BLACK, label="Least squares")
    growth.set(
        title=f"{prefix}slope of leverage {fit:.2f}".capitalize(),
        xlabel="Asset growth, % a quarter",
        ylabel="Leverage growth, % a quarter",
    )
    for panel in (levels, growth):
        panel.margins(x=0.04)
        style.reference_line(panel)


def figure04(fundamentals: pd.DataFrame) -> Figure:
    title = "Figure 4. The probability of a run against bank fundamentals"
    figure, axes = style.panels(title, 4, 2, height=2.0)
    labels = {"leverage": "Inherited leverage", "rate": "Inherited gross deposit rate"}
    timings = {
        "after_shock": "Next quarter, after a zero shock",
        "before_shock": "This quarter, before the shock",
    }
    cases = [(timing, moved) for timing in timings for moved in labels]
    for panel, (timing, moved) in zip(axes, cases, strict=True):
        rows = select(fundamentals, moved=moved).dropna()
        panel.plot(rows["value"], rows[timing])
        rest = rows[np.isclose(rows["move"], 0)]
        panel.plot(rest["value"], rest[timing], "o", color=style.BLACK, label="Steady state")
        panel.set(title=timings[timing], xlabel=labels[moved], ylabel="% a quarter")
        panel.set_label(f"{timings[timing]}, by {moved}")
    style.caveat(figure, "The paper does not say which of the two probabilities it draws.")
    style.legend(figure)
    return figure
