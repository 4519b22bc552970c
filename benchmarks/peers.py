"""The peers' side of each benchmark. Each function sets its problem up and returns the work."""

import sys
import warnings
from collections.abc import Callable
from contextlib import redirect_stdout
from typing import Any

import numpy as np
from harness import HERE, best_time

Work = Callable[[], Any]


def interpolation_py(problem: dict[str, Any]) -> Work:
    from interpolation.splines import CGrid, eval_linear

    grid = CGrid(*problem["grids"])
    return lambda: eval_linear(grid, problem["values"], problem["points"])


def dolo_rbc(problem: dict[str, Any]) -> Work:
    from dolo import time_iteration, yaml_import

    model = yaml_import(str(HERE / "rbc.yaml"))

    def work() -> Any:
        result = time_iteration(
            model, tol=float(problem["tolerance"]), interp_method="linear", verbose=False
        )
        return result.dr(problem["nodes"])

    return work


def particles_filter(problem: dict[str, Any]) -> Work:
    import particles
    from particles import kalman, state_space_models

    model = kalman.MVLinearGauss(
        F=problem["transition"],
        G=problem["loading"],
        covX=problem["shock_variance"],
        covY=problem["noise_variance"],
        cov0=problem["shock_variance"],
    )
    bootstrap = state_space_models.Bootstrap(ssm=model, data=problem["observations"])

    def work() -> Any:
        np.random.seed(0)  # noqa: NPY002 (the peer draws from the global generator)
        smc = particles.SMC(
            fk=bootstrap, N=int(problem["particles"]), resampling="systematic", ESSrmin=1.0
        )
        smc.run()
        return smc.logLt

    return work


if __name__ == "__main__":
    name, folder = sys.argv[1:]
    warnings.simplefilter("ignore")
    with redirect_stdout(sys.stderr):
        job = globals()[name](dict(np.load(f"{folder}/problem.npz")))
        np.save(f"{folder}/answer.npy", job())
    print("solved", flush=True)
    for _ in sys.stdin:
        print(best_time(job, 1), flush=True)
