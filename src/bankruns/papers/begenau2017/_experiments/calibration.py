"""The searches behind `calibrate`, and the fit to Table 1 that serves as a diagnostic."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.roots import jacobian, newton
from bankruns.papers.begenau2017._experiments.long_run import economy
from bankruns.papers.begenau2017._experiments.steady import allocation
from bankruns.papers.begenau2017._results.economies import Economy, Simulation
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.solve import Solver
from bankruns.papers.begenau2017.steady_state import steady_state

_TABLE1 = ("alpha", "delta_s", "delta_c")
_TABLE1_ROUNDING = 0.005


class Derived(NamedTuple):
    """A value that meets its printed target, and how far the target's rounding could move it."""

    value: float
    rounding: float


class _Target(NamedTuple):
    name: str
    description: str
    rounding: float
    measure: Callable[[Economy], float]
    bracket: tuple[float, float]


def _debt_rows(model: Economy) -> float:
    """Labour shares add up to one less households' share, which rises with `z_run`."""
    return model.moment("debt_s", "corr_run") + model.moment("debt_c", "corr_run")


TARGETS = {
    "eta": _Target(
        "capital", "Table 1: capital", 0.005,
        lambda model: steady_state(model.parameters).state.K, (0.64, 0.69),
    ),
    "delta_c": _Target(
        "default_rate_c", "Table 3: mean default rate C", 0.0005,
        lambda model: model.moment("default_rate_c"), (0.15, 0.22),
    ),
    "p_z_tail": _Target(
        "gdp_corr_y", "Table 4: correlation of GDP with Y", 0.0005,
        lambda model: model.moment("gdp", "corr_y"), (0.2, 0.45),
    ),
    "run_fraction": _Target(
        "liquidation_sd", "Table 3: sd of early liquidations", 0.0005,
        lambda model: model.moment("early_liquidation_share", "sd"), (0.2, 0.45),
    ),
    "z_run": _Target(
        "debt_corr_run_sum", "Table 6: sum of the Debt rows' correlations with runs", 0.001,
        _debt_rows, (0.05, 0.5),
    ),
}  # fmt: skip


def derive(
    name: str, target: float, parameters: Parameters, solver: Solver, simulation: Simulation
) -> Derived:
    """The value of `eta`, `delta_c`, `p_z_tail`, `run_fraction` or `z_run` that meets `target`.

    The other parameters stay as given.
    """
    from scipy.optimize import brentq

    _, description, rounding, measure, (low, high) = TARGETS[name]
    unchecked, seen = simulation._replace(checked_quarters=0), {}

    def gap(value: float) -> float:
        if value not in seen:
            changed = Parameters(**parameters._asdict() | {name: value})
            seen[value] = measure(economy(changed, Regime(), solver, unchecked)) - target
        return seen[value]

    if not gap(low) * gap(high) < 0:
        raise InputError(f"no {name} from {low} to {high} gives {target} for {description}")
    root, step = brentq(gap, low, high, xtol=2e-4 * (high - low)), (high - low) / 20
    return Derived(root, rounding * step / abs(gap(root + step) - gap(root)))


def fit_table1(parameters: Parameters, targets: Mapping[str, float]) -> dict[str, Derived]:
    """The `alpha`, `delta_s` and `delta_c` that give three cells of Table 1's benchmark row."""

    def gaps(values: Floats) -> list[float]:
        par = Parameters(**parameters._asdict() | dict(zip(_TABLE1, values, strict=True)))
        row = allocation(par, *steady_state(par)[:2])
        return [row[name] - target for name, target in targets.items()]

    guess = [getattr(parameters, name) for name in _TABLE1]
    root = newton(gaps, guess, label="the fit to Table 1", tolerance=1e-8).value
    inverse = np.linalg.inv(jacobian(gaps, root, np.array(gaps(root))))
    roundings = _TABLE1_ROUNDING * np.abs(inverse).sum(axis=1)
    return dict(zip(_TABLE1, map(Derived, root, roundings), strict=True))


def table1_fit(parameters: Parameters, targets: dict[str, float]) -> pd.DataFrame:
    """`fit_table1` as a frame of `parameter`, `value` and `rounding`."""
    rows = [(name, *derived) for name, derived in fit_table1(parameters, targets).items()]
    return pd.DataFrame(rows, columns=["parameter", *Derived._fields])
