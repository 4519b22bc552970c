"""Welfare as a function of the capital requirement, in the benchmark and in its variants."""

from typing import Any

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError, NoEquilibriumError
from bankruns.numerics.progress import track
from bankruns.numerics.roots import newton
from bankruns.papers.begenau2017._experiments.long_run import economy
from bankruns.papers.begenau2017._results.economies import (
    Economy,
    Simulation,
    absent_economy,
    best_requirement,
    welfare_gain,
)
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.solve import Solver
from bankruns.papers.begenau2017.steady_state import steady_state


def welfare_curve(
    known: list[Economy], thetas: list[float], solver: Solver, simulation: Simulation
) -> dict[str, Any]:
    """Gains over the first `known` economy: at the others, at `thetas`, and at the optimum.

    The `curve` is a frame. The `economies` are those from which its optimum was found.
    """
    base, in_table = known[0], [other.parameters.theta for other in known]

    def solved(theta: float) -> Economy:
        parameters = base.parameters._replace(theta=theta)
        return economy(parameters, Regime(), solver, simulation, tables=False)

    wanted = [] if base.absent else sorted({*thetas} - {*in_table})
    economies = [*known, *map(solved, track(wanted, "welfare curve"))]
    best = best_requirement(economies)
    gains = {
        other.parameters.theta: welfare_gain(other, base)
        for other in (economies if np.isnan(best) else [*economies, solved(best)])
    }
    records = [(theta, *gains[theta][:2]) for theta in sorted(gains)]
    frame = pd.DataFrame(records, columns=["theta", "gain", "standard_error"]).dropna()
    curve = frame.assign(optimum=frame["theta"] == best, in_table=frame["theta"].isin(in_table))
    return {"curve": curve, "economies": economies}


def variant(
    parameters: Parameters,
    regime: Regime,
    requirements: list[float],
    solver: Solver,
    simulation: Simulation,
) -> list[Economy]:
    """An economy, then the same at the two `requirements` and at enough others to find its best.

    Those lie midway between the three, and one step above them if welfare is still rising.
    """
    unchecked = simulation._replace(checked_quarters=0)

    def solved(theta: float, tables: bool = False) -> Economy:
        changed = parameters._replace(theta=theta)
        try:
            return economy(changed, regime, solver, unchecked, tables)
        except ConvergenceError as error:
            return absent_economy(changed, f"Not solved: {error}.")

    low, middle, high = sorted([parameters.theta, *requirements])
    found = [solved(parameters.theta, tables=True)]
    found += map(solved, [*requirements, (low + middle) / 2, (middle + high) / 2])
    if np.isnan(best_requirement(found)) and (beyond := 2 * high - middle) < 1:
        found.append(solved(beyond))
    return found


def penalty_for(parameters: Parameters, default_rate: float) -> float:
    """The `delta_c` that gives C-banks this quarterly default rate in the steady state."""

    def gap(delta_c: Any) -> list[float]:
        rest = steady_state(parameters._replace(delta_c=delta_c.item()))
        return [np.log(rest.quarter.c.F / default_rate)]

    label = f"the delta_c for a default rate of {default_rate:g}"
    penalty = float(newton(gap, [parameters.delta_c], label=label, tolerance=1e-6).value.item())
    if not 0 <= penalty < 1:
        raise NoEquilibriumError(f"{label} is {penalty:.3g}, which is outside its range")
    return penalty


def variants(
    parameters: Parameters,
    requirements: list[float],
    printed_penalty: float,
    high_default_rate: float,
    solver: Solver,
    simulation: Simulation,
) -> dict[str, list[Economy]]:
    """The printed `delta_c`, and the unreported experiments of section 4.4 and footnote 28."""
    sizes = requirements, solver, simulation
    try:
        penalty = penalty_for(parameters, high_default_rate)
        risky = variant(parameters._replace(delta_c=penalty), Regime(), *sizes)
    except (ConvergenceError, NoEquilibriumError) as error:
        reason = f"Not solved: {error}."
        thetas = parameters.theta, *requirements
        risky = [absent_economy(parameters._replace(theta=theta), reason) for theta in thetas]
    return {
        "printed_penalty": variant(parameters._replace(delta_c=printed_penalty), Regime(), *sizes),
        "no_investment": variant(parameters, Regime(shadow_investment=False), *sizes),
        "high_defaults": risky,
    }
