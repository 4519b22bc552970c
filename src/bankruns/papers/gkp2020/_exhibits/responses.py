"""Figures 1 to 4, A1 and A2: the model's responses, and a single bank's choice."""

from collections.abc import Mapping, Sequence

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, ScalarFormatter

from bankruns.papers.gkp2020._results.paths import NO_FLEXIBLE, NO_RUN, exists, experiment
from bankruns.reporting import style

_CHANGE, _YEARLY, _PART = "% from steady state", "% a year", "% of steady-state Q"
_PANELS = {
    "quality": ("Capital quality", _CHANGE),
    "run_probability": ("Run probability", "% a quarter"),
    "net_worth": ("Bank net worth", _CHANGE),
    "leverage": ("Leverage multiple", _CHANGE),
    "leverage_multiple": ("Leverage multiple", "assets / net worth"),
    "excess_return": ("Excess return", _YEARLY),
    "investment": ("Investment", _CHANGE),
    "output": ("Output", _CHANGE),
    "consumption": ("Consumption", _CHANGE),
    "price": ("Price of capital, Q", _CHANGE),
    "inflation": ("Inflation", _YEARLY),
    "policy_rate": ("Policy rate", _YEARLY),
    "real_rate": ("Riskless real rate", _YEARLY),
    "dividend_part": ("Q: dividend stream", _PART),
    "real_rate_part": ("Q: real interest rate", _PART),
    "excess_return_part": ("Q: excess returns", _PART),
}
_BANKS = ("run_probability", "net_worth", "leverage", "leverage_multiple")
_RUN_PANELS = (
    "quality", "run_probability", "net_worth", "leverage_multiple", "excess_return", "investment",
    "output",
)  # fmt: skip
_EDGE = (
    "The run threshold is drawn as a level of quality, for the path without a run, not as a shock."
)
_FITTED = "The fall of investment in a run is fitted."
_STATES = {"rest": "Risk-adjusted steady state", "before_run": "Quarter before the run of Figure 2"}


def _responses(
    title: str,
    paths: pd.DataFrame,
    lines: Mapping[str, str],
    names: Sequence[str],
    first: int,
    caveat: str,
) -> Figure:
    if not all(exists(paths, name) for name in lines):
        return style.absent(title, NO_FLEXIBLE if exists(paths, "run") else NO_RUN)
    figure, axes = style.panels(title, len(names))
    shown = {name: experiment(paths, name, 40).loc[first:] for name in lines}
    for panel, name in zip(axes, names, strict=True):
        for line, label in lines.items():
            if not (line.endswith("frictionless") and name in _BANKS):
                panel.plot(shown[line][name], label=label)
        if name == "quality":
            calm = experiment(paths, next(x for x in lines if not x.startswith("run")), 40)
            edge = calm["quality"] - calm["innovation"] + calm["run_threshold"].shift()
            label = "Quality below which a run is possible"
            panel.plot(edge.loc[first:], ":", color=style.BLACK, label=label)
        style.reference_line(panel)
        panel.set(title=_PANELS[name][0], ylabel=_PANELS[name][1])
    for panel in axes[-3:]:
        panel.set_xlabel("Quarter")
    style.caveat(figure, caveat)
    style.legend(figure)
    return figure


def figure01(paths: pd.DataFrame) -> Figure:
    """A fall in capital quality, with and without financial frictions."""
    lines = {"shock": "Baseline", "shock_frictionless": "No financial frictions"}
    names = [name.removesuffix("_multiple") for name in _RUN_PANELS]
    title = "Figure 1. Response to a capital quality shock of one standard deviation, no run"
    return _responses(title, paths, lines, [*names, "price", "consumption"], 0, _EDGE)


def figure02(paths: pd.DataFrame) -> Figure:
    """Three shocks that just make a run possible."""
    title = "Figure 2. Response to a sequence of shocks: run and no run"
    lines = {"run": "Run in quarter 3", "no_run": "No run"}
    return _responses(
        title, paths, lines, [*_RUN_PANELS, "policy_rate", "inflation"], 2, f"{_FITTED} {_EDGE}"
    )


def figure03(paths: pd.DataFrame) -> Figure:
    """The same shocks with flexible prices, where the run has to be imposed."""
    title = "Figure 3. The same shocks with flexible prices: run and no run"
    lines = {"run_flexible": "Run imposed in quarter 3", "no_run_flexible": "No run"}
    return _responses(title, paths, lines, [*_RUN_PANELS, "real_rate", "consumption"], 2, _EDGE)


def figure04(paths: pd.DataFrame) -> Figure:
    """The three parts of the price of capital in a panic."""
    title = "Figure 4. A panic in quarter 1: the role of nominal rigidities"
    lines = {"panic": "Sticky prices", "panic_flexible": "Flexible prices"}
    parts = [name for name in _PANELS if name.endswith("_part")]
    names = ["price", *parts, "run_probability", "excess_return"]
    return _responses(
        title, paths, lines, names, 0, f"{_FITTED} That fixes the fall of Q with sticky prices."
    )


def _against_leverage(
    title: str, choices: pd.DataFrame
) -> tuple[Figure, list[tuple[Axes, pd.DataFrame]]]:
    states = choices.groupby("state", sort=False)
    figure, axes = style.panels(title, len(states))
    for panel, (name, choice) in zip(axes, states, strict=True):
        aggregate = choice["aggregate"].iloc[0]
        panel.axvline(aggregate, color=style.GREY, linewidth=0.8, label="Other banks' leverage")
        panel.set(title=_STATES[name], xlabel="The bank's own leverage multiple")
    return figure, [(panel, choice) for panel, (_, choice) in zip(axes, states, strict=True)]


def figureA1(choices: pd.DataFrame) -> Figure:
    """One bank's default thresholds against its own leverage."""
    figure, panels = _against_leverage(
        "Figure A1. The default thresholds of a single bank", choices
    )
    for panel, choice in panels:
        panel.plot(choice["leverage"], choice["run_threshold"], label="With a sunspot")
        panel.plot(choice["leverage"], choice["insolvency_threshold"], label="Without a sunspot")
        panel.set(xscale="log", ylabel="Capital quality, % from steady state")
        panel.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        panel.xaxis.set(major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    style.caveat(
        figure,
        "Each line is flat where the other banks fail, by a run or by insolvency: asset prices "
        "jump there, so banks with a range of leverage all default at that one quality.",
    )
    style.legend(figure)
    return figure


def figureA2(choices: pd.DataFrame) -> Figure:
    """One bank's objective against its own leverage."""
    figure, panels = _against_leverage("Figure A2. The objective of a single bank", choices)
    for panel, choice in panels:
        near = choice[choice["leverage"] <= 1.5 * choice["aggregate"]]
        panel.plot(near["leverage"], near["value"], label="Franchise value")
        limits = panel.get_ylim()
        panel.plot(near["leverage"], near["divertible"], label="Gain from diverting assets")
        panel.set(ylim=limits, ylabel="Per unit of net worth")
    style.legend(figure)
    return figure
