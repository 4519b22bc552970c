"""Checks of what callers pass to this paper's functions."""

from collections.abc import Sequence
from itertools import pairwise
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from bankruns.errors import InputError
from bankruns.papers._shared import arguments, declared
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.gkp2016._solver.records import Grid, Solver
from bankruns.papers.gkp2016.equations import State
from bankruns.papers.gkp2016.parameters import Economy, Parameters

_MOST_NODES = 400
_SWITCHES = ("lender", "wholesale_deposits", "floor_valued", "run_misprint")


def economy(given: Parameters | Economy) -> Economy:
    """An economy whose values are plain numbers and switches, each within its range."""
    e = given if isinstance(given, Economy) else Economy(given)
    for name in _SWITCHES:
        if getattr(e, name) not in (True, False):
            raise InputError(f"gkp2016: {name} must be True or False, not {getattr(e, name)!r}")
    for name, cap in {"leverage_cap": e.leverage_cap, "the ceiling": e.ceiling.leverage}.items():
        if not (isinstance(cap, Real) and cap > 1):
            raise InputError(f"gkp2016: {name} must be a leverage above 1, not {cap!r}")
    plain: dict[str, Any] = {name: bool(getattr(e, name)) for name in _SWITCHES}
    plain |= {n: arguments.finite(n, getattr(e, n)) for n in ("z_l", "alpha_l", "run_pessimism")}
    return Economy(
        parameters=declared.checked("gkp2016", e.parameters),
        leverage_cap=float(e.leverage_cap),
        ceiling=Ceiling(*map(float, e.ceiling)),
        **plain,
    )


def solver(given: Solver) -> Solver:
    """Settings with which a grid can be laid out."""
    if not 0 < arguments.finite("retail_floor", given.retail_floor) < 1:
        raise InputError(f"gkp2016: retail_floor must be in (0, 1), not {given.retail_floor!r}")
    return given._replace(
        wholesale_nodes=arguments.count("wholesale_nodes", given.wholesale_nodes, 3, _MOST_NODES),
        retail_nodes=arguments.count("retail_nodes", given.retail_nodes, 2, _MOST_NODES),
        tolerance=arguments.finite("tolerance", given.tolerance),
        max_iterations=arguments.count("max_iterations", given.max_iterations),
    )


def shock(share: float) -> float:
    """A shock that leaves a dividend."""
    if arguments.finite("shock", share) <= -1:
        raise InputError(
            f"gkp2016: a shock of {share:.0%} leaves no dividend. Try a smaller shock; the "
            "paper's is -6%, a share of -0.06."
        )
    return float(share)


def dates(quarters: int, runs: Sequence[int] = ()) -> tuple[int, list[int]]:
    """The length of a path and the dates of its runs, as whole numbers in order."""
    quarters = arguments.count("quarters", quarters)
    runs = [arguments.count("the date of a run", date, least=0) for date in runs]
    if any(later <= earlier for earlier, later in pairwise([0, *runs, quarters])):
        raise InputError(
            "gkp2016: the dates of runs must rise from 1 and lie below quarters; got "
            f"quarters = {quarters} and runs at {runs}"
        )
    return quarters, runs


def warn_if_off_grid(grid: Grid, path: pd.DataFrame) -> None:
    """Paths are solved exactly, so the grid matters only while a run is feared."""
    feared, (n_w, n_r) = path["p"] > 0, map(np.exp, (grid.wholesale, grid.retail))
    outside = {
        "wholesale net worth": feared & (path["n_w"] > n_w[-1]),
        "retail net worth": feared & ~path["n_r"].between(n_r[0], n_r[-1]),
    }
    arguments.warn_if_off_grid("gkp2016", outside)


def states(m: Parameters, floor: float, given: State) -> None:
    """Raise for a state outside the model; `floor` is the least retail net worth in a run."""
    run = given.n_w == 0
    domains = {
        "z": (given.z > 0, f"positive (it rests at {m.z:.4g})"),
        "n_w": (run | (given.n_w >= m.w_w), f"0, for a run, or at least w_w, {m.w_w:.4g}"),
        "n_r": (
            given.n_r >= np.where(run, floor, m.w_r),
            f"at least w_r, {m.w_r:.4g}, and in a run at least the retail floor, {floor:.4g}",
        ),
    }
    for name, (inside, wanted) in domains.items():
        if not inside.all():
            value = getattr(given, name)[~inside][0]
            raise InputError(f"gkp2016: {name} must be {wanted}, not {value:g}")
