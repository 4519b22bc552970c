"""Findings for Figures 1 to 4. A missing experiment gives NaN."""

import pandas as pd

from bankruns.papers.gkp2020._results.paths import experiment
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.reporting.claims import Finding, computed, fitted

_PARTS = ("excess_return", "dividend", "real_rate")


CONSULTED = "This exhibit guided the readings of kappa_y and (A.61); see table_sensitivity."


def findings(p: Parameters, paths: pd.DataFrame) -> dict[str, Finding]:
    """Keyed by claim id."""
    first = {name: found._replace(note=CONSULTED) for name, found in _figure1(p, paths).items()}
    figures = first, _figure2(paths), _figure3(paths), _figure4(paths)
    return {
        f"fig{number}.{name}": found
        for number, figure in enumerate(figures, start=1)
        for name, found in figure.items()
    }


def _figure1(p: Parameters, paths: pd.DataFrame) -> dict[str, Finding]:
    path, free = experiment(paths, "shock"), experiment(paths, "shock_frictionless")
    fall, free_fall, change = -path.min(), -free.min(), path - path.loc[0]
    gap = fall["output"] - free_fall["output"]
    return {
        "net_worth_drop": computed(fall["net_worth"]),
        "excess_return_rise": computed(100 * change["excess_return"].max()),
        "leverage_rise": computed(path["leverage"].max()),
        "investment_drop": computed(fall["investment"]),
        "output_drop": computed(fall["output"]),
        "investment_ratio": computed(fall["investment"] / free_fall["investment"]),
        "output_amplification": computed(
            100 * gap / free_fall["output"],
            cause=f"Perhaps the paper means points: the two falls are {gap:.2f} points apart.",
        ),
        "threshold_in_sd": computed(-path["run_threshold"][0] / (100 * p.sigma_xi)),
        "safe_zone_margin": computed((path["innovation"] - path["run_threshold"].shift()).min()),
        "run_prob_rise": computed(change["run_probability"][1]),
        "asset_price_change": computed(path["price"][1]),
    }


def _figure2(paths: pd.DataFrame) -> dict[str, Finding]:
    run, calm = experiment(paths, "run"), experiment(paths, "no_run")
    extra = run - calm
    return {
        "threshold_shock": computed(run["innovation"][1]),
        "xi_gap_period2": computed(-run["quality"][2]),
        "run_prob_period2": computed(
            run["run_probability"][2],
            cause=(
                "It follows from the threshold shock, and the paper rounds: its own threshold, "
                "s.d. and sunspot probability imply 1.56."
            ),
        ),
        "investment_extra_drop": computed(run["investment"][2] - run["investment"][3]),
        "investment_drop": fitted(-run["investment"][3], "chi is fitted to it."),
        "investment_extra_drop_no_run": computed(calm["investment"][2] - calm["investment"][3]),
        "output_drop": computed(-run["output"][3], "Most of it is the fitted fall of investment."),
        "policy_rate": computed(run["policy_rate"][3]),
        "inflation_change": computed(run["inflation"][3] - run["inflation"][0]),
        "excess_return_spike": computed(extra["excess_return"][3]),
        "run_prob_after": computed(extra["run_probability"].loc[4:7].min()),
    }


def _figure3(paths: pd.DataFrame) -> dict[str, Finding]:
    run, sticky = experiment(paths, "run_flexible"), experiment(paths, "run")
    return {
        "threshold_period2": computed(run["run_threshold"][2]),
        "investment_drop": computed(-run["investment"][3]),
        "output_ratio": computed(run["output"][3] / sticky["output"][3]),
        "real_rate_level": computed(
            100 * run["real_rate"][3],
            cause="The sentence has two readings that exclude each other; see fig3.real_rate_fall.",
        ),
        "real_rate_fall": computed(100 * (run["real_rate"][0] - run["real_rate"][3])),
        "consumption_change": computed(run["consumption"][3]),
    }


def _figure4(paths: pd.DataFrame) -> dict[str, Finding]:
    paths = paths.reindex(columns=paths.columns.union([f"{part}_part" for part in _PARTS]))
    sticky, flexible = experiment(paths, "panic"), experiment(paths, "panic_flexible")
    gap = sticky - flexible
    return {
        "sticky.q_drop": fitted(
            -sticky["price"][1],
            "By (3.49) it restates the fall of investment, to which chi is fitted.",
        ),
        **{f"sticky.{part}": computed(sticky[f"{part}_part"][1]) for part in _PARTS},
        "flex.q_drop": computed(-flexible["price"][1]),
        "flex.excess_return": computed(flexible["excess_return_part"][1]),
        "gap.q_ratio": computed(flexible["price"][1] / sticky["price"][1]),
        **{f"gap.{part}": computed(-gap[f"{part}_part"][1]) for part in _PARTS},
        "gap.run_prob": computed(gap["run_probability"].loc[2:9].min()),
        "gap.spread": computed(gap["excess_return"].loc[2:9].mean()),
    }
