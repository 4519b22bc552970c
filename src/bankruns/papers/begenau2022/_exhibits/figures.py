"""The responses, and welfare over the capital requirement."""

import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.begenau2022._exhibits.labels import FAMILIES, ROWS
from bankruns.papers.begenau2022._results.cells import LAYOUTS
from bankruns.papers.begenau2022._results.economies import Economy, welfare_curve
from bankruns.reporting import style
from bankruns.reporting.tables import by_name

_SCENARIOS = {"no_run": "Low endowment and productivity", "run": "The same, with a run"}
_RESPONSES = (
    "gdp", "consumption", "investment", "capital_stock", "capital_share_s", "leverage_s",
    "liquidity", "default_rate_s", "default_rate_c",
)  # fmt: skip


def figure_responses(responses: pd.DataFrame) -> Figure:
    """Deviations from the path without the shock."""
    title = "Responses to a downturn, with and without a run"
    if responses.empty:
        return style.absent(title, "The starting state is out of this economy's reach.")
    figure, panels = style.panels(title, len(_RESPONSES))
    paths = responses.set_index(["scenario", "quarter"])
    for panel, row in zip(panels, _RESPONSES, strict=True):
        calm, is_rate = paths.loc["no_shock", row], "rate" in row
        style.reference_line(panel)
        for scenario, label in _SCENARIOS.items():
            gap = paths.loc[scenario, row] - calm
            panel.plot(gap if is_rate else 100 * gap / calm, label=label)
        panel.set(title=ROWS[row], ylabel="Points" if is_rate else "%")
        panel.set_xlabel("Quarters" if row in _RESPONSES[-3:] else "")
    style.caveat(
        figure,
        "Only the impact is checked against the authors' results. After it the endowment is what "
        "was expected and no shock comes. Stocks and leverage are at the start of the quarter.",
    )
    style.legend(figure)
    return figure


def figure_welfare(families: dict[str, list[Economy]], claims: pd.DataFrame) -> Figure:
    """Our gains as lines, and the authors' as points."""
    figure, panels = style.panels("Welfare and the capital requirement", len(FAMILIES), 2)
    published = by_name(claims)["published"]
    for panel, (family, heading) in zip(panels, FAMILIES.items(), strict=True):
        columns = LAYOUTS[family][1]
        theirs = [published[f"{family}.{column}.welfare"] for column in columns]
        style.reference_line(panel)
        panel.plot(welfare_curve(families[family]), ".-", markersize=4, label="Ours")
        thetas = [int(column.removeprefix("theta")) for column in columns]
        panel.plot(thetas, theirs, "o", color=style.BLACK, fillstyle="none", label="The authors'")
        panel.set(title=heading, xlabel="Capital requirement, %", ylabel="Gain in mean value, %")
        panel.margins(x=0.03)
    style.caveat(
        figure,
        "The gain is the authors' measure: the change in households' mean value, without the "
        "transition.",
    )
    style.legend(figure)
    return figure
