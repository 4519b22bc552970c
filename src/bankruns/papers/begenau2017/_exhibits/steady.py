"""Figures 3-6, of the steady state."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bankruns.reporting import style

_PER_UNIT = "Goods per unit of capital"


def _select(conditions: pd.DataFrame, raised: bool, varied: str) -> pd.DataFrame:
    return conditions[(conditions["raised"] == raised) & (conditions["varied"] == varied)]


def _mark(panel: Axes, x: pd.Series, y: pd.Series) -> None:
    panel.plot(x, y, "o", color=style.BLACK, markersize=4, label="Baseline steady state")


def figure03(conditions: pd.DataFrame) -> Figure:
    """Both sides of the two zero-profit conditions."""
    figure, panels = style.panels("Figure 3. What sets the size of the two sectors", 2)
    curve, rest = _select(conditions, False, "share"), _select(conditions, False, "nothing")
    curve = curve[curve["share"].between(0.05, 0.95)]
    for panel, sector, equation in zip(panels, "sc", (25, 24), strict=True):
        share, at_rest = (f["share"] if sector == "s" else 1 - f["share"] for f in (curve, rest))
        panel.plot(share, curve[f"equity_{sector}"], label="Equity required")
        panel.plot(share, curve[f"payoff_{sector}"], label="Discounted payoff")
        _mark(panel, at_rest, rest[f"equity_{sector}"])
        name = f"{sector.upper()}-banks"
        panel.set(title=f"{name}, equation ({equation})", ylabel=_PER_UNIT)
        panel.set_xlabel(f"{name}' share of capital")
    style.legend(figure)
    return figure


def _scale_and_leverage(
    title: str, conditions: pd.DataFrame, varied: str, x: str, x_label: str
) -> Figure:
    figure, panels = style.panels(title, 3, height=3.0)
    before, after = (_select(conditions, raised, varied) for raised in (False, True))
    rest = _select(conditions, False, "nothing")
    old, new = (f"{100 * curve['theta'].iloc[0]:g}%" for curve in (before, after))
    sides = (
        ("Scale, equation (25)", _PER_UNIT, 1, "equity_s", "payoff_s"),
        ("Leverage, equation (22)", "% of debt", 100, "benefit", "cost"),
    )
    names = {
        "equity_s": "Equity required",
        "payoff_s": "Discounted payoff",
        "benefit": "Liquidity and bailouts",
        "cost": "Marginal bankruptcy cost",
    }
    for panel, (heading, unit, scale, moving, fixed) in zip(panels[::2], sides, strict=True):
        for curve, theta, dashes in ((before, old, ":"), (after, new, "-")):
            label = f"{names[moving]} at {theta}"
            panel.plot(curve[x], scale * curve[moving], dashes, color=style.BLUE, label=label)
        panel.plot(after[x], scale * after[fixed], "--", color=style.RED, label=names[fixed])
        _mark(panel, rest[x], scale * rest[fixed])
        panel.set(title=heading, ylabel=unit)

    # The two sides of (25) can be too close to tell apart, so their gap has its own panel.
    style.reference_line(panels[1])
    for curve, theta, dashes in ((before, old, ":"), (after, new, "-")):
        profit = 1e4 * (curve["payoff_s"] - curve["equity_s"])
        panels[1].plot(curve[x], profit, dashes, color=style.GREEN, label=f"Profit at {theta}")
    _mark(panels[1], rest[x], 1e4 * (rest["payoff_s"] - rest["equity_s"]))
    panels[1].set(title="Payoff less equity", ylabel="Basis points of capital")
    for panel in panels:
        panel.set_xlabel(x_label)
        panel.legend(fontsize=7, loc="upper center", bbox_to_anchor=(0.5, -0.22))
    style.caveat(
        figure,
        f"Our reading: the requirement goes from {old} to {new}, and all that is not on the axis "
        "stays at the baseline. The paper draws (22) without S-banks' default penalty; it is kept "
        "here. The middle panel is ours.",
    )
    return figure


def figure04(conditions: pd.DataFrame) -> Figure:
    """A larger scale restores both of S-banks' conditions."""
    centre = _select(conditions, False, "nothing")["share"].iloc[0]
    near = conditions[conditions["share"].between(centre - 0.15, centre + 0.3)]
    title = "Figure 4. S-banks' scale under a higher capital requirement"
    return _scale_and_leverage(title, near, "share", "capital_s", "S-banks' capital")


def figure05(conditions: pd.DataFrame) -> Figure:
    """Higher leverage does not."""
    title = "Figure 5. S-banks' leverage under a higher capital requirement"
    return _scale_and_leverage(
        title, conditions, "leverage", "leverage", "S-banks' market leverage"
    )


def figure06(statics: pd.DataFrame) -> Figure:
    """Comparative statics."""
    shown = {
        "capital": ("Capital stock", "Units of capital"),
        "liquidity": ("Liquidity services", "Index H"),
        "consumption": ("Consumption", "Goods a quarter"),
        "capital_share_s": ("S-banks' share of capital", "Share"),
        "leverage_s": ("S-banks' leverage", "Debt over assets"),
        "welfare": ("Welfare gain over the baseline", "% of the bundle"),
    }
    figure, panels = style.panels("Figure 6. The steady state as the capital requirement varies", 6)
    for panel, (name, (title, unit)) in zip(panels, shown.items(), strict=True):
        panel.plot(100 * statics["theta"], statics[name])
        panel.set(title=title, ylabel=unit, xlabel="Capital requirement, %")
    # On an automatic scale a nearly constant leverage would seem to move as much as the rest.
    panels[4].set_ylim(statics["leverage_s"].min() - 0.02, statics["leverage_s"].max() + 0.02)
    style.reference_line(panels[5])
    style.caveat(
        figure,
        "Drawn at the parameters of the economy with runs. The paper's steady state seems to rest "
        "on others, as its Table 1 does.",
    )
    return figure
