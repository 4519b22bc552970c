"""The published model in the common interface."""

from collections.abc import Mapping
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from bankruns.errors import InputError
from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers._begenau import model
from bankruns.papers._begenau.columns import MEANINGS, for_both
from bankruns.papers._begenau.shocks import shock_values
from bankruns.papers._shared.model import Variable
from bankruns.papers.begenau2022._solver.node import room_under
from bankruns.papers.begenau2022._solver.simulation import COLUMNS, Simulator
from bankruns.papers.begenau2022.equations import utility, worth
from bankruns.papers.begenau2022.parameters import Parameters
from bankruns.papers.begenau2022.solve import Solver, solve

_MEANINGS = MEANINGS | {
    "debt_share_s": Variable("shadow banks' share of all debt", "fraction"),
    **for_both("growth", "next capital of {} over their capital before any fire sale", "ratio"),
    "issued_equity": Variable("shadow banks' new equity, with their debt at face value", "goods"),
}


class Model(model.Model):
    """The common cap limits S-banks' new debt. Without S-banks, their rates and ratios are NaN."""

    name, citation = "begenau2022", "Begenau and Landvoigt (2022)"
    preferences = ("gamma", "psi", "gamma_h", "alpha", "epsilon", "nu")
    columns: ClassVar[Mapping[str, Variable]] = {name: _MEANINGS[name] for name in COLUMNS}
    parameter_type, solver_type, simulator_type = Parameters, Solver, Simulator

    @classmethod
    def solve(cls, parameters: Parameters, solver: Solver, **options: Any) -> Self:
        return cls(solve(parameters, solver, **options))

    def resting_banks(self) -> tuple[float, float]:
        if self.solution.regime.commercial_only:
            raise InputError("begenau2022: the cap is on shadow banks, and this economy has none")
        return super().resting_banks()

    def utility(self, path: pd.DataFrame, scale: float = 1.0) -> Floats:
        C, H = path[["consumption", "liquidity"]].to_numpy().T
        felicity: Floats = utility(self.solution.parameters, scale * C, H)
        return felicity

    def binding(self, rows: pd.DataFrame) -> Bools:
        """Where a bank at the cap would still gain from more debt."""
        par, share = self.solution.parameters, rows["capital_share_s"]
        odds_s = share * rows["growth_s"] / ((1 - share) * rows["growth_c"])
        position = np.log([rows["next_capital"], odds_s, rows["capital_price"]])
        _, chosen, landing, odds = self._handed_on(position, rows)
        p = np.exp(position[2])[:, None]
        at_cap = chosen._replace(b_s=chosen.b_s + p * room_under(self.solution.ceiling, p, chosen))
        found = worth(
            par, at_cap, self.simulator.allocate(at_cap, shock_values(par), landing), odds
        )
        binds: Bools = (found.deposit_s > found.debt_cost_s)[:, 0]
        return binds
