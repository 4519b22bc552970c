"""Claims about recessions and runs: Figures 9 to 14."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._claims.finders import MILDER, Finders, Number, fall, group, move
from bankruns.papers.gkp2016._results.measures import gain, overshoot, reversal
from bankruns.papers.gkp2016._results.paths import (
    BASIS_POINTS,
    Experiments,
    imposed,
    run_date,
    spread,
)


def findings(paths: Experiments) -> Finders:
    """For each claim, a function that finds it."""
    return _recession(paths) | _surprise_run(paths) | _spillover(paths) | _anticipation(paths)


def comparisons(paths: Experiments) -> dict[str, Finders]:
    """The claims about levels again, in economies that lack the run or the fear of it."""
    no_run = group("fig10", _run_levels(paths, "recession"))
    no_run |= group("fig14", _spillover_levels(paths, "two_assets"))
    return {
        "the recession without the run": no_run,
        "the economy that expects no run": group("fig11", _impact_levels(paths, "recession")),
    }


def _recession(paths: Experiments) -> Finders:
    def now() -> pd.DataFrame:
        return paths["recession"]

    def run_variable(name: str) -> pd.Series:
        if paths[name]["x"].isna().any():
            raise NoEquilibriumError(
                "At some dates no run path was found. There may be no interbank debt, or retail "
                "banks would be insolvent; the log of gkp2016_recessions has the solver's reason."
            )
        return 1 - paths[name]["x"]

    def wider(name: str) -> float:
        return float(spread(paths[name], "r_kw", "r").loc[0] - spread(now(), "r_kw", "r").loc[0])

    def with_deposits() -> str:
        if paths["1980s"]["interbank_advantage"].min() >= 0:
            return ""
        note = "Lemma 1 fails on the early-1980s path: wholesale banks would take deposits."
        with suppress(NoEquilibriumError):
            note += f" If they may, the difference is {wider('1980s_deposits'):.1f}."
        return note

    def other_measures() -> str:
        both = now(), paths["1980s"]
        return (
            "After innovation and before it, output falls by {:.1f}% and {:.1f}%, and the loan "
            "spread rises by {:.0f} and {:.0f} basis points."
        ).format(*(fall(p, "y") for p in both), *(spread(p, "r_kw", "r_b").loc[0] for p in both))

    remarks = {
        "output_drop": lambda: "The paper sized its shock for this fall (footnote 31).",
        "innovation_smaller_spread": with_deposits,
        "innovation_smaller_price_drop": other_measures,
    }
    return group("fig9", {
        "output_drop": lambda: fall(now(), "y"),
        "amplification": lambda: fall(now(), "y") - fall(now(), "z"),
        "spread_rise": lambda: spread(now(), "r_kw", "r").loc[0],
        "retail_absorbs": lambda: move(now(), "k_r"),
        "households_absorb": lambda: move(now(), "k_h"),
        "interbank_falls": lambda: move(now(), "interbank"),
        "wholesale_hit_harder": lambda: fall(now(), "n_w") - fall(now(), "n_r"),
        "innovation_smaller_spread": lambda: wider("1980s"),
        "innovation_smaller_price_drop": lambda: fall(paths["1980s"], "q") - fall(now(), "q"),
        "no_run_steady_state": lambda: run_variable("recession").loc[-1],
        "no_run_steady_state_1980s": lambda: run_variable("1980s").loc[-1],
        "run_possible": lambda: run_variable("recession").loc[0:].max(),
        "no_run_1980s": lambda: run_variable("1980s").loc[0:].max(),
    }, remarks=remarks)  # fmt: skip


def _run_levels(paths: Experiments, name: str) -> dict[str, Number]:
    """An experiment around the date of Figure 10's run."""

    def at_run(measure: Callable[..., float], column: str, later: int = 0) -> float:
        return measure(paths[name], column, run_date(paths["run"]) + later)

    return {
        "price_drop": partial(at_run, fall, "q"),
        "output_drop": partial(at_run, fall, "y"),
        "leverage_after_run": partial(at_run, move, "phi_w", 1),
    }


