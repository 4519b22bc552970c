"""The figure and the table of the target `run_risk`."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.rottner2021._exhibits.time_series import finish, median_and_band, titled
from bankruns.reporting import style
from bankruns.reporting.tables import Table

_FLAGS = {
    "set missing": ("Treated as missing", "o", style.BLACK),
    "unexplained": ("Unexplained, set aside", "x", style.RED),
    "few particles": ("Few particles", "^", style.PURPLE),
}
_PERCENT = {
    "run_probability": "next_quarter",
    "run_probability_low": "next_quarter_low",
    "run_probability_high": "next_quarter_high",
    **{name: name for name in ("year_ahead", "year_ahead_low", "year_ahead_high")},
    **{name: name for name in ("year_ahead_mean", "run_weight")},
}


def figure_run_risk(risk: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """Both run probabilities and growth at risk."""
    title = titled(f"Run risk to {risk.index[-1]}, an extension of Rottner's analysis", facts)
    figure, (near, far, growth) = style.panels(title, 3, 1, 1.8)
    dates = style.years(risk.index)
    for panel, name, heading in (
        (near, "run_probability", "Probability of a run next quarter"),
        (far, "year_ahead", "Probability of a run within four quarters"),
    ):
        median_and_band(panel, risk, name, 100)
        panel.set(title=heading, ylabel="%")
        for flag, (label, marker, colour) in _FLAGS.items():
            if len(flagged := risk.loc[risk["flag"] == flag, name]):
                style.by_quarter(
                    panel, 100 * flagged, label, color=colour, marker=marker, markersize=3, ls=""
                )
    if len(runs := risk.index[risk["run_weight"] > 0.5]):
        near.plot(style.years(runs), [0] * len(runs), "*", color=style.ORANGE, label="Filtered run")
    style.by_quarter(growth, risk["q05"], "5% quantile", color=style.RED, linewidth=1)
    style.band(growth, dates, risk["q05"], risk["q95"], "5% to 95%", style.RED, 0.13)
    style.by_quarter(
        growth, risk["realised"], "Realised", color=style.BLACK, linestyle="-", linewidth=0.9
    )
    growth.set(title="Real GDP growth over the next four quarters", ylabel="%")
    for (name, end), dashes in zip(facts["ends"].items(), ("-.", "--", ":"), strict=False):
        if end < risk.index[-1] and not set(risk.loc[end:, "flag"][1:]) <= {"set missing"}:
            for panel in figure.axes:
                panel.axvline(style.years([end])[0], color=style.GREEN, linestyle=dashes, lw=1,
                              label=f"Last {name}: {end}")  # fmt: skip
    return finish(figure, 4)


def table_run_risk(risk: pd.DataFrame, facts: dict[str, Any]) -> Table:
    """The numbers of the figure, by quarter."""
    frame = pd.concat(
        [
            100 * risk[list(_PERCENT)].rename(columns=_PERCENT),
            risk[["q05", "q50", "q95"]].add_prefix("growth_"),
            risk[["effective_size", "observed", "flag"]],
        ],
        axis=1,
    ).round(4)
    frame["proxy"] = "yes" if facts["proxy"] else "no"
    notes = (
        "This goes beyond Rottner (2021). Probabilities are in %: filtered medians with 68% bands. "
        "Growth is over the next four quarters, in %."
    )
    if facts["source"]:
        notes += f" Leverage: {facts['source']}."
    digits = dict.fromkeys(frame.columns, 2) | {"effective_size": 0}
    return Table("Run risk by quarter", frame.reset_index(), notes, digits)
