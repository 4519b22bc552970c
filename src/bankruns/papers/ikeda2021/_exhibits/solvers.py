"""Figures 10 and 11: the decision rules and Euler errors of the two solvers."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.ikeda2021._results.summaries import METHOD_NAMES, select
from bankruns.reporting import style

_RULES = {
    "marginal_utility": ("Right side of the Euler equation", "Marginal utility"),
    "return": ("Return on assets", "Log gross return"),
    "equity": ("Bank equity", "Goods"),
    "leverage": ("Leverage", "Assets over equity"),
}


def figure10(rules: pd.DataFrame, solvers: pd.DataFrame) -> Figure:
    title = "Figure 10. Decision rules against TFP, from the steady state"
    figure, axes = style.panels(title, 4, 2, height=2.1)
    chosen = solvers[solvers["chosen"]].iloc[0]
    for panel, (name, (heading, unit)) in zip(axes, _RULES.items(), strict=True):
        for method, rows in rules.groupby("method", sort=False):
            jump = rows["run"] != rows["run"].shift(fill_value=True)
            values = rows[name] if name == "return" else rows[name].mask(jump)
            panel.plot(rows["tfp"], values, label=METHOD_NAMES[method])
        panel.axvline(chosen["run_threshold"], color=style.BLACK, lw=0.8, ls=":", label="Run below")
        panel.set(title=heading, xlabel="TFP, % from 1", ylabel=unit)
    default = select(rules, method=chosen["method"])["default"].iloc[0]
    style.reference_line(axes[1], default, "Return that triggers a run")
    style.legend(figure, 4)
    return figure


def figure11(euler: pd.DataFrame, solvers: pd.DataFrame) -> Figure:
    figure, axes = style.panels("Figure 11. Euler equation errors", 3)
    bins = np.arange(-8.0, np.ceil(max(euler["exact"].max(), -4)) + 0.05, 0.1)
    cases = [(method, "exact") for method in METHOD_NAMES]
    cases.append(("parameterised_expectations", "trapezoid"))
    for panel, (method, kind) in zip(axes, cases, strict=True):
        errors = select(euler, method=method)[kind]
        if errors.empty:
            style.message(panel, select(solvers, method=method)["reason"].iloc[0])
            continue
        counts, _ = np.histogram(errors.clip(bins[0], bins[-1]), bins)
        panel.stairs(counts / len(errors), bins, fill=True, color=style.BLUE)
        name = METHOD_NAMES[method] if kind == "exact" else "The same, by its trapezoid rule"
        panel.set(
            title=f"{name}\nmean {errors.mean():.2f}, largest {errors.max():.2f}",
            xlabel="log10 error, share of consumption",
        )
        if panel is not axes[0]:
            panel.sharey(axes[0])
    axes[0].set_ylabel("Share of quarters")
    axes[0].autoscale(axis="y")
    return figure
