"""Claims about the data: section 2, Appendix D, and the data in Figures 8 and 13."""

from contextlib import suppress

import numpy as np
import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._claims.finders import Finders
from bankruns.papers.gkp2016._results.paths import Experiments, spread
from bankruns.reporting.claims import Finding, computed, needs_data, proxy

_EARLY, _EVE = slice("1980Q1", "1982Q4"), slice("2007Q1", "2007Q4")
_VINTAGE = "Probably revisions: the paper used a release of the Financial Accounts of about 2015."
_TRANSPOSED = "The two ratios may be transposed in our scan: compare each with the other's value."
_ROSE = (
    "Deposits and money market fund shares rose through the crisis. The band reads the paper's "
    "words as no change, though its point is that they did not fall."
)
_ABCP = (
    "The Financial Accounts' quarterly paper of US issuers stands in for the wider weekly series "
    "of the Federal Reserve's commercial paper release, which the text quotes."
)


def findings(data: Experiments, paths: Experiments) -> Finders:
    """For each claim, a function that finds it."""
    return _flow_of_funds(data) | _leverage(data) | _spreads(data, paths)


def _flow_of_funds(data: Experiments) -> Finders:
    def series(expression: str) -> pd.Series:
        return data["flows"].eval(expression, engine="python")

    def mean(expression: str, years: slice, cause: str = _VINTAGE) -> Finding:
        return computed(series(expression).loc[years].mean(), cause=cause)

    def growth(column: str, first: str, last: str, scale: int, cause: str) -> Finding:
        real = series(f"{column} / cpi")
        return computed(scale * np.log(real[last] / real[first]), cause=cause)

    def retail_overstated() -> Finding:
        late = data["halves"].iloc[-1]
        return computed(late.k_r / late.k_h - late.data_k_r / late.data_k_h)

    def leverage_growth() -> Finding:
        leverage = data["halves"][["phi_w", "data_phi_w"]]
        model, observed = np.log(leverage.iloc[-1] / leverage.iloc[0])
        note = (
            f"Leverage grows by {100 * model:.0f} log points in the model and {100 * observed:.0f} "
            "in the data, for dealers, finance companies and government-sponsored enterprises."
        )
        return computed(model / observed, note)

    share = "100 * k_w / (k_w + k_r + k_h)"
    return {
        "fig3.wholesale_share_1980s": lambda: mean(share, _EARLY),
        "fig3.wholesale_share_2007": lambda: mean(share, _EVE),
        "fig3.wholesale_on_par": lambda: mean("k_w / k_r", _EVE),
        "fig5.abcp_july_2007": lambda: proxy(series("abcp")["2007Q2"] / 1000, _ABCP),
        "fig5.abcp_december_2007": lambda: proxy(series("abcp")["2007Q4"], _ABCP),
        "fig5.abcp_2015": lambda: proxy(series("abcp").loc["2015Q1":"2015Q4"].mean(), _ABCP),
        "fig5.repo_collapse": lambda: growth("repo", "2008Q2", "2008Q4", 1, _VINTAGE),
        "fig8.retail_overstated": retail_overstated,
        "fig8.leverage_growth_vs_data": leverage_growth,
        "fig19.retail_funding_stable": lambda: growth(
            "retail_short_term", "2007Q2", "2009Q2", 100, _ROSE
        ),
        "appendixd.retail_cp_ratio": lambda: mean("100 * retail_paper_ratio", _EVE, _TRANSPOSED),
        "appendixd.retail_bond_ratio": lambda: mean("100 * retail_bond_ratio", _EVE, _TRANSPOSED),
    }


def _leverage(data: Experiments) -> Finders:
    def ends(leverage: pd.Series) -> dict[str, float]:
        early, peak = leverage.loc[_EARLY].mean(), leverage.loc["2007Q3":"2008Q1"].max()
        return {"1980s": early, "2007": peak, "growth": peak / early}

    def dealers(name: str) -> Finding:
        note = "Gross leverage in the December 2016 release."
        with suppress(NoEquilibriumError):
            note += f" Net positions give {ends(data['flows']['dealer_net'])[name]:.3g}."
        cause = _VINTAGE + " The text may also set early net leverage against later gross leverage."
        return computed(ends(data["shipped"]["dealer_leverage"])[name], note, cause)

    return {
        "fig4.leverage_1980s": lambda: dealers("1980s"),
        "fig4.leverage_2007": lambda: dealers("2007"),
        "fig4.leverage_growth": lambda: dealers("growth"),
        "calibration.commercial_bank_leverage": lambda: computed(
            data["shipped"]["commercial_bank_leverage"].loc[_EVE].mean()
        ),
        "calibration.abcp_issuer_leverage": lambda: needs_data(
            "the balance sheets of ABCP issuers, for which the paper names no source. No code "
            "here would compute this claim from them"
        ),
    }


def _spreads(data: Experiments, paths: Experiments) -> Finders:
    def premium() -> pd.Series:
        return data["premium"].groupby("quarter")["ebp"].mean()

    def abcp_jump() -> Finding:
        daily = data["paper_spreads"]["abcp"]
        july = daily.loc["2007-07"].mean()
        monthly = daily.loc["2007-08"].mean() - july
        cause = f"The paper states no frequency; monthly means give {monthly:.2f}."
        return computed(daily.loc["2007-08"].max() - july, cause=cause)

    def premium_rise() -> Finding:
        peak = data["premium"].groupby("quarter")["ebp"].max()["2008Q4"]
        return computed(peak - premium()["2007Q1"])

    def against_model(first: tuple[str, int], last: tuple[str, int]) -> Finding:
        """The model's rise in the excess return between two quarters, less that in the data."""
        observed = premium()[last[0]] - premium()[first[0]]
        model = spread(paths["crisis"], "expected_r_kw", "r") / 100
        rise = model.loc[last[1]] - model.loc[first[1]]
        note = f"The change is {rise:.2f} in the model and {observed:.2f} in the data."
        return computed(rise - observed, note, "Anticipation is milder here than in the paper.")

    return {
        "fig6.abcp_spread_jump": abcp_jump,
        "fig6.financial_cp_peak": lambda: computed(
            data["shipped"]["financial_cp_spread"].loc["2008Q1":"2008Q4"].max()
        ),
        "fig6.excess_bond_premium_rise": premium_rise,
        "fig6.investment_against_spreads": lambda: computed(
            premium().corr(np.log(data["shipped"]["real_total_investment"]))
        ),
        "fig13.stronger_initial_premium": lambda: against_model(("2007Q2", -1), ("2007Q3", 0)),
        "fig13.data_decline_faster": lambda: against_model(("2008Q4", 5), ("2009Q4", 9)),
    }
