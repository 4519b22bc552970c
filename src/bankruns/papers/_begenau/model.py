"""The members of the common interface that both versions have alike."""

from collections.abc import Mapping
from math import sqrt
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau.blocks import Shock, State
from bankruns.papers._begenau.columns import MEANINGS
from bankruns.papers._begenau.paths import draw_shocks
from bankruns.papers._begenau.shocks import (
    nearest_outlook,
    next_run_probability,
    shock_at,
    transitions,
)
from bankruns.papers._begenau.simulator import History, Simulator
from bankruns.papers._shared import arguments, model
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers._shared.model import Variable

BURN_IN = 1000
_ENDOGENOUS = ("capital_stock", "capital_share_s", "debt_per_capital_s", "debt_per_capital_c")


class Model(model.Model):
    """Runs are exogenous, and come with productivity at its low node.

    The shocks lie on three nodes each. A response or a decision may lie between or beyond them:
    see `Simulator.at`.
    """

    options = ("regime",)
    shocks: ClassVar[Mapping[str, Variable]] = {
        "endowment": Variable("innovation to the endowment", "standard deviations"),
        "productivity": Variable(
            "productivity for one quarter; a run takes it to its low node at least",
            "standard deviations",
        ),
    }
    states: ClassVar[Mapping[str, Variable]] = {
        name: MEANINGS[name] for name in (*_ENDOGENOUS, "endowment", "productivity", "run")
    }
    simulator_type: ClassVar[Any]

    def __init__(self, solution: Any) -> None:
        super().__init__(solution)
        self.simulator: Simulator = self.simulator_type(solution)

    def capped(self, ceiling: Ceiling, solver: Any) -> Self:
        solution = self.solution
        return self.solve(solution.parameters, solver, regime=solution.regime, ceiling=ceiling)

    def resting_banks(self) -> tuple[float, float]:
        rest = self.simulator.columns(self.simulator.rest)
        return rest["issued_leverage"].item(), rest["issued_equity"].item()

    def simulate(self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        return self.simulator.frame(*self.simulator.draw(quarters, rng, BURN_IN))

    def transition(self, origin: Self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        simulator, rest = self.simulator, self.simulator.rest
        first = simulator.at(origin.simulator.rest.state, rest.shock, rest.position)
        shocks = draw_shocks(simulator.par, rng.random(quarters - 1))
        later = simulator.frame(simulator.follow(shocks, first.position[:, 0]), shocks)
        return pd.concat([self._frame([first]), later][:quarters], ignore_index=True)

    def path(self, shock: str, size: float, quarters: int, run_at: int | None) -> pd.DataFrame:
        par, dates = self.simulator.par, np.arange(quarters)
        y, z, run = np.zeros(quarters), np.zeros(quarters), dates == run_at
        if shock == "endowment":
            y = size * sqrt((1 - par.rho_y**2) / 2) * par.rho_y**dates
        else:
            z[0] = size * sqrt(2 * par.p_z_tail)
        if run_at is not None:
            self._require_runs()
            if z[run_at] > 0:
                raise NoEquilibriumError(
                    f"{self.name}: a run needs low productivity in its quarter; make the size "
                    "negative, or run_at at least 1"
                )
            z[run_at] = min(z[run_at], -1)
        rest = self.simulator.rest
        return self._frame(
            self.simulator.through(rest.chosen, rest.position, shock_at(par, y, z, run))
        )

    def decisions(self, states: Mapping[str, Floats]) -> pd.DataFrame:
        """If productivity is left out, it moves with the endowment and is low in a run."""
        self._require_domain(states)
        par, rest = self.simulator.par, self.simulator.rest
        ones = np.ones(max(map(len, states.values()), default=1))
        resting = zip(_ENDOGENOUS, rest.state, strict=True)
        state = State(*(states.get(name, value * ones) for name, value in resting))
        run = states.get("run", 0 * ones)
        usual = shock_at(par, 0 * ones, -run, run)
        Y = states.get("endowment", usual.Y)
        shock = Shock(Y, states.get("productivity", usual.Z * Y / usual.Y), usual.withdrawn)
        return self._frame([self.simulator.at(state, shock, rest.position)])

    def _handed_on(self, position: Floats, rows: pd.DataFrame) -> tuple[Any, State, Floats, Floats]:
        """Each row's decisions and chosen state, and next quarter's positions and their odds."""
        simulator = self.simulator
        shock = Shock(*(rows[name].to_numpy() for name in ("endowment", "productivity", "run")))
        outlook = nearest_outlook(simulator.par, shock)
        decided = simulator.decide(position, outlook)
        chosen = State(*(x[:, None] for x in simulator.next_state(position, decided)))
        landing = simulator.next_positions(position, outlook)
        return decided, chosen, landing, transitions(simulator.par)[outlook]

    def _frame(self, parts: list[History]) -> pd.DataFrame:
        """The columns of histories that may lie off the box, with a warning if they do."""
        reach = self.simulator.space.scaled(np.hstack([part.position for part in parts]))
        outside = np.abs(reach) > 1
        arguments.warn_if_off_grid(
            self.name, {"capital": outside[:-1].any(axis=0), "capital_price": outside[-1]}
        )
        return self.simulator.joined(parts)

    def _require_runs(self) -> None:
        if not next_run_probability(self.simulator.par, False) > 0:
            raise NoEquilibriumError(
                f"{self.name}: this economy has no runs; run_fraction, p_z_tail and p_norun_run "
                "must all be positive"
            )

    def _require_domain(self, states: Mapping[str, Floats]) -> None:
        par = self.simulator.par
        for name, values in states.items():
            allowed, wanted = values > 0, "positive"
            if name == "run":
                allowed, wanted = np.isin(values, (0, 1)), "true or false"
            elif name == "capital_share_s":
                allowed, wanted = allowed & (values < 1), "between 0 and 1"
            elif name == "endowment" and not par.sigma_y:
                allowed, wanted = np.isclose(values, par.mu_y), f"{par.mu_y:g}, as it has no risk"
            if not allowed.all():
                bad = values[~allowed][0]
                raise InputError(f"{self.name}: {name} must be {wanted}, not {bad:g}")
        if np.any(states.get("run", False)):
            self._require_runs()
