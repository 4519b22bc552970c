"""The table and the figure of one leverage cap in every model, and what they say in words."""

from collections.abc import Callable, Mapping
from math import inf, isnan
from textwrap import fill

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bankruns.reporting import style
from bankruns.reporting.tables import Table

# Each measure's heading, and its decimals.
_MEASURES = {
    "runs_per_100_years": ("Runs per 100 years", 2),
    "output_change": ("Mean output, % change", 2),
    "crisis_output_fall": ("Fall of output in a run, %", 1),
    "output_tail": ("Lowest 1% of output, %", 1),
    "welfare_gain": ("Welfare, long run, %", 3),
    "welfare_with_transition": ("Welfare with transition, %", 3),
    "binding_share": ("Share of quarters bound", 2),
}
_FIRST = ["paper", "cap", "status", "runs_per_100_years", "output_change", "crisis_output_fall",
          "welfare_gain", "binding_share", "release", "best", "output_tail",
          "welfare_with_transition", "runs_change"]  # fmt: skip
_ONE_SHOCK = ["run_chance", "impact_fall", "welfare_with_bankers"]
_ERRORS = [f"{name}_error" for name in (*_MEASURES, "runs_change")]


def table_caps(caps: pd.DataFrame, names: Mapping[str, str]) -> Table:
    """Every economy, with standard errors."""
    caps = _completed(caps)
    shown = pd.DataFrame({"Model": caps["paper"].map(names), "Cap": caps.apply(_cap, axis=1)})
    for name, (heading, decimals) in _MEASURES.items():
        pairs = zip(caps[name], caps[f"{name}_error"], strict=True)
        shown[heading] = [_with_error(value, error, decimals) for value, error in pairs]
    shown["Model"] = shown["Model"].mask(shown["Model"].duplicated(), "")
    shown["Cap"] += np.where(caps["best"], " (best)", "")
    shown["Remark"] = caps.apply(_remark, axis=1)
    notes = (
        "A cap is a multiple of resting leverage, eased below a share of resting equity or fixed. "
        "Standard errors, in brackets, are from 20 batches on shared shocks. The fall is to the "
        "trough of median output within 8 quarters of a run that follows 12 without one. The "
        "lowest 1% is measured against the unregulated mean. Welfare is in per cent of "
        "consumption; the transition starts by surprise where the unregulated economy rests. "
        "The best cap is "
        "that of those tried with the highest long-run welfare. A model without recurring shocks "
        "has no long run: its output and binding refer to the 40 quarters after its one shock, its "
        "fall is what a run adds, and its welfare is households' from that shock on, by which its "
        "best cap is marked. Those numbers are not comparable with the others."
    )
    return Table("One leverage cap in each model", caps, notes, shown=shown)


def table_answers(caps: pd.DataFrame, names: Mapping[str, str]) -> Table:
    """Where the models agree, read off the numbers."""
    caps = _completed(caps)
    solved = caps[(caps["status"] == "solved") & (caps["cap"] < inf)]
    eased, fixed = solved[solved["release"] > 0], solved[solved["release"] == 0]
    pairs = eased.merge(fixed, on=["paper", "cap"], suffixes=("", "_fixed"))
    pairs["loss"] = pairs["welfare_gain"] - pairs["welfare_gain_fixed"]
    pairs["loss_error"] = np.hypot(pairs["welfare_gain_error"], pairs["welfare_gain_error_fixed"])

    def above(name: str, sign: int = 1) -> Callable[[pd.DataFrame], pd.Series]:
        return lambda rows: (sign * rows[name] > 2 * rows[f"{name}_error"]).where(
            rows[name].notna()
        )

    questions = {
        "Does some eased cap make runs rarer?": (eased, above("runs_change", -1)),
        "Does some eased cap raise mean output?": (eased, above("output_change")),
        "Does some eased cap raise long-run welfare?": (eased, above("welfare_gain")),
        "Does some eased cap raise welfare with the transition?": (
            eased, above("welfare_with_transition"),
        ),
        "Does some fixed cap make runs more frequent?": (fixed, above("runs_change")),
        "Is some fixed cap worse for welfare than the same cap eased?": (pairs, above("loss")),
    }  # fmt: skip
    with_long_run = set(caps.loc[caps["runs_per_100_years"].notna(), "paper"])
    rows = []
    for question, (economies, holds) in questions.items():
        answers: dict[str, list[str]] = {"Yes": [], "No": [], "Cannot say": []}
        for paper, name in names.items():
            known = holds(economies[economies["paper"] == paper]).dropna()
            can_say = len(known) and paper in with_long_run
            if "runs" in question and _runs_are_exogenous(solved[solved["paper"] == paper]):
                can_say = False
            answers[("Yes" if known.any() else "No") if can_say else "Cannot say"].append(name)
        rows.append([question, *("; ".join(models) for models in answers.values())])
    notes = (
        "Yes means by more than two standard errors, at one or more of the caps tried. A model "
        "cannot say if it has no long run, or if no cap moves a single run, as where runs are "
        "exogenous."
    )
    frame = pd.DataFrame(rows, columns=["Question", "Yes", "No", "Cannot say"])
    return Table("Where the models agree", frame, notes)


