"""Figures of the filtered crisis."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.rottner2021._exhibits.time_series import finish, median_and_band, titled
from bankruns.reporting import style


def figure05(filtered: pd.DataFrame, facts: dict[str, Any], baa_spread: pd.DataFrame) -> Figure:
    """The observables, and two variables that the filter does not see."""
    figure, axes = style.panels(titled("Figure 5. The filtered economy", facts), 4, 2, 2.2)
    headings = {
        "leverage": ("Leverage", "assets / net worth"),
        "growth": ("Output growth, demeaned", "% a quarter"),
        "securities": ("Bank securities (not observed)", "multiple of quarterly output"),
        "premium": ("Finance premium (not observed)", "% a year"),
    }
    for panel, (name, (heading, unit)) in zip(axes, headings.items(), strict=True):
        median_and_band(panel, filtered, name)
        if f"{name}_data" in filtered:
            style.by_quarter(panel, filtered[f"{name}_data"], "Data", linewidth=0.9)
        panel.set(title=heading, ylabel=unit)
    spread = baa_spread.set_index("quarter")["spread"].reindex(filtered.index)
    if spread.count() > 1:
        label = "Baa yield less 10-year Treasury"
        style.by_quarter(axes[-1], spread, label, color=style.GREEN, linestyle="-.", linewidth=0.9)
        style.caveat(
            figure,
            "The lower panels are added. The premium's correlation with the Baa spread, which is "
            f"the paper's check, is {spread.corr(filtered['premium']):+.2f}.",
        )
    return finish(figure, facts, mark_crash=True)


def figure06(filtered: pd.DataFrame, steady: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """The shocks and the regime."""
    title = titled("Figure 6. Filtered volatility, productivity and regime", facts)
    figure, axes = style.panels(title, 3, 1, 1.6)
    for panel, name in zip(axes, ("volatility", "productivity"), strict=False):
        deviations = filtered.filter(regex=f"^{name}") / steady.loc["baseline_risky", name] - 1
        median_and_band(panel, deviations, name, 100)
        style.reference_line(panel)
        panel.set(title=name.capitalize(), ylabel="% from its mean")
    style.by_quarter(axes[2], 100 * filtered["run_weight"], "Weight of the run", color=style.RED)
    axes[2].set(title="Weight of the run regime", ylabel="%", ylim=(-3, 103))
    return finish(figure, facts, 5, mark_crash=True)


def figure07(filtered: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """The run probability by shock, and over a year."""
    figure, (near, far) = style.panels(titled("Figure 7. The risk of a run", facts), 2, 1, 2.2)
    median_and_band(near, filtered, "run_probability", 100)
    style.by_quarter(near, 100 * filtered["run_probability_volatility"], "Volatility shocks only")
    style.by_quarter(
        near, 100 * filtered["run_probability_productivity"], "Productivity shocks only"
    )
    near.set(title="Probability of a run next quarter", ylabel="%")
    median_and_band(far, filtered, "year_ahead", 100)
    far.set(title="Probability of a run within four quarters", ylabel="%")
    risk = 100 * filtered["run_probability"]
    remark = f"The median peaks at {risk.max():.1f}%, and the paper's at about 5%."
    if (nineties := risk["1996Q1":"1998Q4"].max()) > 1:
        remark += f" It reaches {nineties:.1f}% in 1996-98, which the paper does not report."
    style.caveat(figure, remark)
    return finish(figure, facts, mark_crash=True)


def figure08(forecast: dict[str, Any], facts: dict[str, Any]) -> Figure:
    """The two modes of the forecast."""
    title = titled("Figure 8. The forecast for 2008Q4 from the median state of 2008Q3", facts)
    if not forecast:
        return style.absent(title, "The sample does not include 2008Q3.")
    figure, axes = style.panels(title, 2, height=2.9)
    levels = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1]
    labels = {"volatility": r"Volatility $\sigma$", "productivity": "Productivity $A$"}
    for panel, (name, label) in zip(axes, labels.items(), strict=True):
        joint = forecast[name]
        density = np.ma.masked_less_equal(joint["density"], 0)
        filled = panel.contourf(joint["values"], joint["growth"], density, levels, norm="log")
        for regime, marker, text in (("normal", "s", "without"), ("run", "D", "with")):
            if mode := joint.get(f"{regime}_mode"):
                panel.plot(*mode[::-1], marker, color=style.RED, markeredgecolor="white",
                           label=f"Mode {text} a run")  # fmt: skip
        panel.set(xlabel=label, ylabel="Output growth (% a quarter)")
    figure.colorbar(filled, ax=axes, label="Density relative to its peak", format="%g")
    style.legend(figure)
    return figure


def figure09(filtered: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """The tax counterfactual."""
    title = titled("Figure 9. The risk of a run with the leverage tax", facts)
    figure, (panel,) = style.panels(title)
    median_and_band(panel, filtered, "run_probability", 100)
    style.by_quarter(panel, 100 * filtered["run_probability_tax"], "Median with the tax")
    panel.set(title="Probability of a run next quarter", ylabel="%")
    return finish(figure, facts, 5, mark_crash=True)
