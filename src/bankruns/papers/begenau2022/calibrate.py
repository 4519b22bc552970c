"""The two values that the package's table misprints, derived from its stored steady state."""

from typing import NamedTuple

import pandas as pd

from bankruns.numerics.arrays import Floats
from bankruns.numerics.roots import newton
from bankruns.papers.begenau2022._experiments.steady import steady
from bankruns.papers.begenau2022.parameters import Parameters
from bankruns.papers.begenau2022.solve import Solver

_DERIVED = ("phi_z", "delta_k_run")


class Targets(NamedTuple):
    """Steady-state GDP, and the fire-sale price over the value of capital to banks."""

    gdp: float = 1.28824628
    fire_sale_price: float = 0.8491094014


def calibrate(
    parameters: Parameters, targets: Targets = Targets(), solver: Solver = Solver()
) -> pd.DataFrame:
    """The `phi_z` and `delta_k_run` that give the targets, with the other parameters as given.

    The frame has each `parameter`, its `value`, its `moment` and the `target`. The steady state
    needs no `solver`.

    Raises
    ------
    InputError, ConvergenceError
        If the search leaves a parameter's range, or does not reach the targets.
    """

    def gaps(values: Floats) -> list[float]:
        found = steady(parameters._replace(phi_z=values[0], delta_k_run=values[1]))
        return [found[name] - target for name, target in targets._asdict().items()]

    guess = [getattr(parameters, name) for name in _DERIVED]
    values = newton(gaps, guess, label="the calibration of begenau2022", tolerance=1e-10).value
    columns = {"parameter": _DERIVED, "value": values, "moment": targets._fields}
    return pd.DataFrame(columns | {"target": list(targets)})
