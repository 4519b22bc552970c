"""Figures 7 and 8: financial innovation in the long run."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._results.paths import BASIS_POINTS, Experiments
from bankruns.reporting import style
from bankruns.reporting.claims import HOW_TO_GET

_SHARE = "share of capital"
_MEASURES = {
    "k_w": ("Wholesale holdings $K^w$", _SHARE),
    "k_r": ("Retail holdings $K^r$", _SHARE),
    "k_h": ("Household holdings $K^h$", _SHARE),
    "phi_w": (r"Wholesale leverage $\phi^w$", "ratio"),
    "interbank_to_deposits": ("Interbank credit to deposits", "ratio"),
    "interbank": ("Interbank credit $B$", "goods"),
    "q": ("Price of capital $Q$", "goods"),
    "y": ("Output $Y$", "goods a quarter"),
    "loan_spread": ("Loan spread $R_k^w - R_b$", "bp a year"),
    "interbank_spread": ("Interbank spread $R_b - R$", "bp a year"),
    "psi_w": ("Wholesale franchise value", "per unit of net worth"),
    "psi_r": ("Retail franchise value", "per unit of net worth"),
}


def _measures(states: pd.DataFrame) -> pd.DataFrame:
    r_b = states["r_b"].where(states["kind"] != "E")  # In type E nothing is lent at that rate.
    return states.assign(
        interbank_to_deposits=states["interbank"] / states["retail_deposits"],
        loan_spread=BASIS_POINTS * (states["r_kw"] - r_b),
        interbank_spread=BASIS_POINTS * (r_b - states["r"]),
    )


def figure07(states: pd.DataFrame) -> Figure:
    title = "Figure 7. The steady state as omega falls"
    found = Experiments([states])
    try:
        scan, baseline = _measures(found["omega"]), _measures(found["baseline"])
    except NoEquilibriumError as error:
        return style.absent(title, str(error))
    figure, axes = style.panels(title, len(_MEASURES), height=1.7)
    kinds = {
        "C": "Type C: interbank funding only",
        "D": "Type D: deposits too",
        "E": "Type E: no interbank market",
    }
    for panel, (column, (name, unit)) in zip(axes, _MEASURES.items(), strict=True):
        for kind, label in kinds.items():
            panel.plot(scan.loc[scan["kind"] == kind, column], linestyle="-", label=label)
        panel.plot(baseline[column], "o", color=style.BLACK, markersize=4, label="Baseline")
        panel.set(title=name, ylabel=unit, xlim=(scan.index.max(), scan.index.min()))
    for panel in axes[-3:]:
        panel.set_xlabel(r"$\omega$ (innovation to the right)")
    style.legend(figure, 4)
    return figure


def figure08(states: pd.DataFrame, halves: pd.DataFrame) -> Figure:
    title = "Figure 8. Low-frequency dynamics in financial intermediation"
    try:
        means = Experiments([halves])["halves"]
        periods = [f"{half}\n$\\omega$ = {omega:.2f}" for half, omega in means["omega"].items()]
        remark = "Omega is set to match the wholesale share of each period."
    except NoEquilibriumError as error:
        found = Experiments([states])
        names = {"1980s": "Early 1980s", "baseline": "Baseline"}
        shown = [name for name in names if name in found.existing()]
        means = _measures(pd.concat([found[name] for name in shown]))
        periods = [
            f"{names[n]}\n$\\omega$ = {w:.2f}" for n, w in zip(shown, means.index, strict=True)
        ]
        remark = str(error) if str(error).endswith(".") else f"The data need {error}. {HOW_TO_GET}"
    figure, axes = style.panels(title, 6, height=2.0)
    places = np.arange(len(means))
    for panel, (column, (name, unit)) in zip(axes[:5], _MEASURES.items(), strict=False):
        with_data = f"data_{column}" in means
        panel.bar(places - 0.18 * with_data, means[column], 0.36, color=style.BLUE, label="Model")
        if with_data:
            panel.bar(
                places + 0.18, means[f"data_{column}"], 0.36, color=style.ORANGE, label="Data"
            )
        panel.set_xticks(places, periods)
        panel.set(title=name, ylabel=unit, xlim=(-0.6, 1.6))
    style.message(axes[5], remark)
    style.legend(figure)
    return figure