def _surprise_run(paths: Experiments) -> Finders:
    def run() -> pd.DataFrame:
        return paths["run"]

    def output_lost(later: int = 0) -> float:
        return float(-gain(run(), paths["recession"], "y").loc[run_date(run()) + later])

    numbers = _run_levels(paths, "run")
    numbers |= {
        "run_feasible": lambda: 1 - run().at[run_date(run()) - 1, "x"],
        "extra_output_drop": output_lost,
        "run_lowers_output": output_lost,
        "slow_recovery": partial(output_lost, 8),
    }
    remarks = dict.fromkeys(("price_drop", "slow_recovery"), lambda: overshoot(run()))
    return group("fig10", numbers, note=lambda: imposed(run()), remarks=remarks)


def _spillover_levels(paths: Experiments, name: str) -> dict[str, Number]:
    """An experiment with two assets at the date of Figure 14's run."""

    def date() -> int:
        return run_date(paths["two_assets_run"])

    def loan_spread() -> float:
        return float(spread(paths[name], "r_kr", "r").loc[date()])

    return {
        "loan_spread_rise": loan_spread,
        "loan_spread_rises": loan_spread,
        "households_absorb_loans": lambda: -move(paths[name], "l_r", date()),
        "retail_net_worth_falls": lambda: move(paths[name], "n_r", date()),
    }


def _spillover(paths: Experiments) -> Finders:
    def a_quarter_later() -> str:
        path = paths["two_assets_run"]
        rise = spread(path, "r_kr", "r").loc[run_date(path) + 1]
        return f"One quarter later the rise is {rise:.0f}."

    return group(
        "fig14",
        _spillover_levels(paths, "two_assets_run"),
        note=lambda: imposed(paths["two_assets_run"]),
        remarks={"loan_spread_rise": a_quarter_later},
    )


def _impact_levels(paths: Experiments, name: str) -> dict[str, Number]:
    """An experiment at rest and on the date of the shock."""
    return {
        "steady_state_probability": lambda: 100 * paths[name].at[-1, "p"],
        "run_probability": lambda: 100 * paths[name].at[0, "p"],
        "net_worth_drop": lambda: fall(paths[name], "n_w"),
        "spread_rise": lambda: spread(paths[name], "r_kw", "r_b").loc[0],
        "interbank_drop": lambda: fall(paths[name], "interbank"),
        "price_drop": lambda: fall(paths[name], "q"),
        "output_drop": lambda: fall(paths[name], "y"),
    }


def _anticipation(paths: Experiments) -> Finders:
    feared, calm = _impact_levels(paths, "anticipated"), _impact_levels(paths, "recession")

    def beyond_calm(name: str, times: int = 1) -> Number:
        return lambda: feared[name]() - times * calm[name]()

    def later_effect() -> str:
        return reversal(paths["anticipated"], paths["recession"], "the fear of a run")

    def beside_run(name: str, expression: str, later: int = 1) -> float:
        path = paths[name]
        return float(path.eval(expression, engine="python").loc[run_date(path) + later])

    def against_figure_10(expression: str) -> float:
        return beside_run("anticipated_run", expression) - beside_run("run", expression)

    unanticipated = group("fig11", {
        "net_worth_drop_unanticipated": calm["net_worth_drop"],
        "spread_rise_unanticipated": calm["spread_rise"],
    }, "The cause is unknown; the paper gives only a round number.")  # fmt: skip
    impact = group("fig11", feared | {
        "interbank_falls_more": beyond_calm("interbank_drop"),
        "interbank_more_than_twice": beyond_calm("interbank_drop", 2),
        "spread_rises_more": beyond_calm("spread_rise"),
        "anticipation_amplifies": beyond_calm("output_drop"),
    }, MILDER, remarks={"anticipation_amplifies": later_effect})  # fmt: skip
    after = group("fig12", {
        "probability_after_run": lambda: beside_run("anticipated_run", "100 * p"),
        "probability_rises_further": lambda: beside_run("anticipated_run", "100 * p")
        - beside_run("anticipated_run", "100 * p", -1),
        "leverage_hampered": lambda: against_figure_10("phi_w"),
        "higher_interbank_spread": lambda: BASIS_POINTS * against_figure_10("r_b - r"),
    }, MILDER, lambda: imposed(paths["anticipated_run"]))  # fmt: skip
    crisis = group(
        "fig13", {"run_feasible": lambda: beside_run("crisis", "100 * p", -1)},
        MILDER, lambda: imposed(paths["crisis"]),
    )  # fmt: skip
    return unanticipated | impact | after | crisis
