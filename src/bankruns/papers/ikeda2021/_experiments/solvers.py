"""The two solvers side by side: Figures 10 and 11."""

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError
from bankruns.papers._shared.long_run import BATCHES, estimate
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._experiments.sampling import (
    Simulation,
    at_rest,
    check_path,
    crises,
    first_sample,
)
from bankruns.papers.ikeda2021._solver.parameterised import regimes_of, trapezoid, trapezoid_values
from bankruns.papers.ikeda2021._solver.records import METHODS, Solution, Solver
from bankruns.papers.ikeda2021._solver.simulation import euler_errors, respond
from bankruns.papers.ikeda2021.solve import solve


def side_by_side(
    solution: Solution, solver: Solver, simulation: Simulation
) -> dict[str, pd.DataFrame]:
    """Results, decision rules and Euler errors by method.

    If the method that was not chosen fails, its row holds the reason and the rest goes on.
    """
    rows, rules, errors = [], [], []
    for method in METHODS:
        chosen = method == solution.method
        row: dict[str, object] = {"method": method, "chosen": chosen, "reason": ""}
        try:
            other = solver._replace(method=method)
            solved = solution if chosen else solve(solution.parameters, other)
            logs = _log_errors(solved, solver, simulation)
            row |= _results(solved, simulation)
        except ConvergenceError as error:
            if chosen:
                raise
            rows.append(row | {"reason": f"{error}."})
            continue
        for kind, values in logs.items():
            row |= {f"{kind}_mean": values.mean(), f"{kind}_max": values.max()}
        rows.append(row | {"r_squared_error": _fit_error(solved, solver, simulation)})
        rules.append(_rules(solved).assign(method=method))
        errors.append(logs.assign(method=method))
    frames = {"solvers": [pd.DataFrame(rows)], "rules": rules, "euler": errors}
    return {name: pd.concat(parts, ignore_index=True) for name, parts in frames.items()}


def _log_errors(solution: Solution, solver: Solver, sampling: Simulation) -> pd.DataFrame:
    """log10 Euler errors with the `exact` expectation, and with the paper's `trapezoid` rule."""
    path = check_path(solution, sampling)
    errors = pd.DataFrame({"exact": euler_errors(solution, path), "trapezoid": np.nan})
    if solution.method == "parameterised_expectations":
        values = trapezoid_values(solution.economy, path, trapezoid(solver.trapezoid_nodes))
        errors["trapezoid"] = (path.surplus - 1 / values) / path.consumption
    return np.log10(errors.abs().clip(lower=1e-16))


def _fit_error(solution: Solution, solver: Solver, sampling: Simulation) -> float:
    """The standard error of the worst regime's R^2, from batches of another sample."""
    if solution.method != "parameterised_expectations":
        return np.nan
    path = check_path(solution, sampling)
    target = np.log(trapezoid_values(solution.economy, path, trapezoid(solver.trapezoid_nodes)))
    squares, regimes = (target + np.log(path.surplus)) ** 2, regimes_of(path)
    occurring = (rows for regime in set(regimes) if (rows := regimes == regime).sum() >= BATCHES)
    unexplained = max((squares[rows] / target[rows].var() for rows in occurring), key=np.mean)
    return estimate(lambda part: unexplained[part].mean(), len(unexplained)).standard_error


def _results(solution: Solution, sampling: Simulation) -> dict[str, float]:
    p, rest, path = solution.parameters, at_rest(solution), first_sample(solution, sampling)
    return {
        "rest_output": rest.output[0],
        "rest_leverage": rest.leverage[0],
        "rest_run_probability": 100 * rest.run_probability[0],
        "run_threshold": 100 * np.expm1(p.sigma_a * solution.rest.threshold),
        "zero_profit_threshold": 100 * np.expm1(p.sigma_a * eq.break_even_shock(p, solution.rest)),
        "mean_output": path.output.mean(),
        "mean_leverage": path.leverage.mean(),
        "mean_run_probability": 100 * path.run_probability.mean(),
        "crisis_probability": 100 * crises(path).mean(),
        "r_squared": solution.r_squared,
        "iterations": solution.iterations,
    }


def _rules(solution: Solution) -> pd.DataFrame:
    """This quarter's outcomes against TFP, from the steady state."""
    reach = max(4.0, 1 - solution.rest.threshold)
    now = respond(solution, np.linspace(-reach, 4, 401)[:, None])
    returns = solution.parameters.alpha * now.output / solution.rest.assets
    series = {
        "tfp": 100 * np.expm1(now.tfp),
        "run": now.run,
        "marginal_utility": 1 / now.surplus,
        "return": np.log(returns),
        "default": np.log(returns) - now.cover,
        "equity": now.equity,
        "leverage": now.leverage,
    }
    return pd.DataFrame({name: values.ravel() for name, values in series.items()})
