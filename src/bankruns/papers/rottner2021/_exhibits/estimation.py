"""The figures and tables of the target `rottner2021_estimate`.

Each of the `cases` holds what `_experiments.estimation.summary.summarise` returned.
"""

from math import nan
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.special import expit, logit

from bankruns.papers.rottner2021._exhibits.time_series import titled
from bankruns.reporting import style
from bankruns.reporting.tables import Table

Cases = dict[str, dict[str, Any]]

_CASES = {
    "paper": ("The paper's measurement errors", style.BLUE),
    "errors_estimated": ("Errors estimated too", style.RED),
}
_BEYOND = (
    "This goes beyond Rottner (2021), who calibrates. The default priors are centred near the "
    "calibration, which saw the same years."
)
_BEFORE, _CRASH = "2007Q4", "2008Q4"
_BANDWIDTH = 0.3  # Of the kernel, in posterior standard deviations.


def figure_posterior_runs(cases: Cases, facts: dict[str, Any]) -> Figure:
    """Run probabilities with doubt about the parameters, beside those of the calibration."""
    title = titled("Run risk with estimated parameters", facts)
    if not (sound := _sound(cases)):
        return style.absent(title, _refusals(cases))
    figure, (*panels, dated) = style.panels(title, len(sound) + 1, 1, 1.8)
    for panel, (case, found) in zip(panels, sound.items(), strict=True):
        (label, colour), runs = _CASES[case], 100 * found["runs"]
        dates = style.years(runs.index)
        style.band(panel, dates, runs["q05"], runs["q95"], None, colour, 0.13)
        style.band(panel, dates, runs["mean_q05"], runs["mean_q95"], None, colour, 0.25)
        style.by_quarter(panel, runs["mean"], label, color=colour, linestyle="-")
        peak = {
            "marker": "o",
            "markersize": 4,
            "markevery": [runs["calibrated_run_weight"].argmax()],
        }
        style.by_quarter(dated, runs["run_weight"], label, color=colour, linestyle="-", **peak)
        panel.set(title=f"Probability of a run next quarter: {label.lower()}", ylabel="%")
    for panel, name in [*((p, "calibrated") for p in panels), (dated, "calibrated_run_weight")]:
        style.by_quarter(panel, runs[name], "As calibrated", color=style.BLACK, ls=":", lw=1)
    dated.set(title="Probability that the quarter was a run", ylabel="%")
    bands = (
        "Posterior means. The darker 90% band covers doubt about the parameters, and the lighter "
        "one doubt about the state too. The parameters are estimated on the whole sample."
    )
    style.caveat(figure, f"{bands} {_refusals(cases)}".strip())
    style.legend(figure)
    return figure


def figure_posterior(cases: Cases, facts: dict[str, Any], priors: dict[str, Any]) -> Figure:
    """Each parameter's prior beside its posteriors."""
    title = titled("Priors and posteriors", facts)
    if not (sound := _sound(cases)):
        return style.absent(title, _refusals(cases))
    calibrated = {k: v for c in sound.values() for k, v in c["parameters"]["calibrated"].items()}
    figure, panels = style.panels(title, len(calibrated))
    for panel, (name, value) in zip(panels, calibrated.items(), strict=True):
        draws = {case: found["draws"] for case, found in sound.items() if name in found["draws"]}
        _densities(panel, name, priors[name], draws)
        panel.axvline(value, color=style.BLACK, linestyle=":", linewidth=1, label="Calibrated")
    curves = "Each curve is the density of the log or the logit, scaled to its peak."
    style.caveat(figure, f"{_BEYOND} {curves} {_refusals(cases)}".strip())
    style.legend(figure, 4)
    return figure


def table_posterior(cases: Cases, facts: dict[str, Any]) -> Table:
    """The posterior's quantiles."""
    frame = _stacked(cases, "parameters")[
        ["case", "parameter", "calibrated", "q05", "median", "q95"]
    ]
    return Table(titled("The posterior", facts), frame, f"{_BEYOND} {_refusals(cases)}".strip())


def table_identification(cases: Cases) -> Table:
    """Prior beside posterior."""
    columns = [
        "case", "parameter", "prior_q05", "prior_median", "prior_q95", "q05", "median", "q95",
        "mean", "standard_error", "sd_ratio", "identified",
    ]  # fmt: skip
    notes = (
        "The standard error is the Monte Carlo error of the posterior mean. sd_ratio is the "
        "posterior's standard deviation over the prior's, in the log or the logit. The data "
        "identify a parameter if it is under 0.5, and weakly if it is under 0.8."
    )
    frame = _stacked(cases, "parameters")[columns]
    return Table("What the data identify", frame, f"{notes} {_refusals(cases)}".strip(), 3)


