"""This paper in the common interface."""

from collections.abc import Mapping
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers._begenau import model
from bankruns.papers._begenau.columns import MEANINGS, RATE, for_both
from bankruns.papers._begenau.shocks import shock_values
from bankruns.papers._shared.model import Variable
from bankruns.papers.begenau2017._solver.simulation import COLUMNS, Simulator
from bankruns.papers.begenau2017.equations import pricing, room_under, utility
from bankruns.papers.begenau2017.parameters import Parameters
from bankruns.papers.begenau2017.solve import Solver, solve

_MEANINGS = MEANINGS | {
    "kappa": Variable("deposit insurance fee", "fraction of debt", 100),
    **for_both("eer_equity", "expected return on shares of {} over their deposit rate", RATE, 1),
    **for_both("debt", "share of labour employed by {}, which the tables call debt", "fraction"),
    **for_both("asset_value", "capital of {} at its market price", "goods"),
    **for_both("dwl", "deadweight loss from defaults of {}", "hundredths of a good a quarter"),
    "theta": Variable("capital requirement of commercial banks", "percent", 1),
}


class Model(model.Model):
    """The common cap limits S-banks' leverage as issued. It cannot change how often runs come."""

    name = "begenau2017"
    citation = "Begenau and Landvoigt (2017)"
    parameter_type, solver_type, simulator_type = Parameters, Solver, Simulator
    columns: ClassVar[Mapping[str, Variable]] = {name: _MEANINGS[name] for name in COLUMNS}
    preferences = ("gamma", "psi", "alpha", "nu")

    @classmethod
    def solve(cls, parameters: Parameters, solver: Solver, **options: Any) -> Self:
        return cls(solve(parameters, solver, **options))

    def utility(self, path: pd.DataFrame, scale: float = 1.0) -> Floats:
        par = self.solution.parameters
        C, H = scale * path["consumption"].to_numpy(), path["liquidity"].to_numpy()
        felicity: Floats = utility(par, C * (H / C) ** par.psi)
        return felicity

    def binding(self, rows: pd.DataFrame) -> Bools:
        """Where a bank at the cap would still gain from more debt."""
        par, regime = self.solution.parameters, self.solution.regime
        position = np.log(rows[["next_capital", "capital_price"]].to_numpy().T)
        decided, chosen, landing, odds = self._handed_on(position, rows)
        # Interpolated debt misses the cap near its kink, so it is first moved onto it.
        p, q_s = np.exp(position[1])[:, None], decided.q_s[:, None]
        room = room_under(self.solution.ceiling, p, q_s, chosen)
        at_cap = chosen._replace(b_s=chosen.b_s + room * p / q_s)
        ahead = self.simulator.allocate(at_cap, shock_values(par), landing)
        binds: Bools = pricing(par, regime, p, at_cap, ahead, odds).leverage_gap > 0
        return binds[:, 0]
