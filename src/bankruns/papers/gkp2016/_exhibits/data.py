"""Figures 3 to 6 and 19: wholesale banking in the data."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._exhibits.caveats import departures, say
from bankruns.papers.gkp2016._results.paths import Experiments
from bankruns.reporting import style
from bankruns.reporting.claims import HOW_TO_GET

_Evidence = list[pd.DataFrame]


def _plot(panel: Axes, series: pd.Series, label: str) -> None:
    """Draw a series indexed by quarter or by date."""
    index = series.index
    if isinstance(index, pd.DatetimeIndex):
        panel.plot(index.year + (index.month - 1) / 12, series.to_numpy(), label=label)
    else:
        style.by_quarter(panel, series, label)


def _from_flows(
    title: str, evidence: _Evidence, lines: dict[str, str], unit: str,
    scale: Callable[[pd.DataFrame], pd.DataFrame], caveat: str,
) -> Figure:  # fmt: skip
    """Logs of real amounts from the Financial Accounts, put on the figure's `scale`."""
    try:
        flows = Experiments(evidence)["flows"]
    except NoEquilibriumError as source:
        return style.absent(title, f"This figure needs {source}. {HOW_TO_GET}")
    real = flows[list(lines)].div(flows["cpi"] / 100, axis=0)
    figure, (panel,) = style.panels(title)
    for column, series in scale(np.log(real.where(real > 0))).items():
        _plot(panel, series, lines[column])
    panel.set_ylabel(unit)
    style.shade_recessions(panel)
    style.legend(figure, 4)
    return say(figure, caveat)


def _lacking(data: Experiments, what: str, *sources: str) -> str:
    return "" if set(sources) <= set(data.existing()) else f"{what} are absent. {HOW_TO_GET}"


def figure03(evidence: _Evidence, claims: pd.DataFrame) -> Figure:
    return _from_flows(
        "Figure 3. Credit to the non-financial sector, by lender", evidence,
        {"k_w": "Wholesale banks", "k_r": "Retail banks", "k_h": "Households"},
        "100 x log of real value, wholesale in 1980 = 100",
        lambda logs: 100 * (1 + logs - logs["k_w"].loc[:"1980Q4"].mean()),
        departures(claims, "fig3", {
            "wholesale_share_2007": "the wholesale share is {:.0f}% in 2007",
        }),
    )  # fmt: skip


def figure04(evidence: _Evidence, claims: pd.DataFrame) -> Figure:
    data = Experiments(evidence)
    figure, (panel,) = style.panels("Figure 4. Leverage of brokers and dealers")
    _plot(panel, data["shipped"]["dealer_leverage"], "Gross (December 2016 release)")
    with suppress(NoEquilibriumError):
        _plot(panel, data["flows"]["dealer_net"], "Net of offsetting repo and security credit")
    panel.set(ylabel="Financial assets over equity", ylim=(0, None))
    style.shade_recessions(panel)
    style.legend(figure)
    departs = departures(claims, "fig4", {
        "leverage_1980s": "gross leverage starts at {:.0f}",
        "leverage_2007": "it reaches {:.0f} before the crisis",
    })  # fmt: skip
    return say(figure, departs, _lacking(data, "Net positions", "flows"))


def figure05(evidence: _Evidence) -> Figure:
    return _from_flows(
        "Figure 5. Short-term wholesale funding", evidence,
        {"abcp": "Asset-backed commercial paper", "repo": "Repo debt of wholesale banks"},
        "Log of billions of 1982-84 dollars", lambda logs: logs,
        "Commercial paper is a proxy: US issuers in the Financial Accounts, for a wider series.",
    )  # fmt: skip


def figure06(evidence: _Evidence) -> Figure:
    data = Experiments(evidence)
    shipped = data["shipped"].loc["2004Q1":"2010Q4"]
    figure, (spreads, investment) = style.panels(
        "Figure 6. Credit spreads and investment", 2, height=3
    )
    try:
        monthly = data["paper_spreads"][["financial_cp", "abcp"]].resample("MS").mean()
        _plot(spreads, monthly["financial_cp"], "Financial paper less bills")
        _plot(spreads, monthly["abcp"], "ABCP less bills")
    except NoEquilibriumError:
        _plot(spreads, shipped["financial_cp_spread"], "Financial paper less bills")
    with suppress(NoEquilibriumError):
        _plot(spreads, data["premium"]["ebp"], "Excess bond premium")
    for column, label in {
        "real_total_investment": "Total",
        "real_business_investment": "Business",
        "real_residential_investment": "Residential",
        "real_durables": "Durables",
    }.items():
        _plot(investment, 100 * np.log(shipped[column] / shipped.at["2007Q2", column]), label)
    spreads.set(title="Spreads", ylabel="Percentage points")
    investment.set(title="Real investment", ylabel="Log points from 2007Q2")
    for panel in (spreads, investment):
        style.reference_line(panel)
        style.shade_recessions(panel)
    spreads.legend(loc="upper left", fontsize=7)
    investment.legend(loc="lower left", fontsize=7)
    return say(figure, _lacking(data, "Some spreads", "paper_spreads", "premium"))


def figure19(evidence: _Evidence, claims: pd.DataFrame) -> Figure:
    return _from_flows(
        "Figure 19. Retail short-term funding", evidence,
        {"retail_short_term": "Deposits and money market fund shares"},
        "100 x log of real value, 2001 = 100",
        lambda logs: 100 * (1 + logs - logs.loc["2001Q1":"2001Q4"].mean()).loc["2001Q1":],
        departures(claims, "fig19", {
            "retail_funding_stable": "funding moves by {:+.0f} points in the crisis",
        }),
    )  # fmt: skip