def table_estimation(cases: Cases) -> Table:
    """What each case implies for 2008, and how sound it is."""
    columns = {}
    for case, found in cases.items():
        runs, checks = 100 * found["runs"].reindex([_BEFORE, _CRASH]), found["diagnostics"]
        before, crash = runs.loc[_BEFORE], runs.loc[_CRASH]
        columns[case] = {
            f"Probability that {_CRASH} was a run, %": crash["run_weight"],
            "Its Monte Carlo error": crash["run_weight_error"],
            "The same as calibrated": crash["calibrated_run_weight"],
            f"Run probability in {_BEFORE}, mean, %": before["mean"],
            "Monte Carlo error of that mean": before["mean_error"],
            "Its 5% quantile over the parameters": before["mean_q05"],
            "Its 95% quantile over the parameters": before["mean_q95"],
            "That probability as calibrated": before["calibrated"],
            "Log marginal likelihood": checks["log_marginal"],
            "Monte Carlo error of that log": checks["log_marginal_error"],
            "Log-likelihood as calibrated": checks["log_likelihood_calibrated"],
            "Draws": checks["draws"],
            "Effective draws": checks["effective_draws"],
            "Pareto k": checks["pareto_k"],
            "Failed draws": checks["failed"],
            "Their share of the posterior by the surrogate, %": (
                nan if checks["fault"] else 100 * checks["failed_share"]
            ),
            "Pilot draws": checks["pilot_draws"],
            "Failed pilot draws": checks["pilot_failed"],
        }
    notes = (
        "The calibration has the paper's measurement errors in both columns. A draw fails if the "
        "model has no solution there or none is found, and gets no weight."
    )
    frame = pd.DataFrame(columns).round(4).reset_index(names="statistic")
    return Table("The estimation in brief", frame, f"{notes} {_refusals(cases)}".strip())


def table_posterior_runs(cases: Cases) -> Table:
    """The numbers of the figure, by quarter."""
    frame = _stacked(cases, "runs")
    numbers = frame.select_dtypes("number").columns
    frame[numbers] = (100 * frame[numbers]).round(4)
    notes = (
        "In %. The probability of a run next quarter: its mean with the Monte Carlo error, its "
        "quantiles over the parameters (mean_q05, mean_q95), and those over the parameters and the "
        "state. run_weight is the probability that the quarter itself was a run."
    )
    title = "Run risk by quarter, with estimated parameters"
    return Table(title, frame, f"{notes} {_refusals(cases)}".strip(), dict.fromkeys(numbers, 2))


def _densities(panel: Axes, name: str, prior: dict[str, Any], draws: Cases) -> None:
    """Densities of the log or the logit, on an axis of the parameter itself."""
    forward, back = (logit, expit) if prior.get("scale") == "logit" else (np.log, np.exp)
    scores = {
        c: (forward(d[name]) - forward(prior["median"])) / prior["sd"] for c, d in draws.items()
    }
    kept = np.concatenate([z[draws[case]["weight"] > 1e-4] for case, z in scores.items()])
    grid = np.linspace(min(-3, kept.min() - 0.3), max(3, kept.max() + 0.3), 200)
    values = back(forward(prior["median"]) + prior["sd"] * grid)
    panel.plot(values, np.exp(-(grid**2) / 2), color=style.GREY, linestyle="--", label="Prior")
    for case, z in scores.items():
        weights, (label, colour) = draws[case]["weight"].to_numpy(), _CASES[case]
        width = _BANDWIDTH * np.sqrt(np.cov(z, aweights=weights))
        density = np.exp(-((np.subtract.outer(grid, z.to_numpy()) / width) ** 2) / 2) @ weights
        panel.plot(values, density / density.max(), color=colour, linestyle="-", label=label)
    panel.set(title=name, yticks=[], ylim=(0, 1.05))
    if values[-1] > 100 * values[0]:
        panel.set_xscale("log")


def _sound(cases: Cases) -> Cases:
    return {case: found for case, found in cases.items() if not found["diagnostics"]["fault"]}


def _refusals(cases: Cases) -> str:
    return " ".join(
        f"The case {case} is not summarised: {found['diagnostics']['fault']}."
        for case, found in cases.items()
        if case not in _sound(cases)
    )


def _stacked(cases: Cases, name: str) -> pd.DataFrame:
    frames = {case: found[name] for case, found in cases.items()}
    return pd.concat(frames, names=["case"]).reset_index()
