"""Paths with anticipated runs.

The grid supplies what a run would bring, and a first guess. The path itself is then solved
exactly, so that interpolation error enters only through the state of a run.
"""

from math import log

import numpy as np

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016._solver import dividend, node
from bankruns.papers.gkp2016._solver.grid import read_calm, read_run
from bankruns.papers.gkp2016._solver.paths import (
    Legacy,
    Path,
    World,
    complete,
    legacy,
    opening_state,
    prospect,
    rest,
    solve_path,
)
from bankruns.papers.gkp2016._solver.records import Solution


def world_of(solution: Solution) -> World:
    """The solution as paths see it."""
    return World(solution.economy, solution.shock, solution.grid, solution.values)


def recession(solution: Solution) -> list[Path]:
    """The rest point, and the path after the shock while no run occurs."""
    world, s = world_of(solution), solution.steady_state
    drift = follow(solution, world.length, eq.State(solution.parameters.z, s.n_w, s.n_r))
    guess = {name: values[-1] for name, values in drift.items()}
    if guess["risk"] < 0:
        guess = node.at_rest(s) | {name: guess[name] for name in ("risk", "n_r_run")}
    end = rest(world, guess)
    past = legacy(end, -1)
    try:
        return [end, _solve_from(solution, end, past, 0, run=False)]
    except NoEquilibriumError:
        # Close to insolvency the grid's guess may be too rough, so scale the shock up instead.
        return [end, solve_path(world, end, past, 0, False, end.x)]


def run_at(solution: Solution, paths: list[Path], date: int) -> Path:
    """The path from a run at `date`, which cuts the last of `paths` short."""
    return _solve_from(solution, paths[0], legacy(paths[-1], date - 1), date, run=True)


def follow(solution: Solution, start: int, state: eq.State) -> dict[str, Floats]:
    """Every unknown at each date from a state on, by interpolation alone."""
    world, grid, last = world_of(solution), solution.grid, solution.values.shape[1] - 1
    names = [*node.VALUES, *node.unknown_names(solution.economy, anticipated=True)[1:]]
    table = np.concatenate([solution.values, solution.choices[1:]])
    ahead = [names.index("n_w"), names.index("n_r")]
    n_r = np.array(log(state.n_r))
    if state.n_w > 0:
        rows = [read_calm(grid, table, min(start, last), np.log(state.n_w), n_r)]
    else:
        rows = [read_run(grid, table, min(start, last), n_r)]
    for date in range(start + 1, start + world.length):
        rows.append(read_calm(grid, table, min(date, last), *rows[-1][ahead]))
    return dict(zip(names, np.transpose(rows), strict=True))


def opening(solution: Solution, past: Legacy, date: int, run: bool) -> eq.State:
    """Net worth at the highest price that the grid's price function returns unchanged."""
    world, m = world_of(solution), solution.parameters
    z = float(dividend.dividend(m, solution.shock, np.array(date)))
    prices = past.now.q * np.linspace(1.25, 0.6, 1301)
    state = opening_state(world, past, eq.Prospect(z, prices, 0, 0, 0), run)
    n_w, n_r = np.maximum(state.n_w, m.w_w), np.maximum(state.n_r, m.w_r)
    grid, table, date = solution.grid, solution.values[:1], min(date, solution.values.shape[1] - 1)
    if run:
        clearing = read_run(grid, table, date, np.log(n_r))[0]
    else:
        clearing = read_calm(grid, table, date, np.log(n_w), np.log(n_r))[0]
    first = int(np.argmax(clearing >= prices))
    return eq.State(z, 0.0 if run else n_w[first], n_r[first])


def grid_errors(solution: Solution, path: Path, quarters: int) -> dict[str, Floats]:
    """Residuals of the interpolated functions, as they run on from the first state of a path."""
    n_w, n_r = path.state.n_w[0], path.state.n_r[0]
    x = follow(solution, path.start, eq.State(path.state.z[0], n_w, n_r))
    now, then = ({name: v[lag : quarters + lag] for name, v in x.items()} for lag in (0, 1))
    dates = path.start + np.arange(quarters + 1)
    z = dividend.dividend(solution.parameters, solution.shock, dates)
    state = eq.State(
        z[:-1], np.append(n_w, np.exp(now["n_w"][:-1])), np.append(n_r, np.exp(now["n_r"][:-1]))
    )
    calm = prospect(z[1:], then)
    gaps = complete(world_of(solution), path.start, now, state, calm, dates[1:]).outcome.gaps
    return {
        "households' demand for capital": gaps["q"] / node.EMPHASIS,
        "wholesale incentive constraint": gaps["b"][state.n_w > 0],
        "retail incentive constraint": gaps["k_r"],
    }


def _solve_from(solution: Solution, end: Path, past: Legacy, date: int, run: bool) -> Path:
    guess = follow(solution, date, opening(solution, past, date, run))
    return solve_path(world_of(solution), end, past, date, run, guess)
