"""Claims about the lender of last resort and the leverage caps: Figures 15 to 18."""

from functools import partial

import pandas as pd

from bankruns.papers.gkp2016._claims.finders import MILDER, Finders, Number, group, move
from bankruns.papers.gkp2016._results.measures import gain, reversal
from bankruns.papers.gkp2016._results.paths import (
    Experiments,
    imposed,
    run_date,
)
from bankruns.reporting.claims import Finding, fitted

_BENCHMARK = f"Measured against the unregulated economy of Figure 11. {MILDER}"
_CAPS = f"{_BENCHMARK} Where they do not count on it, the loose cap gains on impact."


def findings(paths: Experiments) -> Finders:
    """For each claim, a function that finds it."""
    return _lender(paths) | _caps(paths)


def comparisons(paths: Experiments) -> dict[str, Finders]:
    """The claims about levels again, with no policy. Differences from it would be zero."""
    found = group("fig15", {"probability_zero_after": partial(_later_risk, paths, "anticipated")})
    for figure in ("fig17", "fig18"):
        found |= group(figure, {"no_run": partial(_least_cover, paths, "anticipated")})
    return {"the economy with no policy": found}


def _later_risk(paths: Experiments, name: str) -> float:
    return float(100 * paths[name]["p"].loc[2:].max())


def _least_cover(paths: Experiments, name: str) -> float:
    return float(paths[name]["x"].min() - 1)


def _lender(paths: Experiments) -> Finders:
    def effect(column: str, date: int = 0) -> float:
        return float(paths["lender"].at[date, column] - paths["anticipated"].at[date, column])

    def in_run(column: str) -> float:
        helped = paths["lender_run"]
        return float(gain(helped, paths["no_lender_run"], column).loc[run_date(helped)])

    def purchases() -> Finding:
        helped = paths["lender_run"]
        return fitted(100 * helped.at[run_date(helped), "k_g"], imposed(helped))

    def early_risk() -> str:
        if paths["lender"]["p"].max() > 0:
            return ""
        return "It is zero in the first two quarters too, where the paper leaves some risk."

    cause = f"The unprinted varphi and alpha_g are fitted. {_BENCHMARK}"
    remarks = {
        "probability_zero_after": early_risk,
        "output_higher": lambda: reversal(paths["lender"], paths["anticipated"], "the lender"),
    }
    calm = group("fig15", {
        "probability_cut_q1": lambda: -100 * effect("p"),
        "probability_falls": lambda: -100 * effect("p"),
        "probability_cut_q2": lambda: -100 * effect("p", 1),
        "probability_zero_after": partial(_later_risk, paths, "lender"),
        "output_higher": lambda: gain(paths["lender"], paths["anticipated"], "y").loc[0],
        "wholesale_leverage_lower": lambda: effect("phi_w"),
        "retail_leverage_lower": lambda: effect("phi_r"),
    }, cause, remarks=remarks)  # fmt: skip
    run = group("fig16", {
        "price_gain": partial(in_run, "q"),
        "output_gain": partial(in_run, "y"),
        "output_higher": partial(in_run, "y"),
    }, cause, lambda: imposed(paths["lender_run"]))  # fmt: skip
    return calm | run | {
        "fig15.no_intervention": lambda: fitted(paths["lender"]["k_g"].max()),
        "fig16.intervention_size": purchases,
    }  # fmt: skip


def _caps(paths: Experiments) -> Finders:
    def effect(cap: str, column: str) -> pd.Series:
        return gain(paths[cap], paths["anticipated"], column)

    def common(cap: str) -> dict[str, Number]:
        return {
            "no_run": partial(_least_cover, paths, cap),
            "prices_higher": lambda: effect(cap, "q").loc[:12].min(),
            "peak_output_cost": lambda: -effect(cap, "y").min(),
            "peak_cost_date": lambda: effect(cap, "y").idxmin(),
            "impact_output_gain": lambda: effect(cap, "y").loc[0],
        }

    def price_gain(cap: str) -> float:
        return float(effect(cap, "q").loc[12])

    tight, loose = common("tight_cap"), common("loose_cap")
    tight["tighter_costs_more"] = lambda: tight["peak_output_cost"]() - loose["peak_output_cost"]()
    loose |= {
        "output_cost": loose["peak_output_cost"],
        "stimulative_first_year": lambda: effect("loose_cap", "y").loc[:3].min(),
        "price_gain": partial(price_gain, "loose_cap"),
        "price_gain_above_strict": lambda: price_gain("loose_cap") - price_gain("tight_cap"),
        "leverage_countercyclical": lambda: move(paths["anticipated"], "phi_w"),
    }
    return group("fig17", tight, _CAPS) | group("fig18", loose, _CAPS)
