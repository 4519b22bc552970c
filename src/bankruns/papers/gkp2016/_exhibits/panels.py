"""Paths after a shock, side by side in a panel for each variable."""

from collections.abc import Callable, Mapping
from contextlib import suppress

import pandas as pd
from matplotlib.figure import Figure

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._exhibits.caveats import say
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
    "loan": ("Loan spread $R_k^w - R_b$", _SPREAD, lambda path: quoted_spread(path, "r_kw", "r_b")),
    "interbank": (
        "Interbank spread $R_b - R$",
        _SPREAD,
        lambda path: quoted_spread(path, "r_b", "r"),
    ),
    "q_l": ("Price of C&I loans $Q^L$", _CHANGE, lambda path: change(path, "q_l")),
    "l_r": ("Retail C&I loans $L^r$", _CHANGE, lambda path: change(path, "l_r")),
    "c_and_i": ("C&I spread $R_L^r - R$", _SPREAD, lambda path: spread(path, "r_kr", "r")),
}


def quoted_spread(path: pd.DataFrame, high: str, low: str) -> pd.Series:
    """A spread, with a gap where it would be over an interbank rate at which nothing is lent."""
    is_quoted = (path["interbank"] > 1e-9) | ("r_b" not in (high, low))
    return spread(path, high, low).where(is_quoted)


def compare(
    title: str,
    paths: list[pd.DataFrame],
    lines: Mapping[str, str],
    panels: str,
    departs: str = "",
    remark: Callable[..., str] = lambda *_: "",
) -> Figure:
    """Experiments side by side, labelled by `lines`. The figure needs only the first to exist.

    Under the title go how it `departs` from the paper, and a `remark` on the experiments.
    """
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
    style.legend(figure, 2)
    remarks = [departs, warning]
    with suppress(NoEquilibriumError):
        remarks.append(remark(*(experiments[name] for name in lines)))
    return say(figure, *remarks)
