"""Claims about recessions, runs and policy: Figures 9 to 18."""

from collections.abc import Callable
from contextlib import suppress

import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._claims.steady import Finders
from bankruns.papers.gkp2016._results.paths import (
    BASIS_POINTS,
    Experiments,
    change,
    imposed,
    run_date,
    spread,
)
from bankruns.reporting.claims import Finding, computed, fitted

_MILDER = (
    "Anticipation is milder here than in the paper, by two methods. Both impose our floor on "
    "retail net worth in a run, which the paper lacks; a lower floor narrows the gap. The cause "
    "probably lies in how states of very low net worth are treated; see table_assumptions."
)
_BENCHMARK = "Measured against the unregulated economy of Figure 11. " + _MILDER
_Number = Callable[[], float]


def findings(paths: Experiments) -> Finders:
    """For each claim, a function that finds it."""
    return _recession(paths) | _runs(paths) | _anticipation(paths) | _lender(paths) | _caps(paths)


def _group(
    figure: str, numbers: dict[str, _Number], cause: str = "", note: Callable[[], str] = str
) -> Finders:
    def finder(number: _Number) -> Callable[[], Finding]:
        return lambda: computed(number(), note(), cause)

    return {f"{figure}.{name}": finder(number) for name, number in numbers.items()}


def _fall(path: pd.DataFrame, column: str, date: int = 0) -> float:
    return float(-change(path, column).loc[date])


def _move(path: pd.DataFrame, column: str, date: int = 0) -> float:
    return float(path.at[date, column] - path.at[-1, column])


def _gain(path: pd.DataFrame, benchmark: pd.DataFrame, column: str) -> pd.Series:
    """A path less its benchmark from the shock on, in percent of the benchmark's steady state."""
    return (100 * (path[column] - benchmark[column]) / benchmark.at[-1, column]).loc[0:].dropna()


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

    def smaller_spread() -> Finding:
        note = ""
        if paths["1980s"]["interbank_advantage"].min() < 0:
            note = "Lemma 1 fails on the early-1980s path: wholesale banks would take deposits."
            with suppress(NoEquilibriumError):
                note += f" If they may, the difference is {wider('1980s_deposits'):.1f}."
        return computed(wider("1980s"), note)

    sized = _group("fig9", {
        "output_drop": lambda: _fall(now(), "y"),
        "amplification": lambda: _fall(now(), "y") - _fall(now(), "z"),
    }, note=lambda: "The paper sized its shock for this fall (footnote 31).")  # fmt: skip
    return sized | {"fig9.innovation_smaller_spread": smaller_spread} | _group("fig9", {
        "spread_rise": lambda: spread(now(), "r_kw", "r").loc[0],
        "retail_absorbs": lambda: _move(now(), "k_r"),
        "households_absorb": lambda: _move(now(), "k_h"),
        "interbank_falls": lambda: _move(now(), "interbank"),
        "wholesale_hit_harder": lambda: _fall(now(), "n_w") - _fall(now(), "n_r"),
        "innovation_smaller_price_drop": lambda: _fall(paths["1980s"], "q") - _fall(now(), "q"),
        "no_run_steady_state": lambda: run_variable("recession").loc[-1],
        "no_run_steady_state_1980s": lambda: run_variable("1980s").loc[-1],
        "run_possible": lambda: run_variable("recession").loc[0:].max(),
        "no_run_1980s": lambda: run_variable("1980s").loc[0:].max(),
    })  # fmt: skip


def _runs(paths: Experiments) -> Finders:
    def at_run(name: str, measure: Callable[..., float], column: str, later: int = 0) -> _Number:
        return lambda: measure(paths[name], column, run_date(paths[name]) + later)

    def output_lost(run: pd.DataFrame, column: str, date: int) -> float:
        return float(-_gain(run, paths["recession"], column).loc[date])

    def loan_spread() -> Finding:
        path = paths["two_assets_run"]
        rise = spread(path, "r_kr", "r").loc[run_date(path) :]
        cause = f"The cause is unknown. One quarter later the rise is {rise.iloc[1]:.0f}."
        return computed(rise.iloc[0], imposed(path), cause)

    single = _group("fig10", {
        "run_feasible": at_run("run", lambda path, x, date: 1 - path.at[date, x], "x", -1),
        "price_drop": at_run("run", _fall, "q"),
        "output_drop": at_run("run", _fall, "y"),
        "extra_output_drop": at_run("run", output_lost, "y"),
        "leverage_after_run": at_run("run", _move, "phi_w", 1),
        "slow_recovery": at_run("run", output_lost, "y", 8),
    }, note=lambda: imposed(paths["run"]))  # fmt: skip
    return single | {"fig14.loan_spread_rise": loan_spread} | _group("fig14", {
        "households_absorb_loans": at_run("two_assets_run", lambda *at: -_move(*at), "l_r"),
        "retail_net_worth_falls": at_run("two_assets_run", _move, "n_r"),
    }, note=lambda: imposed(paths["two_assets_run"]))  # fmt: skip


