"""The economy behind `models.solve("gkp2020")`."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers._shared import model
from bankruns.papers._shared.arguments import warn_if_off_grid
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers._shared.model import COMMON_COLUMNS, Variable
from bankruns.papers.gkp2020._solver import paths, simulation, transition
from bankruns.papers.gkp2020._solver.node import solve_quarters
from bankruns.papers.gkp2020.equations import State
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.papers.gkp2020.simulate import simulate
from bankruns.papers.gkp2020.solve import Solution, Solver, solve

_FLOW, _GROSS, _PER_STOCK = "goods a quarter", "gross, a quarter", "goods per unit of stock"
_STATES = {
    "capital": Variable("capital in use, after the shock to its quality", "units of capital"),
    "xi": Variable("capital quality", "one at rest"),
    "m": Variable("bank equity over last quarter's stock of capital; zero in a run", "ratio"),
}
_COLUMNS = {
    **_STATES,
    "price": Variable("price of capital, Q", "goods"),
    "consumption": COMMON_COLUMNS["consumption"],
    "inflation": Variable("inflation", _GROSS, 100),
    "bank_share": Variable("banks' share of the stock of capital", "fraction"),
    "deposit_rate": Variable("real rate promised on deposits; riskless in a run", _GROSS, 100),
    "investment": Variable("investment", _FLOW),
    "stock": Variable("capital at the end of the quarter", "units of capital"),
    "output": COMMON_COLUMNS["output"],
    "hours": Variable("hours worked", "model units"),
    "marginal_cost": Variable("real marginal cost", "goods"),
    "rental": Variable("rental rate of capital", _FLOW),
    "payoff": Variable("rental plus resale value of a unit of capital", "goods"),
    "policy_rate": Variable("nominal policy rate", _GROSS, 100),
    "net_worth": Variable("bank equity", "goods"),
    "deposits": Variable("bank deposits", "goods"),
    "leverage": Variable(
        "banks' assets over their equity; NaN with no banks, as in a run", "ratio"
    ),
    "debt": Variable("promised to depositors for next quarter", _PER_STOCK),
    "entry": Variable("equity that new bankers bring next quarter", _PER_STOCK),
    "run": COMMON_COLUMNS["run"],
    "run_probability": COMMON_COLUMNS["run_probability"],
}
_BINDS_WITHIN = 1e-5


class Model(model.Model):
    """Long paths and decisions interpolate; responses solve each quarter anew, like figures."""

    name = "gkp2020"
    citation = "Gertler, Kiyotaki and Prestipino (2020)"
    parameter_type, solver_type = Parameters, Solver
    options = ("variant",)
    shocks = {"capital_quality": Variable("innovation to the quality of capital", "s.d.")}  # noqa: RUF012
    states, columns = _STATES, _COLUMNS
    preferences = ("beta", "gamma_h", "varphi", "gamma", "chi")
    quarters = 400_000

    solution: Solution

    @cached_property
    def _date(self) -> transition.Date:
        return transition.stationary(self.solution)

    @cached_property
    def _rest(self) -> np.void:
        return self._date.quarter(self.solution.rest)

    @classmethod
    def solve(cls, parameters: Parameters, solver: Solver, **options: Any) -> Self:
        return cls(solve(parameters, solver, **options))

    def capped(self, ceiling: Ceiling, solver: Solver) -> Self:
        free = self.solution
        return self.solve(
            free.parameters, solver, variant=free.variant, guess=free, ceiling=ceiling
        )

    def resting_banks(self) -> tuple[float, float]:
        if self.solution.variant.frictionless:
            raise InputError("gkp2020: the frictionless economy has no banks to regulate")
        return float(self._rest["leverage"]), float(self._rest["net_worth"])

    def simulate(self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        return simulate(self.solution, quarters, rng)

    def transition(self, origin: Self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        """Banks bring their assets and debts from `origin`, and the surprise revalues them."""
        shocks = simulation.draw(self.solution.parameters, quarters, rng)
        return simulation.walk(self._date, self._date.after(origin._rest, 0.0), shocks)

    def path(self, shock: str, size: float, quarters: int, run_at: int | None) -> pd.DataFrame:
        p = self.solution.parameters
        innovation = size * p.sigma_xi
        self._require_near_grid(
            "xi", np.array([1 + innovation]), f" after a shock of {size:g} s.d."
        )
        if run_at is not None:
            before = paths.follow([self._date], self._rest, [innovation], run_at)[run_at]
            if (innovation if run_at == 0 else 0.0) > before["run_threshold"]:
                raise NoEquilibriumError(self._why_no_run(size, run_at))
        period = None if run_at is None else run_at + 1
        path = paths.follow([self._date], self._rest, [innovation], quarters, period)
        return simulation.as_history(p, path[1:])

    def decisions(self, states: Mapping[str, Floats]) -> pd.DataFrame:
        given = {**self.solution.rest._asdict(), **states}
        rows = np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, given.values())))
        capital, xi, m = rows.T
        self._require_near_grid("capital", capital)
        self._require_near_grid("xi", xi)
        least, most = self._date.grid.m[[1, -1]]
        if (wrong := m[(m != 0) & ((m < least * (1 - 1e-9)) | (m > most * (1 + 1e-9)))]).size:
            raise InputError(
                f"gkp2020: m must be 0, for a run, or from {least:.4g} (entrants alone) to "
                f"{most:.4g}, not {wrong[0]:.4g}"
            )
        history = simulation.as_history(self.solution.parameters, self._date.interpolated(rows))
        warn_if_off_grid(self.name, simulation.off_grid(self._date, history))
        return history

    def utility(self, path: pd.DataFrame, scale: float = 1.0) -> Floats:
        """It includes the households' cost of holding capital, (2.4)."""
        p, variant = self.solution.parameters, self.solution.variant
        consumption, hours = path["consumption"].to_numpy(), path["hours"].to_numpy()
        excess = np.maximum(1 - path["bank_share"].to_numpy() - p.gamma, 0)
        holding = (not variant.frictionless) * p.chi / 2 * excess**2 * path["stock"].to_numpy()
        if variant.cost_in_goods:
            holding *= consumption**-p.gamma_h
        power, eaten = 1 - p.gamma_h, scale * consumption
        felicity = eaten**power / power if power else np.log(eaten)
        utility: Floats = felicity - hours ** (1 + p.varphi) / (1 + p.varphi) - holding
        return utility

    def binding(self, rows: pd.DataFrame) -> Bools:
        """Each quarter is solved again, as interpolated leverage overshoots near the kink."""
        date, states = self._date, np.array(rows[list(State._fields)], order="C")
        unknowns = date.grid.interpolate(date.unknowns, states)
        solved, errors = solve_quarters(date.model, states, unknowns, transition.NODE_TOLERANCE)
        transition.require_solved("gkp2020, under the cap", states, errors)
        binds: Bools = solved["room"] < _BINDS_WITHIN
        return binds

    def _require_near_grid(self, state: str, values: Floats, when: str = "") -> None:
        """Extrapolation may reach half the grid's width beyond either end."""
        grid = self.solution.grid
        axis = grid.xi if state == "xi" else grid.log_capital
        ends = axis[[0, -1]] + np.ptp(axis) * np.array([-0.5, 0.5])
        low, high = ends if state == "xi" else np.exp(ends)
        if (wrong := values[(values < low) | (values > high)]).size:
            raise InputError(
                f"gkp2020: {state} is {wrong[0]:.4g}{when}, but the solution reaches only from "
                f"{low:.4g} to {high:.4g}"
            )

    def _why_no_run(self, size: float, run_at: int) -> str:
        needed = self._rest["run_threshold"] / self.solution.parameters.sigma_xi
        remedy = (
            f"A size of {np.floor(100 * needed) / 100:g} or less allows one with run_at=0."
            if needed > -transition.REACH
            else f"No shock of up to {transition.REACH:g} s.d. allows one from rest."
        )
        return (
            f"gkp2020: no run is possible in quarter {run_at} after a shock of {size:g} s.d., as "
            f"banks could repay all deposits at fire-sale prices. {remedy}"
        )
