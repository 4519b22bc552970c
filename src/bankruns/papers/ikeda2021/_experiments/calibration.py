"""The calibration as a stage. It follows the solution, so that it finds the kernels compiled."""

import pandas as pd

from bankruns.papers.ikeda2021.calibrate import Targets, calibrate
from bankruns.papers.ikeda2021.solve import Solution, Solver


def derive(solution: Solution, solver: Solver, targets: Targets) -> pd.DataFrame:
    return calibrate(solution.parameters, targets, solver)
