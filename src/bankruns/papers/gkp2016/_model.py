"""The economy with anticipated runs, behind the interface that all models share."""

from collections.abc import Mapping
from functools import cached_property
from math import nan
from types import MappingProxyType
from typing import Any, Self

import numpy as np
import pandas as pd

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers._shared import model
from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.papers.gkp2016._results import measures
from bankruns.papers.gkp2016._results.columns import COLUMNS
from bankruns.papers.gkp2016._results.measures import TEN_YEARS
from bankruns.papers.gkp2016._solver import checks, dividend
from bankruns.papers.gkp2016._solver.anticipated import Recession, path_from, world_of
from bankruns.papers.gkp2016._solver.history import openings, with_common_names
from bankruns.papers.gkp2016._solver.paths import Path, legacy, recovery_rate
from bankruns.papers.gkp2016.equations import State
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.simulate import _random_path
from bankruns.papers.gkp2016.solve import Solution, Solver, solve, with_shock

_HORIZON = 600  # Quarters of utility that are summed before the economy is taken to rest.
_LATEST = 5000  # By this date a shock is lost in rounding, at any persistence.


class Model(model.Model):
    """Section 5. Simulations follow the one `shock` of `solve`, a share of the dividend."""

    name = "gkp2016"
    citation = "Gertler, Kiyotaki and Prestipino (2016)"
    parameter_type, solver_type = Parameters, Solver
    options = ("lender", "leverage_cap", "floor_valued", "shock")
    shocks = MappingProxyType(
        {"dividend": model.Variable("a surprise to the dividend, which then dies away", "%")}
    )
    states = MappingProxyType({name: COLUMNS[name] for name in State._fields})
    columns = COLUMNS
    preferences = ("beta",)
    no_long_run = (
        "the model has one surprise and no recurring shocks, so every path returns to rest, and "
        "long-run moments and welfare have no meaning. Compare economies by their `response`."
    )

    @classmethod
    def solve(cls, parameters: Parameters, solver: Solver, **options: Any) -> Self:
        shock = {"shock": options.pop("shock")} if "shock" in options else {}
        return cls(solve(Economy(parameters, **options), solver, **shock))

    def capped(self, ceiling: Ceiling, solver: Solver) -> Self:
        free = self.solution
        return type(self)(solve(free.economy, solver, shock=free.shock, ceiling=ceiling))

    def resting_banks(self) -> tuple[float, float]:
        rest = legacy(self._recession.end, -1)
        return float(1 + rest.now.b), float(rest.n_w)

    def simulate(self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        return _random_path(self._recession, quarters, rng)

    def transition(self, origin: Self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        """As in `simulate`, the shock strikes in quarter 0."""
        return _random_path(Recession(self.solution, origin._recession.end), quarters, rng)

    def path(self, shock: str, size: float, quarters: int, run_at: int | None) -> pd.DataFrame:
        recession = Recession(with_shock(self.solution, size / 100))
        if run_at is not None:
            _require_run(recession, run_at)
        path = with_common_names(recession.history(quarters, [] if run_at is None else [run_at]))
        checks.warn_if_off_grid(self.solution.grid, path)
        return path

    def decisions(self, states: Mapping[str, Floats]) -> pd.DataFrame:
        """Each row is the start of an exactly solved path. An `n_w` of zero is a run."""
        end = self._recession.end
        given = State(*np.broadcast_arrays(*(end.state._asdict() | dict(states)).values()))
        rows = openings(self.solution.economy, _paths_from(self.solution, end, given))
        if (short := rows[["k_h", "k_r"]].min(axis=1) < 0).any():
            z, n_w, n_r = rows.loc[short.idxmax(), list(State._fields)]
            raise InputError(
                f"gkp2016: at z = {z:.4g}, n_w = {n_w:.4g} and n_r = {n_r:.4g}, households or "
                "retail banks would hold less than no capital. Choose states nearer to rest."
            )
        return with_common_names(rows)

    def utility(self, path: pd.DataFrame, scale: float = 1.0) -> Floats:
        utility: Floats = np.log(scale * path["consumption"].to_numpy())
        return utility

    def binding(self, rows: pd.DataFrame) -> Bools:
        least = least_equity_ratio(self.solution.economy.ceiling, rows["n_w"])
        binds: Bools = (least * rows["phi_w"] > 1 - 1e-9).to_numpy()
        return binds

    def after_shock(self, free: "Model") -> dict[str, float]:
        """The shock in this economy, from its own resting point, against the unregulated `free`.

        All but `binding_share`, a fraction, are in percent. It and `output_change` cover the first
        ten years without a run. `crisis_output_fall` is the further fall from the quarter before
        a run that comes as soon as it can, and NaN if none can. Welfare is the lasting rise in
        `free`'s consumption that is worth as much, allowing for one run in those ten years;
        `welfare_with_bankers` counts all net output as consumption.
        """
        calm, benchmark = self._history().loc[: TEN_YEARS - 1], free._history()
        crisis = nan
        if dates := _run_dates(self._recession):
            before, during = self._history(dates[0])["y"].loc[dates[0] - 1 : dates[0]]
            crisis = 100 * (1 - during / before)
        gain = 100 * np.expm1(self._lifetime_utility - free._lifetime_utility)
        output = calm["y"].loc[0:].mean() / benchmark["y"].loc[0 : TEN_YEARS - 1].mean()
        return {
            "run_chance": measures.run_chance(calm),
            "output_change": float(100 * (output - 1)),
            "impact_fall": measures.impact_fall(calm),
            "crisis_output_fall": float(crisis),
            "welfare_households": float(gain["c"]),
            "welfare_with_bankers": float(gain["y"]),
            "binding_share": float(self.binding(calm.loc[0:]).mean()),
        }

    @cached_property
    def _recession(self) -> Recession:
        return Recession(self.solution)

    def _history(self, *runs: int) -> pd.DataFrame:
        return self._recession.history(_HORIZON, runs).set_index("date")

    @cached_property
    def _lifetime_utility(self) -> pd.Series:
        """Expected discounted logs of `c` and of `y` from the shock on, times 1 - beta."""
        beta = self.solution.parameters.beta
        weights = beta ** np.arange(_HORIZON)
        weights[:-1] *= 1 - beta

        def utility(*runs: int) -> pd.Series:
            return np.log(self._history(*runs).loc[0:, ["c", "y"]]).T @ weights

        risk, expected, no_run_yet = self._recession.path().outcome.rates.p, 0.0, 1.0
        for date in _run_dates(self._recession, TEN_YEARS):
            expected += no_run_yet * risk[date - 1] * utility(date)
            no_run_yet *= 1 - risk[date - 1]
        return expected + no_run_yet * utility()


def _run_dates(recession: Recession, last: int = TEN_YEARS) -> list[int]:
    """The quarters from 1 to `last` in which a first run is possible."""
    risk = recession.path().outcome.rates.p
    return [date for date in range(1, last + 1) if risk[min(date, risk.size) - 1] > 0]


def _require_run(recession: Recession, date: int) -> None:
    """Raise unless a run at that date would leave wholesale banks insolvent."""
    if date == 0 and recovery_rate(legacy(recession.origin, -1), recession.path(0)) < 1:
        return
    possible = _run_dates(recession, max(date, TEN_YEARS))
    if date not in possible:
        remedy = "None is in the ten years after the shock: try a larger fall in the dividend."
        if possible:
            remedy = f"One is with run_at from {possible[0]} to {possible[-1]}."
        raise NoEquilibriumError(
            f"gkp2016: no run is possible in quarter {date} after a shock of "
            f"{100 * recession.solution.shock:g}%, as creditors would be repaid in full. {remedy}"
        )


def _paths_from(solution: Solution, end: Path, states: State) -> list[Path]:
    """For each entry of the states, the path back to the resting point `end`."""
    checks.states(solution.parameters, world_of(solution).floor, states)
    paths = {}
    for z in np.unique(states.z):
        shocked, date = _passing_through(solution, z)
        for row in np.flatnonzero(states.z == z):
            n_w, n_r = states.n_w[row], states.n_r[row]
            try:
                paths[row] = path_from(shocked, end, date, State(z, n_w, n_r))
            except NoEquilibriumError as error:
                raise NoEquilibriumError(
                    f"gkp2016: no path was found from z = {z:.4g}, n_w = {n_w:.4g} and "
                    f"n_r = {n_r:.4g}. Choose states nearer to rest."
                ) from error
    return [paths[row] for row in sorted(paths)]


def _passing_through(solution: Solution, z: float) -> tuple[Solution, int]:
    """A solution and its date at which the dividend is `z`; this one, if it has such a date."""
    m = solution.parameters
    known = dividend.dividend(m, solution.shock, np.arange(_LATEST))
    if (dates := np.flatnonzero(known == z)).size:
        return solution, int(dates[0])
    return with_shock(solution, z / m.z - 1), 0
