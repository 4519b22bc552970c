"""Figures 5 to 8: the crisis of 2008 and the boom before it."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bankruns.papers.gkp2020._results.calendar import BASE, NEWS, QUARTERS, RUN
from bankruns.papers.gkp2020._results.paths import (
    consumption_in_the_run,
    exists,
    experiment,
    like_the_data,
)
from bankruns.reporting import style
from bankruns.reporting.claims import HOW_TO_GET
from bankruns.reporting.tables import by_name

_YEARS = style.years(QUARTERS)
_GAP = "log points from 2007Q3"
_PANELS = {
    "investment": ("Investment", _GAP),
    "net_worth": ("Bank net worth and XLF", "% from 2007Q3"),
    "spread": ("Ten-year spread (data: Aaa)", "points from 2007Q3"),
    "output": ("GDP", _GAP),
    "hours": ("Hours (data: per head)", _GAP),
    "consumption": ("Consumption", _GAP),
    "policy_rate": ("Policy rate", "% a year"),
}
_PERIODS = np.arange(BASE + 1, RUN + 1)
_NUMBERS = {"rest": 5, "boom": 7}
_NO_CRISIS = (
    "At these parameters no innovations of up to five standard deviations both match investment "
    "up to 2008Q3 and make a run possible in 2008Q4."
)


def _finish(figure: Figure, axes: Sequence[Axes], columns: int = 4) -> Figure:
    for panel in axes:
        style.reference_line(panel)
        style.shade_recessions(panel)
    style.legend(figure, columns)
    return figure


def _shocks(panel: Axes, heading: str, innovations: pd.Series, path: pd.DataFrame) -> None:
    quarters = [QUARTERS[period][2:] for period in _PERIODS]
    panel.bar(quarters, innovations, 0.6, color=style.SKY, label="Innovation")
    panel.plot(quarters, path["run_threshold"][_PERIODS - 1], "_", color=style.PURPLE, ms=16, mew=2,
               label="Run threshold, here")  # fmt: skip
    style.reference_line(panel)
    panel.set(title=heading, ylabel="% of capital quality", xticks=range(len(quarters)))


def _crisis(
    title: str, crisis: pd.DataFrame, series: pd.DataFrame, claims: pd.DataFrame, history: str
) -> Figure:
    if not exists(crisis, f"{history}_run"):
        return style.absent(title, _NO_CRISIS)
    figure, axes = style.panels(title, 9)
    first = BASE if history == "rest" else 0
    run, calm, printed = (
        experiment(crisis, f"{history}_{x}") for x in ("run", "no_run", "printed")
    )
    lines = {"Model, run in 2008Q4": like_the_data(run), "Model, no run": like_the_data(calm)}
    for panel, (name, (heading, unit)) in zip(axes, _PANELS.items(), strict=False):
        for label, line in lines.items():
            panel.plot(_YEARS[first:], line[name][first:], label=label)
        panel.plot(_YEARS[first:], series[name][first:], "-", color=style.BLACK, lw=1, label="Data")
        if series[name].isna().all():
            heading = "Bank net worth (no XLF data)"
        panel.set(title=heading, ylabel=unit)
    paper = by_name(claims)["published"]
    shocks, thresholds = (
        [paper[f"fig{_NUMBERS[history]}.{row}.{QUARTERS[period].lower()}"] for period in _PERIODS]
        for row in ("shock", "threshold")
    )
    _shocks(axes[7], "Fitted shocks", run["innovation"][_PERIODS], run)
    _shocks(
        axes[8], "The paper's shocks", printed["innovation"][_PERIODS].fillna(shocks[-1]), printed
    )
    axes[8].plot(thresholds, "x", color=style.BLACK, label="Run threshold, in the paper")
    style.caveat(
        figure,
        f"{consumption_in_the_run(crisis, history)} Investment is fitted: by the shocks up to "
        "2008Q3, and by the calibration in the run. Hours per head stand in for hours over trend."
        + " The bankers' prior is fitted to the last threshold."
        * (history == "boom"),
    )
    axes[8].sharey(axes[7])
    axes[7].autoscale(axis="y")
    return _finish(figure, axes[:7])


def figure05(crisis: pd.DataFrame, series: pd.DataFrame, claims: pd.DataFrame) -> Figure:
    """The crisis from rest."""
    return _crisis("Figure 5. The financial crisis: model and data", crisis, series, claims, "rest")


def figure06(crisis: pd.DataFrame, beliefs: pd.DataFrame) -> Figure:
    """Beliefs and the credit boom, with no shock."""
    figure, axes = style.panels("Figure 6. Beliefs and the credit boom", 6)
    last = QUARTERS.index("2010Q4")
    boom, years = experiment(crisis, "boom_calm", last), _YEARS[: last + 1]
    held = 100 * beliefs.set_axis(beliefs.index + NEWS).reindex(boom.index, fill_value=0.0)
    axes[0].bar(years, held["prior"], 0.18, color=style.BLUE)
    axes[0].set(title="Prior over the boom's date", ylabel="%, if it ever comes")
    axes[1].plot(years, held["ever"], color=style.GREEN, label="The boom will come")
    axes[1].plot(years, held["next_if_ever"], "--", color=style.ORANGE, label="If so, next quarter")
    axes[1].set(title="Bankers' beliefs", ylabel="probability, %")
    axes[2].plot(years, boom["quality"], color=style.PURPLE, label="Realised quality")
    axes[2].plot(years, held["forecast"], "-.", color=style.RED, label="Its forecast, a year ahead")
    axes[2].set(title="Capital quality", ylabel="% from steady state")
    for panel, name, heading in ((axes[3], "output", "Output"), (axes[4], "deposits", "Bank debt")):
        panel.plot(years, boom[name])
        panel.set(title=heading, ylabel="% from steady state")
    axes[5].plot(years, boom["crisis_probability"])
    axes[5].set(title="Crisis zone next quarter", ylabel="probability, %")
    later = min(held["prior"].idxmax() + 4, last)
    style.caveat(
        figure,
        "The paper does not print the prior; ours is inferred and fitted. Its cut at "
        f"{len(beliefs) - 1} quarters causes any spike before hope ends. A year after the "
        f"likeliest date our bankers give the boom {held['ever'][later]:.0f}%; in the paper their "
        "hope fades fast.",
    )
    return _finish(figure, axes, 3)


def figure07(crisis: pd.DataFrame, series: pd.DataFrame, claims: pd.DataFrame) -> Figure:
    """The crisis after the boom."""
    title = "Figure 7. The financial crisis after a credit boom: model and data"
    return _crisis(title, crisis, series, claims, "boom")


def figure08(crisis: pd.DataFrame, series: pd.DataFrame) -> Figure:
    """Forecast errors of the ten-year spread."""
    title = "Figure 8. Errors in forecasts of the ten-year spread over the year ahead"
    if not exists(crisis, "boom_run"):
        return style.absent(title, _NO_CRISIS)
    figure, (panel,) = style.panels(title)
    shown = slice(NEWS, QUARTERS.index("2011Q1"))
    model, survey = experiment(crisis, "boom_run")["forecast_error"], series["forecast_error"]
    panel.plot(_YEARS[shown], model[shown], label="Bankers in the model")
    if exists(crisis, "rest_run"):
        unhopeful = experiment(crisis, "rest_run")["forecast_error"]
        panel.plot(_YEARS[shown], unhopeful[shown], label="The same, without optimism")
    caveat = "The paper's band needs individual survey responses, and is not drawn."
    if survey.isna().all():
        caveat += f" The Survey of Professional Forecasters is not supplied. {HOW_TO_GET}"
    else:
        panel.plot(_YEARS[shown], survey[shown], "-", color=style.BLACK, lw=1,
                   label="Survey of Professional Forecasters, mean")  # fmt: skip
    panel.set(
        title="Forecast error",
        xlabel="Date of the forecast",
        ylabel="Realised less forecast, points a year",
    )
    style.caveat(figure, caveat)
    return _finish(figure, [panel])
