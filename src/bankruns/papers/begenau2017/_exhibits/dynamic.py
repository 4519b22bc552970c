"""Figure 7, and welfare over the capital requirement."""

import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.begenau2017._exhibits.labels import VARIANTS
from bankruns.papers.begenau2017._results.economies import Economy, gains_by_requirement
from bankruns.reporting import style

_SCENARIOS = {
    "no_shock": ("No shock", style.BLACK, ":"),
    "low_z": ("Low productivity", style.BLUE, "-"),
    "run": ("Low productivity and a run", style.RED, "--"),
}
_RESPONSES = {
    "default_rate_s": ("Default rate S", "% a quarter"),
    "default_rate_c": ("Default rate C", "% a quarter"),
    "lambda_s": ("Liquidity quality S", "Weight"),
    "liquidity": ("Liquidity services", "Index H"),
    "gdp": ("GDP", "Goods a quarter"),
    "capital_stock": ("Capital stock", "Units of capital"),
    "investment": ("Investment", "Units a quarter"),
    "consumption": ("Consumption", "Goods a quarter"),
    "capital_share_s": ("Capital share S", "Share"),
}


def figure07(responses: pd.DataFrame) -> Figure:
    """Mean paths after a shock in quarter 1."""
    title = "Figure 7. Responses to low productivity, with and without a run"
    figure, panels = style.panels(title, len(_RESPONSES))
    for panel, (row, (heading, unit)) in zip(panels, _RESPONSES.items(), strict=True):
        for scenario, (label, colour, dashes) in _SCENARIOS.items():
            path = responses[responses["scenario"] == scenario]
            panel.plot(path["quarter"], path[row], dashes, color=colour, label=label)
        panel.set(title=heading, ylabel=unit)
    for panel in panels[-3:]:
        panel.set_xlabel("Quarters")
    output = responses[responses["quarter"] == 1].set_index("scenario")["gdp"]
    fall = 100 * (1 - output / output["no_shock"])
    style.caveat(
        figure,
        f"Output falls {fall['run']:.2f}% with a run and {fall['low_z']:.2f}% without; the paper "
        "calls the difference negligible. The endowment is at its middle node in the shock's "
        "quarter, which is our reading.",
    )
    style.legend(figure)
    return figure


def figure_welfare(curves: dict[str, pd.DataFrame], variants: dict[str, list[Economy]]) -> Figure:
    """The welfare curves of which Tables 3 and 7 show three points each."""
    figure, panels = style.panels("Welfare and the capital requirement", len(curves))
    for panel, (variant, curve) in zip(panels, curves.items(), strict=True):
        if curve.empty:
            style.message(
                panel, f"{VARIANTS[variant]}: no equilibrium at the baseline requirement."
            )
            continue
        curve = curve.assign(percent=100 * curve["theta"])
        style.reference_line(panel)
        if variant == "benchmark":
            gains = pd.Series(gains_by_requirement(variants["printed_penalty"]), dtype=float)
            panel.plot(100 * gains.index, gains, ".--", color=style.GREY, markersize=4,
                       label="With the printed delta_c")  # fmt: skip
        panel.plot("percent", "gain", ".-", data=curve, markersize=4, label="Solved economies")
        shown, best = curve[curve["in_table"]], curve[curve["optimum"]]
        panel.plot("percent", "gain", "o", data=shown, color=style.BLACK, fillstyle="none",
                   label="Requirements in the tables")  # fmt: skip
        panel.plot("percent", "gain", "D", data=best, color=style.RED, ms=5, label="Optimum")
        peak = f"best at {best['percent'].iloc[0]:.1f}%" if len(best) else "no peak in this range"
        panel.text(0.5, 0.04, peak.capitalize(), transform=panel.transAxes, ha="center")
        panel.set(title=VARIANTS[variant], xlabel="Capital requirement, %")
        panel.set_ylabel("Gain over the baseline, % of the bundle")
        panel.margins(x=0.03)
        panel.locator_params(nbins=9)
    panels[1].sharey(panels[0])
    panels[1].autoscale()
    style.caveat(
        figure,
        "The paper reports three requirements, not a curve. The gains rest on the fitted default "
        "penalty of commercial banks, delta_c.",
    )
    style.legend(figure, 4)
    return figure
