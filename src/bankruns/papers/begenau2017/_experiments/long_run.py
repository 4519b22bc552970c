"""One economy: solved, simulated, checked, and reduced to the rows of the paper's tables."""

import logging
from collections.abc import Mapping
from math import nan
from typing import Any

import numpy as np

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.progress import track
from bankruns.papers.begenau2017._results.economies import Economy, Errors, Simulation
from bankruns.papers.begenau2017._solver.accuracy import residuals
from bankruns.papers.begenau2017._solver.shocks import IS_RUN, run_probability
from bankruns.papers.begenau2017._solver.simulation import History, OutsideBoxError, draw, rows
from bankruns.papers.begenau2017.equations import utility
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.solve import Solution, Solver, solve

_log = logging.getLogger("bankruns")
_STRETCHES = 20
_WIDENINGS = 3
_PAPERS_ERROR_BOUND = 5e-3


def _moments(series: Mapping[str, Floats], history: History) -> dict[str, dict[str, float]]:
    def standardised(values: Floats) -> tuple[float, float, Floats]:
        mean = values.mean()
        centred = values - mean
        sd = np.sqrt(centred @ centred / values.size)
        # The correlations of a constant are not defined, whatever its rounding errors.
        return mean, sd, centred * (1 / sd if sd > 1e-11 else nan)

    Y, Z, withdrawn = (standardised(values)[2] for values in history.shock)
    moments = {}
    for name, values in series.items():
        mean, sd, x = standardised(values)
        pairs = {"corr_y": x @ Y, "corr_z": x @ Z, "corr_run": x @ withdrawn, "ac": x[1:] @ x[:-1]}
        moments[name] = {"mean": mean, "sd": sd} | {k: float(v) / x.size for k, v in pairs.items()}
    return moments


def _facts(solution: Solution, history: History) -> dict[str, float]:
    now, runs = history.quarter, IS_RUN[history.exogenous]
    discount = now.production.Pi_h[runs] / now.production.Pi[runs]
    return {
        "fire_sale_price": 100 * discount.mean() if runs.any() else nan,
        "run_probability": 100 * run_probability(solution.parameters),
        "asset_growth_sd": np.diff(np.log(now.p * history.state.K)).std(),
        "kappa": history.decisions.kappa.mean(),
        "smallest_multiplier": history.decisions.multiplier.min(),
        "box_used": history.box_used,
    }


def _errors(solution: Solution, simulation: Simulation) -> dict[str, Errors]:
    quarters = min(simulation.checked_quarters, simulation.quarters)
    if not quarters:
        return {}
    history = draw(solution, quarters, np.random.default_rng(simulation.seed), simulation.burn_in)
    errors = {}
    for name, values in residuals(solution, history).items():
        sizes = np.maximum(np.abs(values), 1e-16)
        errors[name] = Errors(np.log10(sizes).mean(), np.log10(sizes.max()), sizes.mean())
        if not sizes.max() < _PAPERS_ERROR_BOUND:
            _log.warning("condition %s is off by %.2g; raise solver.degree", name, sizes.max())
    return errors


def solved_history(
    solution: Solution, solver: Solver, simulation: Simulation
) -> tuple[Solution, History]:
    """Simulate, solving again on a wider box if rare histories leave that of `solution`."""

    def attempt() -> tuple[Solution, History]:
        rng = np.random.default_rng(simulation.seed)
        return solution, draw(solution, simulation.quarters, rng, simulation.burn_in)

    for _ in range(_WIDENINGS):
        try:
            return attempt()
        except OutsideBoxError:
            solver = solver._replace(margin=solver.margin + 0.3)
            _log.info("the simulation left its box; solving with a margin of %.2g", solver.margin)
            solution = solve(solution.parameters, solver, regime=solution.regime)
    return attempt()


def economy(
    parameters: Parameters, regime: Regime, solver: Solver, simulation: Simulation
) -> Economy:
    """The long-run results of one economy, or the reason why it has no equilibrium."""
    try:
        solution = solve(parameters, solver, regime=regime)
        solution, history = solved_history(solution, solver, simulation)
    except NoEquilibriumError as error:
        _log.warning("at theta = %g, %s", parameters.theta, error)
        reason = f"No equilibrium: {error}."
        return Economy(parameters, reason, {}, {}, {}, np.empty(0), np.empty(0))

    def stretches(values: Floats) -> Floats:
        return np.array([part.mean() for part in np.array_split(values, _STRETCHES)])

    return Economy(
        parameters,
        "",
        _moments(rows(parameters, history), history),
        _facts(solution, history),
        _errors(solution, simulation),
        stretches(history.value),
        stretches(utility(parameters, history.quarter.bundle)) / (1 - parameters.beta),
    )


def economies(
    designs: dict[str, Any], solver: Solver, simulation: Simulation
) -> dict[str, Economy]:
    """Several economies in one job, each given by plain `parameters` and `regime` settings."""
    return {
        name: economy(
            Parameters(**designs[name]["parameters"]),
            Regime(**designs[name]["regime"]),
            solver,
            simulation._replace(checked_quarters=0),
        )
        for name in track(designs, "economies")
    }
