"""Welfare as a function of the capital requirement, and its peak."""

import numpy as np
import pandas as pd

from bankruns.numerics.progress import track
from bankruns.papers.begenau2017._experiments.long_run import economy
from bankruns.papers.begenau2017._results.economies import Economy, Simulation, welfare_gain
from bankruns.papers.begenau2017.parameters import Regime
from bankruns.papers.begenau2017.solve import Solver


def peak(thetas: np.ndarray, gains: np.ndarray) -> float | None:
    """The top of the polynomial through the best point and up to two neighbours on each side.

    None if the best point is the first or the last.
    """
    best = int(np.argmax(gains)) if gains.size else 0
    if not 0 < best < gains.size - 1:
        return None
    near = slice(max(best - 2, 0), best + 3)
    curve = np.polynomial.Polynomial.fit(thetas[near], gains[near], gains[near].size - 1)
    fine = np.linspace(thetas[best - 1], thetas[best + 1], 2001)
    return float(fine[np.argmax(curve(fine))])


def welfare_curve(
    known: list[Economy], thetas: list[float], solver: Solver, simulation: Simulation
) -> pd.DataFrame:
    """Gains over the first `known` economy: at the others, at `thetas`, and at the optimum."""
    base = known[0]
    gains = {other.parameters.theta: welfare_gain(other, base) for other in known}

    def add(theta: float) -> None:
        if theta not in gains and not base.absent:
            parameters = base.parameters._replace(theta=theta)
            other = economy(parameters, Regime(), solver, simulation._replace(checked_quarters=0))
            gains[theta] = welfare_gain(other, base)

    def curve() -> pd.DataFrame:
        records = [(theta, *gains[theta][:2]) for theta in sorted(gains)]
        return pd.DataFrame(records, columns=["theta", "gain", "standard_error"]).dropna()

    for theta in track(thetas, "welfare curve"):
        add(theta)
    if (best := peak(curve()["theta"].to_numpy(), curve()["gain"].to_numpy())) is not None:
        add(best)
    frame = curve()
    return frame.assign(
        optimum=frame["theta"] == best,
        in_table=frame["theta"].isin([other.parameters.theta for other in known]),
    )
