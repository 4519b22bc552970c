"""This model behind the common interface."""

from collections.abc import Mapping
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bankruns.errors import ConvergenceError, InputError, NoEquilibriumError
from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers._shared import model
from bankruns.papers._shared.arguments import warn_if_off_grid
from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.papers._shared.model import COMMON_COLUMNS, Variable
from bankruns.papers.ikeda2021._solver import simulation
from bankruns.papers.ikeda2021._solver.expectations import SHOCK_LIMIT
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.rate_jump import fall_in_runs
from bankruns.papers.ikeda2021._solver.transition import positions_from
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.papers.ikeda2021.simulate import simulate
from bankruns.papers.ikeda2021.solve import Solution, Solver, solve

_ENOUGH_FOR_SHARES = 50_000  # Quarters that put their standard errors at three points or less.


class Model(model.Model):
    """Under a cap that leaves no resting point, "rest" is that of the unregulated economy."""

    name = "ikeda2021"
    citation = "Ikeda and Matsumoto (2021)"
    parameter_type, solver_type = Parameters, Solver
    options = ("regulation",)
    preferences = ("psi", "nu")
    quarters = 100_000
    shocks: ClassVar[Mapping[str, Variable]] = {
        "tfp": Variable(
            "shock to log TFP. Only a fall in TFP brings a run, so `run_at` adds the smallest "
            "further fall that does so in that quarter",
            "standard deviations",
        )
    }
    states: ClassVar[Mapping[str, Variable]] = {
        "past_assets": Variable("bank assets chosen last quarter, which are capital", "goods"),
        "past_equity": Variable("bank equity at the end of last quarter", "goods"),
        "past_rate": Variable("deposit rate promised last quarter", "gross, a quarter"),
        "tfp": Variable("total factor productivity", "log"),
    }
    columns: ClassVar[Mapping[str, Variable]] = {
        "tfp": Variable("total factor productivity", "log", 100),
        "assets": Variable("bank assets, which are investment and next quarter's capital", "goods"),
        "equity": Variable("bank equity, after any injection", "goods"),
        "rate": Variable("deposit rate promised for next quarter", "gross, a quarter", 100),
        "mean_return": Variable("expected log return on assets next quarter", "log", 100),
        "threshold": Variable(
            "shock below which there is a run next quarter", "standard deviations", 1
        ),
        "output": COMMON_COLUMNS["output"],
        "profit": Variable("banks' net profit, before costs of liquidation", "goods a quarter"),
        "cover": Variable("return on assets over that which brings a run", "log", 100),
        "run": COMMON_COLUMNS["run"],
        "run_probability": COMMON_COLUMNS["run_probability"],
        "consumption": COMMON_COLUMNS["consumption"],
        "hours": Variable("hours worked", "about 1 at rest"),
        "deposits": Variable("deposits", "goods"),
        "leverage": COMMON_COLUMNS["leverage"],
        "spread": Variable(
            "expected return on assets less the deposit rate", "fraction, a quarter", 100
        ),
    }
    solution: Solution

    @classmethod
    def solve(cls, parameters: Parameters, solver: Solver, **options: Any) -> Self:
        return cls(solve(parameters, solver, **options))

    def capped(self, ceiling: Ceiling, solver: Solver) -> Self:
        economy = self.solution.economy
        return self.solve(
            economy.parameters, solver, regulation=economy.regulation, ceiling=ceiling
        )

    def resting_banks(self) -> tuple[float, float]:
        if not self.solution.rests:
            raise NoEquilibriumError(
                "ikeda2021: under this cap the economy cycles without shocks and has no resting "
                "point; a looser cap gives one"
            )
        rest = self.solution.rest
        return rest.assets / rest.equity, rest.equity

    def simulate(self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        return simulate(self.solution, quarters, rng)

    def transition(self, origin: Self, quarters: int, rng: np.random.Generator) -> pd.DataFrame:
        start = positions_from(self.solution.parameters, *origin.solution.rest[:4])
        return simulation.respond(self.solution, rng.standard_normal(quarters), start).frame()

    def path(self, shock: str, size: float, quarters: int, run_at: int | None) -> pd.DataFrame:
        """The frame's `attrs["further_shock"]` is what `run_at` added to that quarter's shock."""
        shocks, further = np.zeros(quarters), 0.0
        shocks[0] = size
        if run_at is not None:
            further = self._further_shock(shocks[: run_at + 1])
            shocks[run_at] += further
        frame = self._frame(self._followed(shocks))
        frame.attrs["further_shock"] = further
        return frame

    def decisions(self, states: Mapping[str, Floats]) -> pd.DataFrame:
        p, rest = self.solution.parameters, self.solution.rest
        at_rest = (rest.assets, rest.equity, rest.rate, 0.0)
        given = dict(zip(self.states, at_rest, strict=True)) | dict(states)
        assets, equity, rate, tfp = np.broadcast_arrays(*map(np.atleast_1d, given.values()))
        if not ((assets > equity) & (equity > 0) & (rate > 0)).all():
            raise InputError(
                "ikeda2021: the states need past_assets > past_equity > 0 and past_rate > 0; at "
                "rest they are {:.4g}, {:.4g} and {:.4g}".format(*at_rest)
            )
        # Last quarter's TFP is no state, so let it be zero and let the shock bring all of `tfp`.
        starts = positions_from(p, 0.0, assets, equity, rate)
        return self._frame(self._followed(tfp[:, None] / p.sigma_a, starts))

    def utility(self, path: pd.DataFrame, scale: float = 1.0) -> Floats:
        return History.from_frame(path, self.solution.parameters).utility(scale)

    def binding(self, rows: pd.DataFrame) -> Bools:
        equity = rows["equity"].to_numpy()
        least = least_equity_ratio(self.solution.economy.ceiling, equity)
        return np.isclose(least * rows["leverage"].to_numpy(), 1, rtol=0, atol=1e-9)

    def remark(self, free: "Model", quarters: int, seed: int) -> str:
        """How much of the fall in runs from `free` is due to the deposit rate; empty if none."""
        length = simulation.BURN_IN + min(quarters, _ENOUGH_FOR_SHARES)
        shocks = np.random.default_rng(seed).standard_normal(length)
        return fall_in_runs(self.solution, free.solution, shocks).sentence()

    def _further_shock(self, shocks: Floats) -> float:
        """What must be added to the last of the shocks for a run in its quarter."""
        path = self._followed(shocks)
        if path.run[-1]:
            return 0.0
        threshold = path.threshold[-2] if len(shocks) > 1 else self.solution.rest.threshold
        if threshold < -SHOCK_LIMIT:
            raise NoEquilibriumError(
                f"ikeda2021: a run in quarter {len(shocks) - 1} needs a shock of {threshold:.3g} "
                f"standard deviations then, and agents allow for {SHOCK_LIMIT:g} at most; try "
                "another quarter, or a looser restriction on leverage"
            )
        return float(threshold - simulation.NUDGE - shocks[-1])

    def _followed(self, shocks: Floats, start: ArrayLike | None = None) -> History:
        try:
            return simulation.respond(self.solution, shocks, start)
        except ConvergenceError as error:
            raise NoEquilibriumError(
                f"{error.where}; try a smaller shock, or states nearer to rest"
            ) from error

    def _frame(self, path: History) -> pd.DataFrame:
        warn_if_off_grid(self.name, simulation.off_grid(self.solution, path))
        return path.frame()
