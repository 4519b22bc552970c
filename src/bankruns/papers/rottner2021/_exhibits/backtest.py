"""The figure and the tables of the target `backtest`."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.rottner2021._exhibits.time_series import finish, remarks, titled
from bankruns.reporting import style
from bankruns.reporting.tables import Table

_PSEUDO = (
    "Pseudo real time: each forecast uses the data up to its origin, but as revised since, and the "
    "calibration and the level to which leverage is rescaled saw later years. That favours "
    "the model."
)
_DRAWN = {
    "model": ("Model", style.BLUE, "-"),
    "ar1": ("AR(1)", style.GREEN, "--"),
    "quantiles_leverage": ("Regression with leverage", style.PURPLE, "-."),
}


def figure_backtest(
    forecasts: pd.DataFrame, hindsight: pd.DataFrame, facts: dict[str, Any], alarm: float
) -> Figure:
    """The path of run risk with its false alarms, and the 5% quantiles against the outcome."""
    title = titled("Run risk and growth at risk in pseudo real time", facts)
    figure, (risk, growth) = style.panels(title, 2, 1, 2.2)
    yearly = _yearly(forecasts)
    chance, later = 100 * yearly["year_ahead"]["model"], hindsight.loc[yearly.index[0] :]
    style.by_quarter(risk, chance, "Model")
    style.by_quarter(
        risk, 100 * later["year_ahead"], "Scaled with hindsight", color=style.GREY, ls=":", lw=1.1
    )
    style.reference_line(risk, alarm)

    ran = (hindsight["run_weight"] > 0.5).astype(float)
    runs_ahead = ran.shift(range(-4, 0)).sum(axis=1)[chance.index]
    is_open = chance.index.isin(hindsight.index[-4:])
    alarms = {
        "Alarm, and a run within a year": (runs_ahead > 0, "o", style.GREEN),
        "False alarm": ((runs_ahead == 0) & ~is_open, "x", style.RED),
    }
    for label, (rows, marker, colour) in alarms.items():
        if len(raised := chance[rows & (chance > alarm)]):
            counted = f"{label} ({len(raised)})"
            style.by_quarter(risk, raised, counted, color=colour, marker=marker, ms=3, ls="")
    if len(runs := later.index[later["run_weight"] > 0.5]):
        risk.plot(style.years(runs), [0] * len(runs), "*", color=style.ORANGE, label="Filtered run")
    risk.set(title=f"Probability of a run within four quarters; alarm at {alarm:g}%", ylabel="%")

    for name, (label, colour, dashes) in _DRAWN.items():
        style.by_quarter(growth, yearly["q05"][name], label, color=colour, linestyle=dashes, lw=1.1)
    style.by_quarter(
        growth, yearly["outcome"]["model"], "Realised", color=style.BLACK, ls="-", lw=0.9
    )
    growth.set(title="5% quantile of real GDP growth over the next four quarters", ylabel="%")
    growth.set_xlim(risk.get_xlim())
    style.caveat(figure, f"{_PSEUDO} One run cannot validate a probability. {remarks(facts)}")
    return finish(figure, facts, 4)


def table_forecasts(forecasts: pd.DataFrame, facts: dict[str, Any]) -> Table:
    """What was forecast at each origin. Nothing in a row depends on later data."""
    yearly = _yearly(forecasts)
    columns = {"year_ahead": 100 * yearly["year_ahead"]["model"]}
    columns |= {f"growth_{name}": yearly[name]["model"] for name in ("q05", "q50", "q95")}
    columns["next_quarter"] = 100 * yearly["next_quarter"]["model"]
    others = forecasts["forecaster"].unique()[1:]
    columns |= {f"{name}_q05": yearly["q05"][name] for name in others}
    notes = (
        "In %: the model's probability of a run within four quarters, its quantiles of growth over "
        "them, its probability of a run next quarter, and each benchmark's 5% quantile."
    )
    frame, digits = pd.DataFrame(columns).reset_index(), dict.fromkeys(columns, 2)
    return Table("Forecasts by origin", frame, f"{notes} {_PSEUDO} {remarks(facts)}", digits)


def table_scores(scores: pd.DataFrame, facts: dict[str, Any]) -> Table:
    """The scores of the growth forecasts."""
    digits = {
        "log_score": 3, "log_score_gain": 3, "log_score_gain_error": 3,
        "pinball": 3, "pinball_gain": 3, "pinball_gain_error": 3,
        "below_q05": 1, "below_q05_error": 1, "inside_90": 1, "inside_90_error": 1,
    }  # fmt: skip
    notes = (
        "Growth over the next one and four quarters. A gain is positive where the model does "
        "better than that forecaster. The pinball loss is that of the 5% quantile. The last four "
        "columns give the % of outcomes below it and between the 5% and 95% quantiles. Errors are "
        "Newey and West's."
    )
    frame = scores[["scored", *digits]].reset_index()
    return Table("Scores of the forecasts", frame, f"{notes} {_PSEUDO} {remarks(facts)}", digits)


def _yearly(forecasts: pd.DataFrame) -> pd.DataFrame:
    """The forecasts over four quarters by origin, with a column for each value and forecaster."""
    return forecasts[forecasts["horizon"] == 4].pivot(index="origin", columns="forecaster")
