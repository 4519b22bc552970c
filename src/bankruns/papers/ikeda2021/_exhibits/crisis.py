"""Figures 5 to 9 and the welfare curve: crises, with and without policy."""

import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.ikeda2021._results.fall_in_runs import FallInRuns
from bankruns.papers.ikeda2021._results.summaries import (
    NO_CRISES,
    around_crises,
    fading_risk,
    select,
)
from bankruns.reporting import style

_FROM_MEAN = "% from sample mean"
_PANELS = {
    "output": ("Output", _FROM_MEAN),
    "assets": ("Investment", _FROM_MEAN),
    "consumption": ("Consumption", _FROM_MEAN),
    "hours": ("Hours", _FROM_MEAN),
    "tfp": ("TFP", _FROM_MEAN),
    "deposits": ("Bank deposits", _FROM_MEAN),
    "equity": ("Bank equity", _FROM_MEAN),
    "spread": ("Credit spread", "Basis points from mean"),
    "leverage": ("Leverage", "Assets over equity"),
    "run_probability": ("Annualised rate of runs", "%, four times quarterly"),
}
_TIME = "Quarters from the crisis"
_READING = "The restriction is read in the way that fits the paper's Table 3, not literally."


def figure05(windows: pd.DataFrame) -> Figure:
    return _crisis_windows("Figure 5. The real economy around crises", windows, list(_PANELS)[:5])


def figure06(windows: pd.DataFrame) -> Figure:
    figure = _crisis_windows("Figure 6. Banks around crises", windows, list(_PANELS)[5:])
    if fading := fading_risk(windows):
        style.caveat(figure, fading)
    return figure


def _crisis_windows(title: str, windows: pd.DataFrame, names: list[str]) -> Figure:
    if not (count := windows["crises"].iloc[0]):
        return style.absent(title, NO_CRISES)
    figure, axes = style.panels(title, len(names), height=2.0)
    for panel, name in zip(axes, names, strict=True):
        rows = around_crises(windows, name)
        panel.plot(rows["mean"], label=f"Mean of {count:,} crises")
        style.band(panel, rows.index, rows["p10"], rows["p90"], "10th to 90th percentile")
        if name in ("leverage", "run_probability"):
            panel.plot(rows["rest"], "-.", color=style.BLACK, lw=0.8, label="Steady state")
        else:
            style.reference_line(panel)
        panel.set(title=_PANELS[name][0], ylabel=_PANELS[name][1], xlabel=_TIME)
    style.legend(figure)
    return figure


def figure07(responses: pd.DataFrame) -> Figure:
    figure, axes = style.panels("Figure 7. The same fall in TFP with a run and without", 3)
    for panel, name in zip(axes, ("output", "investment", "hours"), strict=True):
        for case, rows in responses.groupby("case", sort=False):
            panel.plot(rows["quarter"], rows[name], label=case.capitalize())
        style.reference_line(panel)
        panel.set(title=name.capitalize(), xlabel="Quarters from the shock")
    axes[0].set_ylabel("% from steady state")
    style.legend(figure)
    return figure


def figure08(paths: pd.DataFrame, windows: pd.DataFrame, tau: float) -> Figure:
    title = "Figure 8. The mean crisis with leverage restricted by a fixed percentage"
    label = rf"$\tau$ = {100 * tau:g}%"
    economies = {"tau": f"{label}, fitted reading", "literal": f"{label}, literal reading"}
    caveat = "The paper's wording is the literal reading; the other was chosen to fit its Table 3."
    return _policy(title, paths, windows, economies, "equity", caveat)


def figure09(
    paths: pd.DataFrame, windows: pd.DataFrame, fall_in_runs: pd.DataFrame, cap: float
) -> Figure:
    title = "Figure 9. The mean crisis under a fixed cap on leverage"
    caveat = FallInRuns(*fall_in_runs.iloc[0]).disclosure()
    return _policy(title, paths, windows, {"cap": f"Cap of {cap:g}"}, "assets", caveat)


def _policy(
    title: str,
    paths: pd.DataFrame,
    windows: pd.DataFrame,
    economies: dict[str, str],
    middle: str,
    caveat: str,
) -> Figure:
    if not windows["crises"].iloc[0]:
        return style.absent(title, NO_CRISES)
    figure, axes = style.panels(title, 3)
    for panel, name in zip(axes, ("leverage", middle, "output"), strict=True):
        mean, in_levels = select(windows, series=name)["sample_mean"].iloc[0], name == "leverage"
        for economy, label in {"none": "No policy", **economies}.items():
            path = select(paths, economy=economy).set_index("quarter")[name]
            panel.plot(path if in_levels else 100 * (path / mean - 1), label=label)
        if not in_levels:
            style.reference_line(panel)
        unit = _PANELS[name][1] if in_levels else "% from no-policy mean"
        panel.set(title=_PANELS[name][0], ylabel=unit, xlabel=_TIME)
    if caveat:
        style.caveat(figure, caveat)
    style.legend(figure)
    return figure


def figure_welfare(gains: pd.DataFrame) -> Figure:
    figure, (panel,) = style.panels(
        "Welfare against the tightness of the restriction (section 3.5)"
    )
    curve = select(gains, economy="tau")
    tau, gain, margin = 100 * curve["tau"], curve["gain"], 2 * curve["error"]
    best = gain.idxmax()
    panel.plot(tau, gain, marker=".", label="Gain over no policy")
    style.band(panel, tau, gain - margin, gain + margin, "Two standard errors of simulation")
    label = rf"Best: $\tau$ = {tau[best]:g}%, gain {gain[best]:.3f}%"
    panel.plot(tau[best], gain[best], "o", color=style.RED, label=label)
    style.reference_line(panel)
    panel.set(xlabel=r"$\tau$, %", ylabel="% of consumption, for ever")
    panel.set_label("Welfare gain against tau")
    style.caveat(figure, _READING)
    style.legend(figure)
    return figure
