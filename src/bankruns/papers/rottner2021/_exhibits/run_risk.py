"""The figure and the table of the target `run_risk`."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.rottner2021._exhibits.time_series import (
    finish,
    median_and_band,
    remarks,
    titled,
)
from bankruns.reporting import style
from bankruns.reporting.tables import Table

_FLAGS = {
    "set missing": ("Treated as missing", "o", style.BLACK),
    "unexplained": ("Unexplained, set aside", "x", style.RED),
    "run ruled out": ("Run that was ruled out", "s", style.RED),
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
    low, high = risk["q05_real_time"], risk["q95_real_time"]
    style.by_quarter(growth, low, "5% quantile, no hindsight", color=style.RED, linewidth=1)
    style.band(growth, dates, low, high, "5% to 95%, no hindsight", style.RED, 0.13)
    style.by_quarter(
        growth, risk["q05"], "5% quantile, whole sample", color=style.GREY, linestyle=":", lw=1
    )
    style.by_quarter(
        growth, risk["realised"], "Realised", color=style.BLACK, linestyle="-", linewidth=0.9
    )
    growth.set(title="Real GDP growth over the next four quarters", ylabel="%")
    for (name, end), dashes in zip(facts["ends"].items(), ("-.", "--", ":"), strict=False):
        if end < risk.index[-1] and not set(risk.loc[end:, "flag"][1:]) <= {"set missing"}:
            for panel in figure.axes:
                panel.axvline(style.years([end])[0], color=style.GREEN, linestyle=dashes, lw=1,
                              label=f"Last {name}: {end}")  # fmt: skip
    style.caveat(figure, remarks(facts))
    return finish(figure, facts, 4)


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
    for name in ("q05", "q50", "q95"):
        frame[f"growth_{name}_real_time"] = risk[f"{name}_real_time"].round(4)
    notes = (
        "This goes beyond Rottner (2021). Probabilities are in %: filtered medians with 68% bands. "
        "Growth is over the next four quarters, in %, from regressions on the whole sample or, in "
        f"the last columns, on the data up to each quarter. {remarks(facts)}"
    )
    digits = dict.fromkeys(frame.columns, 2) | {"effective_size": 0}
    return Table("Run risk by quarter", frame.reset_index(), notes, digits)


def figure_run_risk_posterior(
    risk: pd.DataFrame, facts: dict[str, Any], doubt: dict[str, Any], paths: pd.DataFrame
) -> Figure:
    """Run risk over the posterior's draws, beside that of the calibration."""
    title = titled(f"Run risk to {risk.index[-1]}, with estimated parameters", facts)
    if doubt["fault"]:
        return style.absent(title, _doubt(doubt))
    figure, (ahead, dated) = style.panels(title, 2, 1, 2.0)
    for panel, name, calibrated, heading in (
        (ahead, "year_ahead", "year_ahead_mean", "Probability of a run within four quarters"),
        (dated, "run_weight", "run_weight", "Probability that the quarter was a run"),
    ):
        style.by_quarter(panel, 100 * paths[name], "Posterior mean")
        style.by_quarter(panel, 100 * risk[calibrated], "As calibrated", color=style.BLACK, lw=1)
        panel.set(title=heading, ylabel="%")
    low, high = (100 * paths[f"year_ahead_{end}"] for end in ("q05", "q95"))
    style.band(ahead, style.years(paths.index), low, high, "90% over the parameters")
    style.caveat(figure, f"{_doubt(doubt)} {remarks(facts)}")
    return finish(figure, facts, 4)


def table_run_risk_posterior(
    facts: dict[str, Any], doubt: dict[str, Any], paths: pd.DataFrame
) -> Table:
    """The numbers of that figure, by quarter."""
    notes = f"In %: means, and quantiles over the parameters. {_doubt(doubt)} {remarks(facts)}"
    frame, digits = (100 * paths).round(4).reset_index(), dict.fromkeys(paths.columns, 2)
    return Table("Run risk by quarter, over the posterior", frame, notes, digits)


def _doubt(doubt: dict[str, Any]) -> str:
    if doubt["fault"]:
        return f"The posterior is not summarised: {doubt['fault']}."
    return "From {used} of {drawn} draws of the posterior, case {case}.".format(**doubt)
