"""This paper behind `bankruns.models`."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers._shared import model
from bankruns.papers._shared.arguments import warn_if_off_grid
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers._shared.model import Variable
from bankruns.papers.rottner2021._results.columns import COLUMNS
from bankruns.papers.rottner2021._solver.accuracy import limit_to_leverage
from bankruns.papers.rottner2021._solver.conditions import CONDITION
from bankruns.papers.rottner2021._solver.coverage import off_grid, require_within_reach
from bankruns.papers.rottner2021._solver.history import STATE, History
from bankruns.papers.rottner2021._solver.simulation import draw, follow, resting_state
from bankruns.papers.rottner2021._solver.transition import decide
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.simulate import simulate
from bankruns.papers.rottner2021.solve import Solution, Solver, solve

_SIZES_TO_SUGGEST = np.arange(1, 21) / 2


class Model(model.Model):
    """Shadow banks that may shift risk, in a New Keynesian economy."""

    name = "rottner2021"
    citation = "Rottner (2021)"
    parameter_type, solver_type = Parameters, Solver
    options = ("taxed", "complementarity")
    shocks: ClassVar[Mapping[str, Variable]] = {
        "volatility": Variable("innovation to volatility", "standard deviations"),
        "tfp": Variable("innovation to productivity", "standard deviations"),
    }
    states: ClassVar[Mapping[str, Variable]] = {state: COLUMNS[state] for state in STATE}
    columns = COLUMNS
    preferences = ("sigma_h", "varphi", "chi", "intermediation_cost", "gamma_f")
    quarters = 400_000
    utility_needs = ("output", "productivity", "capital", "next_capital", "share", "consumption")
    solution: Solution

    @classmethod
    def solve(cls, parameters: Parameters, solver: Solver, **options: Any) -> Self:
        return cls(solve(parameters, solver, **options))

    def capped(self, ceiling: Ceiling, solver: Solver) -> Self:
        # The parameters in force hold the tax only if this economy levies it.
        p = self.solution.parameters
        return type(self)(solve(p, solver, taxed=True, guess=self.solution, ceiling=ceiling))

    @cached_property
    def rest(self) -> History:
        """The risky steady state."""
        return resting_state(self.solution)

    def resting_banks(self) -> tuple[float, float]:
        return self.rest.leverage, self.rest.net_worth * self.rest.capital

    def simulate(self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        return simulate(self.solution, quarters, rng)

    def transition(self, origin: Self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        return draw(self.solution, quarters, rng, start=origin.rest).to_frame()

    def path(self, shock: str, size: float, quarters: int, run_at: int | None) -> pd.DataFrame:
        path = self._after(shock, size, quarters, run_at)
        require_within_reach(self.solution.grid, path, "; try a smaller shock")
        if run_at is not None and not path.run[run_at]:
            raise NoEquilibriumError(
                f"{self.name}: no run is possible in quarter {run_at} after a {shock} shock of "
                f"{size:g}, as banks could repay {path.recovery[run_at]:.2%} of their debt at "
                f"fire-sale prices. {self._possible_run(shock, run_at)}"
            )
        warn_if_off_grid(self.name, off_grid(self.solution, path))
        return path.to_frame()

    def decisions(self, states: Mapping[str, Floats]) -> pd.DataFrame:
        rows = max(map(len, states.values()), default=1)
        at = History(*np.tile(self.rest, (rows, 1)).T)._replace(**states)
        require_within_reach(self.solution.grid, at)
        warn_if_off_grid(self.name, off_grid(self.solution, at))
        return decide(self.solution, np.array(at[: len(STATE)], dtype=float)).to_frame()

    def utility(self, path: pd.DataFrame, scale: float = 1.0) -> Floats:
        """Households' utility (7), with the cost of holding securities (3)."""
        p = self.solution.parameters
        needed = (path[name].to_numpy() for name in self.utility_needs)
        output, tfp, capital, securities, share, eaten = needed
        log_labour = (np.log(output / tfp) - p.alpha * np.log(capital)) / (1 - p.alpha)
        work = p.chi * np.exp((1 + p.varphi) * log_labour) / (1 + p.varphi)
        holding = p.intermediation_cost / 2 * (1 - share - p.gamma_f) ** 2 * securities
        power = 1 - p.sigma_h
        goods = (scale * eaten) ** power / power if power else np.log(scale * eaten)
        utility: Floats = goods - work - holding
        return utility

    def binding(self, rows: pd.DataFrame) -> Bools:
        binds: Bools = limit_to_leverage(self.solution, History.of(rows)) == CONDITION.headroom
        return binds

    def _after(self, shock: str, size: float, quarters: int, run_at: int | None) -> History:
        innovations = np.zeros((quarters, len(self.shocks)))
        innovations[0, list(self.shocks).index(shock)] = size
        return follow(self.solution, self.rest, innovations, np.arange(quarters) == run_at)

    def _possible_run(self, shock: str, run_at: int) -> str:
        """The smallest shock that opens a run then, or failing that another shock or quarter."""
        sizes = np.outer(_SIZES_TO_SUGGEST, [-1, 1]).ravel()
        for name, quarter in dict.fromkeys([(shock, run_at), ("tfp", run_at), ("tfp", 0)]):
            for size in sizes:
                path = self._after(name, size, quarter + 1, quarter)
                if any(flags.any() for flags in off_grid(self.solution, path).values()):
                    continue
                if path.run[quarter]:
                    return f"A {name} shock of {size:g} with run_at={quarter} would work."
        return f"No single shock of up to {sizes[-1]:g} standard deviations opens one from rest."
