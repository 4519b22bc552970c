"""Figures 9 to 18: the economy's path after a shock."""

from collections.abc import Callable, Mapping

import pandas as pd
from matplotlib.figure import Figure

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._results.paths import Experiments, change, imposed, spread
from bankruns.reporting import style

_CHANGE, _SPREAD = "% from steady state", "bp a year, change"
_PANELS: dict[str, tuple[str, str, Callable[[pd.DataFrame], pd.Series]]] = {
    "z": ("Dividend $Z$", _CHANGE, lambda path: change(path, "z")),
    "y": ("Output $Y$", _CHANGE, lambda path: change(path, "y")),
    "q": ("Price of capital $Q$", _CHANGE, lambda path: change(path, "q")),
    "run": ("Run variable $1 - x^w$", "run possible if positive", lambda path: 1 - path["x"]),
    "p": ("Run probability $p$", "% a quarter", lambda path: 100 * path["p"]),
    "k_w": ("Wholesale holdings $K^w$", _CHANGE, lambda path: change(path, "k_w")),
    "k_r": ("Retail holdings $K^r$", _CHANGE, lambda path: change(path, "k_r")),
    "k_g": ("Central bank holdings $K^g$", "% of capital", lambda path: 100 * path["k_g"]),
    "n_w": ("Wholesale net worth $N^w$", _CHANGE, lambda path: change(path, "n_w")),
    "n_r": ("Retail net worth $N^r$", _CHANGE, lambda path: change(path, "n_r")),
    "b": ("Interbank credit $B$", _CHANGE, lambda path: change(path, "interbank")),
    "phi_w": (r"Wholesale leverage $\phi^w$", "ratio", lambda path: path["phi_w"]),
    "phi_r": (r"Retail leverage $\phi^r$", "ratio", lambda path: path["phi_r"]),
    "total": ("Credit spread $R_k^w - R$", _SPREAD, lambda path: spread(path, "r_kw", "r")),
    "loan": ("Loan spread $R_k^w - R_b$", _SPREAD, lambda path: spread(path, "r_kw", "r_b")),
    "interbank": ("Interbank spread $R_b - R$", _SPREAD, lambda path: spread(path, "r_b", "r")),
    "q_l": ("Price of C&I loans $Q^L$", _CHANGE, lambda path: change(path, "q_l")),
    "l_r": ("Retail C&I loans $L^r$", _CHANGE, lambda path: change(path, "l_r")),
    "c_and_i": ("C&I spread $R_L^r - R$", _SPREAD, lambda path: spread(path, "r_kr", "r")),
}
_RECESSION = "z y q run k_w k_r n_w n_r b phi_w total loan"
_ANTICIPATED = "y q p k_w n_w n_r b phi_w loan"
_Paths = list[pd.DataFrame]


def _compare(title: str, paths: _Paths, lines: Mapping[str, str], panels: str) -> Figure:
    """Experiments side by side, labelled by `lines`. The figure needs only the first to exist."""
    experiments = Experiments(paths)
    try:
        warning = imposed(experiments[next(iter(lines))])
    except NoEquilibriumError as error:
        return style.absent(title, str(error))
    figure, axes = style.panels(title, len(panels.split()), height=1.7)
    for name, label in lines.items():
        if name not in experiments.existing():
            axes[0].plot([], [], " ", label=f"{label}: does not exist at these parameters")
            continue
        path = experiments[name].loc[:40]
        for panel, key in zip(axes, panels.split(), strict=True):
            panel.plot(path.index, _PANELS[key][2](path), label=label)
    for panel, key in zip(axes, panels.split(), strict=True):
        panel.set(title=_PANELS[key][0], ylabel=_PANELS[key][1], xlim=(-1, 40))
        if not key.startswith("phi"):
            style.reference_line(panel)
    for panel in axes[-3:]:
        panel.set_xlabel("Quarters after the shock")
    if warning:
        axes[0].plot([], [], " ", label=warning)
    style.legend(figure, 1 if warning or len(axes[0].lines) > 3 else 2)
    return figure