def _anticipation(paths: Experiments) -> Finders:
    def feared() -> pd.DataFrame:
        return paths["anticipated"]

    def calm() -> pd.DataFrame:
        return paths["recession"]

    def beside_run(name: str, expression: str, later: int = 1) -> float:
        path = paths[name]
        return float(path.eval(expression, engine="python").loc[run_date(path) + later])

    def against_figure_10(expression: str) -> float:
        return beside_run("anticipated_run", expression) - beside_run("run", expression)

    unanticipated = _group("fig11", {
        "net_worth_drop_unanticipated": lambda: _fall(calm(), "n_w"),
        "spread_rise_unanticipated": lambda: spread(calm(), "r_kw", "r_b").loc[0],
    }, "The cause is unknown; the paper gives only a round number.")  # fmt: skip
    impact = _group("fig11", {
        "steady_state_probability": lambda: 100 * feared().at[-1, "p"],
        "run_probability": lambda: 100 * feared().at[0, "p"],
        "net_worth_drop": lambda: _fall(feared(), "n_w"),
        "spread_rise": lambda: spread(feared(), "r_kw", "r_b").loc[0],
        "interbank_drop": lambda: _fall(feared(), "interbank"),
        "interbank_more_than_twice": lambda: _fall(feared(), "interbank")
        - 2 * _fall(calm(), "interbank"),
        "price_drop": lambda: _fall(feared(), "q"),
        "output_drop": lambda: _fall(feared(), "y"),
        "anticipation_amplifies": lambda: _fall(feared(), "y") - _fall(calm(), "y"),
    }, _MILDER)  # fmt: skip
    after = _group("fig12", {
        "probability_after_run": lambda: beside_run("anticipated_run", "100 * p"),
        "probability_rises_further": lambda: beside_run("anticipated_run", "100 * p")
        - beside_run("anticipated_run", "100 * p", -1),
        "leverage_hampered": lambda: against_figure_10("phi_w"),
        "higher_interbank_spread": lambda: BASIS_POINTS * against_figure_10("r_b - r"),
    }, _MILDER, lambda: imposed(paths["anticipated_run"]))  # fmt: skip
    crisis = _group(
        "fig13", {"run_feasible": lambda: beside_run("crisis", "100 * p", -1)},
        _MILDER, lambda: imposed(paths["crisis"]),
    )  # fmt: skip
    return unanticipated | impact | after | crisis


def _lender(paths: Experiments) -> Finders:
    def effect(column: str, date: int = 0) -> float:
        return float(paths["lender"].at[date, column] - paths["anticipated"].at[date, column])

    def in_run(column: str) -> float:
        helped = paths["lender_run"]
        return float(_gain(helped, paths["no_lender_run"], column).loc[run_date(helped)])

    def purchases() -> Finding:
        helped = paths["lender_run"]
        return fitted(100 * helped.at[run_date(helped), "k_g"], imposed(helped))

    cause = "The unprinted varphi and alpha_g are fitted. " + _BENCHMARK
    calm = _group("fig15", {
        "probability_cut_q1": lambda: -100 * effect("p"),
        "probability_cut_q2": lambda: -100 * effect("p", 1),
        "probability_zero_after": lambda: 100 * paths["lender"]["p"].loc[2:].max(),
        "output_higher": lambda: _gain(paths["lender"], paths["anticipated"], "y").loc[0],
        "wholesale_leverage_lower": lambda: effect("phi_w"),
        "retail_leverage_lower": lambda: effect("phi_r"),
    }, cause)  # fmt: skip
    run = _group(
        "fig16", {"price_gain": lambda: in_run("q"), "output_gain": lambda: in_run("y")},
        cause, lambda: imposed(paths["lender_run"]),
    )  # fmt: skip
    return calm | run | {
        "fig15.no_intervention": lambda: fitted(paths["lender"]["k_g"].max()),
        "fig16.intervention_size": purchases,
    }  # fmt: skip


def _caps(paths: Experiments) -> Finders:
    def gain(cap: str, column: str) -> pd.Series:
        return _gain(paths[cap], paths["anticipated"], column)

    def common(cap: str) -> dict[str, _Number]:
        return {
            "no_run": lambda: paths[cap]["x"].min() - 1,
            "prices_higher": lambda: gain(cap, "q").loc[:12].min(),
            "peak_output_cost": lambda: -gain(cap, "y").min(),
            "peak_cost_date": lambda: gain(cap, "y").idxmin(),
            "impact_output_gain": lambda: gain(cap, "y").loc[0],
        }

    loose = common("loose_cap") | {
        "stimulative_first_year": lambda: gain("loose_cap", "y").loc[:3].min(),
        "price_gain": lambda: gain("loose_cap", "q").loc[12],
        "price_gain_above_strict": lambda: (gain("loose_cap", "q") - gain("tight_cap", "q")).loc[
            12
        ],
        "leverage_countercyclical": lambda: _move(paths["anticipated"], "phi_w"),
    }
    return _group("fig17", common("tight_cap"), _BENCHMARK) | _group("fig18", loose, _BENCHMARK)
