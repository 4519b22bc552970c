"""Figures of the data and of the quantile regressions."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from bankruns.papers.rottner2021._exhibits.time_series import finish, titled
from bankruns.papers.rottner2021._results.remarks import probability_gap_remark, quantile_gap_remark
from bankruns.reporting import style

_REGRESSIONS = {
    "leverage": ("Given growth and leverage", style.BLUE),
    "growth": ("Given growth alone", style.RED),
}
_FLOW_OF_FUNDS = {
    "leverage": ("Brokers and dealers", style.GREEN, "-."),
    "with_finance_companies": ("With finance companies, equation (A.3)", style.RED, "--"),
}
_SAME_SERIES = 0.9999  # A correlation above this is one series, shifted and scaled.
_NO_2008 = "The sample does not include 2007Q4 and the year after it."


def figure01(sample: pd.DataFrame, dealers: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """Leverage and growth."""
    title = titled("Figure 1. Shadow-bank leverage and output growth", facts)
    figure, (used, accounts, growth) = style.panels(title, 3, 1, 1.6)
    style.by_quarter(used, sample["leverage"], style.literal(facts["source"]))
    used.set(title="Book leverage that the filter observes", ylabel="assets / equity")
    flows = dealers.set_index("quarter").reindex(sample.index)
    remarks = ["The paper's first series is from Compustat."] * facts["proxy"]
    for name, (label, colour, line) in _FLOW_OF_FUNDS.items():
        if sample["leverage"].corr(flows[name]) > _SAME_SERIES:
            remarks.append(
                f"The top panel is a Flow of Funds ratio, whose raw values run from "
                f"{flows[name].min():.0f} to {flows[name].max():.0f}; it is drawn once."
            )
        else:
            style.by_quarter(accounts, flows[name], label, color=colour, linestyle=line)
    remarks.append(
        "Unlike the paper's, our (A.3) is not adjusted for breaks, and finance companies' "
        "measured equity is often negative, so that line is unreliable."
    )
    style.caveat(figure, " ".join(remarks))
    accounts.set(title="Book leverage in the Flow of Funds", ylabel="assets / equity")
    style.by_quarter(growth, sample["growth"], "Real GDP growth", color=style.BLACK, linewidth=1)
    style.reference_line(growth)
    growth.set(title="Output growth", ylabel="% a quarter")
    used.sharex(growth)
    accounts.sharex(growth)
    return finish(figure, facts, 2)


def figure10(quantiles: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """The fitted quantiles, dated by the end of the year that they forecast."""
    title = titled("Figure 10. Growth and its forecast of a year earlier", facts)
    figure, (panel,) = style.panels(title)
    both, alone = quantiles.loc["leverage"], quantiles.loc["growth"]
    end = style.years(both.index) + 1
    panel.plot(end, both["q50"], label="Median")
    style.band(panel, end, both["q25"], both["q75"], "25% to 75%", alpha=0.28)
    style.band(panel, end, both["q05"], both["q95"], "5% to 95%", alpha=0.13)
    panel.plot(style.years(alone.index) + 1, alone["q05"], lw=1, label="5% given growth alone")
    panel.plot(end, both["realised"], color=style.BLACK, linestyle="-", lw=1, label="Realised")
    panel.set(title="Quantiles of growth", ylabel="Real GDP growth over four quarters (%)")
    if remark := quantile_gap_remark(quantiles):
        style.caveat(figure, f"{remark} Dates on the axis are a year later.")
    return finish(figure, facts)


def figure11(quantiles: pd.DataFrame, densities: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """The densities for 2008."""
    title = titled("Figure 11. Growth to 2008Q4, seen from 2007Q4", facts)
    if "leverage" not in densities:
        return style.absent(title, _NO_2008)
    figure, (panel,) = style.panels(title)
    for name, (label, colour) in _REGRESSIONS.items():
        eve = quantiles.loc[(name, "2007Q4")]
        tail = densities[name].loc[: eve["t05"]]
        panel.plot(densities.index, densities[name], label=label)
        style.band(
            panel, tail.index, 0, tail, "Its lowest 5%" + " " * (name == "growth"), colour, 0.3
        )
    panel.axvline(
        eve["realised"], color=style.BLACK, linewidth=0.8, linestyle=":", label="Realised"
    )
    style.caveat(
        figure,
        f"Given growth alone the 5% quantile is {quantiles.loc[('growth', '2007Q4'), 't05']:.1f}%. "
        "The paper has -1%, on an earlier vintage of GDP.",
    )
    panel.set(xlabel="Real GDP growth over four quarters (%)", ylabel="Density", ylim=(0, None))
    style.legend(figure)
    return figure


def figure12(quantiles: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """The tail probability, dated by the quarter of the forecast."""
    title = titled("Figure 12. The risk of a year as bad as 2008", facts)
    if quantiles["probability"].isna().all():
        return style.absent(title, _NO_2008)
    figure, (panel,) = style.panels(title)
    for name, (label, _) in _REGRESSIONS.items():
        style.by_quarter(panel, 100 * quantiles.loc[name, "probability"], label)
    threshold = quantiles.loc[("growth", "2007Q4"), "realised"]
    panel.set(title=f"Probability of growth below {threshold:.1f}% next year", ylabel="%")
    if remark := probability_gap_remark(quantiles):
        style.caveat(figure, remark)
    return finish(figure, facts)
