"""Figures 9 to 18: the economy's path after a shock."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._exhibits.caveats import departures, say
from bankruns.papers.gkp2016._exhibits.panels import compare, quoted_spread
from bankruns.papers.gkp2016._results.measures import overshoot, reversal
from bankruns.papers.gkp2016._results.paths import Experiments, imposed
from bankruns.reporting import style
from bankruns.reporting.claims import HOW_TO_GET

_RECESSION = "z y q run k_w k_r n_w n_r b phi_w total loan"
_ANTICIPATED = "y q p k_w n_w n_r b phi_w loan"
_Paths = list[pd.DataFrame]


def figure09(paths: _Paths) -> Figure:
    lines = {"recession": "After innovation (baseline)", "1980s": "Before innovation (early 1980s)"}
    title = "Figure 9. A recession before and after financial innovation, with no run"

    def deposits(_: pd.DataFrame, early: pd.DataFrame) -> str:
        kept_out = early["interbank_advantage"].min() < 0 and early["wholesale_deposits"].max() == 0
        return "Before innovation, wholesale banks would take deposits, but may not." * bool(
            kept_out
        )

    return compare(title, paths, lines, _RECESSION, remark=deposits)


def figure10(paths: _Paths) -> Figure:
    title = "Figure 10. A recession followed by an unanticipated run on wholesale banks"
    panels = "y q k_w k_r n_w n_r phi_w total interbank"
    lines = {"run": "Run", "recession": "No run"}
    return compare(title, paths, lines, panels, remark=lambda run, _: overshoot(run))


def figure11(paths: _Paths, claims: pd.DataFrame) -> Figure:
    lines = {"anticipated": "Runs anticipated", "recession": "Runs not anticipated"}
    title = "Figure 11. A recession in the model with anticipated runs"
    departs = departures(claims, "fig11", {
        "run_probability": "the run probability is {:.1f}%",
        "interbank_drop": "interbank credit falls {:.0f}%",
        "output_drop": "output falls {:.1f}%",
    })  # fmt: skip
    later = partial(reversal, cause="the fear of a run")
    return compare(title, paths, lines, _ANTICIPATED, departs, later)


def figure12(paths: _Paths, claims: pd.DataFrame) -> Figure:
    lines = {"anticipated_run": "Runs anticipated", "run": "Runs not anticipated"}
    title = "Figure 12. A recession followed by a run in the model with anticipated runs"
    phrases = {"probability_after_run": "the probability of another run is {:.1f}%"}
    departs = departures(claims, "fig12", phrases)
    return compare(title, paths, lines, "y q p k_w n_w n_r phi_w loan interbank", departs)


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
    lacking = ""
    for panel, (name, rate, source, column) in zip(axes, shown, strict=True):
        panel.plot(2007.5 + path.index / 4, quoted_spread(path, rate, "r"), label="Model")
        if source not in Experiments(evidence).existing():
            lacking = f"Some data are absent. {HOW_TO_GET}"
        else:
            data = Experiments(evidence)[source].groupby("quarter")[column].mean()
            data = data.loc["2007Q2":"2009Q4"]
            style.by_quarter(panel, 100 * (data - data.iloc[0]), "Data")
        panel.set(title=name, ylabel="bp a year, change from 2007Q2")
        style.reference_line(panel)
        style.shade_recessions(panel)
    style.legend(figure, 2)
    return say(figure, imposed(path), "In the quarter of the run nothing is lent.", lacking)


def figure14(paths: _Paths, claims: pd.DataFrame) -> Figure:
    title = "Figure 14. Spillover from a run on wholesale banks to the second asset"
    lines = {"two_assets_run": "Run", "two_assets": "No run"}
    departs = departures(claims, "fig14", {"loan_spread_rise": "the C&I spread rises {:.0f} bp"})
    return compare(title, paths, lines, "y q q_l k_w k_r l_r n_w n_r c_and_i", departs)


def figure15(paths: _Paths, claims: pd.DataFrame) -> Figure:
    title = "Figure 15. A recession with no run, when intervention in a run is anticipated"
    lines = {"lender": "Lender of last resort", "anticipated": "No policy"}
    departs = departures(claims, "fig15", {
        "probability_cut_q1": "the run probability is cut by {:.1f} points",
        "wholesale_leverage_lower": "the lender raises wholesale leverage",
    })  # fmt: skip
    later = partial(reversal, cause="the lender")
    return compare(title, paths, lines, "y q p k_w n_w n_r phi_w phi_r loan", departs, later)


def figure16(paths: _Paths, claims: pd.DataFrame) -> Figure:
    title = "Figure 16. Intervention when a run happens"
    lines = {"lender_run": "Lender of last resort", "no_lender_run": "No policy"}
    departs = departures(claims, "fig16", {
        "price_gain": "in the run the price of capital gains {:.1f} points",
        "output_gain": "output gains {:.1f} points",
    })  # fmt: skip
    return compare(title, paths, lines, "y q k_g p k_w k_r n_w n_r total", departs)


def figure17(paths: _Paths, claims: pd.DataFrame, tight_cap: float) -> Figure:
    return _capped(17, paths, claims, "tight_cap", tight_cap)


def figure18(paths: _Paths, claims: pd.DataFrame, loose_cap: float) -> Figure:
    return _capped(18, paths, claims, "loose_cap", loose_cap)


def _capped(number: int, paths: _Paths, claims: pd.DataFrame, name: str, multiple: float) -> Figure:
    level = "" if multiple == 1 else f"{multiple:g} times "
    title = f"Figure {number}. Wholesale leverage capped at {level}its steady state"
    departs = departures(claims, f"fig{number}", {
        "impact_output_gain": "on impact the cap changes output by {:.1f} points",
        "prices_higher": "it lowers the price of capital for a time",
    })  # fmt: skip
    lines = {name: "Leverage cap", "anticipated": "No policy"}
    return compare(title, paths, lines, _ANTICIPATED, departs)