def figure09(paths: _Paths) -> Figure:
    lines = {"recession": "After innovation (baseline)", "1980s": "Before innovation (early 1980s)"}
    title = "Figure 9. A recession before and after financial innovation, with no run"
    return _compare(title, paths, lines, _RECESSION)


def figure10(paths: _Paths) -> Figure:
    title = "Figure 10. A recession followed by an unanticipated run on wholesale banks"
    panels = "y q k_w k_r n_w n_r phi_w total interbank"
    return _compare(title, paths, {"run": "Run", "recession": "No run"}, panels)


def figure11(paths: _Paths) -> Figure:
    lines = {"anticipated": "Runs anticipated", "recession": "Runs not anticipated"}
    title = "Figure 11. A recession in the model with anticipated runs"
    return _compare(title, paths, lines, _ANTICIPATED)


def figure12(paths: _Paths) -> Figure:
    lines = {"anticipated_run": "Runs anticipated", "run": "Runs not anticipated"}
    title = "Figure 12. A recession followed by a run in the model with anticipated runs"
    return _compare(title, paths, lines, "y q p k_w n_w n_r phi_w loan interbank")


def figure13(paths: _Paths, evidence: _Paths) -> Figure:
    title = "Figure 13. Credit and interbank spreads in the model and in the data"
    try:
        path = Experiments(paths)["crisis"].loc[:9]
    except NoEquilibriumError as error:
        return style.absent(title, str(error))
    figure, axes = style.panels(title, 2)
    shown = (
        ("$ER_k^w - R$ and the excess bond premium", "expected_r_kw", "premium", "ebp"),
        ("$R_b - R$ and the ABCP spread", "r_b", "paper_spreads", "abcp"),
    )
    for panel, (name, rate, source, column) in zip(axes, shown, strict=True):
        panel.plot(2007.5 + path.index / 4, spread(path, rate, "r"), label="Model")
        if source not in Experiments(evidence).existing():
            panel.plot([], [], " ", label="The data need optional sources.")
        else:
            data = Experiments(evidence)[source].groupby("quarter")[column].mean()
            data = data.loc["2007Q2":"2009Q4"]
            style.by_quarter(panel, 100 * (data - data.iloc[0]), "Data")
        panel.set(title=name, ylabel="bp a year, change from 2007Q2")
        style.reference_line(panel)
        style.shade_recessions(panel)
    if warning := imposed(path):
        axes[1].plot([], [], " ", label=warning)
    style.legend(figure, 2)
    return figure


def figure14(paths: _Paths) -> Figure:
    title = "Figure 14. Spillover from a run on wholesale banks to the second asset"
    lines = {"two_assets_run": "Run", "two_assets": "No run"}
    return _compare(title, paths, lines, "y q q_l k_w k_r l_r n_w n_r c_and_i")


def figure15(paths: _Paths) -> Figure:
    title = "Figure 15. A recession with no run, when intervention in a run is anticipated"
    lines = {"lender": "Lender of last resort", "anticipated": "No policy"}
    return _compare(title, paths, lines, "y q p k_w n_w n_r phi_w phi_r loan")


def figure16(paths: _Paths) -> Figure:
    title = "Figure 16. Intervention when a run happens"
    lines = {"lender_run": "Lender of last resort", "no_lender_run": "No policy"}
    return _compare(title, paths, lines, "y q k_g p k_w k_r n_w n_r total")


def figure17(paths: _Paths, tight_cap: float) -> Figure:
    return _capped(17, paths, "tight_cap", tight_cap)


def figure18(paths: _Paths, loose_cap: float) -> Figure:
    return _capped(18, paths, "loose_cap", loose_cap)


def _capped(number: int, paths: _Paths, name: str, multiple: float) -> Figure:
    level = "" if multiple == 1 else f"{multiple:g} times "
    title = f"Figure {number}. Wholesale leverage capped at {level}its steady state"
    return _compare(title, paths, {name: "Leverage cap", "anticipated": "No policy"}, _ANTICIPATED)
