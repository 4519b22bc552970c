"""Why anticipated runs are milder here than in the paper: Figure 11 under other assumptions."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import pandas as pd

from bankruns.errors import ConvergenceError, NoEquilibriumError
from bankruns.papers.gkp2016._results.measures import gain
from bankruns.papers.gkp2016._results.paths import BASIS_POINTS, collect
from bankruns.papers.gkp2016._solver.anticipated import Recession
from bankruns.papers.gkp2016._solver.appendix_e import AppendixE, Design
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.solve import Solver, solve
from bankruns.papers.gkp2016.steady_state import steady_state

_SHOCK, _RUN_DATE, _LOOSE_CAP, _QUARTERS = -0.06, 2, 1.15, 41
_PAPER, _FLOOR = Parameters(), Solver().retail_floor
_AS_PRINTED = Parameters(
    z=0.016, alpha_h=0.03, alpha_r=0.0074, gamma=0.67, theta=0.25, omega=0.46, sigma_r=0.96,
    sigma_w=0.88, w_h=0.006, w_r=0.0008,
)  # fmt: skip
_COLUMNS = [
    "p", "p_after_run", "spread", "n_w", "interbank", "q", "y", "q_run", "experiment", "absent",
    "cap_y", "cap_q", "lemma_3",
]  # fmt: skip
_Row = Callable[[], pd.DataFrame]


def assumptions(nodes: int, brief: bool) -> pd.DataFrame:
    """The main solver at the paper's calibration, with one assumption changed at a time."""

    def row(retail_floor: float = _FLOOR, with_cap: bool = False, **changes: Any) -> _Row:
        solver = Solver(nodes, nodes, retail_floor)
        return partial(_by_time_iteration, Economy(**changes), solver, with_cap)

    rows = {"Time iteration with exact paths": row(with_cap=True)}
    if not brief:
        rows |= {
            "Retail floor at 0.3": row(retail_floor=0.3),
            "Retail floor at 0.05": row(retail_floor=0.05),
            "Appendix E's sigma_w and W_w in N_r*": row(run_misprint=True),
            "Table 2 as printed, theta = 0.25": row(parameters=_AS_PRINTED),
            "delta = 1/3": row(parameters=_PAPER._replace(delta=1 / 3)),
            "Q* expected 0.009 too low": row(run_pessimism=0.009),
            "Retail value in a run linear below 0.4": row(0.4, floor_valued=False),
            "Retail value in a run linear below 0.34": row(0.34, True, floor_valued=False),
            "Retail value in a run linear below 0.2": row(floor_valued=False),
        }
    return _study(rows)


def appendix_e(nodes: int, brief: bool) -> pd.DataFrame:
    """The authors' algorithm at the paper's calibration: fine, coarse, and with no floor."""
    designs = {f"Appendix E, {2 * nodes} x {nodes} nodes": Design(2 * nodes, nodes, 3, _FLOOR)}
    if not brief:
        designs["Appendix E, 3 x 12 nodes"] = Design(3, 12, 3, _FLOOR)
    designs["Appendix E, 10 x 10 nodes, no floor"] = Design(10, 10)
    for n in () if brief else (7, 20):
        name = f"Appendix E, {n} x 4 nodes, no floor, lowest retail node copied"
        designs[name] = Design(n, 4, copy_lowest=True)
    return _study({name: partial(_by_appendix_e, design) for name, design in designs.items()})


def grids() -> pd.DataFrame:
    """Both methods as their grids are refined, and the authors' with each treatment of a run."""
    rows: dict[str, _Row] = {
        f"Time iteration, {6 * k} x {5 * k} nodes": partial(
            _by_time_iteration, Economy(), Solver(6 * k, 5 * k)
        )
        for k in (2, 4, 8, 12)
    }
    treatments = {
        "floor at 0.2": (0.2, True), "retail value linear below 0.4": (0.4, False),
        "no floor": (0.0, True),
    }  # fmt: skip
    for name, treatment in treatments.items():
        for n in (3, 4, 5, 7, 10, 20, 30):
            design = Design(n, n, 3, *treatment, damping=0.1, max_iterations=10_000)
            rows[f"Appendix E, {n} x {n} nodes, {name}"] = partial(_by_appendix_e, design)
    return _study(rows)


def _study(rows: Mapping[str, _Row]) -> pd.DataFrame:
    """Here a method that fails is a finding, so its row says so and carries no numbers."""

    def attempt(row: _Row) -> pd.DataFrame:
        try:
            return row()
        except ConvergenceError as error:
            raise NoEquilibriumError("Does not converge.") from error

    found = collect({name: partial(attempt, row) for name, row in rows.items()})
    return found.reindex(columns=_COLUMNS)


def _by_time_iteration(e: Economy, solver: Solver, with_cap: bool = False) -> pd.DataFrame:
    """A row, with the least margin of Lemma 3 and, `with_cap`, the loose cap's gains on impact."""

    def history(economy: Economy, *runs: int) -> pd.DataFrame:
        recession = Recession(solve(economy, solver, shock=_SHOCK))
        if recession.looks_insolvent():  # This spares the long search for a path.
            raise NoEquilibriumError("The shock wipes out wholesale banks.")
        return recession.history(_QUARTERS, runs).set_index("date")

    path = history(e, _RUN_DATE)
    impact = path.loc[0].to_dict() | {"p_after_run": path.at[_RUN_DATE + 1, "p"]}
    row = _summary(path.loc[-1].to_dict(), impact)
    row["lemma_3"] = path[["retail_excess", "retail_limit"]].min(axis=None)
    if with_cap:
        capped = history(e._replace(leverage_cap=_LOOSE_CAP * path.at[-1, "phi_w"]))
        row["cap_y"], row["cap_q"] = (gain(capped, path, column).loc[0] for column in "yq")
    return row


def _by_appendix_e(design: Design) -> pd.DataFrame:
    return _summary(steady_state(_PAPER)._asdict(), AppendixE(_PAPER, _SHOCK, design).impact())


def _summary(rest: Mapping[str, float], impact: Mapping[str, float]) -> pd.DataFrame:
    row = {"p": 100 * impact["p"], "p_after_run": 100 * impact["p_after_run"]}
    row["spread"] = BASIS_POINTS * (impact["r_kw"] - impact["r_b"] - rest["r_kw"] + rest["r_b"])
    row |= {name: 100 * (1 - impact[name] / rest[name]) for name in ("n_w", "interbank", "q", "y")}
    return pd.DataFrame([row | {"q_run": impact["q_run"] / rest["q"]}])
