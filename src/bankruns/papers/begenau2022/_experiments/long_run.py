"""Economies solved, simulated on the authors' history, and checked."""

import logging
from typing import Any

import pandas as pd

from bankruns.errors import BankrunsError
from bankruns.numerics.progress import track
from bankruns.papers.begenau2022._results.economies import Economy
from bankruns.papers.begenau2022._solver.accuracy import residuals
from bankruns.papers.begenau2022._solver.history import authors_path
from bankruns.papers.begenau2022._solver.simulation import Simulator
from bankruns.papers.begenau2022.parameters import Parameters, Regime
from bankruns.papers.begenau2022.solve import Solver, solve
from bankruns.reporting.accuracy import accuracy

_log = logging.getLogger("bankruns")


def economy(parameters: Parameters, regime: Regime, solver: Solver) -> Economy:
    """Moments and residuals over the authors' 4,999 quarters."""
    simulator = Simulator(solve(parameters, solver, regime=regime))
    history = simulator.along(*authors_path(simulator))
    path = pd.DataFrame(simulator.columns(history))
    errors = accuracy("", residuals(simulator, history)).set_index("equation")
    logs = (errors[column].to_dict() for column in ("mean_log10", "max_log10"))
    return Economy(parameters, "", path.mean().to_dict(), path.std().to_dict(), *logs)


def family(designs: list[dict[str, Any]], solver: Solver) -> list[Economy]:
    """The economies of one table. One that cannot be solved says why, and the rest go on."""
    found = []
    for design in track(designs, "economies"):
        parameters = Parameters(**design["parameters"])
        try:
            found.append(economy(parameters, Regime(**design["regime"]), solver))
        except BankrunsError as error:
            _log.warning("at theta = %g, %s", parameters.theta, error)
            found.append(Economy(parameters, f"Not solved: {error}.", {}, {}, {}, {}))
    return found
