"""Figures of the model alone."""

from math import exp, pi, sqrt

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.reporting import style

_DEVIATION = "% from risky steady state"
_WINDOW_PANELS = {
    "output": ("Output", _DEVIATION),
    "leverage": ("Leverage", "assets / net worth"),
    "securities": ("Bank securities", _DEVIATION),
    "premium": ("Finance premium", "% a year"),
    "price": ("Price of securities", _DEVIATION),
    "run_probability": ("Run probability next quarter", "%"),
    "volatility": ("Volatility", _DEVIATION),
    "productivity": ("Productivity", _DEVIATION),
    "run": ("Weight of the run regime", "%"),
}


def figure02(parameters: Parameters) -> Figure:
    """The two securities' returns at mean volatility."""
    sigma, psi = parameters.sigma, parameters.psi
    figure, (panel,) = style.panels("Figure 2. Mean return against upside risk")
    centre = -(sigma**2 + psi) / 2
    omega = np.exp(centre + sigma * np.linspace(-3.8, 3.8, 801))
    density = np.exp(-(((np.log(omega) - centre) / sigma) ** 2) / 2) / (
        omega * sigma * sqrt(2 * pi)
    )
    panel.plot(omega, density, label="Density of the substandard security")
    style.band(panel, omega[omega >= 1], 0, density[omega >= 1], "Its upside risk")
    panel.axvline(exp(-psi / 2), color=style.BLUE, linestyle="-.", linewidth=1, label="Its mean")
    panel.axvline(1, color=style.RED, linestyle="--", linewidth=1, label="The good security")
    panel.set(xlabel=r"Idiosyncratic return $\omega$ (gross)", ylabel="Density", ylim=(0, None))
    style.legend(figure, 4)
    return figure


def figure03(frontier: pd.DataFrame, steady: pd.DataFrame) -> Figure:
    """Where a run is an equilibrium."""
    title = "Figure 3. The safe and the fragile zone"
    line, rest = frontier[frontier["leverage"].between(1, 100)], steady.loc["baseline_risky"]
    if len(line) < 2:
        return style.absent(title, "No leverage below 100 opens a run at these parameters.")
    figure, (panel,) = style.panels(title)
    left = min(line["leverage"].min(), rest["leverage"]) - 1
    right = max(line["leverage"].max(), rest["leverage"]) + 1
    for edge, colour, label in (
        (left, style.BLUE, "Safe: no run equilibrium"),
        (right, style.RED, "Fragile: a run is an equilibrium"),
    ):
        panel.fill_betweenx(
            line["innovation"], line["leverage"], edge, color=colour, alpha=0.2, lw=0, label=label
        )
    panel.plot(line["leverage"], line["innovation"], color=style.BLACK, label="Recovery ratio 1")
    panel.plot(rest["leverage"], 0, "o", color=style.BLACK, label="Risky steady state")
    panel.set(
        xlabel="Last quarter's leverage (assets / net worth)",
        ylabel="Volatility innovation (standard deviations)",
        xlim=(left, right),
        ymargin=0,
    )
    style.legend(figure, 4)
    return figure


def figure04(window: pd.DataFrame, steady: pd.DataFrame, runs: pd.DataFrame) -> Figure:
    """The event window."""
    title = "Figure 4. The quarters around a run"
    if window["p50"].isna().all():
        return style.absent(title, "No run occurs in the simulation at these parameters.")
    figure, axes = style.panels(f"{title}, over {len(runs):,} simulated runs", len(_WINDOW_PANELS))
    for panel, (name, (heading, unit)) in zip(axes, _WINDOW_PANELS.items(), strict=True):
        values, rest = window.loc[name], steady.loc["baseline_risky", name]
        if unit == _DEVIATION:
            values, rest = 100 * (values / rest - 1), 0.0
        elif unit == "%":
            values, rest = 100 * values, 100 * rest
        panel.plot(values.index, values["p50"], label="Median")
        style.band(panel, values.index, values["p16"], values["p84"], "68% of runs", alpha=0.28)
        style.band(panel, values.index, values["p5"], values["p95"], "90% of runs", alpha=0.13)
        style.reference_line(panel, rest, "Risky steady state")
        panel.set(title=heading, ylabel=unit)
    for panel in axes[-3:]:
        panel.set_xlabel("Quarters from the run")
    fall = -runs["growth"].median()
    style.caveat(figure, f"Output falls by {fall:.1f}% in the median run; the paper says 2%.")
    style.legend(figure, 4)
    return figure