def figure_caps(caps: pd.DataFrame, names: Mapping[str, str]) -> Figure:
    """A column for each model and a row for each measure, against the cap."""
    caps = _completed(caps)
    figure, axes = style.panels(
        "One leverage cap in each model", len(_MEASURES) * len(names), len(names), height=1.2
    )
    style.caveat(
        figure,
        "Beyond the papers. Bars are two standard errors, and a star marks the best cap tried. "
        "A cap that did not converge is left out. A model without a long run shows the ten years "
        "after its one shock, which is not comparable with the others.",
    )
    grid = np.array(axes, dtype=object).reshape(len(_MEASURES), -1)
    for column, paper in zip(grid.T, names, strict=True):
        rows = caps[caps["paper"] == paper]
        for panel, name in zip(column, _MEASURES, strict=True):
            is_chance = name == "runs_per_100_years" and rows["run_chance"].notna().any()
            _draw(panel, rows, "run_chance" if is_chance else name)
            panel.set_label(f"{paper}: {'run_chance' if is_chance else name}")
            if is_chance:
                panel.set_ylabel("chance in ten years, %", size=6.5)
        best = "".join(_cap(row) for _, row in rows[rows["best"]].iterrows())
        column[0].set_title(f"{paper}\nbest: {best or 'unknown'}", size=7.5)
        column[-1].set_xlabel("cap, k")
    for panel, (heading, _) in zip(grid[:, 0], _MEASURES.values(), strict=True):
        panel.set_ylabel(panel.get_ylabel() or fill(heading, 16), size=7)
    style.legend(figure, columns=4)
    return figure


def _draw(panel: Axes, rows: pd.DataFrame, name: str) -> None:
    free, capped = rows.iloc[0], rows.iloc[1:]
    if rows[name].isna().all():
        panel.set(xticks=[], yticks=[])
        panel.text(0.5, 0.5, "not defined", ha="center", color="0.4", transform=panel.transAxes)
        return
    style.reference_line(panel, free[name], "No cap")
    for release, line in capped.sort_values("cap").groupby("release", sort=False):
        label = f"Eased below {release:.0%} of equity" if release else "Fixed"
        (drawn,) = panel.plot(line["cap"], line[name], marker="o", markersize=2.5, label=label)
        errors = 2 * line.get(f"{name}_error", 0.0)
        panel.vlines(
            line["cap"], line[name] - errors, line[name] + errors, drawn.get_color(), lw=0.8
        )
    best = capped[capped["best"]]
    if len(best):
        panel.plot(best["cap"], best[name], "*", color=style.BLACK, markersize=6, label="Best cap")
    panel.margins(x=0.08)
    panel.tick_params(labelsize=6.5)
    panel.locator_params(nbins=3)


def _completed(caps: pd.DataFrame) -> pd.DataFrame:
    """All columns in their order, with each model's best cap marked, which may be none."""
    caps = caps.reindex(columns=[*_FIRST, *_ERRORS, *_ONE_SHOCK, "remark"])
    welfare = caps["welfare_gain"].fillna(caps["welfare_with_transition"]).dropna()
    best = welfare.round(6).groupby(caps["paper"]).idxmax()
    return caps.assign(best=caps.index.isin(best))


def _runs_are_exogenous(rows: pd.DataFrame) -> bool:
    return bool((rows["runs_change"] == 0).all())


def _cap(row: pd.Series) -> str:
    if row["cap"] == inf:
        return "none"
    return f"{row['cap']:g}, " + (f"eased at {row['release']:g}" if row["release"] else "fixed")


def _with_error(value: float, error: float, decimals: int) -> str:
    if isnan(value):
        return ""
    return f"{value:z.{decimals}f}" + (f" ({error:.{decimals}f})" if error > 0 else "")


def _remark(row: pd.Series) -> str:
    if row["status"] != "solved":
        return f"{row['status'].capitalize()}: {row['remark']}"
    if isnan(row["run_chance"]):
        return str(row["remark"])
    return (
        f"Chance of a run in ten years {row['run_chance']:.1f}%; output falls "
        f"{row['impact_fall']:.1f}% on impact; welfare with bankers' consumption "
        f"{row['welfare_with_bankers']:z.2f}%. {row['remark']}"
    ).strip()
