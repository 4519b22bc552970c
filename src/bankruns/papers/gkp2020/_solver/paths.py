"""Paths after given shocks (Appendix A.7), solved anew at every state that they visit."""

from collections.abc import Callable, Sequence
from math import nan

import numpy as np

from bankruns.numerics.roots import newton
from bankruns.papers.gkp2020._solver.quarter import RECORD, Quarters
from bankruns.papers.gkp2020._solver.records import Solution
from bankruns.papers.gkp2020._solver.transition import REACH, Date, stationary

RUN_PERIOD = 3


def follow(
    dates: Sequence[Date],
    start: np.void,
    innovations: Sequence[float],
    length: int = 0,
    run_at: int | None = None,
) -> Quarters:
    """The quarter `start`, as period 0, and those after it up to period `length`.

    `dates` and `innovations` begin with period 1. The last date lasts for ever, and innovations
    are zero once they run out. A run is imposed in period `run_at`.
    """
    path = [start]
    for t in range(max(length, len(innovations))):
        date = dates[min(t, len(dates) - 1)]
        innovation = innovations[t] if t < len(innovations) else 0.0
        path.append(date.quarter(date.after(path[-1], innovation, run_at == t + 1)))
    return np.array(path, dtype=RECORD)


def innovation_where(gap: Callable[[float], float], sd: float, label: str) -> float | None:
    """The innovation at which the increasing `gap` is zero; None if that is beyond `REACH` s.d."""
    near, near_gap = 0.0, gap(0.0)
    if near_gap == 0:
        return near
    for step in range(1, int(REACH) + 1):
        far = -step * sd if near_gap > 0 else step * sd
        far_gap = gap(far)
        if near_gap * far_gap <= 0:
            guess = near + (far - near) * near_gap / (near_gap - far_gap)
            root = newton(lambda x: [gap(x[0])], [guess], label=label, tolerance=1e-8, step=1e-6)
            return float(root.value[0])
        near, near_gap = far, far_gap
    return None


def threshold_shock(date: Date, rest: np.void) -> float | None:
    """The innovation that, three times over, just makes a run possible (Section 4.2.2).

    It is zero if a run is possible at rest, and None if no innovation within reach will do.
    """

    def margin(innovation: float) -> float:
        return innovation - float(follow([date], rest, [innovation] * 2)[-1]["run_threshold"])

    if rest["run_threshold"] >= 0:
        return 0.0
    return innovation_where(margin, date.model.p.sigma_xi, "gkp2020, threshold shock")


def panic(solution: Solution) -> tuple[float, float, float]:
    """Figure 2's threshold shock, and the falls of investment and output in its run, all in %."""
    date = stationary(solution)
    rest = date.quarter(solution.rest)
    if (shock := threshold_shock(date, rest)) is None:
        return nan, nan, nan
    path = follow([date], rest, [shock] * RUN_PERIOD, run_at=RUN_PERIOD)
    return 100 * shock, fall(path["investment"]), fall(path["output"])


def fall(levels: np.ndarray) -> float:
    """From the first level to the last, in %."""
    return 100 * float(1 - levels[-1] / levels[0])
