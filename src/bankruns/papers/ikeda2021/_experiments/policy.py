"""Leverage restrictions: Table 3 and Figures 8 and 9. Each economy is solved anew."""

from math import inf
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Floats
from bankruns.papers.ikeda2021._experiments import sampling
from bankruns.papers.ikeda2021._experiments.sampling import (
    Simulation,
    at_rest,
    euler_accuracy,
    means,
)
from bankruns.papers.ikeda2021._solver.equilibrium import equilibrium
from bankruns.papers.ikeda2021._solver.rate_jump import fall_in_runs
from bankruns.papers.ikeda2021._solver.records import Solution, Solver
from bankruns.papers.ikeda2021._solver.simulation import respond
from bankruns.papers.ikeda2021._solver.transition import positions_from
from bankruns.papers.ikeda2021.parameters import Regulation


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


def is_constrained(regulation: Regulation) -> bool:
    """Whether the rate comes from a root search on the Euler equation, which is slow."""
    return regulation.literal or regulation.cap < inf


def regulated(
    free: Solution, solver: Solver, regulation: Regulation, guess: Floats | None = None
) -> Solution:
    """The economy under a restriction, solved from `guess` or the unregulated saving rates."""
    if is_constrained(regulation):
        solver = solver._replace(method="time_iteration")
    guess = free.economy.grid.saving if guess is None else guess
    return equilibrium(free.parameters, solver, regulation, guess=guess)


def compare(
    solution: Solution,
    free_means: pd.DataFrame,
    window_samples: pd.DataFrame,
    solver: Solver,
    simulation: Simulation,
    policy: Restrictions,
) -> dict[str, pd.DataFrame]:
    """The moments of each economy, its path through the mean crisis, and why the cap cuts runs."""
    labels = {
        "tau": f"tau = {policy.tau:g}",
        "literal": f"tau = {policy.tau:g}, literal reading",
        "cap": f"cap of {policy.cap:g}",
    }
    economies, by_sample = {"none": solution}, {"none": free_means}
    for name, regulation in policy.regulations().items():
        economies[name] = regulated(solution, solver, regulation)
        by_sample[name] = sample_means(economies[name], simulation)
    errors = [euler_accuracy(label, economies[name], simulation) for name, label in labels.items()]
    paths = _stacked({name: _mean_crises(s, window_samples) for name, s in economies.items()})
    fall = fall_in_runs(economies["cap"], solution, next(sampling.shocks(simulation)))
    return {
        "moments": _stacked({name: moments(s, by_sample[name]) for name, s in economies.items()}),
        "sample_means": _stacked(by_sample),
        "paths": paths[paths["sample"] == 0].drop(columns="sample").reset_index(drop=True),
        "path_samples": paths,
        "fall_in_runs": pd.DataFrame([fall]),
        "errors": pd.concat(errors, ignore_index=True),
    }


def sample_means(solution: Solution, simulation: Simulation) -> pd.DataFrame:
    """Table 3's variables in each sample. An economy that is slow to simulate has only one."""
    if is_constrained(solution.economy.regulation):
        simulation = simulation._replace(samples=1)
    return pd.DataFrame(map(means, sampling.samples(solution, simulation)))


def moments(solution: Solution, by_sample: pd.DataFrame) -> pd.DataFrame:
    """Table 3's variables at `rest`, in the `first` sample, and their `mean` and `sd` over all."""
    rest = means(at_rest(solution)) | {"run_frequency": np.nan, "crisis_probability": np.nan}
    columns = {
        "rest": rest if solution.rests else np.nan,
        "first": by_sample.iloc[0],
        "mean": by_sample.mean(),
        "sd": by_sample.std(),
        "samples": len(by_sample),
    }
    return pd.DataFrame(columns).rename_axis("variable").reset_index()


def _stacked(frames: dict[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat([f.assign(economy=name) for name, f in frames.items()], ignore_index=True)


def _mean_crises(solution: Solution, window_samples: pd.DataFrame) -> pd.DataFrame:
    """For each sample, the path from the mean state two years before a crisis, under mean TFP."""
    p = solution.parameters
    wide = window_samples.pivot(index="sample", columns=["series", "quarter"], values="mean")
    samples, quarters = wide.index, wide["tfp"].columns[1:]
    with_crises = wide.dropna()
    tfp, *sheet = (with_crises[name].to_numpy() for name in ("tfp", "assets", "equity", "rate"))
    starts = positions_from(p, tfp[:, 0], *(series[:, 0] for series in sheet))
    path = respond(solution, (tfp[:, 1:] - p.rho_a * tfp[:, :-1]) / p.sigma_a, starts)
    names, rows = ("leverage", "equity", "assets", "output", "run"), ["sample", "quarter"]
    frame = pd.DataFrame(
        {name: getattr(path, name).ravel().astype(float) for name in names},
        pd.MultiIndex.from_product([with_crises.index, quarters], names=rows),
    )
    return frame.reindex(pd.MultiIndex.from_product([samples, quarters], names=rows)).reset_index()
