"""Leverage restrictions: Table 3, Figures 8 and 9, and welfare. Each economy is solved anew."""

from math import inf
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Floats
from bankruns.numerics.progress import track
from bankruns.numerics.roots import newton
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._experiments.sampling import (
    Simulation,
    at_rest,
    crises,
    euler_accuracy,
    samples,
)
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.records import Solution, Solver
from bankruns.papers.ikeda2021._solver.simulation import respond
from bankruns.papers.ikeda2021.parameters import Regulation
from bankruns.papers.ikeda2021.solve import solve


class Restrictions(NamedTuple):
    """The two restrictions of section 3.5."""

    tau: float = 0.025
    cap: float = 15.0

    def regulations(self) -> dict[str, Regulation]:
        """The regulated economies by name, with `tau` under both readings."""
        return {
            "tau": Regulation(self.tau),
            "literal": Regulation(self.tau, literal=True),
            "cap": Regulation(cap=self.cap),
        }


class Welfare(NamedTuple):
    """The welfare curve's points and their paths; the cap and the literal reading use fewer."""

    taus: tuple[float, ...] = (0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04, 0.045, 0.05)
    paths: int = 1500
    constrained_paths: int = 150
    quarters: int = 900
    seed: int = 11


def _is_constrained(regulation: Regulation) -> bool:
    """Whether the rate comes from a root search on the Euler equation, which is slow."""
    return regulation.literal or regulation.cap < inf


def _regulated(solution: Solution, solver: Solver, regulation: Regulation) -> Solution:
    if _is_constrained(regulation):
        solver = solver._replace(method="time_iteration")
    return solve(solution.parameters, solver, regulation=regulation)


def compare(
    solution: Solution,
    windows: pd.DataFrame,
    solver: Solver,
    simulation: Simulation,
    policy: Restrictions,
) -> dict[str, pd.DataFrame]:
    """The moments of each economy, and its path through the mean crisis."""
    economies = {"none": solution}
    labels = {
        "tau": f"tau = {policy.tau:g}",
        "literal": f"tau = {policy.tau:g}, literal reading",
        "cap": f"cap of {policy.cap:g}",
    }
    for name, regulation in policy.regulations().items():
        economies[name] = _regulated(solution, solver, regulation)
    errors = [euler_accuracy(label, economies[name], simulation) for name, label in labels.items()]
    return {
        name: pd.concat(frames, ignore_index=True)
        for name, frames in {
            "moments": [moments(s, simulation).assign(economy=e) for e, s in economies.items()],
            "paths": [_mean_crisis(s, windows).assign(economy=e) for e, s in economies.items()],
            "errors": errors,
        }.items()
    }


def moments(solution: Solution, sampling: Simulation) -> pd.DataFrame:
    """Table 3's variables at `rest`, in the `first` sample, and their `mean` and `sd` over all."""
    if _is_constrained(solution.economy.regulation):
        sampling = sampling._replace(samples=1)
    means = pd.DataFrame(map(_means, samples(solution, sampling)))
    rest = _means(at_rest(solution)) | {"run_frequency": np.nan, "crisis_probability": np.nan}
    columns = {"rest": rest, "first": means.iloc[0], "mean": means.mean(), "sd": means.std()}
    return pd.DataFrame(columns).rename_axis("variable").reset_index().assign(samples=len(means))


def _means(path: History) -> dict[str, float]:
    levels = ("output", "consumption", "hours", "equity", "leverage")
    shares = {
        "run_probability": path.run_probability,
        "run_frequency": path.run,
        "crisis_probability": crises(path),
    }
    percents = {name: 100 * float(series.mean()) for name, series in shares.items()}
    return {name: float(getattr(path, name).mean()) for name in levels} | percents


def _mean_crisis(solution: Solution, windows: pd.DataFrame) -> pd.DataFrame:
    """The path from the mean state two years before a crisis, under the mean path of TFP."""
    p = solution.parameters
    mean = windows.pivot(index="quarter", columns="series", values="mean")
    series = ("leverage", "equity", "assets", "output", "run")
    frame = pd.DataFrame(np.nan, mean.index[1:], series)
    if windows["crises"].iloc[0]:
        start = eq.position(p, *mean.iloc[0][["tfp", "assets", "equity", "rate"]])
        tfp = mean["tfp"].to_numpy()
        path = respond(solution, (tfp[1:] - p.rho_a * tfp[:-1]) / p.sigma_a, start)
        frame[:] = np.column_stack([getattr(path, name) for name in series])
    return frame.reset_index()


def welfare_gains(
    solution: Solution, solver: Solver, policy: Restrictions, welfare: Welfare
) -> pd.DataFrame:
    """Footnote 11: each restriction's worth in percent of consumption, with its standard error.

    All economies start from the unregulated steady state and meet the same shocks.
    """
    shocks = np.random.default_rng(welfare.seed).standard_normal((welfare.paths, welfare.quarters))
    shocks[:, 0] = 0.0
    discounts = np.power(solution.parameters.beta, np.arange(welfare.quarters), dtype=float)
    free = respond(solution, shocks)
    surplus, consumption = free.surplus, free.consumption
    del free
    cases = [("tau", Regulation(tau)) for tau in sorted({*welfare.taus, policy.tau} - {0.0})]
    cases += [case for case in policy.regulations().items() if _is_constrained(case[1])]
    rows = [("tau", 0.0, 0.0, 0.0)]
    for name, regulation in track(cases, "welfare"):
        used = slice(welfare.constrained_paths if _is_constrained(regulation) else None)
        solved = _regulated(solution, solver, regulation)
        utility = np.log(respond(solved, shocks[used], solution.rest).surplus) @ discounts
        gain = consumption_equivalent(surplus[used], consumption[used], discounts, utility)
        rows.append((name, regulation.tau, *gain))
    return pd.DataFrame(rows, columns=["economy", "tau", "gain", "error"])


def consumption_equivalent(
    surplus: Floats, consumption: Floats, discounts: Floats, utility: Floats
) -> tuple[float, float]:
    """The lasting percent rise in consumption, hours fixed, that gives paths a mean `utility`."""
    slope = float((consumption / surplus @ discounts).mean())

    def shortfalls(rise: float) -> Floats:
        return (utility - np.log(surplus + rise * consumption) @ discounts) / slope

    def mean_shortfall(rise: Floats) -> list[float]:
        return [shortfalls(rise[0]).mean()]

    found = newton(mean_shortfall, [0.0], label="ikeda2021 welfare gain", tolerance=1e-9)
    rise = float(found.value[0])
    return 100 * rise, 100 * float(shortfalls(rise).std(ddof=1)) / len(utility) ** 0.5
