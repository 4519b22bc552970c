"""One economy: solved, simulated, checked, and reduced to the rows of the paper's tables."""

import logging
from math import nan
from typing import Any

import numpy as np

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.progress import track
from bankruns.papers._begenau.shocks import IS_RUN, run_probability
from bankruns.papers._begenau.simulator import History
from bankruns.papers._shared.long_run import batch_slices
from bankruns.papers.begenau2017._experiments.moments import Sums
from bankruns.papers.begenau2017._results.economies import (
    Economy,
    Errors,
    Simulation,
    absent_economy,
    by_row,
)
from bankruns.papers.begenau2017._solver.accuracy import residuals
from bankruns.papers.begenau2017._solver.simulation import ROWS, Simulator
from bankruns.papers.begenau2017.equations import utility
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.solve import Solution, Solver, solve

_log = logging.getLogger("bankruns")
_WIDENINGS = 3
_PAPERS_ERROR_BOUND = 5e-3


def solved_path(
    solution: Solution, solver: Solver, simulation: Simulation
) -> tuple[Simulator, Floats, Ints]:
    """Simulate, solving again on a wider box if rare histories leave that of `solution`."""
    for widenings in range(_WIDENINGS + 1):
        simulator, rng = Simulator(solution), np.random.default_rng(simulation.seed)
        path, shocks = simulator.draw(simulation.quarters, rng, simulation.burn_in)
        if simulator.box_used(path) <= 1 or widenings == _WIDENINGS:
            break
        solver = solver._replace(margin=solver.margin + 0.3)
        _log.info("the simulation left its box; solving with a margin of %.2g", solver.margin)
        solution = solve(solution.parameters, solver, regime=solution.regime)
    return simulator, path, shocks


def _batch_facts(history: History, runs: Any) -> dict[str, float]:
    """`runs` flags the quarters in the run state, even where nobody withdraws."""
    now = history.quarter
    discount = now.production.Pi_h[runs] / now.production.Pi[runs]
    return {
        "runs": discount.size,
        "fire_sale_price": 100 * discount.mean() if discount.size else nan,
        "asset_growth_sd": np.diff(np.log(now.p * history.state.K)).std(),
        "kappa": history.decisions.kappa.mean(),
        "smallest_multiplier": history.decisions.multiplier.min(),
    }


def _pooled(batches: dict[str, Floats]) -> dict[str, float]:
    runs, prices = batches["runs"], batches["fire_sale_price"]
    return {
        "fire_sale_price": np.nansum(runs * prices) / runs.sum() if runs.any() else nan,
        "asset_growth_sd": np.sqrt(np.mean(batches["asset_growth_sd"] ** 2)),
        "kappa": batches["kappa"].mean(),
        "smallest_multiplier": batches["smallest_multiplier"].min(),
    }


def _checked(found: Economy, simulator: Simulator, history: History) -> Economy:
    """The economy with each condition's residuals along `history`."""
    both = residuals(simulator.solution, history)
    sizes, errors = np.maximum(np.abs(list(both.values())), 1e-16), {}
    for name, size in zip(both, sizes, strict=True):
        errors[name] = Errors(np.log10(size).mean(), np.log10(size.max()), size.mean())
        if not size.max() < _PAPERS_ERROR_BOUND:
            _log.warning("condition %s is off by %.2g; raise solver.degree", name, size.max())
    worst = sizes[sizes.mean(axis=1).argmax()]
    facts, batches = {"largest_error": sizes.max(), "mean_error": worst.mean()}, {}
    if len(worst) >= len(found.value):
        parts = list(batch_slices(len(worst)))
        batches["largest_error"] = np.array([sizes[:, part].max() for part in parts])
        batches["mean_error"] = np.array([worst[part].mean() for part in parts])
    return found._replace(
        errors=errors, facts=found.facts | facts, batch_facts=found.batch_facts | batches
    )


def _summary(simulator: Simulator, path: Floats, shocks: Ints, tables: bool) -> Economy:
    par, sums, value, felicity, facts = simulator.par, Sums(), [], [], []
    for part in batch_slices(shocks.size - 1):
        dates = slice(part.start, part.stop + 1)
        history = simulator.along(path[:, dates], shocks[dates])
        value.append(simulator.value(history).mean())
        felicity.append(utility(par, history.quarter.bundle).mean() / (1 - par.beta))
        if tables:
            columns = simulator.columns(history)
            sums.add(history.shock, [columns[row] for row in ROWS])
            facts.append(_batch_facts(history, IS_RUN[shocks[dates][1:]]))
    found = Economy(par, "", {}, {}, {}, np.array(value), np.array(felicity))
    if not tables:
        return found
    batches = {name: np.array([batch[name] for batch in facts]) for name in facts[0]}
    fixed = {"run_probability": 100 * run_probability(par), "box_used": simulator.box_used(path)}
    return found._replace(
        moments=by_row(ROWS, sums.whole()),
        facts=_pooled(batches) | fixed,
        batch_moments=sums.by_batch(),
        batch_facts=batches,
    )


def economy(
    parameters: Parameters,
    regime: Regime,
    solver: Solver,
    simulation: Simulation,
    tables: bool = True,
) -> Economy:
    """The long-run results of one economy, or the reason why it has no equilibrium.

    Without `tables` they hold its welfare alone.
    """
    try:
        solution = solve(parameters, solver, regime=regime)
        simulator, path, shocks = solved_path(solution, solver, simulation)
        found = _summary(simulator, path, shocks, tables)
    except NoEquilibriumError as error:
        _log.warning("at theta = %g, %s", parameters.theta, error)
        return absent_economy(parameters, f"No equilibrium: {error}.")
    if not (tables and simulation.checked_quarters):
        return found
    dates = slice(simulation.checked_quarters + 1)
    return _checked(found, simulator, simulator.along(path[:, dates], shocks[dates]))


def economies(
    designs: dict[str, Any], solver: Solver, simulation: Simulation
) -> dict[str, Economy]:
    """Several economies in one job, each given by plain `parameters` and `regime` settings."""
    return {
        name: economy(
            Parameters(**designs[name]["parameters"]),
            Regime(**designs[name]["regime"]),
            solver,
            simulation,
        )
        for name in track(designs, "economies")
    }
