"""Findings for Figures 1 to 4. A missing experiment gives NaN."""

from collections.abc import Callable

import pandas as pd

from bankruns.papers.gkp2020._results.paths import experiment
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.reporting.claims import Finding, against, computed, fitted

_PARTS = ("excess_return", "dividend", "real_rate")
_EXPERIMENTS = (
    "shock", "shock_frictionless", "run", "no_run", "run_flexible", "no_run_flexible", "panic",
    "panic_flexible",
)  # fmt: skip


def findings(p: Parameters, paths: pd.DataFrame) -> dict[str, Finding]:
    """Keyed by claim id, each beside the economy that lacks its mechanism, where there is one."""
    parts = ["spread", *(f"{part}_part" for part in _PARTS)]
    paths = paths.reindex(columns=paths.columns.union(parts))
    path = {name: experiment(paths, name) for name in _EXPERIMENTS}
    no_run = "the path without a run"
    figures = (
        _figure1(p, path["shock"], path["shock_frictionless"])
        | _compared(_real_effects, path, "shock", "shock_frictionless", "the frictionless economy"),
        _figure2(path["run"], path["no_run"]) | _compared(_collapse, path, "run", "no_run", no_run),
        _figure3(path["run_flexible"], path["no_run_flexible"], path["run"])
        | _compared(_flexible_collapse, path, "run_flexible", "no_run_flexible", no_run),
        _figure4(path["panic"], path["panic_flexible"])
        | _compared(_sticky_parts, path, "panic", "panic_flexible", "the flexible-price economy"),
    )
    return _compared(_spread_rise, path, "run", "no_run", no_run) | {
        f"fig{number}.{name}": found
        for number, figure in enumerate(figures, start=1)
        for name, found in figure.items()
    }


def _compared(
    measure: Callable[[pd.DataFrame], dict[str, Finding]],
    path: dict[str, pd.DataFrame],
    name: str,
    other: str,
    economy: str,
) -> dict[str, Finding]:
    return against(measure(path[name]), measure(path[other]), economy)


def _spread_rise(run: pd.DataFrame) -> dict[str, Finding]:
    return {"table1.spread_rise": computed(run["spread"][3] - run["spread"][0])}


def _real_effects(path: pd.DataFrame) -> dict[str, Finding]:
    return {
        "investment_drop": computed(-path["investment"].min()),
        "output_drop": computed(-path["output"].min()),
        "asset_price_change": computed(path["price"][1]),
    }


def _figure1(p: Parameters, path: pd.DataFrame, free: pd.DataFrame) -> dict[str, Finding]:
    fall, free_fall, change = -path.min(), -free.min(), path - path.loc[0]
    gap = fall["output"] - free_fall["output"]
    return {
        "net_worth_drop": computed(fall["net_worth"]),
        "excess_return_rise": computed(100 * change["excess_return"].max()),
        "leverage_rise": computed(path["leverage"].max()),
        "investment_ratio": computed(fall["investment"] / free_fall["investment"]),
        "output_amplification": computed(
            100 * gap / free_fall["output"],
            cause=f"Perhaps the paper means points: the two falls are {gap:.2f} points apart.",
        ),
        "threshold_in_sd": computed(-path["run_threshold"][0] / (100 * p.sigma_xi)),
        "safe_zone_margin": computed((path["innovation"] - path["run_threshold"].shift()).min()),
        "run_prob_rise": computed(change["run_probability"][1]),
    }


def _figure2(run: pd.DataFrame, calm: pd.DataFrame) -> dict[str, Finding]:
    extra = run - calm
    return {
        "threshold_shock": computed(run["innovation"][1]),
        "threshold_closer": computed(run["run_threshold"][2] - run["run_threshold"][0]),
        "xi_gap_period2": computed(-run["quality"][2]),
        "run_prob_period2": computed(
            run["run_probability"][2],
            cause=(
                "It follows from the threshold shock, and the paper rounds: its own threshold, "
                "s.d. and sunspot probability imply 1.56."
            ),
        ),
        "investment_drop": fitted(-run["investment"][3], "chi is fitted to it."),
        "investment_extra_drop_no_run": computed(calm["investment"][2] - calm["investment"][3]),
        "run_deepens_investment": computed(-extra["investment"][3]),
        "run_deepens_output": computed(-extra["output"][3]),
        "excess_return_spike": computed(extra["excess_return"][3]),
        "run_prob_after": computed(extra["run_probability"].loc[4:7].min()),
    }


def _collapse(run: pd.DataFrame) -> dict[str, Finding]:
    return {
        "investment_extra_drop": computed(run["investment"][2] - run["investment"][3]),
        "output_drop": computed(-run["output"][3]),
        "policy_rate": computed(run["policy_rate"][3]),
        "inflation_change": computed(run["inflation"][3] - run["inflation"][0]),
    }


def _figure3(run: pd.DataFrame, calm: pd.DataFrame, sticky: pd.DataFrame) -> dict[str, Finding]:
    ratio = run["output"][3] / sticky["output"][3]
    return {
        "threshold_period2": computed(run["run_threshold"][2]),
        "output_ratio": computed(ratio),
        "output_falls_less": computed(1 - ratio),
        "run_still_harmful": computed(calm["output"][3] - run["output"][3]),
    }


def _flexible_collapse(run: pd.DataFrame) -> dict[str, Finding]:
    return {
        "investment_drop": computed(-run["investment"][3]),
        "real_rate_level": computed(
            100 * run["real_rate"][3],
            cause="The sentence has two readings that exclude each other; see fig3.real_rate_fall.",
        ),
        "real_rate_fall": computed(100 * (run["real_rate"][0] - run["real_rate"][3])),
        "consumption_change": computed(run["consumption"][3]),
    }


def _sticky_parts(panic: pd.DataFrame) -> dict[str, Finding]:
    return {f"sticky.{part}": computed(panic[f"{part}_part"][1]) for part in _PARTS}


def _figure4(sticky: pd.DataFrame, flexible: pd.DataFrame) -> dict[str, Finding]:
    gap = sticky - flexible
    return {
        "sticky.q_drop": fitted(
            -sticky["price"][1],
            "By (3.49) it restates the fall of investment, to which chi is fitted.",
        ),
        "flex.q_drop": computed(-flexible["price"][1]),
        "flex.excess_return": computed(flexible["excess_return_part"][1]),
        "price_falls_less": computed(-gap["price"][1]),
        "gap.q_ratio": computed(flexible["price"][1] / sticky["price"][1]),
        **{f"gap.{part}": computed(-gap[f"{part}_part"][1]) for part in _PARTS},
        "gap.run_prob": computed(gap["run_probability"].loc[2:9].min()),
        "gap.spread": computed(gap["excess_return"].loc[2:9].mean()),
    }
